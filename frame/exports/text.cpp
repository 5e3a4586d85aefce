#include "frame/exports/text.hpp"

#include "topology/fdt/xml_writer.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {

std::string shown(std::string_view text, std::size_t most) {
    return cut_to(fit_for_xml(first_characters(text, most + 1)), most);
}

std::vector<std::string_view> lines_in(std::string_view text) {
    std::vector<std::string_view> lines = split(text, "\n");
    for (std::string_view& line : lines) line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    return lines;
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width, std::size_t lines) {
    const std::string whole = shown(text, (width + 1) * lines);
    std::vector<std::string> made;
    std::string_view rest = trim(whole);
    while (made.size() + 1 < lines && character_count(rest) > width) {
        const std::size_t space = first_characters(rest, width + 1).rfind(' ');
        const std::string_view line =
            space == std::string_view::npos ? first_characters(rest, width) : rest.substr(0, space);
        made.emplace_back(line);
        rest = trim(rest.substr(line.size()));
    }
    if (!rest.empty()) made.push_back(shown(rest, width));
    return made;
}

}  // namespace fieldframe::frame::exports
