#pragma once

#include "frame/documents/general.hpp"
#include "frame/http/message.hpp"

namespace fieldframe::frame::server {

using Answer = Outcome<http::Response>;

/// With its format in front. An integer that JavaScript would round becomes a string.
[[nodiscard]] std::string document_text(Json fields);

[[nodiscard]] http::Response json_response(Json fields);
[[nodiscard]] http::Response failure_response(const Failure& failure);

// Failures that only a server has.
[[nodiscard]] tl::unexpected<Failure> not_found(std::string reason);
/// The request would be fine at another time, or with what the client does not know yet.
[[nodiscard]] tl::unexpected<Failure> conflict(std::string reason);

/// A request's body is read by code that throws, and no exception may end the server.
template <typename T>
Task<Outcome<T>> catching(Task<Outcome<T>> task) try {
    co_return co_await task;
} catch (const FormatError& error) {
    co_return fail(dtm::Status::bad_input, "the request is wrong: {}", error.what());
} catch (const std::exception& error) {
    co_return tl::unexpected(Failure{dtm::Status::failed, error.what(), R"({"kind": "internal"})"});
}

}  // namespace fieldframe::frame::server
