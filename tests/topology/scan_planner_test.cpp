#include <deque>

#include "tests/support/properties.hpp"
#include "topology/scan_planner.hpp"

namespace fieldframe::test {
namespace {

Identity identity_with(std::uint32_t serial) {
    return {.vendor_id = 1, .device_type = 12, .product_code = 1, .serial = serial};
}

std::optional<Obstacle> no_obstacle(const Port& /*port*/) { return std::nullopt; }

/// A plant as bare facts: port `n` of a device is on network `ports[n - 1]`, at the device's own index.
struct Wiring {
    struct Device {
        std::vector<std::size_t> ports;
        std::uint32_t serial = 0;
        bool is_target = false;
    };
    std::vector<Device> devices;

    [[nodiscard]] DeviceReport report(std::size_t index, std::optional<std::size_t> network) const {
        DeviceReport report{.identity = identity_with(devices[index].serial)};
        report.identity.product_name = std::to_string(index);
        for (std::size_t port = 1; port <= devices[index].ports.size(); ++port) {
            report.ports.push_back(
                {.number = static_cast<std::uint16_t>(port), .type = 2, .bus = "controlnet"});
            if (devices[index].ports[port - 1] == network) report.entry_port = static_cast<std::uint16_t>(port);
        }
        return report;
    }

    [[nodiscard]] bool is_on(std::size_t index, std::size_t network) const {
        return std::ranges::count(devices[index].ports, network) > 0;
    }

    /// Hops to each reachable device, by plain relaxation.
    [[nodiscard]] std::map<std::size_t, std::size_t> distances() const {
        std::map<std::size_t, std::size_t> hops;
        for (std::size_t index = 0; index < devices.size(); ++index) {
            if (devices[index].is_target) hops[index] = 0;
        }
        for (std::size_t round = 0; round < devices.size(); ++round) {
            for (const auto& [from, distance] : std::map(hops)) {
                for (std::size_t to = 0; to < devices.size(); ++to) {
                    const auto shares = [&](std::size_t network) { return is_on(to, network); };
                    if (std::ranges::any_of(devices[from].ports, shares)) hops.emplace(to, distance + 1);
                }
            }
        }
        return hops;
    }

    /// The device at the end of a path, if every hop of it exists.
    [[nodiscard]] std::optional<std::size_t> follow(const CipPath& path) const {
        std::size_t at = parse_ipv4(path.node).value().value & 0xFF;
        for (const Segment& segment : path.routing_path) {
            const std::size_t next = std::get<ShortIdentifier>(segment.link_address);
            if (!is_on(next, devices[at].ports.at(segment.port - 1))) return std::nullopt;
            at = next;
        }
        return at;
    }
};

/// Plays the channels for a planner, with the findings of all running walks in any order.
class Rehearsal {
  public:
    Rehearsal(const Wiring& wiring, std::size_t max_hops) : wiring_(wiring), planner_(max_hops, no_obstacle) {
        for (std::size_t index = 0; index < wiring.devices.size(); ++index) {
            if (wiring.devices[index].is_target) pending_.push_back({std::nullopt, 0, 0, index});
        }
    }

    ScanResult run(const std::function<std::size_t(std::size_t)>& pick) {
        while (!pending_.empty()) {
            const auto chosen = pending_.begin() + static_cast<std::ptrdiff_t>(pick(pending_.size()));
            const Finding finding = *chosen;
            pending_.erase(chosen);
            carry_out(tell(finding), finding.device);
        }
        for (WalkId id = 0; id < walks_started; ++id) planner_.on_walk_ended(id, WalkEnd::complete);
        return planner_.result();
    }

    std::size_t walks_started = 0;

  private:
    struct Finding {
        std::optional<WalkId> walk;
        std::size_t network;
        std::size_t gateway;
        std::size_t device;
    };

    ScanPlanner::Step tell(const Finding& finding) {
        const auto address = static_cast<ShortIdentifier>(finding.device);
        if (!finding.walk)
            return planner_.on_target_found({fmt::format("10.0.0.{}", address), {}}, "ethernet-ip",
                                            wiring_.report(address, {}));
        if (finding.device == finding.gateway) return planner_.on_gateway_placed(*finding.walk, address);
        return planner_.on_device_found(*finding.walk, address, wiring_.report(address, finding.network));
    }

    void carry_out(const ScanPlanner::Step& step, std::size_t gateway) {
        std::erase_if(pending_, [&](const Finding& each) {
            return each.walk && std::ranges::count(step.stop, *each.walk) > 0;
        });
        for (const Walk& walk : step.start) {
            ++walks_started;
            const std::size_t network = wiring_.devices[gateway].ports[walk.port.number - 1];
            for (std::size_t index = 0; index < wiring_.devices.size(); ++index) {
                if (wiring_.is_on(index, network)) pending_.push_back({walk.id, network, gateway, index});
            }
        }
    }

    const Wiring& wiring_;
    ScanPlanner planner_;
    std::deque<Finding> pending_;
};

std::size_t oldest_first(std::size_t /*count*/) { return 0; }

std::set<std::string> paths_of(const ScanResult& result) {
    std::set<std::string> paths;
    for (const ScannedDevice& device : result.devices) paths.insert(to_string(device.path));
    return paths;
}

TEST_CASE("in any plant and any order each device is listed once under a shortest path") {
    check_property([] {
        Wiring wiring;
        const std::uint32_t networks = any_in(1, 7);
        for (std::uint32_t serial = 1, count = any_in(1, 14); serial <= count; ++serial) {
            const std::set<std::size_t> ports{any_in(1, networks), any_in(1, networks), any_in(1, 2)};
            const auto kept =
                static_cast<std::ptrdiff_t>(any_in(0, static_cast<std::uint32_t>(ports.size()) - 1));
            wiring.devices.push_back(
                {{std::next(ports.begin(), kept), ports.end()}, serial, serial == 1 || any_in(0, 5) == 0});
        }
        const ScanResult result = Rehearsal(wiring, 32).run([](std::size_t count) {
            return any_in(0, static_cast<std::uint32_t>(count) - 1);
        });

        std::map<std::size_t, std::size_t> listed;
        for (const ScannedDevice& device : result.devices) {
            const std::size_t index = device.identity.serial.value() - 1;
            RC_ASSERT(listed.emplace(index, device.path.hops()).second);
            RC_ASSERT(wiring.follow(device.path) == index);
            for (const CipPath& other : device.other_paths)
                RC_ASSERT(other != device.path && wiring.follow(other) == index);
        }
        RC_ASSERT(listed == wiring.distances());
        RC_ASSERT(result.problems.empty());
    });
}

TEST_CASE("a network is not walked again from a gateway that was found on it") {
    const Wiring ring{{{{1, 2}, 10, true}, {{1, 3}, 11}, {{1}, 12}}};
    Rehearsal rehearsal(ring, 8);
    CHECK(paths_of(rehearsal.run(oldest_first)) ==
          std::set<std::string>{"10.0.0.0", "10.0.0.0,1,1", "10.0.0.0,1,2"});
    CHECK(rehearsal.walks_started == 3);
}

TEST_CASE("two networks stay apart though a device on each has the same serial number") {
    const Wiring wiring{{{{1}, 10, true}, {{2}, 11, true}, {{1}, 77}, {{2}, 77}, {{2}, 12}}};
    const ScanResult result = Rehearsal(wiring, 8).run(oldest_first);
    CHECK(paths_of(result) ==
          std::set<std::string>{"10.0.0.0", "10.0.0.0,1,2", "10.0.0.1", "10.0.0.1,1,3", "10.0.0.1,1,4"});
    REQUIRE(result.problems.size() == 1);
    CHECK(result.problems[0].message == Has{"same vendor, product and serial number"});
}

TEST_CASE("a loop through gateways without serial numbers ends") {
    Wiring wiring{{{{1}, 0, true}, {{1, 2}, 0}, {{1, 2}, 0}, {{2}, 0}}};
    // Nothing here tells one network behind two gateways from two networks of look-alikes, so both stay.
    const ScanResult unproven = Rehearsal(wiring, 8).run(oldest_first);
    CHECK(paths_of(unproven).contains("10.0.0.0,1,1,2,3"));
    for (const ScannedDevice& device : unproven.devices) CHECK(device.path.hops() <= 2);
    CHECK(unproven.problems.empty());

    wiring.devices[3].serial = 77;
    CHECK(paths_of(Rehearsal(wiring, 8).run(oldest_first)) ==
          std::set<std::string>{"10.0.0.0", "10.0.0.0,1,1", "10.0.0.0,1,2", "10.0.0.0,1,1,2,3"});
}

TEST_CASE("the hop limit is named where it stops the scan") {
    const Wiring chain{{{{1}, 10, true}, {{1, 2}, 11}, {{2, 3}, 12}, {{3}, 13}}};
    const ScanResult result = Rehearsal(chain, 2).run(oldest_first);
    CHECK(result.devices.size() == 3);
    REQUIRE(result.problems.size() == 1);
    CHECK(result.problems[0].path == "10.0.0.0,1,1,2,2");
    CHECK(result.problems[0].message == Has{"limit of 2 hops"});
}

}  // namespace
}  // namespace fieldframe::test
