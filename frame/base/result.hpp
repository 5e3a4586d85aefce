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

/// And not the device's or the network's.
[[nodiscard]] inline bool is_users_fault(const Failure& failure) {
    return failure.status == dtm::Status::bad_input || failure.status == dtm::Status::write_refused;
}

[[nodiscard]] inline tl::unexpected<Failure> with_remark(Failure failure, std::string_view remark) {
    if (!remark.empty())
        failure.reason += fmt::format("{} {}", failure.reason.ends_with('.') ? "" : ".", remark);
    return tl::unexpected(std::move(failure));
}

[[nodiscard]] inline tl::unexpected<Failure> bad_input(const Error& error) {
    return dtm::fail(dtm::Status::bad_input, error.message);
}

}  // namespace fieldframe::frame
