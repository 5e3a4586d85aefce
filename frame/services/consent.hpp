#pragma once

#include <functional>

#include "frame/base/result.hpp"

namespace fieldframe::frame {

/// How the user agrees to a write.
struct Consent {
    bool is_given = false;      ///< In advance.
    std::function<bool()> ask;  ///< Empty where nobody can be asked.

    [[nodiscard]] Outcome<> obtain() const {
        if (is_given || (ask && ask())) return {};
        return fail(dtm::Status::write_refused, "nothing was written{}",
                    ask ? "" : ", since there is no terminal to ask on; give --yes to write");
    }
};

}  // namespace fieldframe::frame
