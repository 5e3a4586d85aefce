#pragma once

#include "frame/diagnosis/diagnosis.hpp"
#include "frame/project/project_file.hpp"

namespace fieldframe::frame {

/// Finds the device that stands behind an address. Machines often repeat a private range, so an IP address
/// means something only on the network of the `reporter` that names it.
class Stations {
  public:
    /// The plant's other devices only lend their names.
    Stations(const std::vector<DiagnosedDevice>& diagnosed, const std::vector<ProjectDevice>& plant);

    [[nodiscard]] Station of(const DiagnosedDevice& device) const;
    [[nodiscard]] Station of(const RingNode& node, const DiagnosedDevice& reporter) const;
    [[nodiscard]] Station of(const Neighbour& neighbour, const DiagnosedDevice& reporter) const;

    /// The paths that would lead there.
    [[nodiscard]] std::vector<CipPath> routes_to(Ipv4Address address, const DiagnosedDevice& reporter) const;

  private:
    std::vector<Station> stations_;
    std::map<std::string, std::size_t> by_path_;
    std::map<MacAddress, std::size_t> by_mac_;
    std::map<DeviceKey, std::size_t> by_key_;
    std::map<std::size_t, const ProjectDevice*> in_plant_;
};

}  // namespace fieldframe::frame
