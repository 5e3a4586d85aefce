#include "comm/sim/device.hpp"

#include "topology/bus_category.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::sim {
namespace {

Reply status_reply(Service service, GeneralStatus status) { return {service, {status, {}}, {}}; }

}  // namespace

Device::Fate Device::admit() {
    if (is_down()) return {.is_lost = true};
    return strike(false, ++statistics_.requests);
}

void Device::lose_power() {
    if (model_.needs_save) objects_.lose_unsaved();
}

void Device::start_again() {
    for (const auto& handler : restart_handlers_) handler();
    addresses_.power_up();
    surroundings_.place(*this);
}

void Device::after_reply(std::function<void()> work) const {
    constexpr Duration time_to_send{5};
    surroundings_.reactor.after(model_.latency + time_to_send, std::move(work));
}

void Device::restart_after_reply() {
    lose_power();
    after_reply([this] {
        down_until_ = std::max(down_until_, io::Clock::now() + model_.restart_time);
        start_again();
    });
}

GeneralStatus Device::reset(const Buffer& data) {
    if (data.size() > 1) return GeneralStatus::too_much_data;
    const auto type = static_cast<cip::ResetType>(data.empty() ? 0 : data.front());
    if (type > cip::ResetType::defaults_but_address) return GeneralStatus::invalid_parameter;
    if (type == cip::ResetType::defaults) addresses_.restore_factory_settings();
    if (type != cip::ResetType::power_cycle) {
        objects_ = AttributeStore(build_objects(plant_, model_), model_.swings);
        addresses_.publish();
    }
    restart_after_reply();
    return GeneralStatus::success;
}

void Device::take_lease(const Subnet& subnet, Ipv4Address gateway) {
    addresses_.take_lease(subnet, gateway);
    surroundings_.place(*this);
}

void Device::show(const ObjectId& object, Buffer value) {
    if (!model_.attributes.contains(object)) objects_.keep(object, std::move(value));
}

void Device::look_around() {
    for (auto& [object, attribute] : build_objects(plant_, model_)) {
        if (object.class_id == object_class::port || object == cip::device_net_active_nodes)
            objects_.keep(object, std::move(attribute.value));
    }
}

Device::Fate Device::strike(bool is_write, std::size_t number) {
    Fate fate{.delay = model_.latency};
    for (const Fault& fault : model_.faults) {
        if (fault.counts_writes != is_write || !is_struck(number, fault.at_request, fault.count, fault.every))
            continue;
        switch (fault.kind) {
        case Fault::Kind::refuse: fate.is_refused = true; break;
        case Fault::Kind::mute: fate.is_mute = true; break;
        case Fault::Kind::late: fate.delay += fault.duration.value(); break;
        case Fault::Kind::busy: fate.is_busy = true; break;
        case Fault::Kind::restart:
            lose_power();
            start_again();
            [[fallthrough]];
        case Fault::Kind::unplug:
            down_until_ = fault.duration ? io::Clock::now() + *fault.duration : io::Clock::time_point::max();
            [[fallthrough]];
        case Fault::Kind::drop: fate.is_lost = true;
        }
    }
    return fate;
}

Outcome Device::refuse(Service service) {
    ++statistics_.refused;
    if (model_.has(Quirk::refuses_by_silence)) return {Outcome::Kind::silence, {}};
    Outcome outcome = Outcome::of(status_reply(service, GeneralStatus::service_not_supported));
    if (model_.has(Quirk::refuses_by_encapsulation)) outcome.kind = Outcome::Kind::encapsulation_refusal;
    return outcome;
}

bool Device::lacks(Service service) const {
    return (service == Service::get_attributes_all && model_.has(Quirk::no_get_attributes_all)) ||
           (service == Service::get_attribute_list && model_.has(Quirk::no_get_attribute_list)) ||
           (service == Service::multiple_service_packet && model_.has(Quirk::no_multiple_service));
}

Outcome Device::serve(Bytes message, const PortModel& entry) {
    const auto request = decode_request(message);
    if (!request) {
        const auto service = static_cast<Service>(Reader(message).u8() & 0x7F);
        return Outcome::of(status_reply(service, GeneralStatus::path_segment_error));
    }
    const Fate fate = only_reads(message) ? Fate() : strike(true, ++statistics_.writes);
    if (fate.is_lost) return {Outcome::Kind::silence, {}};
    if (fate.is_refused)
        return Outcome::of(status_reply(request->service, GeneralStatus::device_state_conflict));
    const Outcome outcome = answer(*request, message, entry);
    return fate.is_mute ? Outcome{Outcome::Kind::silence, {}} : outcome;
}

Outcome Device::answer(const Request& request, Bytes message, const PortModel& entry) {
    for (const CannedReply& canned : model_.replies) {
        const bool is_its_service =
            !canned.service || canned.service == static_cast<std::uint32_t>(request.service);
        if (!is_its_service || request.object != ObjectAddress(canned.object)) continue;
        return {canned.is_whole_frame ? Outcome::Kind::whole_frame : Outcome::Kind::reply, canned.bytes};
    }
    if (lacks(request.service)) return refuse(request.service);
    // Encoding gives the narrowest form, so a request that differs from it used a wide segment.
    if (model_.has(Quirk::narrow_paths_only) && encode_request(request).size() != message.size()) {
        return Outcome::of(status_reply(request.service, GeneralStatus::path_segment_error));
    }

    const Reply reply =
        is_multiple_service_packet(request) ? serve_packet(request, entry) : serve_single(request, entry);
    if (reply.status.general == GeneralStatus::path_destination_unknown &&
        (model_.has(Quirk::refuses_by_silence) || model_.has(Quirk::refuses_by_encapsulation))) {
        return refuse(request.service);
    }
    Outcome outcome = Outcome::of(reply);
    if (outcome.bytes.size() <= model_.limits.reply_size) return outcome;
    return Outcome::of(status_reply(request.service, GeneralStatus::reply_data_too_large));
}

Reply Device::serve_packet(const Request& packet, const PortModel& entry) {
    const auto members = unpack_messages(packet.data);
    if (!members) return status_reply(packet.service, GeneralStatus::not_enough_data);
    constexpr std::size_t empty_reply_size = 4;
    Reply reply{.service = packet.service};
    std::vector<Buffer> replies;
    std::size_t size = empty_reply_size + 2 + members->size() * (2 + empty_reply_size);
    for (const Buffer& member : *members) {
        const auto request = decode_request(member);
        Reply inner = request ? serve_single(*request, entry)
                              : status_reply(Service{}, GeneralStatus::path_segment_error);
        if (model_.has(Quirk::partial_packed_replies) && size + inner.data.size() > model_.limits.reply_size) {
            inner.status.general = GeneralStatus::partial_transfer;
            inner.data.resize(model_.limits.reply_size - std::min(size, model_.limits.reply_size));
        }
        size += inner.data.size();
        if (!inner.status.ok()) reply.status.general = GeneralStatus::embedded_service_error;
        replies.push_back(encode_reply(inner));
    }
    reply.data = pack_messages(replies);
    return reply;
}

Reply Device::serve_single(const Request& request, const PortModel& entry) {
    const auto* object = std::get_if<ObjectId>(&request.object);
    if (!object) return status_reply(request.service, GeneralStatus::path_segment_error);
    if (files_.has(*object)) return files_.serve(request, object->instance_id);
    if (!has_instance(*object, entry))
        return status_reply(request.service, GeneralStatus::path_destination_unknown);
    if (lacks(request.service)) return status_reply(request.service, GeneralStatus::service_not_supported);

    switch (request.service) {
    case Service::get_attributes_all:
    case Service::get_attribute_single:
        if (!request.data.empty()) return status_reply(request.service, GeneralStatus::too_much_data);
        return get(request.service, *object, entry);
    case Service::get_attribute_list: return get_attribute_list(*object, request.data, entry);
    case Service::set_attribute_single: return set(*object, request.data, entry);
    case Service::find_next_object_instance:
        if (auto list = objects_.instances_after(*object, Reader(request.data).u8()))
            return {request.service, {}, std::move(*list)};
        break;
    case Service::reset:
        if (object->class_id != object_class::identity) break;
        return status_reply(request.service, reset(request.data));
    default:
        if (object->class_id == object_class::parameter) return serve_parameter_object(request, *object);
    }
    return status_reply(request.service, GeneralStatus::service_not_supported);
}

Reply Device::get(Service service, const ObjectId& object, const PortModel& entry) const {
    const bool wants_all = service == Service::get_attributes_all;
    if (wants_all == object.attribute_id.has_value())
        return status_reply(service, GeneralStatus::path_segment_error);
    if (auto value = objects_.get(object)) return {service, {}, std::move(*value)};
    if (object == ObjectId{object_class::port, 0, 8}) {
        return {service, {}, Writer().u16(static_cast<std::size_t>(&entry - model_.ports.data()) + 1).take()};
    }
    return status_reply(
        service, wants_all ? GeneralStatus::service_not_supported : GeneralStatus::attribute_not_supported);
}

Reply Device::get_attribute_list(const ObjectId& instance, Bytes data, const PortModel& entry) {
    Reader in(data);
    const std::size_t count = in.u16();
    if (!in.ok() || in.remaining() < 2 * count)
        return status_reply(Service::get_attribute_list, GeneralStatus::not_enough_data);
    Reply reply{.service = Service::get_attribute_list};
    Writer out;
    out.u16(count);
    for (std::size_t index = 0; index < count; ++index) {
        const std::uint16_t attribute = in.u16();
        const Reply value =
            get(Service::get_attribute_single, {instance.class_id, instance.instance_id, attribute}, entry);
        if (!value.status.ok()) reply.status.general = GeneralStatus::attribute_list_error;
        out.u16(attribute).u16(static_cast<std::uint8_t>(value.status.general)).bytes(value.data);
    }
    reply.data = out.take();
    return reply;
}

Reply Device::set(const ObjectId& object, const Buffer& value, const PortModel& entry) {
    if (const auto status = addresses_.set(object, value)) {
        if (status == GeneralStatus::success && object == cip::device_net_mac_id) {
            restart_after_reply();
        } else {
            after_reply([this] { surroundings_.place(*this); });
        }
        return status_reply(Service::set_attribute_single, *status);
    }
    const Reply old = get(Service::get_attribute_single, object, entry);
    return status_reply(Service::set_attribute_single,
                        old.status.ok() ? objects_.set(object, value) : old.status.general);
}

Reply Device::serve_parameter_object(const Request& request, const ObjectId& object) {
    if (request.service == Service::save && object.instance_id == 0) {
        ++statistics_.saves;
        objects_.save();
        return status_reply(request.service, GeneralStatus::success);
    }
    if (request.service != Service::get_enum_string)
        return status_reply(request.service, GeneralStatus::service_not_supported);
    const auto text = objects_.text_of(object.instance_id, Reader(request.data).u8());
    if (!text) return status_reply(request.service, GeneralStatus::invalid_parameter);
    return {request.service, {}, Writer().u8(text->size()).text(*text).take()};
}

bool Device::has_instance(const ObjectId& object, const PortModel& entry) const {
    if (object.class_id == object_class::port && model_.has(Quirk::port_object_hidden_from_backplane) &&
        plant_.networks[entry.network].bus == bus::backplane) {
        return false;
    }
    return objects_.has_instance(object);
}

}  // namespace fieldframe::sim
