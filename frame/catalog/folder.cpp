#include "frame/catalog/folder.hpp"

#include <algorithm>

#include "frame/base/files.hpp"
#include "topology/bytes.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {

namespace fs = std::filesystem;

namespace {

std::vector<std::string> steps_of(std::string_view path) {
    std::vector<std::string> steps;
    for (const std::string_view step : split(path, "/\\")) {
        if (!step.empty() && step != ".") steps.push_back(lower_case(step));
    }
    return steps;
}

std::string folder_name(const std::string& file) { return file.substr(0, file.find_last_of("/\\") + 1); }

std::string without_percent_escapes(std::string_view uri) {
    std::string plain;
    for (std::size_t at = 0; at < uri.size(); ++at) {
        const Buffer byte = uri[at] == '%' ? parse_hex(uri.substr(at + 1, 2)).value_or(Buffer()) : Buffer();
        plain += byte.size() == 1 ? static_cast<char>(byte[0]) : uri[at];
        if (byte.size() == 1) at += 2;
    }
    return plain;
}

std::vector<fs::path> entries_within(const fs::path& folder, const fs::path& top) {
    std::vector<fs::path> entries;
    std::error_code error;
    for (fs::directory_iterator each(folder.empty() ? "." : folder, error); each != fs::directory_iterator();
         each.increment(error)) {
        const fs::path real = each->is_symlink(error) ? fs::canonical(each->path(), error) : top;
        if (std::ranges::mismatch(top, real).in1 == top.end())
            entries.push_back(folder / each->path().filename());
    }
    std::ranges::sort(entries);
    return entries;
}

/// Only names that the folder itself lists are ever opened.
Folders::Listing list_on_disk(const fs::path& file, const std::vector<std::string>& subfolders) {
    std::error_code ignored;
    const fs::path top = fs::weakly_canonical(fs::absolute(file, ignored).parent_path(), ignored);
    std::vector<fs::path> entries = entries_within(file.parent_path(), top);
    for (const std::string& name : subfolders) {
        const auto found = std::ranges::find(
            entries, name, [](const fs::path& each) { return lower_case(each.filename().string()); });
        entries = found == entries.end() ? std::vector<fs::path>() : entries_within(*found, top);
    }
    Folders::Listing members;
    for (const fs::path& each : entries) {
        if (fs::is_regular_file(each, ignored))
            members.emplace(lower_case(each.filename().string()), member_for(each));
    }
    return members;
}

}  // namespace

std::string base_name(std::string_view name) { return std::string(name.substr(name.find_last_of("/\\") + 1)); }

Member member_for(const fs::path& file) {
    return {file.string(), [file] {
                return read_file(file, lower_case(file.extension().string()) == ".zip" ? unpacked_size_limit
                                                                                       : file_size_limit);
            }};
}

Folders::Folders(const std::vector<Member>& archive) : is_on_disk_(false) {
    for (const Member& each : archive)
        listings_[steps_of(folder_name(each.name))].emplace(lower_case(base_name(each.name)), each);
}

const Folders::Listing& Folders::listing(const std::string& file, const std::vector<std::string>& subfolders) {
    std::vector<std::string> key = is_on_disk_ ? std::vector{folder_name(file)} : steps_of(folder_name(file));
    key.insert(key.end(), subfolders.begin(), subfolders.end());
    const auto [place, is_new] = listings_.try_emplace(std::move(key));
    if (is_new && is_on_disk_) place->second = list_on_disk(file, subfolders);
    return place->second;
}

std::optional<Member> Folders::find(const std::string& file, std::string_view location) {
    if (lower_case(location).starts_with("file:")) location.remove_prefix(5);
    for (const std::string& form : {std::string(location), without_percent_escapes(location)}) {
        std::vector<std::string> subfolders = steps_of(form);
        if (subfolders.empty()) continue;
        const std::string name = std::move(subfolders.back());
        subfolders.pop_back();
        for (const auto& place : {subfolders, {}}) {
            const Listing& files = listing(file, place);
            if (const auto found = files.find(name); found != files.end()) return found->second;
        }
    }
    return std::nullopt;
}

}  // namespace fieldframe::frame
