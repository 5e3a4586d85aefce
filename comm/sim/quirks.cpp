#include "comm/sim/quirks.hpp"

#include <algorithm>
#include <array>

namespace fieldframe::sim {
namespace {

struct NamedQuirk {
    std::string_view name;
    Quirk quirk;
};

constexpr auto named_quirks = std::to_array<NamedQuirk>({
    {"udp-only", Quirk::udp_only},
    {"tcp-only", Quirk::tcp_only},
    {"zero-length-header", Quirk::zero_length_header},
    {"extra-identity-item", Quirk::extra_identity_item},
    {"delays-unicast-identity", Quirk::delays_unicast_identity},
    {"answers-broadcast-at-once", Quirk::answers_broadcast_at_once},
    {"no-unconnected-send", Quirk::no_unconnected_send},
    {"ignores-route", Quirk::ignores_route},
    {"no-get-attributes-all", Quirk::no_get_attributes_all},
    {"no-get-attribute-list", Quirk::no_get_attribute_list},
    {"no-multiple-service", Quirk::no_multiple_service},
    {"no-large-forward-open", Quirk::no_large_forward_open},
    {"no-forward-open", Quirk::no_forward_open},
    {"partial-packed-replies", Quirk::partial_packed_replies},
    {"narrow-paths-only", Quirk::narrow_paths_only},
    {"refuses-by-silence", Quirk::refuses_by_silence},
    {"refuses-by-encapsulation", Quirk::refuses_by_encapsulation},
    {"no-port-object", Quirk::no_port_object},
    {"port-object-hidden-from-backplane", Quirk::port_object_hidden_from_backplane},
    {"no-port-list", Quirk::no_port_list},
    {"port-list-without-class-entry", Quirk::port_list_without_class_entry},
    {"no-node-range", Quirk::no_node_range},
    {"no-backplane-object", Quirk::no_backplane_object},
    {"refuses-own-address", Quirk::refuses_own_address},
    {"no-remaining-path-size", Quirk::no_remaining_path_size},
    {"errors-under-embedded-service", Quirk::errors_under_embedded_service},
    {"splits-replies", Quirk::splits_replies},
    {"repeats-replies", Quirk::repeats_replies},
    {"silent-when-idle", Quirk::silent_when_idle},
    {"stays-open-after-unregister", Quirk::stays_open_after_unregister},
    {"forward-close-not-found", Quirk::forward_close_not_found},
    {"new-address-at-once", Quirk::new_address_at_once},
    {"static-forgets-address", Quirk::static_forgets_address},
});

}  // namespace

std::optional<Quirk> find_quirk(std::string_view name) {
    const auto* found = std::ranges::find(named_quirks, name, &NamedQuirk::name);
    return found == named_quirks.end() ? std::nullopt : std::optional(found->quirk);
}

std::vector<std::string> quirk_names() {
    std::vector<std::string> names;
    names.reserve(named_quirks.size());
    for (const NamedQuirk& each : named_quirks) names.emplace_back(each.name);
    return names;
}

}  // namespace fieldframe::sim
