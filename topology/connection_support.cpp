#include "topology/connection_support.hpp"

namespace fieldframe {
namespace {

/// The numbers of those of the low `count` bits that are set.
template <typename T>
std::vector<T> set_bits(std::uint32_t bits, std::size_t count) {
    std::vector<T> set;
    for (std::size_t bit = 0; bit < count; ++bit) {
        if ((bits >> bit & 1) != 0) set.push_back(static_cast<T>(bit));
    }
    return set;
}

}  // namespace

TransportSupport transport_support(std::uint32_t trigger_and_transport) {
    constexpr std::size_t class_count = 7;
    const auto ownerships = set_bits<Ownership>(trigger_and_transport >> 24, ownership_names.size());
    return {.classes = set_bits<std::uint8_t>(trigger_and_transport, class_count),
            .triggers = set_bits<Trigger>(trigger_and_transport >> 16, trigger_names.size()),
            .ownership = ownerships.empty() ? Ownership::exclusive_owner : ownerships.back(),
            .is_server = trigger_and_transport >> 31 != 0};
}

FlowSupport flow_support(std::uint32_t connection_parameters, Direction direction) {
    // The two directions interleave, in steps of two bits in the low byte and of four above it.
    const std::uint32_t low = connection_parameters >> (direction == Direction::output ? 0 : 2);
    const std::uint32_t high = connection_parameters >> (direction == Direction::output ? 0 : 4);
    return {.has_fixed_size = (low & 1) != 0,
            .has_variable_size = (low & 2) != 0,
            .format = static_cast<RealTimeFormat>(high >> 8 & 7),
            .deliveries = set_bits<Delivery>(high >> 16, delivery_names.size()),
            .priorities = set_bits<Priority>(high >> 24, priority_names.size()),
            .bytes_per_slot = static_cast<std::uint8_t>(1U << (low >> 4 & 3))};
}

std::string_view to_string(Direction direction) { return direction == Direction::output ? "output" : "input"; }

std::string_view to_string(Trigger trigger) { return trigger_names.at(static_cast<std::size_t>(trigger)); }

std::string_view to_string(Delivery delivery) { return delivery_names.at(static_cast<std::size_t>(delivery)); }

std::string_view to_string(Priority priority) { return priority_names.at(static_cast<std::size_t>(priority)); }

std::string_view to_string(Ownership ownership) {
    return ownership_names.at(static_cast<std::size_t>(ownership));
}

std::string_view to_string(RealTimeFormat format) {
    switch (format) {
    case RealTimeFormat::modeless: return "modeless";
    case RealTimeFormat::zero_length_idle: return "zero-length-idle";
    case RealTimeFormat::heartbeat: return "heartbeat";
    case RealTimeFormat::run_idle_header: return "run-idle-header";
    case RealTimeFormat::safety: return "safety";
    }
    return "reserved";
}

}  // namespace fieldframe
