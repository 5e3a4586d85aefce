#include "dtms/ethernet-ip/io_order.hpp"

#include <algorithm>

#include "dtm/call.hpp"
#include "dtms/common/failure.hpp"
#include "topology/connection_support.hpp"
#include "topology/json_fields.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

using std::chrono::microseconds;

constexpr std::uint16_t largest_small_io_size = 511;
constexpr std::uint32_t largest_io_size = 4000;

struct OrderedFlow {
    cip::NetworkConnection network;
    enip::IoFlow packets;
};

OrderedFlow read_ordered_flow(JsonFields fields, bool has_count, std::uint32_t priority) {
    const auto format = static_cast<RealTimeFormat>(fields.number("format", 4));
    const enip::IoFlow packets{.interval = microseconds(fields.number("rpi", UINT32_MAX)),
                               .framing = {has_count, format == RealTimeFormat::run_idle_header},
                               .size = fields.number("size", largest_io_size),
                               .may_be_shorter = fields.flag("variable"),
                               .is_idle_when_empty = format == RealTimeFormat::zero_length_idle};
    if (packets.interval == microseconds::zero()) fields.reject("rpi", "must be more than 0");
    return {{.rpi_us = static_cast<std::uint32_t>(packets.interval.count()),
             .size = static_cast<std::uint16_t>(packets.framing.size() + packets.size),
             .variable_size = packets.may_be_shorter,
             .priority = static_cast<std::uint8_t>(priority),
             .type = static_cast<cip::ConnectionType>(fields.number("delivery", 2))},
            packets};
}

microseconds timeout_at(microseconds interval, std::uint8_t multiplier) { return interval * (4 << multiplier); }

/// A desktop may stall for a second, which must not end the connection.
std::uint8_t multiplier_for(microseconds interval) {
    constexpr std::chrono::seconds least_timeout{2};
    constexpr std::uint8_t highest = 7;
    std::uint8_t multiplier = 0;
    while (multiplier < highest && timeout_at(interval, multiplier) < least_timeout) ++multiplier;
    return multiplier;
}

IoOrder read_order_fields(JsonFields fields) {
    const std::uint32_t transport_class = fields.number("class", 1);
    const std::uint32_t priority = fields.number("priority", 3);
    const auto output = read_ordered_flow({fields.require("output"), "output"}, transport_class == 1, priority);
    const auto input = read_ordered_flow({fields.require("input"), "input"}, transport_class == 1, priority);
    if (output.network.type != cip::ConnectionType::point_to_point)
        fields.reject("output", "must go point-to-point");
    if (fields.text("ownership") == "redundant-owner") fields.reject("ownership", "cannot be redundant");
    return {
        .open = {.is_large = std::max(output.network.size, input.network.size) > largest_small_io_size,
                 .timeout_multiplier =
                     multiplier_for(std::min(output.packets.interval, input.packets.interval)),
                 .to_target = output.network,
                 .to_originator = input.network,
                 .transport = static_cast<std::uint8_t>(fields.number("trigger", 2) << 4 | transport_class)},
        .output = output.packets,
        .input = input.packets};
}

std::string size_advice(const Status& status) {
    const std::string wanted =
        status.additional.size() > 1 ? fmt::format("It wants {} bytes. ", status.additional[1]) : "";
    return wanted + "The description does not fit the device as it is set up; check its revision.";
}

/// After a word of flags, 0x0112 has an interval for each direction.
std::string rpi_advice(const Status& status) {
    if (status.additional.size() < 6) return "Try another RPI; a multicast stream must have its owner's.";
    const auto rpi = static_cast<std::uint32_t>(status.additional[4] | status.additional[5] << 16);
    return fmt::format("It would take an RPI of {} ms.", rpi / 1000.0);
}

std::string advice_on_refusal(const Status& status) {
    if (status.general == GeneralStatus::service_not_supported)
        return "It opens no connections; read the assembly instead.";
    if (!status.extended()) return std::string(advice_for(status));
    switch (status.additional.front()) {
    case 0x0100: return "Try again once the earlier connection has timed out.";
    case 0x0106: return "A controller owns its outputs; take an input-only or listen-only connection.";
    case 0x0110: return "It wants a configuration first, which its controller usually sends.";
    case 0x0111:
    case 0x0112:
    case 0x0801: return rpi_advice(status);
    case 0x0113:
    case 0x011A:
    case 0x0301:
    case 0x0302:
    case 0x0303: return "There is no room for one more; read the assembly instead.";
    case 0x0114:
    case 0x0115:
    case 0x0116: return "The description is not for this product or revision.";
    case 0x0119: return "No controller has a connection to listen to; take an input-only one.";
    case 0x0109:
    case 0x0126:
    case 0x0127:
    case 0x0128: return size_advice(status);
    case 0x0117:
    case 0x0118:
    case 0x0129:
    case 0x012A:
    case 0x012B:
    case 0x012F:
    case 0x0315: return "It lacks the assemblies that the description names; check the description's revision.";
    case 0x0304:
    case 0x0305:
    case 0x0317: return "ControlNet carries only I/O that is in its schedule; read the assembly instead.";
    default: return "Try another of its connections, or read the assembly instead.";
    }
}

}  // namespace

dtm::Result<IoOrder> read_io_order(const dtm::Request& request, const RoutingPath& route) {
    auto order = read_document(request.document, read_order_fields);
    if (!order) {
        return dtm::fail(dtm::Status::bad_input,
                         "Such an I/O connection cannot be opened from here: " + order.error().message);
    }
    const auto rest = decode_epath(request.message);
    if (!rest) return bad_input(rest.error());
    order->open.path.assign(route.begin(), route.end());
    order->open.path.insert(order->open.path.end(), rest->begin(), rest->end());
    order->words_after_route = encode_epath(*rest).size() / 2;
    if (encode_epath(order->open.path).size() > max_epath_size)
        return dtm::fail(dtm::Status::bad_input, "The connection path is longer than CIP can carry.");
    return std::move(*order);
}

enip::IoTerms io_terms(const IoOrder& order, const cip::ForwardOpenReply& granted, const Endpoint& device) {
    enip::IoTerms terms{device, order.output, order.input};
    terms.output.connection_id = granted.to_target_id;
    terms.input.connection_id = granted.to_originator_id;
    // A device may round down. Whatever it says, we send at most twice as often as was asked for.
    terms.output.interval = std::clamp(microseconds(granted.to_target_interval_us), order.output.interval / 2,
                                       order.output.interval);
    if (granted.to_originator_interval_us > 0)
        terms.input.interval = microseconds(granted.to_originator_interval_us);
    terms.longest_silence =
        timeout_at(std::max(terms.input.interval, order.input.interval), order.open.timeout_multiplier);
    return terms;
}

tl::unexpected<dtm::Error> io_refusal(const CipPath& path, const Status& status) {
    dtm::Json details{{"refused", true}, {"general", status.general}};
    if (!status.additional.empty()) details["extended"] = status.additional.front();
    const std::string reason = fmt::format("{}{} refuses the connection ({}). {}", to_string(path),
                                           path.hops() > 0 ? ", or a gateway on the way," : "",
                                           to_string(status), advice_on_refusal(status));
    return tl::unexpected(
        dtm::Error{dtm::Status::failed, std::string(trim(reason)), dtm::to_document(details)});
}

}  // namespace fieldframe::dtms
