#include "comm/sim/can_server.hpp"

#include <algorithm>
#include <variant>

#include "comm/cip/connection_manager.hpp"
#include "comm/sim/can_routing.hpp"

namespace fieldframe::sim {
namespace {

using devicenet::close_or_release;
using devicenet::encode_identifier;
using devicenet::Group;
using devicenet::MacId;
using devicenet::open_or_allocate;

constexpr std::uint16_t connection_class = 0x05;
constexpr std::uint32_t allocated_instance = 1;
constexpr std::uint16_t first_ucmm_instance = 10;
/// Each sends with its own message ID, from 1 on, and group 3 has none above 4.
constexpr std::uint8_t highest_message_id = 4;

Reply refusal(Service service, GeneralStatus status, std::optional<std::uint16_t> additional = std::nullopt) {
    Reply reply{service, {status, {}}, {}};
    if (additional) reply.status.additional.push_back(*additional);
    return reply;
}

bool is_about_allocation(const Request& request) {
    return (request.service == open_or_allocate || request.service == close_or_release) &&
           request.object == ObjectAddress(ObjectId{object_class::device_net, 1, std::nullopt});
}

}  // namespace

MacId CanServer::mac_id() const { return std::get<ShortIdentifier>(place_.port->address); }

void CanServer::hear(const devicenet::CanFrame& frame) {
    const auto id = devicenet::decode_identifier(frame.id);
    if (!id || frame.data.size() < 2) return;
    for (const auto& [instance, connection] : connections_) {
        // The copy outlives a Release that comes over the connection itself.
        if (const auto message = connection->hear(frame)) return take_request(Connection(connection), *message);
    }

    const devicenet::Header header = devicenet::decode_header(frame.data.front());
    const Bytes body = Bytes(frame.data).subspan(1);
    if (header.is_fragment || (body.front() & devicenet::reply_flag) != 0) return;
    const bool answers_ucmm = can_.has_ucmm || (can_.master && can_.has_proxy);
    if (id->group == Group::three && id->message_id == devicenet::group_3::ucmm_request) {
        if (!answers_ucmm || header.mac_id != mac_id()) return;
        answer_unconnected({Group::three, devicenet::group_3::ucmm_reply, mac_id()},
                           {false, header.transaction_id, id->mac_id}, serve_ucmm(id->mac_id, body));
    } else if (*id == devicenet::Identifier{Group::two, devicenet::group_2::unconnected_request, mac_id()}) {
        if (can_.has_ucmm) return;
        answer_unconnected({Group::two, devicenet::group_2::slave_reply, mac_id()}, header,
                           serve_group_2_only(header.mac_id, body));
    }
}

void CanServer::answer_unconnected(const devicenet::Identifier& from, devicenet::Header header,
                                   const Reply& reply) {
    const devicenet::CanFrame frame{encode_identifier(from),
                                    devicenet::to_frames(header, devicenet::encode_reply_body(reply)).front()};
    plant_.reactor().after(place_.device->model().latency, [this, frame] { bus_.send(station_, frame); });
}

Reply CanServer::serve_ucmm(MacId client, Bytes body) {
    Reader in(body);
    const auto service = static_cast<Service>(in.u8());
    if (service == open_or_allocate) return open(client, in.rest());
    if (service != close_or_release) return refusal(service, GeneralStatus::service_not_supported);
    const std::uint16_t instance = in.u16();
    if (!in.ok()) return refusal(service, GeneralStatus::not_enough_data);
    if (instance < first_ucmm_instance || !connections_.contains(instance))
        return refusal(service, GeneralStatus::object_does_not_exist);
    if (connections_.at(instance)->ends().client != client)
        return refusal(service, GeneralStatus::object_does_not_exist);
    disconnect(instance);
    return {service, {}, {}};
}

Reply CanServer::open(MacId client, Bytes data) {
    constexpr std::uint16_t no_such_group = 1;
    constexpr std::uint16_t no_more_connections = 2;
    const auto wanted = devicenet::decode_ucmm_open(data);
    if (!wanted || (wanted->group == Group::three && wanted->client_message_id > highest_message_id))
        return refusal(open_or_allocate, GeneralStatus::invalid_parameter);
    if (wanted->group == Group::two || wanted->group != can_.ucmm_group.value_or(wanted->group))
        return refusal(open_or_allocate, GeneralStatus::resource_unavailable, no_such_group);

    // A client that missed the reply asks again, and must not use up the connections so.
    const std::uint16_t request_id = encode_identifier({wanted->group, wanted->client_message_id, client});
    std::erase_if(connections_, [&](const auto& each) { return each.second->ends().request_id == request_id; });
    for (std::uint8_t message_id = 1; message_id <= highest_message_id; ++message_id) {
        const auto instance = static_cast<std::uint16_t>(first_ucmm_instance + message_id - 1);
        if (connections_.contains(instance)) continue;
        connect(instance,
                {request_id, encode_identifier({wanted->group, message_id, mac_id()}), mac_id(), client});
        return {open_or_allocate, {}, devicenet::encode_ucmm_opened({can_.format, message_id, instance})};
    }
    return refusal(open_or_allocate, GeneralStatus::resource_unavailable, no_more_connections);
}

Reply CanServer::serve_group_2_only(MacId client, Bytes body) {
    const auto service = static_cast<Service>(body.front());
    if (service != open_or_allocate && service != close_or_release)
        return refusal(service, GeneralStatus::resource_unavailable,
                       devicenet::allocation_status::other_service);
    const auto request = devicenet::decode_request_body(body, devicenet::BodyFormat::bits_8_8);
    if (!request) return refusal(service, GeneralStatus::not_enough_data);
    if (!is_about_allocation(*request)) return refusal(service, GeneralStatus::path_destination_unknown);
    return service == open_or_allocate ? allocate(request->data) : release(client, request->data);
}

Reply CanServer::allocate(Bytes data) {
    namespace status = devicenet::allocation_status;
    Reader in(data);
    const std::uint8_t choice = in.u8();
    const MacId allocator = in.u8();
    if (!in.ok()) return refusal(open_or_allocate, GeneralStatus::not_enough_data);
    if (allocator > devicenet::highest_mac_id)
        return refusal(open_or_allocate, GeneralStatus::invalid_parameter);
    if (owner() && owner() != allocator)
        return refusal(open_or_allocate, status::state_conflict, status::owned_by_another);
    if (owner() && (choice & devicenet::explicit_choice) != 0)
        return refusal(open_or_allocate, status::already_in_state, status::bad_choice);
    if (choice != devicenet::explicit_choice)
        return refusal(open_or_allocate, GeneralStatus::resource_unavailable, status::bad_choice);
    connect(allocated_instance,
            {encode_identifier({Group::two, devicenet::group_2::master_request, mac_id()}),
             encode_identifier({Group::two, devicenet::group_2::slave_reply, mac_id()}), allocator, allocator});
    return {open_or_allocate, {}, {static_cast<std::uint8_t>(can_.format)}};
}

Reply CanServer::release(MacId client, Bytes data) {
    namespace status = devicenet::allocation_status;
    if (data.empty()) return refusal(close_or_release, GeneralStatus::not_enough_data);
    if (can_.master || (owner() && owner() != client))
        return refusal(close_or_release, status::state_conflict, status::owned_by_another);
    if (!owner() || data.front() != devicenet::explicit_choice)
        return refusal(close_or_release, status::already_in_state, status::bad_choice);
    disconnect(allocated_instance);
    return {close_or_release, {}, {}};
}

std::optional<MacId> CanServer::owner() const {
    const auto allocated = connections_.find(allocated_instance);
    return allocated == connections_.end() ? can_.master : allocated->second->ends().client;
}

void CanServer::connect(std::uint32_t instance, const CanConnection::Ends& ends) {
    connections_[instance] =
        std::make_shared<CanConnection>(bus_, station_, ends, [this, instance] { disconnect(instance); });
    show_allocation();
}

void CanServer::disconnect(std::uint32_t instance) {
    connections_.erase(instance);
    show_allocation();
}

void CanServer::drop_connections() {
    connections_.clear();
    show_allocation();
}

void CanServer::show_allocation() const {
    if (can_.master) return;
    const std::uint8_t choice = owner() ? devicenet::explicit_choice : 0;
    place_.device->show(devicenet::allocation_information, {choice, owner().value_or(devicenet::no_master)});
}

void CanServer::take_request(const Connection& connection, const CanConnection::Message& message) {
    const auto reply = [this, weak = std::weak_ptr(connection), id = message.transaction_id](Buffer body) {
        const Connection still_open = weak.lock();
        if (still_open && !place_.device->is_down()) still_open->reply({id, std::move(body)});
    };
    const auto request = devicenet::decode_request_body(message.body, can_.format);
    if (!request) {
        if (request.error().code != Errc::truncated) return;
        return reply(devicenet::encode_reply_body(refusal(Service{}, GeneralStatus::not_enough_data)));
    }
    if (is_about_allocation(*request)) {
        return reply(devicenet::encode_reply_body(request->service == open_or_allocate
                                                      ? allocate(request->data)
                                                      : release(connection->ends().client, request->data)));
    }
    if (request->service == Service::unconnected_send &&
        request->object == ObjectAddress(cip::connection_manager))
        return route_from_can(plant_, place_, *request, reply);

    Journey journey{.embedded_service = request->service,
                    .arrive = [this, request = *request](const Place&) { return serve(request); }};
    plant_.carry(place_, std::move(journey), [reply](const Outcome& outcome) {
        if (auto body = reply_body_of(outcome)) reply(std::move(*body));
    });
}

Outcome CanServer::serve(const Request& request) {
    const auto& object = std::get<ObjectId>(request.object);
    if (object.class_id == connection_class && connections_.contains(object.instance_id))
        return Outcome::of(connections_.at(object.instance_id)->serve(request, object.attribute_id));
    return place_.device->serve(encode_request(request), *place_.port);
}

}  // namespace fieldframe::sim
