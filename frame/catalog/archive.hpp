#pragma once

#include <functional>
#include <vector>

#include "frame/base/result.hpp"

namespace fieldframe::frame {

inline constexpr std::size_t unpacked_size_limit = std::size_t{1} << 30;

/// A file that has yet to be read. Its name is only a label, and never picks a location.
struct Member {
    std::string name;
    std::function<Result<std::string>()> read;
};

/// A file that we have made, under a name that we have chosen.
struct NamedFile {
    std::string name;
    std::string content;
};

[[nodiscard]] Result<std::string> pack_zip(const std::vector<NamedFile>& files);

/// Whether it is a zip archive or gzip data.
[[nodiscard]] bool is_archive(std::string_view content);

/// The files of a zip archive, or of gzip members that stand end to end. What is unpacked is taken off
/// `budget`, which must outlive the members.
[[nodiscard]] Result<std::vector<Member>> open_archive(std::string content, std::size_t& budget);

}  // namespace fieldframe::frame
