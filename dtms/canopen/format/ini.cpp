#include "dtms/canopen/format/ini.hpp"

#include <algorithm>
#include <map>

#include "topology/text.hpp"

namespace fieldframe::canopen {
namespace {

/// Takes the next line off `rest`, and gives the number of line ends after it. CR CR LF is one.
std::size_t take_line(std::string_view& rest, std::string_view& line) {
    line = rest.substr(0, rest.find_first_of("\r\n"));
    rest.remove_prefix(line.size());
    const std::size_t returns = std::min(rest.find_first_not_of('\r'), rest.size());
    const bool has_feed = rest.substr(returns).starts_with('\n');
    rest.remove_prefix(returns + (has_feed ? 1 : 0));
    return has_feed ? 1 : returns;
}

}  // namespace

std::string_view Section::get(std::string_view key) const {
    const auto found =
        std::ranges::find_if(keys, [&](const Key& each) { return equals_in_any_case(each.name, key); });
    return found == keys.end() ? std::string_view() : found->value;
}

std::vector<Section> read_sections(std::string_view text, description::Report& report) {
    std::vector<Section> sections;
    std::map<std::string, std::size_t> places;
    std::map<std::pair<std::size_t, std::string>, std::string_view> values;
    std::size_t open = 0;
    for (std::size_t next = 1; !text.empty();) {
        std::string_view content;
        const std::size_t line = next;
        next += take_line(text, content);
        content = trim(content);
        if (content.empty() || content[0] == ';' || content[0] == '#' || content[0] == '\x1A') continue;
        if (content[0] == '[') {
            const std::size_t end = content.find(']');
            const std::string_view name = trim(content.substr(0, end).substr(1));
            if (end == content.npos) report.warn(line, "the section {} lacks its ]", quote(name));
            open = places.try_emplace(lower_case(name), sections.size()).first->second;
            if (open < sections.size())
                report.warn(line, "the section {} is there twice; both are read as one", quote(name));
            if (open == sections.size()) sections.push_back({name, {}, line});
            continue;
        }
        const std::size_t sign = content.find('=');
        const std::string_view name = trim(content.substr(0, sign));
        if (sign == content.npos || name.empty() || sections.empty()) {
            report.warn(line, "{} is no key of a section, and is passed over", quote(content));
            continue;
        }
        const std::string_view value = trim(content.substr(sign + 1));
        const auto [first, is_new] = values.try_emplace({open, lower_case(name)}, value);
        if (is_new) sections[open].keys.push_back({name, value, line});
        if (first->second != value)
            report.warn(line, "the key {} has two values; the first holds", quote(name));
    }
    return sections;
}

const Section& section_named(const std::vector<Section>& sections, std::string_view name) {
    static const Section none;
    const auto found = std::ranges::find_if(
        sections, [&](const Section& each) { return equals_in_any_case(each.name, name); });
    return found == sections.end() ? none : *found;
}

}  // namespace fieldframe::canopen
