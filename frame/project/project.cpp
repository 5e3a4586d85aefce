#include "frame/project/project.hpp"

#include <zlib.h>

#include <algorithm>

#include "frame/base/files.hpp"
#include "topology/bytes.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {

namespace fs = std::filesystem;

namespace {

/// Locks the folder. If it has to be made for that, it goes again unless something is saved.
Outcome<std::shared_ptr<void>> lock_project(const fs::path& folder) {
    std::error_code error;
    const bool is_new = fs::create_directories(folder, error);
    const std::shared_ptr<void> lock = error ? nullptr : lock_folder(folder, error);
    if (error == std::errc::operation_would_block) {
        return fail(dtm::Status::bad_input,
                    "the project {} is being changed by another Fieldframe; try again when that has ended",
                    folder.string());
    }
    if (error)
        return fail(dtm::Status::bad_input, "{} cannot hold a project: {}", folder.string(), error.message());
    return std::shared_ptr<void>(nullptr, [lock, is_new, folder](void*) {
        std::error_code not_empty;
        if (is_new) fs::remove(folder, not_empty);
    });
}

}  // namespace

std::string project_name(const fs::path& folder) {
    return (fs::absolute(folder) / "").lexically_normal().parent_path().filename().string();
}

Outcome<Project> Project::open(fs::path folder, Mode mode) {
    if (folder.filename() == file_name) folder = fs::absolute(folder).parent_path();
    const fs::path file = folder / file_name;
    std::error_code ignored;
    if (mode != Mode::write_or_create && !fs::exists(file, ignored)) {
        return fail(dtm::Status::bad_input,
                    "{} is no project, as it has no {}; \"scan TARGET --save {}\" makes one", folder.string(),
                    file_name, folder.string());
    }
    Project project;
    project.folder_ = folder;
    if (mode != Mode::read) {
        auto lock = lock_project(folder);
        if (!lock) return failure_of(lock);
        project.lock_ = std::move(*lock);
        remove_unfinished_files(folder);
        remove_unfinished_files(project.descriptions_folder());
    }
    if (mode == Mode::write_or_create && !fs::exists(file, ignored)) return project;
    auto data = parse_file("project", file, parse_project, Author::fieldframe);
    if (!data) return failure_of(data);
    project.data = std::move(*data);
    project.saved_descriptions_ = project.descriptions();
    return project;
}

Outcome<ProjectDevice*> Project::find(std::string_view tag_or_path) {
    return std::as_const(*this).find(tag_or_path).map([](const ProjectDevice* device) {
        return const_cast<ProjectDevice*>(device);
    });
}

Outcome<const ProjectDevice*> Project::find(std::string_view tag_or_path) const {
    const std::string tag = lower_case(trim(tag_or_path));
    for (const ProjectDevice& device : data.devices) {
        if (!tag.empty() && lower_case(device.tag) == tag) return &device;
    }
    if (const auto path = parse_path(tag_or_path)) {
        if (const ProjectDevice* device = at(*path)) return device;
        const auto displaced = std::ranges::find(data.devices, *path, &ProjectDevice::path);
        if (displaced != data.devices.end()) return &*displaced;
    }
    return fail(dtm::Status::bad_input,
                "the project has no device with the tag or path {}; see \"project list {}\"",
                quote(tag_or_path), folder_.string());
}

ProjectDevice* Project::at(const CipPath& path) {
    return const_cast<ProjectDevice*>(std::as_const(*this).at(path));
}

const ProjectDevice* Project::at(const CipPath& path) const {
    const auto found = std::ranges::find_if(data.devices, [&](const ProjectDevice& device) {
        return device.presence != Presence::displaced &&
               (device.path == path || std::ranges::count(device.other_paths, path) > 0);
    });
    return found == data.devices.end() ? nullptr : &*found;
}

std::set<std::string> Project::descriptions() const {
    std::set<std::string> names;
    for (const ProjectDevice& device : data.devices) names.insert(device.description);
    names.erase("");
    return names;
}

Outcome<std::string> Project::read_description(const std::string& name) const {
    if (const auto added = new_descriptions_.find(name); added != new_descriptions_.end()) return added->second;
    const fs::path file = descriptions_folder() / name;
    auto content = read_file(file);
    if (!content)
        return fail(dtm::Status::bad_input, "the project's {}: {}", file.string(), content.error().message);
    return std::move(*content);
}

std::string Project::add_description(const Identity& identity, const std::string& extension,
                                     std::string content) {
    const Bytes bytes = as_bytes(content);
    std::string name =
        fmt::format("{}-{}-{}-{:08x}{}", identity.vendor_id.value_or(0), identity.device_type.value_or(0),
                    identity.product_code.value_or(0), crc32_z(0, bytes.data(), bytes.size()), extension);
    new_descriptions_.try_emplace(name, std::move(content));
    return name;
}

void Project::sort_devices() {
    std::ranges::stable_sort(data.devices, [](const ProjectDevice& one, const ProjectDevice& other) {
        return compare(one.path, other.path) < 0;
    });
}

// project.json is replaced in one step, and never names a description that is not there.
Outcome<> Project::save() {
    const fs::path descriptions_path = descriptions_folder();
    const std::set<std::string> used = descriptions();
    std::error_code ignored;
    fs::create_directory(descriptions_path, ignored);
    for (const auto& [name, content] : new_descriptions_) {
        if (!used.contains(name) || fs::exists(descriptions_path / name, ignored)) continue;
        if (auto saved = save_file(descriptions_path / name, content); !saved) return saved;
    }
    sort_devices();
    if (auto saved = save_file(file(), project_text(data)); !saved) return saved;
    for (const std::string& name : std::exchange(saved_descriptions_, used)) {
        if (!used.contains(name)) fs::remove(descriptions_path / name, ignored);
    }
    return {};
}

}  // namespace fieldframe::frame
