#pragma once

#include <set>

#include "frame/base/platform.hpp"
#include "frame/project/project_file.hpp"

namespace fieldframe::frame {

/// A project is called as its folder is.
[[nodiscard]] std::string project_name(const std::filesystem::path& folder);

/// A project's folder. Nothing in it changes before `save`.
class Project {
  public:
    enum class Mode : std::uint8_t { read, write, write_or_create };

    static constexpr std::string_view file_name = "project.json";

    /// To write, it takes a lock that lasts as long as the project object.
    [[nodiscard]] static Outcome<Project> open(std::filesystem::path folder, Mode mode);

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    [[nodiscard]] std::string name() const { return project_name(folder_); }
    [[nodiscard]] std::filesystem::path file() const { return folder_ / file_name; }
    [[nodiscard]] std::filesystem::path descriptions_folder() const { return folder_ / "descriptions"; }

    /// By tag in any letter case, or by any of its paths.
    [[nodiscard]] Outcome<ProjectDevice*> find(std::string_view tag_or_path);
    [[nodiscard]] Outcome<const ProjectDevice*> find(std::string_view tag_or_path) const;
    /// Null if there is none. A displaced device is at no path.
    [[nodiscard]] ProjectDevice* at(const CipPath& path);
    [[nodiscard]] const ProjectDevice* at(const CipPath& path) const;

    /// The names in descriptions/ that devices use.
    [[nodiscard]] std::set<std::string> descriptions() const;
    [[nodiscard]] Outcome<std::string> read_description(const std::string& name) const;
    /// Returns its name in descriptions/, which follows from its content.
    std::string add_description(const Identity& identity, const std::string& extension, std::string content);

    /// By path, as they are saved.
    void sort_devices();
    [[nodiscard]] Outcome<> save();

    /// Lets other writers in. It must not be saved again.
    void unlock() { lock_.reset(); }

    ProjectData data;

  private:
    std::filesystem::path folder_;
    std::shared_ptr<void> lock_;
    std::set<std::string> saved_descriptions_;
    std::map<std::string, std::string> new_descriptions_;
};

}  // namespace fieldframe::frame
