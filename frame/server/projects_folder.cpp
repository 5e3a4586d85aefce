#include "frame/server/projects_folder.hpp"

#include <algorithm>

#include "frame/project/project.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view backups_folder = "backups";

/// The rules are those of Windows too, since projects travel.
Outcome<fs::path> entry_of(const fs::path& folder, const std::string& name) {
    constexpr std::size_t longest_name = 120;
    if (name.empty() || name.size() > longest_name || name.starts_with('.') || name.ends_with('.') ||
        trim(name) != name || printable(name) != name ||
        name.find_first_of("/\\:*?\"<>|") != std::string::npos) {
        return fail(dtm::Status::bad_input,
                    "{} cannot be a name: it must have 1 to {} characters, no dot or space at either end, and "
                    "none of / \\ : * ? \" < > |",
                    quote(name), longest_name);
    }
    if (std::error_code ignored; fs::is_symlink(folder / name, ignored))
        return fail(dtm::Status::bad_input, "{} is a link, which may lead out of the projects folder",
                    quote(name));
    return folder / name;
}

std::vector<fs::path> entries_of(const fs::path& folder) {
    std::vector<fs::path> entries;
    std::error_code error;
    for (fs::directory_iterator each(folder, error); each != fs::directory_iterator(); each.increment(error)) {
        if (entry_of(folder, each->path().filename().string())) entries.push_back(each->path());
    }
    std::ranges::sort(entries);
    return entries;
}

}  // namespace

void ProjectsFolder::admit(const fs::path& project) { admitted_ = fs::absolute(project); }

Outcome<fs::path> ProjectsFolder::project(const std::string& name) const {
    if (admitted_ && project_name(*admitted_) == name) return *admitted_;
    if (lower_case(name) == backups_folder || name == Project::file_name)
        return fail(dtm::Status::bad_input, "the name {} is reserved", quote(name));
    return entry_of(folder_, name);
}

Outcome<fs::path> ProjectsFolder::existing_backup(const std::string& name) const {
    auto file = entry_of(folder_ / backups_folder, name);
    if (std::error_code ignored; file && !fs::is_regular_file(*file, ignored))
        return not_found("there is no backup " + quote(name));
    return file;
}

Outcome<fs::path> ProjectsFolder::new_backup(const std::string& name) const {
    auto file = entry_of(folder_ / backups_folder, lower_case(name).ends_with(".json") ? name : name + ".json");
    std::error_code ignored;
    if (file && fs::exists(*file, ignored))
        return conflict(fmt::format("there is a backup named {} already", quote(file->filename().string())));
    fs::create_directories(folder_ / backups_folder, ignored);
    return file;
}

std::vector<fs::path> ProjectsFolder::projects() const {
    std::vector<fs::path> folders = entries_of(folder_);
    if (admitted_) {
        std::erase_if(folders,
                      [&](const fs::path& each) { return project_name(each) == project_name(*admitted_); });
        folders.push_back(*admitted_);
    }
    std::erase_if(folders, [](const fs::path& each) {
        std::error_code ignored;
        return !fs::exists(each / Project::file_name, ignored);
    });
    return folders;
}

std::vector<fs::path> ProjectsFolder::backups() const { return entries_of(folder_ / backups_folder); }

}  // namespace fieldframe::frame::server
