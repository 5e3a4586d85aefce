#pragma once

#include <fstream>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/fdt/document.hpp"
#include "topology/fdt/xml_reader.hpp"

namespace fieldframe::test {

inline const std::string samples_folder = SOURCE_DIR "/tests/fdt/documents";

inline std::string sample(const std::string& name) { return read_file(samples_folder + "/" + name + ".xml"); }

/// Throws unless the text is a valid document of this kind.
template <typename Kind>
Kind parsed_as(const std::string& text) {
    auto document = fdt::parse_document(text);
    if (!document) throw std::runtime_error(document.error().message);
    return std::get<Kind>(std::move(*document));
}

/// The first occurrence from `after` on. It throws if there is none, so that no test edits in vain.
inline std::string replaced(std::string text, const std::string& old, const std::string& now,
                            const std::string& after = "") {
    const std::size_t at = text.find(old, text.find(after));
    if (at == std::string::npos) throw std::runtime_error("there is no " + old);
    return text.replace(at, old.size(), now);
}

inline std::string communication(const std::string& content) {
    return R"(<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml" xmlns:fdt="x-schema:FDTDataTypesSchema.xml" )"
           R"(xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">)" +
           content + "</FDT>";
}

inline Words names_in(const std::filesystem::path& folder) {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) names.insert(entry.path().filename());
    return {names.begin(), names.end()};
}

/// What xmllint finds wrong with a folder's documents, by the schemas that the program writes.
inline std::string xmllint_faults(const std::string& folder) {
    const std::string schemas = scratch_file("schemas");
    run_ok({"fdt", "schemas", "-o", schemas});
    Words command{"xmllint", "--noout", "--nonet", "--schema", schemas + "/fdt.xsd"};
    for (const std::string& name : names_in(folder)) {
        if (name.ends_with(".xml")) command.push_back(folder + "/" + name);
    }
    const Finished checked = run(command);
    return checked.exit_code == 0 ? "" : "xmllint: " + checked.err;
}

/// Asks xmllint, so that our reader has no part in it. Element names in the path stand in braces.
inline std::string xpath(const std::string& file, std::string path) {
    for (std::size_t at = 0; (at = path.find('{')) != std::string::npos;)
        path.replace(path.find('}'), 1, "']").replace(at, 1, "*[local-name()='");
    return std::string(trim(run({"xmllint", "--xpath", "string(" + path + ")", file}).out));
}

inline std::string project_text_of(const std::string& project) { return read_file(project + "/project.json"); }

inline std::string exported(const std::string& project) {
    const std::string folder = scratch_file("export");
    run_ok({"fdt", "export", project, "-o", folder});
    return folder;
}

/// A copy of an export in which one file is edited.
inline std::string edited_export(const std::string& folder, const std::string& file, const std::string& old,
                                 const std::string& now, const std::string& after = "") {
    const std::string copy = scratch_file("edited");
    std::filesystem::copy(folder, copy);
    std::ofstream(copy + file) << replaced(read_file(folder + file), old, now, after);
    return copy;
}

inline Json device_in(const std::string& project, const std::string& path) {
    return entry_with(Json::parse(project_text_of(project))["devices"], "path", path);
}

}  // namespace fieldframe::test
