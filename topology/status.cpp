#include "topology/status.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

namespace fieldframe {
namespace {

struct StatusText {
    std::uint16_t code;
    std::string_view name;
    std::string_view advice = {};
};

constexpr auto general_texts = std::to_array<StatusText>({
    {0x00, "success"},
    {0x01, "connection or routing failure"},
    {0x02, "resource unavailable", "The device is busy; try again later."},
    {0x03, "invalid parameter value", "Check the data against the device's manual."},
    {0x04, "path segment not understood",
     "Check class, instance and attribute; some devices take none above 255."},
    {0x05, "class or instance unknown",
     "Check the class and instance, and that the path ends at the right device."},
    {0x06, "partial transfer", "Only part of the data came; ask for less at a time."},
    {0x07, "connection lost"},
    {0x08, "service not supported",
     "Try another service; Get_Attribute_Single (0x0E) is the most widely offered."},
    {0x09, "invalid attribute value", "Check the value's range and byte order (low byte first)."},
    {0x0A, "error inside the attribute list", "The reply holds a status for each attribute."},
    {0x0B, "already in the requested state"},
    {0x0C, "object state conflict", "The object does not allow this in its present state."},
    {0x0D, "object already exists"},
    {0x0E, "attribute not settable", "It is read-only, or fixed by switches on the device."},
    {0x0F, "not permitted", "Check the device's protection or key switch."},
    {0x10, "device state conflict", "The device does not allow this now, often because it is running."},
    {0x11, "reply too large", "Ask for less at a time."},
    {0x12, "a primitive value would be split"},
    {0x13, "too little data", "Give the whole value; reading the attribute shows its size."},
    {0x14, "attribute not supported", "Check the attribute number against the device's manual or EDS file."},
    {0x15, "too much data", "Give only the value's own bytes; reading the attribute shows its size."},
    {0x16, "object does not exist", "Check the instance number."},
    {0x17, "no fragmented service under way"},
    {0x18, "no stored attribute data"},
    {0x19, "storing failed"},
    {0x1A, "request too large to route", "Send less at a time."},
    {0x1B, "reply too large to route", "Ask for less at a time."},
    {0x1C, "list entry data missing"},
    {0x1D, "invalid attribute value list"},
    {0x1E, "an embedded service failed", "The reply holds a status for each member."},
    {0x1F, "vendor-specific error", "Look the additional status up in the device's manual."},
    {0x20, "invalid parameter", "Check the data against the device's manual."},
    {0x21, "write-once value already written"},
    {0x22, "invalid reply received"},
    {0x23, "buffer overflow"},
    {0x24, "invalid message format"},
    {0x25, "key in the path does not match", "Another product or revision is at this address."},
    {0x26, "invalid path size"},
    {0x27, "unexpected attribute in the list"},
    {0x28, "invalid member"},
    {0x29, "member not settable"},
    {0x2A, "Group 2 only server failure"},
    {0x2B, "unknown Modbus error"},
    {0x2C, "attribute not gettable"},
    {0x2D, "instance not deletable"},
    {0x2E, "service not valid for this path"},
});

constexpr auto extended_texts = std::to_array<StatusText>({
    {0x0100, "connection in use, or opened twice"},
    {0x0103, "transport class and trigger not supported"},
    {0x0106, "another originator owns it"},
    {0x0107, "connection not found"},
    {0x0108, "invalid network connection parameter"},
    {0x0109, "invalid connection size"},
    {0x0110, "target not configured"},
    {0x0111, "RPI not supported"},
    {0x0112, "RPI not acceptable"},
    {0x0113, "out of connections"},
    {0x0114, "vendor or product code does not match the key"},
    {0x0115, "device type does not match the key"},
    {0x0116, "revision does not match the key"},
    {0x0117, "invalid produced or consumed path"},
    {0x0118, "invalid configuration path"},
    {0x0119, "listen-only connection without an owner"},
    {0x011A, "the target object is out of connections"},
    {0x011B, "RPI shorter than the production inhibit time"},
    {0x011C, "transport class not supported"},
    {0x011D, "production trigger not supported"},
    {0x011E, "direction not supported"},
    {0x011F, "invalid originator to target fixed or variable flag"},
    {0x0120, "invalid target to originator fixed or variable flag"},
    {0x0121, "invalid originator to target priority"},
    {0x0122, "invalid target to originator priority"},
    {0x0123, "invalid originator to target connection type"},
    {0x0124, "invalid target to originator connection type"},
    {0x0126, "invalid configuration size"},
    {0x0127, "invalid originator to target size"},
    {0x0128, "invalid target to originator size"},
    {0x0129, "invalid configuration application path"},
    {0x012A, "invalid consuming application path"},
    {0x012B, "invalid producing application path"},
    {0x012F, "the application paths do not go together"},
    {0x0203, "connection timed out"},
    {0x0204, "unconnected request timed out"},
    {0x0205, "invalid Unconnected Send parameter"},
    {0x0206, "message too large for Unconnected Send"},
    {0x0207, "acknowledged, but no reply came"},
    {0x0301, "no buffer memory"},
    {0x0302, "no network bandwidth"},
    {0x0303, "no connection ID filter free"},
    {0x0304, "not set up for scheduled data"},
    {0x0305, "schedule signature differs"},
    {0x0311, "port not available"},
    {0x0312, "link address not valid"},
    {0x0315, "invalid segment in the path"},
    {0x0316, "Forward Close path differs"},
    {0x0317, "schedule not given"},
    {0x0318, "link address is the router's own"},
    {0x031C, "miscellaneous routing error"},
    {0x0800, "network link offline"},
    {0x0801, "RPI differs from that of the multicast stream"},
    {0x100B, "the route uses one channel twice"},
});

const StatusText* find_status_text(const Status& status) {
    if (const auto extended = status.extended()) {
        const auto* found =
            std::ranges::find(extended_texts, static_cast<std::uint16_t>(*extended), &StatusText::code);
        if (found != extended_texts.end()) return found;
    }
    const auto* found =
        std::ranges::find(general_texts, static_cast<std::uint16_t>(status.general), &StatusText::code);
    return found == general_texts.end() ? nullptr : found;
}

}  // namespace

Status Status::connection_failure(ExtendedStatus extended) {
    return {GeneralStatus::connection_failure, {static_cast<std::uint16_t>(extended)}};
}

std::optional<ExtendedStatus> Status::extended() const {
    if (general != GeneralStatus::connection_failure || additional.empty()) return std::nullopt;
    return static_cast<ExtendedStatus>(additional.front());
}

bool Status::is_busy() const {
    const auto code = extended();
    return general == GeneralStatus::resource_unavailable || code == ExtendedStatus::no_buffer_memory ||
           code == ExtendedStatus::no_bandwidth || code == ExtendedStatus::out_of_connections;
}

std::string to_string(const Status& status) {
    std::string code = fmt::format("0x{:02X}", static_cast<unsigned>(status.general));
    if (!status.additional.empty()) code += fmt::format("/0x{:04X}", status.additional.front());
    const StatusText* text = find_status_text(status);
    return fmt::format("status {}: {}", code, text ? text->name : "not a standard code");
}

std::string_view advice_for(const Status& status) {
    const StatusText* text = find_status_text(status);
    return text ? text->advice : "Look the code up in the device's manual.";
}

}  // namespace fieldframe
