#pragma once

#include "frame/diagnosis/diagnosis.hpp"
#include "frame/project/project_file.hpp"

namespace fieldframe::frame {

/// Finds the device that stands behind an address.
class Stations {
  public:
    /// The plant's other devices only lend their names.
    Stations(const std::vector<DiagnosedDevice>& diagnosed, const std::vector<ProjectDevice>& plant);

    [[nodiscard]] Station of(const DiagnosedDevice& device) const;
    [[nodiscard]] Station of(const RingNode& node) const;
    [[nodiscard]] Station of(const Neighbour& neighbour) const;

  private:
    void add_addresses(const std::vector<CipPath>& paths, std::size_t station);

    std::vector<Station> stations_;
    std::map<std::string, std::size_t> by_path_;
    std::map<MacAddress, std::size_t> by_mac_;
    std::map<DeviceKey, std::size_t> by_key_;
    std::map<Ipv4Address, std::set<std::size_t>> by_address_;  ///< Machines often repeat a private range.
};

}  // namespace fieldframe::frame
