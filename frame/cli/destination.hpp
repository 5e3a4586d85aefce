#pragma once

#include "frame/cli/arguments.hpp"

namespace fieldframe::frame::cli {

/// Where a command's result goes, and as what.
struct Destination {
    std::string format;
    std::filesystem::path file;  ///< Empty for stdout.

    /// Refuses now what would fail after the work is done, and the files of the `project` that is in use.
    [[nodiscard]] static Outcome<Destination> checked(std::string format, std::filesystem::path file,
                                                      const std::filesystem::path& project);

    [[nodiscard]] Outcome<> deliver(std::string_view content) const;
};

/// That of --format, else that of the extension of --output, else the `usual` one.
[[nodiscard]] Outcome<std::string> chosen_format(const Arguments& arguments, std::string_view usual);

}  // namespace fieldframe::frame::cli
