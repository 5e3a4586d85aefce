#pragma once

#include <string_view>

namespace fieldframe::frame::web {

/// One of the files that build.js makes; empty for any other name.
[[nodiscard]] std::string_view built_file(std::string_view name);

}  // namespace fieldframe::frame::web
