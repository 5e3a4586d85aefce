#include "dtms/canopen/format/ini.hpp"

#include <algorithm>
#include <map>

#include "dtms/common/description/line_reader.hpp"
#include "topology/text.hpp"

namespace fieldframe::canopen {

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
    description::LineReader lines(text);
    while (const auto next = lines.next()) {
        const std::size_t line = lines.number();
        const std::string_view content = trim(*next);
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
