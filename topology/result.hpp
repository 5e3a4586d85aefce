#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include <fmt/core.h>
#include <tl/expected.hpp>

namespace fieldframe {

enum class Errc : std::uint8_t {
    bad_input,        ///< What the user typed or stored is wrong.
    truncated,        ///< Bytes end before what they announce.
    malformed,        ///< Bytes make no sense.
    unsupported,      ///< The peer understood, and does not do that.
    busy,             ///< The peer is there, and has no room just now.
    timeout,          ///< The peer was reached, and did not answer.
    refused,          ///< The host refused the TCP connection.
    unreachable,      ///< The host could not be reached at all.
    connection_lost,  ///< The connection ended before the answer came.
    cancelled,
};

/// A code for programs and a sentence for people.
struct Error {
    Errc code = Errc::bad_input;
    std::string message;
};

template <typename T = void>
using Result = tl::expected<T, Error>;

template <typename... Args>
[[nodiscard]] tl::unexpected<Error> fail(Errc code, fmt::format_string<Args...> format, Args&&... args) {
    return tl::unexpected(Error{code, fmt::format(format, std::forward<Args>(args)...)});
}

/// Hands on the error of a failed result, whatever its value type.
template <typename T, typename E>
[[nodiscard]] tl::unexpected<E> failure_of(const tl::expected<T, E>& failed) {
    return tl::unexpected(failed.error());
}

}  // namespace fieldframe
