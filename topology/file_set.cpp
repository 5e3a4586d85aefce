#include "topology/file_set.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

// The zero byte makes git take it for binary, and so leave its line ends alone.
constexpr std::string_view file_set_format("1\0", 2);

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

}  // namespace

const FileSet::Linked* FileSet::find(std::string_view link) const {
    const auto found = std::ranges::find(linked, link, &Linked::link);
    return found == linked.end() ? nullptr : &*found;
}

Result<FileSet> open_file_set(std::string_view saved) {
    if (!saved.starts_with(file_set_mark)) return FileSet{saved, {}};
    const std::string_view format = take_line(saved).substr(file_set_mark.size());
    if (format != file_set_format)
        return fail(Errc::bad_input, "it is a file set of the format {}, and we read format 1",
                    quote(format.substr(0, format.find('\0'))));
    std::vector<FileSet::Linked> all;
    do {
        const auto fields = split(take_line(saved), "\t");
        const auto size = parse_decimal(fields.front(), UINT32_MAX);
        if (fields.size() != 3 || !size || *size >= saved.size() || saved[*size] != '\n') {
            return fail(Errc::bad_input, "file {} of its set is cut off, or its line ends were changed",
                        all.size() + 1);
        }
        all.push_back({std::string(fields[1]), std::string(fields[2]), saved.substr(0, *size)});
        saved.remove_prefix(*size + 1);
    } while (!saved.empty());
    return FileSet{all.front().content, {all.begin() + 1, all.end()}};
}

std::string pack_file_set(const FileSet& files) {
    if (files.linked.empty()) return std::string(files.main);
    std::string packed =
        fmt::format("{}{}\n{}\t\t\n{}\n", file_set_mark, file_set_format, files.main.size(), files.main);
    for (const auto& [link, name, content] : files.linked)
        packed += fmt::format("{}\t{}\t{}\n{}\n", content.size(), printable(link), printable(name), content);
    return packed;
}

}  // namespace fieldframe
