#pragma once

#include <set>

#include "comm/sim/simulator.hpp"
#include "tests/support/process.hpp"

namespace fieldframe::test {

using Paths = std::set<std::string>;

/// Writes a plant file. It starts with the Ethernet "lan". Each device gets its name as product name, and
/// a serial number of its own. `more` is JSON fields without the braces, laid over the defaults.
class PlantBuilder {
  public:
    PlantBuilder() { network("lan", "ethernet-ip"); }

    /// Absent nodes answer at once unless `more` says otherwise.
    PlantBuilder& network(const std::string& name, const std::string& kind, std::string_view more = "");
    /// A discrete I/O device with one port.
    PlantBuilder& device(const std::string& name, const std::string& network, const Json& address,
                         std::string_view more = "");
    /// A communications adapter in a chassis, with port 2 on another network.
    PlantBuilder& card(const std::string& name, const std::string& chassis, int slot,
                       const std::string& network, const Json& address, std::string_view more = "");
    /// A device as a description file has it, such as "demo:drive.eds".
    PlantBuilder& described(const std::string& name, const std::string& network, const Json& address,
                            const std::string& description, std::string_view more = "");
    /// Lays `more` over a device or network that was added before.
    PlantBuilder& change(const std::string& name, std::string_view more);
    PlantBuilder& remove(const std::string& device);

    [[nodiscard]] std::string text() const { return json_text(plant_); }
    [[nodiscard]] std::size_t device_count() const { return plant_["devices"].size(); }
    [[nodiscard]] std::unique_ptr<sim::Simulator> start() const;

  private:
    PlantBuilder& add_device(const std::string& name, Json device, std::string_view more);

    Json plant_{{"format", 1}, {"networks", Json::array()}, {"devices", Json::array()}};
};

/// 127.30.0.1 is "enet" in slot 1 of the 7-slot "rack", with "plc" in slot 0 and "scanner" in slot 3. That
/// is node 0 of "dnet", which has "drive" at 5 and "valves" at 12.
[[nodiscard]] PlantBuilder small_plant();
[[nodiscard]] Paths small_plant_paths();
/// The same with "second" in slot 2, at 127.30.0.2.
[[nodiscard]] PlantBuilder plant_with_two_cards();

/// What `fieldframe scan --json` printed.
struct Scanned : Finished {
    [[nodiscard]] Paths paths() const;
    [[nodiscard]] Paths problem_paths() const;
    /// Throws if there is none.
    [[nodiscard]] Json device(const std::string& path) const;
    /// All messages for a path, joined.
    [[nodiscard]] std::string problem(const std::string& path) const;
};

Scanned scan_json(Words arguments);

}  // namespace fieldframe::test
