#pragma once

// For the tests of the XML profiles of ISO 15745, which start from the example files.

#include <algorithm>

#include "dtms/common/description/described_device.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/encoding.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::test::profiles {

inline std::string path_of(const std::string& name) {
    return SOURCE_DIR "/examples/descriptions/" + name + ".xml";
}
inline std::string example(const std::string& name) { return read_file(path_of(name)); }

/// With the first `piece` replaced, which must be there.
inline std::string with(std::string text, std::string_view piece, std::string_view other) {
    return text.replace(text.find(piece), piece.size(), other);
}

inline std::string repeated(std::string_view piece, std::size_t count) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

inline std::size_t line_with(std::string_view text, std::string_view piece) {
    return 1 + std::ranges::count(text.substr(0, text.find(piece)), '\n');
}

/// One a line, as "error 3: message".
inline std::string listed(const std::vector<Finding>& findings) {
    std::string text;
    for (const auto& [severity, line, message] : findings)
        text += fmt::format("{} {}: {}\n", severity_names.at(static_cast<int>(severity)), line, message);
    return text;
}

/// `linked` answers the first link.
inline std::unique_ptr<description::DescribedDevice> opened(description::Reader read, std::string_view text,
                                                            std::string_view linked = {}) {
    auto device = read({text, {}});
    REQUIRE(error_of(device).empty());
    if (linked.empty()) return std::move(*device);
    return read({text, {{(*device)->summary().links.at(0).id, "linked.xml", linked}}}).value();
}

inline Parameter parameter_in(const description::ParameterSet& set, const std::string& id) {
    const auto found = std::ranges::find(set.parameters, id, &Parameter::id);
    if (found == set.parameters.end()) throw std::runtime_error("there is no " + id);
    return *found;
}

/// Its rows, with "|" between their cells.
inline Words rows_in(const Layout& layout, std::string_view id) {
    Words rows;
    for (const Sheet& sheet : layout.sheets) {
        for (const auto& row : sheet.id == id ? sheet.rows : decltype(sheet.rows)())
            rows.push_back(join(row, "|"));
    }
    return rows;
}

/// With other line ends, in UTF-16, with a byte-order mark, and with the names of all elements in capitals.
inline Words saved_forms(const std::string& text) {
    std::string windows, mac, capitals;
    bool is_in_name = false;
    for (const char letter : text) {
        windows += letter == '\n' ? "\r\n" : std::string(1, letter);
        mac += letter == '\n' ? '\r' : letter;
        is_in_name = letter == '<' || (is_in_name && letter != ' ' && letter != '>' && letter != '?');
        capitals += is_in_name && letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 0x20) : letter;
    }
    return {windows, mac, capitals, "\uFEFF" + text, utf8_to_utf16le("\uFEFF" + windows).value()};
}

inline void check_saved_forms(description::Reader read, const std::string& text) {
    const auto everything = [&](const std::string& saved) {
        const auto device = opened(read, saved);
        Json layout;
        to_json(layout, device->layout({}));
        return device->summary().identity.product_name + listed(device->summary().findings) +
               json_text(Json(device->parameters({}).parameters)) + lower_case(json_text(layout));
    };
    const std::string expected = everything(text);
    for (const std::string& each : saved_forms(text)) CHECK(everything(each) == expected);
}

/// A new project with the example `name` as the device "T".
inline std::string project_with(const std::string& path, const std::string& name) {
    use_fresh_home();
    std::string project = scratch_file("project").string();
    run_ok({"project", "add", project, path, path_of(name), "--tag", "T"});
    return project;
}

}  // namespace fieldframe::test::profiles
