#pragma once

// For the readers of text formats: one text as different tools save it, and all that a reader made of it.

#include <algorithm>

#include "dtms/common/description/described_device.hpp"
#include "tests/support/checks.hpp"
#include "topology/encoding.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::test {

inline std::string with_each_replaced(std::string text, std::string_view old_part, std::string_view new_part) {
    REQUIRE(text == Has{old_part});
    for (std::size_t at = 0; (at = text.find(old_part, at)) != std::string::npos; at += new_part.size())
        text.replace(at, old_part.size(), new_part);
    return text;
}

/// `text` is UTF-8 with LF.
inline std::map<std::string, std::string> saved_forms(const std::string& text) {
    return {{"CRLF", with_each_replaced(text, "\n", "\r\n")},
            {"CR", with_each_replaced(text, "\n", "\r")},
            {"CR CR LF", with_each_replaced(text, "\n", "\r\r\n")},
            {"blanks at line ends", with_each_replaced(text, "\n", " \t\n")},
            {"no last line end", text.substr(0, text.size() - 1)},
            {"end-of-file mark", text + "\x1A"},
            {"UTF-8 with a mark", "\xEF\xBB\xBF" + text},
            {"UTF-16", "\xFF\xFE" + utf8_to_utf16le(text).value()}};
}

inline std::string all_read_by(const description::DescribedDevice& device) {
    const description::Contents contents = device.contents();
    return json_text({{"name", device.summary().identity.product_name},
                      {"findings", device.summary().findings},
                      {"parameters", contents.parameters.parameters},
                      {"modules", contents.modules},
                      {"details", contents.details},
                      {"layout", device.layout({})}});
}

/// Each as "LINE SEVERITY: MESSAGE" on a line.
inline std::string findings_text(const std::vector<Finding>& findings) {
    std::string text;
    for (const Finding& each : findings)
        text += fmt::format("{} {}: {}\n", each.line, severity_names[static_cast<std::size_t>(each.severity)],
                            each.message);
    return text;
}

/// With integers for its values.
inline description::Setup setup_with(const std::map<std::string, std::int64_t>& values,
                                     std::optional<unsigned> address = 5) {
    description::Setup setup{.address = address};
    for (const auto& [id, value] : values) setup.values[id] = raw_integer(value);
    return setup;
}

inline Parameter parameter_called(const description::ParameterSet& set, std::string_view id) {
    const auto found = std::ranges::find(set.parameters, id, &Parameter::id);
    REQUIRE_MESSAGE(found != set.parameters.end(), std::string(id));
    return *found;
}

/// Joined by blanks.
inline std::string ids_in(const description::ParameterSet& set) {
    std::string ids;
    for (const Parameter& each : set.parameters) ids += (ids.empty() ? "" : " ") + each.id;
    return ids;
}

}  // namespace fieldframe::test
