#pragma once

#include "frame/project/project.hpp"

namespace fieldframe::frame::config {

/// A project's paths start at this computer. A scanner's start at the scanner, and may lead back out through
/// the card that we came in by.
class ScannerRoutes {
  public:
    struct Route {
        RoutingPath segments;
        std::vector<const ProjectDevice*> bridges;
    };

    explicit ScannerRoutes(const Project& project);

    /// The shortest. With no scanner, that from the first device of the target's own path.
    [[nodiscard]] std::optional<Route> between(const ProjectDevice* scanner, const ProjectDevice& target) const;

  private:
    /// A device on a network. What the project does not know is empty.
    struct Seat {
        const ProjectDevice* device = nullptr;
        std::string network;
        std::optional<std::uint16_t> port;
        std::optional<NodeId> address;
    };

    void add_seats(const ProjectDevice& device, const CipPath& path);
    void add(Seat seat);

    const Project& project_;
    std::map<std::string, std::vector<Seat>> by_network_;
    std::map<const ProjectDevice*, std::vector<Seat>> by_device_;
};

}  // namespace fieldframe::frame::config
