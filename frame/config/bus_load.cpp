#include <algorithm>

#include "frame/config/capacity.hpp"

namespace fieldframe::frame::config {
namespace {

constexpr double microseconds_per_second = 1e6;
/// Above this, explicit messages and the nodes with high addresses are held up.
constexpr double highest_sound_share = 0.7;

/// For each second.
struct CanTraffic {
    double frames = 0;
    double bits = 0;

    void add_frames(double rate, std::uint32_t data_size) {
        // A frame has 47 bits beside its data, with the space after it. At worst, every fourth of the 34 + 8n
        // bits that are stuffed adds one.
        const std::uint32_t stuffing = (34 + 8 * data_size - 1) / 4;
        frames += rate;
        bits += rate * (47 + 8 * data_size + stuffing);
    }

    /// A message of more than 8 bytes goes in fragments of 7, each with a byte that counts them.
    void add_messages(double rate, std::uint32_t size) {
        if (size <= 8) return add_frames(rate, size);
        const std::uint32_t whole_fragments = size / 7;
        add_frames(rate * whole_fragments, 8);
        if (size % 7 != 0) add_frames(rate, size % 7 + 1);
    }
};

/// A change of state can come as often as the inhibit time lets it. With none, only the heartbeat can be known.
double rate_of(const ResolvedConnection& connection) {
    const std::uint32_t inhibit = 1000U * connection.chosen.inhibit_time.value_or(0);
    return microseconds_per_second /
           (inhibit > 0 ? std::min(inhibit, connection.input.rpi) : connection.input.rpi);
}

/// Without the commands that all strobed or multicast nodes share.
CanTraffic own_traffic(const ResolvedConnection& connection) {
    CanTraffic traffic;
    const double rate = rate_of(connection);
    const ConnectionKind kind = connection.possible.kind;
    traffic.add_messages(rate, connection.input.size);
    if (kind == ConnectionKind::poll) traffic.add_messages(rate, connection.output.size);
    if (kind == ConnectionKind::change_of_state || kind == ConnectionKind::cyclic) {
        traffic.add_frames(rate, 0);  // the acknowledgement
        if (connection.output.size == 0) return traffic;
        traffic.add_messages(rate, connection.output.size);
        traffic.add_frames(rate, 0);
    }
    return traffic;
}

CanTraffic traffic_of(const ScanList& list) {
    constexpr std::uint32_t strobe_command_size = 8;
    CanTraffic total;
    std::map<ConnectionKind, std::pair<double, std::uint32_t>> commands;
    for (const ScanListEntry& entry : list.entries) {
        const CanTraffic own = own_traffic(entry.connection);
        total.frames += own.frames;
        total.bits += own.bits;
        const ConnectionKind kind = entry.connection.possible.kind;
        if (kind != ConnectionKind::strobe && kind != ConnectionKind::multicast_poll) continue;
        auto& [rate, size] = commands[kind];
        rate = std::max(rate, rate_of(entry.connection));
        size =
            kind == ConnectionKind::strobe ? strobe_command_size : std::max(size, entry.connection.output.size);
    }
    for (const auto& [kind, command] : commands) total.add_messages(command.first, command.second);
    return total;
}

void judge_bus_loads(const ScanList& list, std::vector<ConfigFinding>& findings) {
    const auto sound = std::ranges::find_if(
        list.bus_loads, [](const BusLoad& load) { return load.share <= highest_sound_share; });
    if (sound == list.bus_loads.begin()) return;
    const bool is_too_much = sound == list.bus_loads.end();
    const BusLoad& cited = is_too_much ? list.bus_loads.back() : *(sound - 1);
    const auto severity = !is_too_much      ? Finding::Severity::note
                          : cited.share > 1 ? Finding::Severity::error
                                            : Finding::Severity::warning;
    findings.push_back(
        {severity, "load", to_string((list.scanner ? list.scanner : list.entries.front().device)->path),
         fmt::format("Its DeviceNet is loaded to {:.0f} % at {} kbit/s. {}", 100 * cited.share, cited.kilobits,
                     is_too_much ? "Lengthen the intervals, or split the network."
                                 : fmt::format("It needs {} kbit/s.", sound->kilobits))});
}

}  // namespace

double packets_per_second(const ResolvedConnection& connection) {
    if (is_master_slave(connection.possible.kind)) return own_traffic(connection).frames;
    if (connection.possible.kind != ConnectionKind::cip) return 0;
    return (connection.input.delivery == Delivery::null ? 0 : rate_of(connection)) +
           (connection.output.delivery == Delivery::null ? 0 : microseconds_per_second / connection.output.rpi);
}

void estimate_load(ScanList& list, std::vector<ConfigFinding>& findings) {
    if (!is_master_slave(list.entries.front().connection.possible.kind)) {
        for (const ScanListEntry& entry : list.entries)
            list.packets_per_second += packets_per_second(entry.connection);
        return;
    }
    const CanTraffic traffic = traffic_of(list);
    list.packets_per_second = traffic.frames;
    for (const std::uint32_t kilobits : {125, 250, 500})
        list.bus_loads.push_back({kilobits, traffic.bits / (1000.0 * kilobits)});
    judge_bus_loads(list, findings);
}

}  // namespace fieldframe::frame::config
