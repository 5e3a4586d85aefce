#pragma once

#include <functional>

#include "frame/base/result.hpp"

namespace fieldframe::frame {

/// How the user agrees to a write.
struct Consent {
    bool is_given = false;            ///< In advance.
    std::function<Task<bool>()> ask;  ///< Empty where nobody can be asked.

    Task<Outcome<>> obtain() const {
        if (is_given) co_return Outcome<>();
        if (!ask)
            co_return fail(dtm::Status::write_refused,
                           "nothing was written, since there is no terminal to ask on; give --yes to write");
        const bool agrees = co_await ask();
        if (agrees) co_return Outcome<>();
        co_return fail(dtm::Status::write_refused, "nothing was written");
    }
};

}  // namespace fieldframe::frame
