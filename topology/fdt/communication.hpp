#pragma once

// The documents of clause 10.

#include "topology/fdt/data_types.hpp"
#include "topology/message.hpp"

namespace fieldframe::fdt {

/// One document. It has those fields that its kind has.
struct Communication {
    enum class Kind : std::uint8_t {
        connect_request,
        connect_response,
        disconnect_request,
        disconnect_response,
        exchange_request,
        exchange_response,
        sequence_begin,
        sequence_end,
        sequence_start,
        abort,
        error,
    };

    Kind kind = Kind::error;
    std::string reference;  ///< In lower case.
    DeviceEntry device;     ///< A ConnectRequest has only its path.
    Request request;
    Reply reply;
    std::optional<std::uint32_t> sequence_time;  ///< In milliseconds, as the next is.
    std::optional<std::uint32_t> delay_time;
    CommunicationError error;
};

/// Its element's name.
[[nodiscard]] std::string_view to_string(Communication::Kind kind);

[[nodiscard]] Element to_element(const Communication& document);
[[nodiscard]] Communication read_communication(const Element& root);

}  // namespace fieldframe::fdt
