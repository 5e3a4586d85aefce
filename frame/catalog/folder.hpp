#pragma once

// The files that lie with a description. They are all that its links can reach.

#include <filesystem>
#include <map>
#include <optional>

#include "frame/catalog/archive.hpp"

namespace fieldframe::frame {

/// What follows the last slash or backslash.
[[nodiscard]] std::string base_name(std::string_view name);
[[nodiscard]] Member member_for(const std::filesystem::path& file);

/// Those of the disk or of one archive. Each is listed once.
class Folders {
  public:
    /// By name in lower case.
    using Listing = std::map<std::string, Member>;

    /// The disk's. A file that is only a symbolic link to somewhere outside is not in its folder.
    Folders() = default;
    explicit Folders(const std::vector<Member>& archive);

    [[nodiscard]] const Listing& beside(const std::string& file) { return listing(file, {}); }
    /// A relative location may lead from the file's folder into a subfolder. Of any other, or if nothing is
    /// there, only the last name counts. Letter case does not.
    [[nodiscard]] std::optional<Member> find(const std::string& file, std::string_view location);

  private:
    const Listing& listing(const std::string& file, const std::vector<std::string>& subfolders);

    bool is_on_disk_ = true;
    std::map<std::vector<std::string>, Listing> listings_;
};

}  // namespace fieldframe::frame
