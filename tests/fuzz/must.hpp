#pragma once

#include <cstdlib>

namespace fieldframe::test {

/// libFuzzer keeps the input that broke the rule.
inline void must(bool holds) {
    if (!holds) std::abort();
}

}  // namespace fieldframe::test
