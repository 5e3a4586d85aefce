#pragma once

#include <filesystem>

#include "frame/server/answer.hpp"

namespace fieldframe::frame::server {

/// Turns the names in requests into files. No name leads out of the folder.
class ProjectsFolder {
  public:
    explicit ProjectsFolder(const std::filesystem::path& folder) : folder_(std::filesystem::absolute(folder)) {}

    /// Lets requests name a project that the user gave on the command line, wherever it is.
    void admit(const std::filesystem::path& project);

    [[nodiscard]] const std::filesystem::path& path() const { return folder_; }

    /// It need not exist.
    [[nodiscard]] Outcome<std::filesystem::path> project(const std::string& name) const;
    [[nodiscard]] Outcome<std::filesystem::path> existing_backup(const std::string& name) const;
    /// One that does not exist, in a folder that does.
    [[nodiscard]] Outcome<std::filesystem::path> new_backup(const std::string& name) const;

    [[nodiscard]] std::vector<std::filesystem::path> projects() const;
    [[nodiscard]] std::vector<std::filesystem::path> backups() const;

  private:
    std::filesystem::path folder_;
    std::optional<std::filesystem::path> admitted_;
};

}  // namespace fieldframe::frame::server
