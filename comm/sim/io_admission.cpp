#include "comm/sim/io_admission.hpp"

#include "comm/enip/io_packet.hpp"

namespace fieldframe::sim {
namespace {

using Objection = std::optional<Status>;

Status objection(ExtendedStatus extended, std::optional<std::size_t> right_size = std::nullopt) {
    Status status = Status::connection_failure(extended);
    if (right_size) status.additional.push_back(static_cast<std::uint16_t>(*right_size));
    return status;
}

bool is_owned_by_another(const Device& device) { return is_owned(device.model().identity.status.value_or(0)); }

/// A 0 in a key matches anything.
Objection check_key(const KeySegment& key, const Identity& device) {
    const auto differs = [](std::uint16_t wanted, std::optional<std::uint16_t> own) {
        return wanted != 0 && wanted != own;
    };
    if (differs(key.vendor_id, device.vendor_id) || differs(key.product_code, device.product_code))
        return objection(ExtendedStatus::wrong_product);
    if (differs(key.device_type, device.device_type)) return objection(ExtendedStatus::wrong_device_type);
    const Revision own = device.revision.value_or(Revision());
    const bool is_other_minor =
        key.compatible_is_enough ? key.minor_revision > own.minor : differs(key.minor_revision, own.minor);
    if (differs(key.major_revision, own.major) || (key.major_revision != 0 && is_other_minor))
        return objection(ExtendedStatus::wrong_revision);
    return std::nullopt;
}

Objection check_terms(const cip::ForwardOpen& open, const IoPoint& point) {
    const bool has_count = (open.transport & 0x0F) == 1;
    const std::size_t output_size =
        enip::IoFraming{has_count, point.has_output_header}.size() + point.output_size;
    const std::size_t input_size = enip::IoFraming{has_count, point.has_input_header}.size() + point.input_size;
    if (open.to_target.size != output_size) return objection(ExtendedStatus::invalid_output_size, output_size);
    if (open.to_originator.size != input_size) return objection(ExtendedStatus::invalid_input_size, input_size);
    const bool is_offered =
        open.to_originator.type == cip::ConnectionType::multicast
            ? point.offers_multicast
            : open.to_originator.type != cip::ConnectionType::null && point.offers_point_to_point;
    if (!is_offered || open.to_target.type != cip::ConnectionType::point_to_point)
        return objection(ExtendedStatus::invalid_connection_parameter);
    if (std::chrono::microseconds(std::min(open.to_target.rpi_us, open.to_originator.rpi_us)) < point.least_rpi)
        return objection(ExtendedStatus::rpi_not_supported);
    return std::nullopt;
}

Objection check_room(const IoPoint& point, const Device& target) {
    const IoStatistics& now = target.statistics().io;
    if (point.ownership == Ownership::exclusive_owner && (now.owners.now > 0 || is_owned_by_another(target)))
        return objection(ExtendedStatus::ownership_conflict);
    if (point.ownership == Ownership::listen_only && !has_a_producer(target))
        return objection(ExtendedStatus::no_owner_to_listen_to);
    if (now.connections.now >= target.model().limits.io_connections)
        return objection(ExtendedStatus::out_of_connections);
    return std::nullopt;
}

}  // namespace

tl::expected<const IoPoint*, Status> admit_io(const cip::ForwardOpen& open, const Device& target) {
    const std::vector<IoPoint>& points = target.model().io_points;
    if (points.empty()) return tl::unexpected(objection(ExtendedStatus::transport_not_supported));
    EPath application;
    for (const EPathSegment& segment : open.path) {
        if (const auto* key = std::get_if<KeySegment>(&segment)) {
            if (const auto refusal = check_key(*key, target.model().identity)) return tl::unexpected(*refusal);
        } else if (!std::holds_alternative<Segment>(segment) && !std::holds_alternative<DataSegment>(segment)) {
            application.push_back(segment);
        }
    }
    // Several may have one path and differ in their sizes. The first one's objection stands for all.
    Objection first;
    for (const IoPoint& point : points) {
        if (point.path != application) continue;
        Objection refusal = check_terms(open, point);
        if (!refusal) refusal = check_room(point, target);
        if (!refusal) return &point;
        if (!first) first = refusal;
    }
    return tl::unexpected(first.value_or(objection(ExtendedStatus::invalid_application_path)));
}

bool has_a_producer(const Device& device) {
    return device.statistics().io.producing.now > 0 || is_owned_by_another(device);
}

const Buffer* configuration_in(const EPath& path) {
    constexpr std::uint8_t simple_data = 0x80;
    const auto* last = path.empty() ? nullptr : std::get_if<DataSegment>(&path.back());
    return last && last->type == simple_data ? &last->data : nullptr;
}

}  // namespace fieldframe::sim
