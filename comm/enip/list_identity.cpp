#include "comm/enip/list_identity.hpp"

#include <algorithm>

#include "comm/cip/identity_object.hpp"
#include "comm/enip/common_packet.hpp"

namespace fieldframe::enip {
namespace {

constexpr std::uint16_t address_family_inet = 2;

}  // namespace

Frame list_identity_request(std::chrono::milliseconds max_response_delay) {
    return {.command = Command::list_identity,
            .context = static_cast<std::uint16_t>(max_response_delay.count())};
}

std::chrono::milliseconds max_response_delay_of(const Frame& request) {
    const std::chrono::milliseconds stated(request.context & 0xFFFF);
    return stated.count() == 0 ? std::chrono::seconds(2) : std::max(stated, least_response_delay);
}

Buffer encode_identity_item(const Identity& identity, const Endpoint& advertised, std::uint8_t state) {
    Writer out;
    out.u16(protocol_version)
        .u16_be(address_family_inet)
        .u16_be(advertised.port)
        .u32_be(advertised.address.value);
    return out.zeros(8).bytes(cip::encode_identity(identity)).u8(state).take();
}

Result<Announcement> decode_announcement(const Frame& reply) {
    if (reply.command != Command::list_identity) return fail(Errc::malformed, "it answers another command");
    if (reply.status != EncapsulationStatus::success)
        return fail(Errc::unsupported, "{}", to_string(reply.status));
    const auto items = decode_items(reply.data);
    const auto item = std::ranges::find(items, ItemType::identity, &Item::type);
    if (item == items.end()) return fail(Errc::malformed, "it holds no identity item");

    // An identity ends by itself, so read on past an item length that is too small, unless items follow.
    const bool others_follow = Reader(reply.data).u16() > item - items.begin() + 1;
    Reader in(others_follow ? item->data : Bytes(item->data.data(), reply.data.data() + reply.data.size()));
    in.skip(4);  // version and address family
    const std::uint16_t port = in.u16_be();
    const Endpoint advertised{{in.u32_be()}, port};
    in.skip(8);
    auto [identity, fault] = cip::decode_identity(in.rest());
    if (!identity.vendor_id)
        return fail(Errc::truncated, "its identity item has only {} bytes", item->data.size());

    Announcement announcement{std::move(identity), advertised, {}};
    if (fault.empty() && item->is_cut) fault = "its identity item is shorter than it states";
    if (!fault.empty()) announcement.faults.push_back(std::move(fault));
    return announcement;
}

Result<Announcement> decode_announcement_datagram(Bytes datagram) {
    const auto decoded = decode_datagram(datagram);
    if (!decoded) return failure_of(decoded);
    auto announcement = decode_announcement(decoded->frame);
    if (announcement && decoded->stated_size != decoded->frame.data.size()) {
        announcement->faults.push_back(fmt::format("its header states a length of {} where {} bytes follow",
                                                   decoded->stated_size, decoded->frame.data.size()));
    }
    return announcement;
}

}  // namespace fieldframe::enip
