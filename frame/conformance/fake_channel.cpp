#include "frame/conformance/fake_channel.hpp"

#include "topology/multiple_service.hpp"

namespace fieldframe::frame::conformance {
namespace {

constexpr std::uint16_t serial_attribute = 6;

std::optional<ObjectId> attribute_named(const Json& text) {
    const auto address = parse_object_address(text.get<std::string>());
    const auto* object = address ? std::get_if<ObjectId>(&*address) : nullptr;
    return object ? std::optional(*object) : std::nullopt;
}

}  // namespace

FakeChannel::FakeChannel(EventLoop& loop, const Identity& identity) : loop_(loop) {
    const Revision revision = identity.revision.value_or(Revision());
    const std::string name = identity.product_name.value_or("").substr(0, UINT8_MAX);
    const std::array values{Writer().u16(identity.vendor_id.value_or(0)).take(),
                            Writer().u16(identity.device_type.value_or(0)).take(),
                            Writer().u16(identity.product_code.value_or(0)).take(),
                            Buffer{revision.major, revision.minor},
                            Writer().u16(identity.status.value_or(0)).take(),
                            Writer().u32(identity.serial.value_or(0)).take(),
                            Writer().u8(name.size()).text(name).take()};
    for (std::uint16_t number = 1; const Buffer& value : values)
        attributes_[{object_class::identity, 1, number++}] = value;
}

void FakeChannel::add_attributes(const Json& attributes) {
    for (const Json& each : attributes) {
        const auto object = attribute_named(each.at("object"));
        const auto source = each.contains("same_as") ? attribute_named(each["same_as"]) : std::nullopt;
        if (object && source) aliases_[*object] = *source;
        if (object && each.contains("value"))
            attributes_[*object] = parse_hex(each["value"].get<std::string>()).value_or(Buffer());
    }
}

void FakeChannel::behave(Conduct conduct, std::size_t after) {
    conduct_ = conduct;
    good_answers_ = after;
    requests_.clear();
}

Sender FakeChannel::sender() {
    return [this](ChannelOperation operation, const dtm::Request& request, OnDone on_done) -> Cancel {
        const Conduct conduct = requests_.size() < good_answers_ ? Conduct::answers : conduct_;
        requests_.push_back(request);
        if (conduct != Conduct::keeps_silent)
            loop_.post([on_done = std::move(on_done), outcome = answer(operation, request, conduct)] {
                on_done(outcome);
            });
        return [] {};
    };
}

Outcome<dtm::Message> FakeChannel::answer(ChannelOperation operation, const dtm::Request& request,
                                          Conduct conduct) {
    if (conduct == Conduct::times_out) return fail(dtm::Status::timeout, "The check's channel gave no answer.");
    if (!request.route.empty() && !neighbours_route_) neighbours_route_ = request.route;
    if (!request.route.empty() && request.route != neighbours_route_)
        return fail(dtm::Status::absent, "Nothing is at that address.");
    if (operation == ChannelOperation::connect) return dtm::Message{R"({"connection": 1, "size": 500})", {}};
    if (operation == ChannelOperation::disconnect) return dtm::Message();
    if (operation != ChannelOperation::transact)
        return fail(dtm::Status::unsupported, "The check's channel carries no I/O connections.");
    const auto asked = decode_request(request.message);
    if (!asked) return bad_input(asked.error());
    if (conduct == Conduct::babbles) return dtm::Message{"", {0x8E}};
    if (conduct == Conduct::misleads)
        return dtm::Message{"", encode_reply({asked->service, {}, Buffer(requests_.size() % 2 * 3, 0xFF)})};
    return dtm::Message{"", encode_reply(reply_to(*asked, !request.route.empty()))};
}

Reply FakeChannel::reply_to(const Request& request, bool is_neighbour) {
    if (is_multiple_service_packet(request)) return reply_to_each(request, is_neighbour);
    const auto refusal = [&request](GeneralStatus status) { return Reply{request.service, {status, {}}, {}}; };
    const auto* named = std::get_if<ObjectId>(&request.object);
    if (!named) return refusal(GeneralStatus::path_destination_unknown);
    const ObjectId object = aliases_.contains(*named) ? aliases_.at(*named) : *named;
    if (request.service == Service::set_attribute_single) attributes_[object] = request.data;
    if (!only_reads(encode_request(request))) return {request.service, {}, {}};

    Writer data;
    for (const auto& [id, value] : attributes_) {
        const bool is_of_all = request.service == Service::get_attributes_all &&
                               ObjectId{id.class_id, id.instance_id, {}} == object;
        if (!is_of_all && (request.service != Service::get_attribute_single || id != object)) continue;
        const bool is_own_serial = is_neighbour && id == ObjectId{object_class::identity, 1, serial_attribute};
        data.bytes(is_own_serial ? Writer().u32(Reader(value).u32() + 1).take() : value);
    }
    if (data.size() == 0 && !attributes_.contains(object))
        return refusal(GeneralStatus::path_destination_unknown);
    return {request.service, {}, data.take()};
}

Reply FakeChannel::reply_to_each(const Request& packet, bool is_neighbour) {
    std::vector<Buffer> replies;
    for (const Buffer& each : unpack_messages(packet.data).value_or(std::vector<Buffer>())) {
        const auto request = decode_request(each);
        if (request && !is_multiple_service_packet(*request))
            replies.push_back(encode_reply(reply_to(*request, is_neighbour)));
    }
    return {packet.service, {}, pack_messages(replies)};
}

}  // namespace fieldframe::frame::conformance
