#pragma once

// What differs between operating systems. Each has its own source file for it.

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>

namespace fieldframe::frame {

[[nodiscard]] bool is_terminal(std::FILE* stream);
/// Nothing if the stream is no terminal, or one that cannot move its cursor.
[[nodiscard]] std::optional<std::size_t> terminal_width(std::FILE* stream);

[[nodiscard]] std::string user_name();
/// FIELDFRAME_HOME, or else Fieldframe's folder among the user's data.
[[nodiscard]] std::filesystem::path home_folder();

}  // namespace fieldframe::frame
