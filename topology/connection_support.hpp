#pragma once

// The two masks in which a device says how a CIP connection may be opened (ISO 15745-3, Connection Manager).

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace fieldframe {

// The values of these three are those of a Forward Open.
enum class Trigger : std::uint8_t { cyclic, change_of_state, application };
enum class Delivery : std::uint8_t { null, multicast, point_to_point };
enum class Priority : std::uint8_t { low, high, scheduled, urgent };

enum class Ownership : std::uint8_t { listen_only, input_only, exclusive_owner, redundant_owner };

inline constexpr std::array<std::string_view, 3> trigger_names{"cyclic", "change-of-state", "application"};
inline constexpr std::array<std::string_view, 3> delivery_names{"null", "multicast", "point-to-point"};
inline constexpr std::array<std::string_view, 4> priority_names{"low", "high", "scheduled", "urgent"};
inline constexpr std::array<std::string_view, 4> ownership_names{"listen-only", "input-only", "exclusive-owner",
                                                                 "redundant-owner"};

/// Other values are reserved.
enum class RealTimeFormat : std::uint8_t {
    modeless = 0,
    zero_length_idle = 1,
    heartbeat = 3,
    run_idle_header = 4,
    safety = 5,
};

enum class Direction : std::uint8_t { output, input };

struct TransportSupport {
    std::vector<std::uint8_t> classes;
    std::vector<Trigger> triggers;
    /// If a mask names several, the one that takes most; if none, exclusive owner.
    Ownership ownership = Ownership::exclusive_owner;
    bool is_server = false;
};

struct FlowSupport {
    bool has_fixed_size = false;
    bool has_variable_size = false;
    RealTimeFormat format = RealTimeFormat::modeless;
    std::vector<Delivery> deliveries;
    std::vector<Priority> priorities;
    std::uint8_t bytes_per_slot = 1;  ///< Of a rack connection.
};

[[nodiscard]] TransportSupport transport_support(std::uint32_t trigger_and_transport);
[[nodiscard]] FlowSupport flow_support(std::uint32_t connection_parameters, Direction direction);

[[nodiscard]] std::string_view to_string(Direction direction);
[[nodiscard]] std::string_view to_string(Trigger trigger);
[[nodiscard]] std::string_view to_string(Delivery delivery);
[[nodiscard]] std::string_view to_string(Priority priority);
[[nodiscard]] std::string_view to_string(Ownership ownership);
[[nodiscard]] std::string_view to_string(RealTimeFormat format);

}  // namespace fieldframe
