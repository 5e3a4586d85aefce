#pragma once

// Owning C++ forms of what crosses the ABI, for DTMs and the frame alike.

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <tl/expected.hpp>

#include "dtm/channel.h"

namespace dtm {

using Buffer = std::vector<std::uint8_t>;

enum class Status : dtm_status {  // NOLINT(performance-enum-size): the ABI's type
    failed = DTM_FAILED,
    bad_input = DTM_BAD_INPUT,
    wrong_state = DTM_WRONG_STATE,
    unsupported = DTM_UNSUPPORTED,
    cancelled = DTM_CANCELLED,
    write_refused = DTM_WRITE_REFUSED,
    unreachable = DTM_UNREACHABLE,
    absent = DTM_ABSENT,
    no_route = DTM_NO_ROUTE,
    network_offline = DTM_NETWORK_OFFLINE,
    busy = DTM_BUSY,
    timeout = DTM_TIMEOUT,
    connection_lost = DTM_CONNECTION_LOST,
    bad_reply = DTM_BAD_REPLY,
};

struct Error {
    Status status = Status::failed;
    std::string reason;
    std::string details;  ///< A JSON object, or empty.
};

template <typename T = void>
using Result = tl::expected<T, Error>;

[[nodiscard]] inline tl::unexpected<Error> fail(Status status, std::string reason) {
    return tl::unexpected(Error{status, std::move(reason), {}});
}

[[nodiscard]] inline tl::unexpected<Error> cancelled() { return fail(Status::cancelled, "It was cancelled."); }

struct Message {
    std::string document;
    Buffer data;
};

/// See dtm_request.
struct Request {
    std::string address;
    Buffer route;
    Buffer message;
    std::uint32_t flags = 0;
    std::uint64_t connection = 0;
    std::chrono::milliseconds wait{0};
    std::string document;
};

// Each to_abi borrows from its argument, and each from_abi copies.

[[nodiscard]] inline dtm_text to_abi(std::string_view text) { return {text.data(), text.size()}; }

[[nodiscard]] inline dtm_bytes to_abi(std::span<const std::uint8_t> bytes) {
    return {bytes.data(), bytes.size()};
}

[[nodiscard]] inline dtm_message to_abi(const Message& message) {
    return {sizeof(dtm_message), to_abi(message.document), to_abi(message.data)};
}

[[nodiscard]] inline dtm_request to_abi(const Request& request) {
    return {sizeof(dtm_request),
            request.flags,
            to_abi(request.address),
            to_abi(request.route),
            to_abi(request.message),
            request.connection,
            static_cast<std::uint32_t>(request.wait.count()),
            to_abi(request.document)};
}

[[nodiscard]] inline dtm_result to_abi(const Result<Message>& result) {
    if (result) return {sizeof(dtm_result), DTM_OK, {}, to_abi(result->document), to_abi(result->data)};
    const Error& error = result.error();
    return {sizeof(dtm_result),
            static_cast<dtm_status>(error.status),
            to_abi(error.reason),
            to_abi(error.details),
            {}};
}

[[nodiscard]] inline std::string from_abi(dtm_text text) { return {text.data, text.data + text.size}; }

[[nodiscard]] inline Buffer from_abi(dtm_bytes bytes) { return {bytes.data, bytes.data + bytes.size}; }

[[nodiscard]] inline Message from_abi(const dtm_message& message) {
    return {from_abi(message.document), from_abi(message.data)};
}

[[nodiscard]] inline Request from_abi(const dtm_request& request) {
    const bool has_document = request.struct_size >= offsetof(dtm_request, document) + sizeof(request.document);
    return {from_abi(request.address),
            from_abi(request.route),
            from_abi(request.message),
            request.flags,
            request.connection,
            std::chrono::milliseconds(request.wait_ms),
            has_document ? from_abi(request.document) : std::string()};
}

[[nodiscard]] inline Result<Message> from_abi(const dtm_result& result) {
    if (result.status == DTM_OK) return Message{from_abi(result.document), from_abi(result.data)};
    const Status status = result.status <= DTM_BAD_REPLY ? static_cast<Status>(result.status) : Status::failed;
    return tl::unexpected(Error{status, from_abi(result.reason), from_abi(result.document)});
}

}  // namespace dtm
