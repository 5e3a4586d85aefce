#pragma once

#include "frame/catalog/archive.hpp"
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

/// Refuses now a folder that could not be made or written to after the work is done. It leaves none behind.
[[nodiscard]] Outcome<> check_folder(const std::filesystem::path& folder);
/// Makes the folder if need be, and replaces the files of these names.
[[nodiscard]] Outcome<> deliver_files(const std::filesystem::path& folder, const std::vector<NamedFile>& files);

/// That of --format, else that of the extension of --output, else the `usual` one.
[[nodiscard]] Outcome<std::string> chosen_format(const Arguments& arguments, std::string_view usual);

}  // namespace fieldframe::frame::cli
