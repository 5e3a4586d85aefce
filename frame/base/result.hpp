#pragma once

// The frame passes failures on in the ABI's form, whether a DTM, a device or the user caused them.

#include "dtm/message.hpp"
#include "dtm/task.hpp"
#include "topology/result.hpp"

namespace fieldframe::frame {

using dtm::Task;
using fieldframe::fail;
using Failure = dtm::Error;

template <typename T = void>
using Outcome = dtm::Result<T>;

template <typename... Args>
[[nodiscard]] tl::unexpected<Failure> fail(dtm::Status status, fmt::format_string<Args...> format,
                                           Args&&... args) {
    return dtm::fail(status, fmt::format(format, std::forward<Args>(args)...));
}

[[nodiscard]] inline tl::unexpected<Failure> bad_input(const Error& error) {
    return dtm::fail(dtm::Status::bad_input, error.message);
}

}  // namespace fieldframe::frame
