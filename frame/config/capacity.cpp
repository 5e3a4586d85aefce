#include "frame/config/capacity.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame::config {
namespace {

constexpr double highest_sound_utilisation = 0.8;

struct PacketStream {
    bool is_sent = false;
    std::uint32_t size = 0;
    double rate = 0;
};

/// What is asked of one device.
struct Demand {
    std::map<std::string, std::uint32_t> counts;  ///< By the names of IoCapacity::limits.
    std::map<std::string, std::uint32_t> consumers_by_multicast;
    std::vector<PacketStream> streams;

    void add_connection() {
        ++counts["max_cip_connections"];
        ++counts["max_io_connections"];
    }

    void add_flow(const ScanListEntry& entry, Direction direction, bool is_sent) {
        const ResolvedFlow& flow =
            direction == Direction::input ? entry.connection.input : entry.connection.output;
        if (flow.delivery == Delivery::null) return;
        const bool is_multicast = flow.delivery == Delivery::multicast;
        if (is_multicast && is_sent) {
            // One packet serves all its consumers.
            const std::uint32_t consumers = ++consumers_by_multicast[fmt::format(
                "{} {} {}", to_string(entry.device->path), flow.channel, flow.rpi)];
            counts["max_consumers_per_multicast"] = std::max(counts["max_consumers_per_multicast"], consumers);
            if (consumers > 1) return;
        }
        streams.push_back({is_sent, flow.size, 1e6 / flow.rpi});
        if (flow.format == RealTimeFormat::heartbeat) return;
        ++counts[is_sent ? "max_io_producers" : "max_io_consumers"];
        ++counts["max_io_producers_and_consumers"];
        if (is_multicast) ++counts[is_sent ? "max_io_multicast_producers" : "max_io_multicast_consumers"];
    }
};

constexpr auto limit_words = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"max_io_connections", "I/O connection"},
    {"max_cip_connections", "CIP connection"},
    {"max_io_producers", "I/O producer"},
    {"max_io_consumers", "I/O consumer"},
    {"max_io_producers_and_consumers", "I/O producing or consuming end"},
    {"max_io_multicast_producers", "multicast producer"},
    {"max_io_multicast_consumers", "multicast consumer"},
    {"max_consumers_per_multicast", "receiver"},
});

/// Between two stated sizes the rate is interpolated, and beyond them that of the nearest holds. 0 for none.
double highest_rate(std::vector<TrafficLimit> limits, const PacketStream& stream) {
    std::erase_if(limits, [&](const TrafficLimit& limit) {
        return limit.packets_per_second == 0 || limit.direction == (stream.is_sent ? "Rx" : "Tx");
    });
    if (limits.empty()) return 0;
    std::ranges::sort(limits, {}, &TrafficLimit::connection_size);
    const auto above = std::ranges::lower_bound(
        limits, stream.size, {}, [](const TrafficLimit& each) { return std::uint32_t{each.connection_size}; });
    if (above == limits.end()) return limits.back().packets_per_second;
    if (above == limits.begin()) return above->packets_per_second;
    const TrafficLimit& below = *(above - 1);
    const double part = static_cast<double>(stream.size - below.connection_size) /
                        (above->connection_size - below.connection_size);
    return std::lerp(below.packets_per_second, above->packets_per_second, part);
}

void check_device(const ProjectDevice& device, const IoCapacity& capacity, const Demand& demand,
                  std::vector<ConfigFinding>& findings) {
    for (const auto& [name, words] : limit_words) {
        const auto limit = capacity.limits.find(std::string(name));
        const auto count = demand.counts.find(std::string(name));
        if (limit == capacity.limits.end() || count == demand.counts.end() || count->second <= limit->second)
            continue;
        findings.push_back(
            {.kind = "capacity",
             .path = to_string(device.path),
             .message = fmt::format("It would have {}{}, and its description allows {}.",
                                    count_of(count->second, words),
                                    words == "receiver" ? " of one multicast" : "", limit->second)});
    }
    // Where each direction has limits of its own, they are used up apart.
    const bool is_shared = std::ranges::count(capacity.traffic, "TxRx", &TrafficLimit::direction) > 0;
    std::array<double, 2> utilisations{};
    double packets = 0;
    for (const PacketStream& stream : demand.streams) {
        packets += stream.rate;
        if (const double highest = highest_rate(capacity.traffic, stream); highest > 0)
            utilisations.at(stream.is_sent && !is_shared ? 1 : 0) += stream.rate / highest;
    }
    constexpr double rounding = 1e-9;
    const double utilisation = std::ranges::max(utilisations) - rounding;
    if (utilisation <= highest_sound_utilisation) return;
    findings.push_back({utilisation > 1 ? Finding::Severity::error : Finding::Severity::warning, "capacity",
                        to_string(device.path),
                        fmt::format("It would handle {:.0f} packets a second, which is {:.0f} % of what its "
                                    "description allows. Lengthen the RPIs.",
                                    packets, 100 * utilisation)});
}

}  // namespace

void check_capacities(const std::vector<ScanList>& lists, const Capacities& capacities,
                      std::vector<ConfigFinding>& findings) {
    std::map<const ProjectDevice*, Demand> demands;
    for (const ScanList& list : lists) {
        for (const ScanListEntry& entry : list.entries) {
            const auto add = [&](const ProjectDevice* device, bool sends_inputs) {
                demands[device].add_connection();
                if (entry.connection.possible.kind != ConnectionKind::cip) return;
                demands[device].add_flow(entry, Direction::input, sends_inputs);
                demands[device].add_flow(entry, Direction::output, !sends_inputs);
            };
            add(entry.device, true);
            if (list.scanner) add(list.scanner, false);
            // A bridge's limits are those of its network port, which a packet passes once.
            for (const ProjectDevice* bridge : entry.bridges)
                add(bridge, entry.device->path.starts_with(bridge->path));
        }
    }
    for (const auto& [device, demand] : demands) check_device(*device, capacities.at(device), demand, findings);
}

}  // namespace fieldframe::frame::config
