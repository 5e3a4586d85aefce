#pragma once

// For the tests of the two formats that have an object dictionary.

#include <algorithm>

#include "dtms/common/description/described_device.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/encoding.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::test::od {

using description::Setup;
using Device = std::unique_ptr<description::DescribedDevice>;

inline RawValue natural(std::uint64_t number) { return number; }

inline Device loaded(description::Reader read, const FileSet& files) {
    auto device = read(files);
    if (!device) throw std::runtime_error(device.error().message);
    return std::move(*device);
}

inline Parameter parameter(const Device& device, const std::string& id, const Setup& setup = {}) {
    const auto all = device->parameters(setup).parameters;
    const auto found = std::ranges::find(all, id, &Parameter::id);
    if (found == all.end()) throw std::runtime_error("no parameter " + id);
    return *found;
}

/// Such as "warning 3: text", a line each.
inline std::string listed(const std::vector<Finding>& findings) {
    std::string text;
    for (const auto& [severity, line, message] : findings)
        text += fmt::format("{} {}: {}\n", severity_names[static_cast<std::size_t>(severity)], line, message);
    return text;
}

/// Each row's cells, joined by "|".
inline Words rows(const Layout& layout, const std::string& id) {
    Words found;
    for (const Sheet& sheet : layout.sheets) {
        if (sheet.id != id) continue;
        for (const auto& row : sheet.rows) found.push_back(join(row, "|"));
    }
    return found;
}

/// All that a file means, to compare two forms of it.
inline std::string meaning(const Device& device) {
    return json_text(device->parameters({.address = 5}).parameters) + listed(device->summary().findings) +
           json_text(device->layout({.address = 5})) + device->summary().identity.product_name;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != text.npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

/// UTF-8 text with LF, in the other usual encodings and line ends.
inline Words saved_forms(const std::string& text) {
    return {replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"), "\xEF\xBB\xBF" + text,
            utf8_to_latin1(text).value(), "\xFF\xFE" + utf8_to_utf16le(text).value()};
}

inline std::string example_path(const std::string& name) { return SOURCE_DIR "/examples/descriptions/" + name; }

/// Empty, with the test marked as skipped, if there is no corpus.
inline Words corpus_files(const std::string& folder) {
    Words files;
    if (!needs(!environment("FIELDFRAME_CORPUS").empty(), "FIELDFRAME_CORPUS")) return files;
    for (const auto& each :
         std::filesystem::directory_iterator(environment("FIELDFRAME_CORPUS") + "/" + folder))
        files.push_back(each.path().string());
    return files;
}

/// The number of variables and sub-objects in each file, as a script counts them without our readers.
inline Json independent_counts(const Words& files) {
    Words command{"/usr/bin/python3", SOURCE_DIR "/tests/support/count_entries.py"};
    command.insert(command.end(), files.begin(), files.end());
    return run(command).json();
}

/// A new project with one device, "unit".
inline std::string project_with(const std::string& path, const std::string& file) {
    use_fresh_home();
    const std::string project = scratch_file("plant").string();
    run_ok({"project", "add", project, path, file, "--tag", "unit"});
    return project;
}

}  // namespace fieldframe::test::od
