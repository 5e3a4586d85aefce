#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace fieldframe {

enum class GeneralStatus : std::uint8_t {
    success = 0x00,
    connection_failure = 0x01,
    resource_unavailable = 0x02,
    path_segment_error = 0x04,
    path_destination_unknown = 0x05,
    partial_transfer = 0x06,
    service_not_supported = 0x08,
    invalid_attribute_value = 0x09,
    attribute_list_error = 0x0A,
    attribute_not_settable = 0x0E,
    device_state_conflict = 0x10,
    reply_data_too_large = 0x11,
    not_enough_data = 0x13,
    attribute_not_supported = 0x14,
    too_much_data = 0x15,
    object_does_not_exist = 0x16,
    request_too_large_to_route = 0x1A,
    reply_too_large_to_route = 0x1B,
    embedded_service_error = 0x1E,
    invalid_parameter = 0x20,
};

/// The first additional word after `connection_failure`.
enum class ExtendedStatus : std::uint16_t {
    duplicate_forward_open = 0x0100,
    transport_not_supported = 0x0103,
    ownership_conflict = 0x0106,
    connection_not_found = 0x0107,
    invalid_connection_parameter = 0x0108,
    invalid_connection_size = 0x0109,
    rpi_not_supported = 0x0111,
    out_of_connections = 0x0113,
    wrong_product = 0x0114,
    wrong_device_type = 0x0115,
    wrong_revision = 0x0116,
    invalid_application_path = 0x0117,
    no_owner_to_listen_to = 0x0119,
    invalid_output_size = 0x0127,
    invalid_input_size = 0x0128,
    unconnected_request_timed_out = 0x0204,
    unconnected_send_parameter_error = 0x0205,
    no_buffer_memory = 0x0301,
    no_bandwidth = 0x0302,
    port_not_available = 0x0311,
    link_address_not_valid = 0x0312,
    invalid_segment = 0x0315,
    link_address_to_self = 0x0318,
    network_link_offline = 0x0800,
};

struct Status {
    GeneralStatus general = GeneralStatus::success;
    std::vector<std::uint16_t> additional;

    [[nodiscard]] static Status connection_failure(ExtendedStatus extended);

    [[nodiscard]] bool ok() const { return general == GeneralStatus::success; }
    [[nodiscard]] std::optional<ExtendedStatus> extended() const;
    /// "Try again later", which never means "absent".
    [[nodiscard]] bool is_busy() const;

    bool operator==(const Status&) const = default;
};

/// "status 0x01/0x0204: unconnected request timed out".
[[nodiscard]] std::string to_string(const Status& status);

/// What to try after a device itself answered with this status; empty if there is nothing to add.
[[nodiscard]] std::string_view advice_for(const Status& status);

}  // namespace fieldframe
