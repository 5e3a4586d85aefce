#pragma once

#include "frame/catalog/folder.hpp"
#include "frame/devices/describer.hpp"

namespace fieldframe::frame {

/// Describes files together with those that they link to. It remembers the files that it has looked through.
class LinkFollower {
  public:
    LinkFollower(Frame& frame, Folders around) : folders(std::move(around)), frame_(frame) {}

    /// `place` is the file's among the folders. If any linked file is found, `content` becomes the set of them
    /// all.
    Task<Outcome<Description>> describe(std::string name, std::string& content, std::string place, Depth depth);
    /// Whether a file of this name has gone into a set.
    [[nodiscard]] bool has_taken(const std::string& name) const { return taken_.contains(name); }

    Folders folders;

  private:
    Task<std::vector<Member>> files_for(const Json& link, const CatalogEntry& entry, const std::string& place);
    Task<const Json*> summary_of(const Member& file);

    Frame& frame_;
    std::map<std::string, Json> summaries_;  ///< By name. Null for a file that is no description.
    std::set<std::string> taken_;
};

/// Reads the file first, and gives its bytes too, with those of the files that it links to. A failure names it.
Task<Outcome<std::pair<Description, DescriptionFile>>> describe_file(Frame& frame, std::filesystem::path file,
                                                                     Depth depth);
/// The same, but a file that no device can be set up from fails.
Task<Outcome<std::pair<Description, DescriptionFile>>> usable_file(Frame& frame, std::filesystem::path file);

}  // namespace fieldframe::frame
