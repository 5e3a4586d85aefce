#include "frame/fdt/document_files.hpp"

#include <algorithm>

#include "frame/base/files.hpp"
#include "topology/fdt/schemas.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// Each run of digits is filled to one width, so that it sorts as a number.
std::string sorting_name(const Member& member) {
    constexpr std::size_t width = 20;
    std::string key;
    for (std::string_view rest = member.name; !rest.empty();) {
        const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
        if (digits > 0) key.append(width - std::min(digits, width), '0');
        key += rest.substr(0, std::max<std::size_t>(digits, 1));
        rest.remove_prefix(std::max<std::size_t>(digits, 1));
    }
    return key;
}

std::string base_name(const std::string& name) { return name.substr(name.find_last_of("/\\") + 1); }

Outcome<std::vector<Member>> files_in_folder(const std::filesystem::path& folder) {
    std::vector<Member> members;
    std::error_code error;
    for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
        if (std::error_code ignored; at->is_regular_file(ignored))
            members.push_back({at->path().string(), [file = at->path()] { return read_file(file); }});
    }
    if (error) return fail(dtm::Status::bad_input, "{} cannot be read: {}", folder.string(), error.message());
    return members;
}

}  // namespace

Outcome<DocumentFiles> DocumentFiles::from(const std::vector<std::string>& paths) {
    DocumentFiles files;
    for (const std::string& path : paths) {
        const Member named{path, [path] { return read_file(path); }};
        Outcome<> added;
        if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
            added = files_in_folder(path).map([&](std::vector<Member> all) { files.take_all(std::move(all)); });
        } else {
            added = read_member(named).and_then(
                [&](std::string bytes) { return files.add(path, std::move(bytes)); });
        }
        if (!added) return failure_of(added);
    }
    if (files.documents_.empty()) return fail(dtm::Status::bad_input, "{} has no .xml file", join(paths, ", "));
    return files;
}

Outcome<> DocumentFiles::add(std::string name, std::string content) {
    if (!is_archive(content)) {
        const auto bytes = std::make_shared<const std::string>(std::move(content));
        take({std::move(name), [bytes] { return Result<std::string>(*bytes); }}, true);
        return {};
    }
    auto members = open_archive(std::move(content), *budget_);
    if (!members) return fail(dtm::Status::bad_input, "{}: {}", name, members.error().message);
    take_all(std::move(*members));
    return {};
}

void DocumentFiles::take(Member member, bool is_document) {
    by_name_.emplace(base_name(member.name), member);
    if (is_document) documents_.push_back(std::move(member));
}

void DocumentFiles::take_all(std::vector<Member> members) {
    std::multimap<std::string, Member*> sorted;
    for (Member& member : members) sorted.emplace(sorting_name(member), &member);
    for (const auto& [key, member] : sorted) {
        const std::string name = lower_case(base_name(member->name));
        take(std::move(*member), name.ends_with(".xml") && !name.starts_with('.'));
    }
}

Outcome<const Member*> DocumentFiles::find(const std::string& name) const {
    const std::size_t count = by_name_.count(name);
    if (count == 1) return &by_name_.find(name)->second;
    return fail(dtm::Status::bad_input, "{} of the files that were given {} called {}",
                count == 0 ? "none" : "several", count == 0 ? "is" : "are", quote(name));
}

Outcome<std::string> read_member(const Member& file) {
    auto content = file.read();
    if (!content) return fail(dtm::Status::bad_input, "{}: {}", file.name, content.error().message);
    return std::move(*content);
}

Outcome<fdt::Document> load_document(const Member& file) {
    auto document = file.read().and_then(fdt::parse_document);
    if (!document) return fail(dtm::Status::bad_input, "{}: {}", file.name, document.error().message);
    return std::move(*document);
}

Json validation_document(const DocumentFiles& files) {
    Json list = Json::array();
    for (const Member& file : files.documents()) {
        const auto document = file.read().and_then(fdt::parse_document);
        Json entry{{"name", file.name}, {"valid", document.has_value()}};
        if (document) entry["kind"] = fdt::kind_of(*document);
        if (!document) entry["message"] = document.error().message;
        list.push_back(std::move(entry));
    }
    return {{"documents", std::move(list)}};
}

std::vector<NamedFile> schema_documents() {
    std::vector<NamedFile> files;
    for (const fdt::SchemaFile& schema : fdt::schema_files())
        files.push_back({std::string(schema.name), std::string(schema.text)});
    return files;
}

std::string FileNames::make(std::string_view stem, std::string_view extension) {
    constexpr std::size_t longest = 120;
    std::string safe = lower_case(stem.substr(0, longest));
    for (char& letter : safe) {
        const bool is_plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (!is_plain && (&letter == safe.data() || (letter != '.' && letter != '-'))) letter = '_';
    }
    std::string name = fmt::format("{}{}", safe, extension);
    for (int number = 2; !taken_.insert(name).second; ++number)
        name = fmt::format("{}~{}{}", safe, number, extension);
    return name;
}

}  // namespace fieldframe::frame
