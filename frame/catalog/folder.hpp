#pragma once

// The files that lie with a description. They are all that its links can reach.

#include <filesystem>
#include <map>
#include <memory>
#include <optional>

#include "frame/catalog/archive.hpp"

namespace fieldframe::frame {

/// What follows the last slash or backslash.
[[nodiscard]] std::string base_name(std::string_view name);
[[nodiscard]] Member member_for(const std::filesystem::path& file);

class Folder {
  public:
    /// A file that is only a symbolic link to somewhere outside is not in it.
    [[nodiscard]] static Folder around(const std::filesystem::path& file);
    /// That of the member `name` of an archive.
    [[nodiscard]] static Folder around(std::string_view name,
                                       std::shared_ptr<const std::vector<Member>> archive);

    [[nodiscard]] std::vector<Member> files() const { return list_({}); }
    /// A relative location may lead into a subfolder. Of any other, or if nothing is there, only the last name
    /// counts. Letter case does not.
    [[nodiscard]] std::optional<Member> find(std::string_view location) const;

  private:
    /// Takes the names of subfolders, in lower case.
    using List = std::function<std::vector<Member>(const std::vector<std::string>&)>;

    explicit Folder(List list) : list_(std::move(list)) {}

    List list_;
};

}  // namespace fieldframe::frame
