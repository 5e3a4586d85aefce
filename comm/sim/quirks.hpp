#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fieldframe::sim {

/// Ways in which real devices differ from a full, well-behaved one. docs/simulator.md describes each.
enum class Quirk : std::uint8_t {
    udp_only,
    tcp_only,
    zero_length_header,
    extra_identity_item,
    delays_unicast_identity,
    answers_broadcast_at_once,

    no_unconnected_send,
    ignores_route,
    no_get_attributes_all,
    no_get_attribute_list,
    no_multiple_service,
    no_large_forward_open,
    no_forward_open,
    partial_packed_replies,
    narrow_paths_only,
    refuses_by_silence,
    refuses_by_encapsulation,

    no_port_object,
    port_object_hidden_from_backplane,
    no_port_list,
    port_list_without_class_entry,
    no_node_range,
    no_backplane_object,
    refuses_own_address,
    no_remaining_path_size,
    errors_under_embedded_service,

    splits_replies,
    repeats_replies,
    silent_when_idle,
    stays_open_after_unregister,
    forward_close_not_found,

    new_address_at_once,
    static_forgets_address,
};

[[nodiscard]] std::optional<Quirk> find_quirk(std::string_view name);
[[nodiscard]] std::vector<std::string> quirk_names();

}  // namespace fieldframe::sim
