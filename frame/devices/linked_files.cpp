#include "frame/devices/linked_files.hpp"

#include <algorithm>
#include <deque>
#include <ranges>

#include "frame/base/files.hpp"
#include "topology/file_set.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// A linked file may bring links of its own.
constexpr int most_rounds_of_links = 4;
constexpr std::size_t most_links = 1024;

bool holds_all_of(const Json& stated, const Json& wanted) {
    if (wanted.is_object()) {
        return stated.is_object() && std::ranges::all_of(wanted.items(), [&](const auto& field) {
                   return stated.contains(field.key()) && holds_all_of(stated[field.key()], field.value());
               });
    }
    if (!wanted.is_array()) return stated == wanted;
    return stated.is_array() && std::all_of(wanted.begin(), wanted.end(), [&](const Json& each) {
               return std::find(stated.begin(), stated.end(), each) != stated.end();
           });
}

std::string text_in(const Json& link, const char* field) {
    return link.contains(field) && link[field].is_string() ? link[field].get<std::string>() : "";
}

tl::unexpected<Failure> unusable_file(const std::filesystem::path& file, const std::string& why) {
    return fail(dtm::Status::bad_input, "{} is no usable description: {}", file.string(), why);
}

}  // namespace

Task<Outcome<Description>> LinkFollower::describe(std::string name, std::string& content, std::string place,
                                                  Depth depth) {
    auto description = co_await frame::describe(frame_, name, content, depth);
    // One that is a set already has what it needs.
    FileSet files = open_file_set(content).value_or(FileSet());
    if (!files.linked.empty()) co_return description;
    std::deque<std::string> contents;
    std::set<std::string> followed;
    std::string packed;
    std::size_t size = content.size();
    for (int round = 0; description && round < most_rounds_of_links; ++round) {
        const std::size_t before = files.linked.size();
        const Json links = description->entry.summary.value("links", Json::array());
        for (const Json& link : links) {
            if (followed.size() == most_links || !followed.insert(text_in(link, "id")).second) continue;
            const std::vector<Member> found = co_await files_for(link, description->entry, place);
            for (const Member& file : found) {
                auto read = file.read();
                if (!read) continue;
                size += read->size();
                if (size > file_size_limit)
                    co_return fail(dtm::Status::bad_input,
                                   "with the files that it links to, it is larger than the limit of 64 MiB");
                taken_.insert(file.name);
                files.linked.push_back(
                    {text_in(link, "id"), base_name(file.name), contents.emplace_back(std::move(*read))});
            }
        }
        if (files.linked.size() == before) break;
        packed = pack_file_set(files);
        description = co_await frame::describe(frame_, name, packed, depth);
    }
    if (!packed.empty()) content = std::move(packed);
    co_return description;
}

Task<std::vector<Member>> LinkFollower::files_for(const Json& link, const CatalogEntry& entry,
                                                  const std::string& place) {
    std::vector<Member> found;
    if (auto named = folders.find(place, text_in(link, "location"))) found.push_back(std::move(*named));
    if (!found.empty() || !link.contains("matching") || link["matching"].empty()) co_return found;
    const auto extensions = frame_.registry.device_dtm(entry.dtm).value().type->extensions;
    for (const Member& file : std::views::values(folders.beside(place))) {
        const auto is_its_own = [&](const std::string& each) { return lower_case(file.name).ends_with(each); };
        if (base_name(file.name) == entry.file_name || std::ranges::none_of(extensions, is_its_own)) continue;
        const Json* summary = co_await summary_of(file);
        if (!holds_all_of(*summary, link["matching"])) continue;
        found.push_back(file);
        if (link.value("takes_all", Json()) != true) break;
    }
    co_return found;
}

Task<const Json*> LinkFollower::summary_of(const Member& file) {
    const auto [place, is_new] = summaries_.try_emplace(file.name);
    Json& summary = place->second;
    if (!is_new) co_return &summary;
    const std::string content = file.read().value_or("");
    auto description = co_await frame::describe(frame_, file.name, content, Depth::summary);
    if (description) summary = std::move(description->entry.summary);
    co_return &summary;
}

Task<Outcome<std::pair<Description, DescriptionFile>>> describe_file(Frame& frame, std::filesystem::path file,
                                                                     Depth depth) {
    auto content = read_file(file);
    if (!content) co_return unusable_file(file, content.error().message);
    const std::string name = file.filename().string();
    LinkFollower follower(frame, Folders());
    auto description = co_await follower.describe(name, *content, file.string(), depth);
    if (!description) co_return unusable_file(file, description.error().reason);
    DescriptionFile saved{description->entry.dtm, name, std::move(*content), description->entry.extension()};
    co_return std::pair(std::move(*description), std::move(saved));
}

Task<Outcome<std::pair<Description, DescriptionFile>>> usable_file(Frame& frame, std::filesystem::path file) {
    auto read = co_await describe_file(frame, file, Depth::summary);
    if (read && !read->first.entry.why_unusable().empty())
        co_return unusable_file(file, read->first.entry.why_unusable());
    co_return read;
}

}  // namespace fieldframe::frame
