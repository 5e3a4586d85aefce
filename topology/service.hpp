#pragma once

#include <cstdint>
#include <string>

#include "topology/bytes.hpp"

namespace fieldframe {

/// A CIP service code. Codes from 0x4B mean what their class says, so any value may occur.
enum class Service : std::uint8_t {
    get_attributes_all = 0x01,
    set_attributes_all = 0x02,
    get_attribute_list = 0x03,
    reset = 0x05,
    multiple_service_packet = 0x0A,
    get_attribute_single = 0x0E,
    set_attribute_single = 0x10,
    find_next_object_instance = 0x11,
    save = 0x16,
    get_enum_string = 0x4B,  ///< Parameter object
    initiate_upload = 0x4B,  ///< File object
    upload_transfer = 0x4F,  ///< File object
    forward_close = 0x4E,
    unconnected_send = 0x52,
    forward_open = 0x54,
    large_forward_open = 0x5B,
};

/// Reads a code, or the name of a common service in any letter case.
[[nodiscard]] Result<Service> parse_service(std::string_view text);
/// "Get_Attribute_Single", or "service 0x4B".
[[nodiscard]] std::string to_string(Service service);

/// Whether an encoded request is known to change nothing. All else counts as a write, also what cannot be
/// decoded. A Multiple Service Packet only reads if all its members do.
[[nodiscard]] bool only_reads(Bytes request);

}  // namespace fieldframe
