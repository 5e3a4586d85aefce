#include "comm/cip/routing_failure.hpp"

#include "topology/epath.hpp"

namespace fieldframe::cip {
namespace {

using Kind = RoutingFailure::Kind;

bool carries_triad(Service service) {
    return service == Service::forward_open || service == Service::large_forward_open ||
           service == Service::forward_close;
}

Kind kind_of(const Status& status, bool is_reply_to_wrapper) {
    if (status.is_busy()) return Kind::busy;
    if (const auto extended = status.extended()) {
        switch (*extended) {
        case ExtendedStatus::unconnected_request_timed_out:
        case ExtendedStatus::link_address_not_valid:
        case ExtendedStatus::link_address_to_self: return Kind::absent;
        case ExtendedStatus::port_not_available:
        case ExtendedStatus::invalid_segment: return Kind::no_route;
        case ExtendedStatus::network_link_offline: return Kind::network_offline;
        default: return Kind::other;
        }
    }
    const bool lacks_the_service = status.general == GeneralStatus::service_not_supported ||
                                   status.general == GeneralStatus::path_destination_unknown ||
                                   status.general == GeneralStatus::path_segment_error ||
                                   status.general == GeneralStatus::object_does_not_exist;
    return is_reply_to_wrapper && lacks_the_service ? Kind::no_route : Kind::other;
}

/// The failing router says how many words of the path were left when it got the request.
std::optional<std::size_t> find_failed_hop(const RoutingPath& route, const Reply& reply,
                                           std::size_t words_after_route) {
    if (route.size() == 1) return 0;
    constexpr std::size_t triad_size = 8;
    const bool is_connection = carries_triad(reply.service);
    Reader in(reply.data);
    in.skip(is_connection ? triad_size : 0);
    const std::size_t remaining = in.u8();
    if (!in.ok()) return std::nullopt;

    std::size_t words = is_connection ? words_after_route : 0;
    for (std::size_t hop = route.size(); hop-- > 0;) {
        words += encode_route({route[hop]}).size() / 2;
        if (words == remaining) return hop;
    }
    return std::nullopt;
}

struct Explanation {
    std::string what;
    std::string_view advice;
};

Explanation explain_hop(const RoutingFailure& failure, const std::string& port, const std::string& address) {
    const auto extended = failure.status.extended();
    switch (failure.kind) {
    case Kind::absent:
        if (extended == ExtendedStatus::link_address_to_self) {
            return {fmt::format("is itself at {} on {}", address, port), "Leave this hop out."};
        }
        if (extended == ExtendedStatus::link_address_not_valid) {
            return {fmt::format("has nothing at {} on {}", address, port),
                    "Check the slot or node number; a scan of that device lists what is behind it."};
        }
        return {fmt::format("got no answer from {} on {}", address, port),
                "Check the address, and that the device there is powered and connected."};
    case Kind::no_route:
        if (!extended) return {"does not route requests", "End the path at that device."};
        return {fmt::format("cannot route to {} on {}", address, port),
                "Check the port number and the kind of address; a scan of that device lists its ports."};
    case Kind::network_offline:
        return {fmt::format("says that the network on {} is offline", port),
                "Check that network's cable, power and terminators."};
    case Kind::busy:
        return {fmt::format("is too busy to pass requests to {}", port),
                "Try again later, or with --pace gentle."};
    case Kind::other: break;
    }
    return {fmt::format("failed with the request for {} on {}", address, port),
            "Look the status up in that device's manual."};
}

}  // namespace

std::optional<RoutingFailure> find_routing_failure(const RoutingPath& route, Service sent, const Reply& reply,
                                                   std::size_t words_after_route) {
    if (reply.status.ok()) return std::nullopt;
    // 0x52 is also a Logix tag service, so there the code alone proves nothing.
    const bool is_reply_to_wrapper =
        !route.empty() && reply.service == Service::unconnected_send && sent != reply.service;
    const Kind kind = kind_of(reply.status, is_reply_to_wrapper);
    const bool is_routers_status = !route.empty() &&
                                   reply.status.general == GeneralStatus::connection_failure &&
                                   (kind != Kind::other || !carries_triad(sent));
    if (is_reply_to_wrapper || is_routers_status)
        return RoutingFailure{kind, reply.status, find_failed_hop(route, reply, words_after_route)};
    if (kind == Kind::busy) return RoutingFailure{kind, reply.status, std::nullopt};
    return std::nullopt;
}

std::string explain(const RoutingFailure& failure, const CipPath& path) {
    const std::string status = to_string(failure.status);
    if (failure.hop) {
        const Segment& segment = path.routing_path.at(*failure.hop);
        const auto [what, advice] = explain_hop(failure, fmt::format("port {}", segment.port),
                                                "address " + to_string(segment.link_address));
        return fmt::format("Hop {} of {} failed: {} {} ({}). {}", *failure.hop + 1, path.hops(),
                           to_string(path.prefix(*failure.hop)), what, status, advice);
    }
    if (failure.kind == Kind::busy) {
        return fmt::format("{}{} is busy ({}). Try again later, or with --pace gentle.", to_string(path),
                           path.hops() > 0 ? ", or a gateway on the way to it," : "", status);
    }
    const auto [what, advice] = explain_hop(failure, "its outgoing port", "the next address");
    return fmt::format("A hop of {} failed, and the reply does not say which: a gateway {} ({}). {}",
                       to_string(path), what, status, advice);
}

}  // namespace fieldframe::cip
