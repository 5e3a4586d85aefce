#include "frame/config/connection_rules.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"

namespace fieldframe::frame::config {
namespace {

bool is_produced_freely(ConnectionKind kind) {
    return kind == ConnectionKind::change_of_state || kind == ConnectionKind::cyclic;
}

bool go_together(const PossibleConnection& one, const PossibleConnection& other) {
    // Those two share one connection instance in a node.
    if (one.kind == other.kind || (is_produced_freely(one.kind) && is_produced_freely(other.kind)))
        return false;
    return std::ranges::count(one.compatible_kinds, other.kind) > 0 ||
           std::ranges::count(other.compatible_kinds, one.kind) > 0;
}

bool owns_outputs(const ResolvedConnection& connection) {
    return connection.ownership >= Ownership::exclusive_owner && connection.output.data_size() > 0;
}

/// The class and the last point but one, as a path names the consumer before the producer.
std::optional<ObjectId> consuming_point(const Buffer& path) {
    std::vector<ObjectId> points;
    std::uint16_t class_id = 0;
    for (const EPathSegment& segment : decode_epath(path).value_or(EPath())) {
        const auto* logical = std::get_if<LogicalSegment>(&segment);
        if (logical && logical->type == LogicalType::class_id)
            class_id = static_cast<std::uint16_t>(logical->value);
        if (logical &&
            (logical->type == LogicalType::instance_id || logical->type == LogicalType::connection_point))
            points.push_back({class_id, logical->value});
    }
    return points.size() < 2 ? std::nullopt : std::optional(points[points.size() - 2]);
}

bool own_the_same(const ResolvedConnection& one, const ResolvedConnection& other) {
    if (!owns_outputs(one) || !owns_outputs(other)) return false;
    if (one.ownership == Ownership::redundant_owner && other.ownership == Ownership::redundant_owner)
        return false;
    const auto point = consuming_point(one.possible.path);
    return point ? point == consuming_point(other.possible.path) : one.possible.path == other.possible.path;
}

/// A connection keeps its size when the parameter that holds it changes. Empty if the two agree.
std::string size_difference(const ScanListEntry& entry, Direction direction) {
    const bool is_input = direction == Direction::input;
    const Quantity& held = (is_input ? entry.connection.possible.input : entry.connection.possible.output).size;
    const auto kept = (is_input ? entry.connection.chosen.input : entry.connection.chosen.output).size;
    if (!kept || !held.value || kept == held.value || !entry.io->subject->values.contains(held.parameter))
        return {};
    return fmt::format(
        "has an {0} size of {1} bytes, and by {2} in the data set it is {3}. \"{0}-size=\" takes that.",
        to_string(direction), *kept, held.parameter, *held.value);
}

bool is_fed(const ScanListEntry& listener, const std::vector<ScanList>& lists) {
    return std::ranges::any_of(lists, [&](const ScanList& list) {
        return std::ranges::any_of(list.entries, [&](const ScanListEntry& each) {
            const ResolvedConnection& other = each.connection;
            return each.device == listener.device && other.ownership != Ownership::listen_only &&
                   other.input.delivery == Delivery::multicast &&
                   other.input.channel == listener.connection.input.channel &&
                   other.input.rpi == listener.connection.input.rpi;
        });
    });
}

}  // namespace

bool suits_network(ConnectionKind kind, std::string_view network) {
    if (network == bus::unknown || is_safety(kind)) return true;
    if (network == bus::device_net) return is_master_slave(kind);
    return kind ==
           (network == to_string(ConnectionKind::componet) ? ConnectionKind::componet : ConnectionKind::cip);
}

Outcome<> check_fit(const ProjectDevice& device, const ResolvedConnection& connection,
                    const std::vector<ResolvedConnection>& others) {
    const PossibleConnection& possible = connection.possible;
    if (!suits_network(possible.kind, device.network))
        return fail(dtm::Status::bad_input, "{} is no connection for {}, where the device is", possible.id,
                    bus_title(device.network));
    for (const ResolvedConnection& other : others) {
        if (possible.kind == ConnectionKind::cip && other.possible.kind == ConnectionKind::cip) {
            if (own_the_same(connection, other))
                return fail(dtm::Status::bad_input,
                            "{} owns those outputs already, and they can have only one owner", other.chosen.id);
        } else if (!go_together(possible, other.possible)) {
            return fail(dtm::Status::bad_input, "the device cannot have {} beside {}, which is {}", possible.id,
                        other.possible.id, other.chosen.id);
        } else if (connection.chosen.scanner != other.chosen.scanner) {
            return fail(dtm::Status::bad_input, "a node has only one master, and {} names another",
                        other.chosen.id);
        }
    }
    return {};
}

void check_cip_connections(const std::vector<ScanList>& lists, std::vector<ConfigFinding>& findings) {
    constexpr std::uint32_t largest_small_connection = 511;
    for (const ScanList& list : lists) {
        for (const ScanListEntry& entry : list.entries) {
            const ResolvedConnection& connection = entry.connection;
            if (connection.possible.kind != ConnectionKind::cip) continue;
            const auto report = [&](Finding::Severity severity, const char* kind, std::string_view what) {
                findings.push_back({severity, kind, to_string(entry.device->path),
                                    fmt::format("{} {}", connection.chosen.id, what)});
            };
            for (const Direction direction : {Direction::input, Direction::output}) {
                if (const std::string difference = size_difference(entry, direction); !difference.empty())
                    report(Finding::Severity::warning, "connection", difference);
            }
            if (connection.ownership == Ownership::listen_only && !is_fed(entry, lists)) {
                report(Finding::Severity::warning, "ownership",
                       "only listens, and no other connection of the project has those inputs multicast at the "
                       "same RPI.");
            }
            if (const std::size_t size = entry.forward_open_path().size(); size > max_epath_size) {
                report(Finding::Severity::error, "connection",
                       fmt::format(
                           "has a path of {} bytes with its configuration data, and a Forward Open holds {}.",
                           size, max_epath_size));
            }
            if (std::max(connection.connection_size(Direction::input),
                         connection.connection_size(Direction::output)) > largest_small_connection)
                report(Finding::Severity::note, "connection",
                       "is larger than 511 bytes, so all on its route must take a Large Forward Open.");
        }
    }
}

}  // namespace fieldframe::frame::config
