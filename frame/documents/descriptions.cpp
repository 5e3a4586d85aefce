#include "frame/documents/descriptions.hpp"

#include <array>

#include "frame/devices/arrangement.hpp"
#include "frame/documents/general.hpp"
#include "topology/parameter_document.hpp"

namespace fieldframe::frame {
namespace {

Json entry_document(const CatalogEntry& entry) {
    Json document{{"id", std::stoll(entry.id)}, {"file", entry.file_name}, {"dtm", entry.dtm}};
    document.update(entry.summary);
    return document;
}

}  // namespace

Json entries_list(const std::vector<CatalogEntry>& entries) {
    Json listed = Json::array();
    for (const CatalogEntry& entry : entries) listed.push_back(entry_document(entry));
    return listed;
}

Json import_document(const ImportOutcome& outcome) {
    constexpr std::array fate_names{"added", "already-there", "refused"};
    Json files = Json::array();
    for (const ImportedFile& file : outcome.files) {
        Json json{{"source", file.source}, {"state", fate_names.at(static_cast<std::size_t>(file.fate))}};
        json.update(file.entry ? Json{{"findings", file.findings}, {"entry", entry_document(*file.entry)}}
                               : Json{{"reason", file.reason}});
        files.push_back(std::move(json));
    }
    Json document{{"files", files}, {"passed_over", outcome.passed_over}};
    if (!outcome.remark.empty()) document["remark"] = outcome.remark;
    return document;
}

std::string description_text(const Description& description) {
    Json head{{"format", output_format}};
    head.update(description.entry.summary);
    head.erase("parameter_count");
    head["dtm"] = description.entry.dtm;
    head["has_icon"] = !description.icon.empty();
    head["findings"] = description.findings;
    head["details"] = description.details;
    head["modules"] = description.modules;
    head["groups"] = description.parameters.groups();
    return shown_parameters_text(head, description.parameters, description.values);
}

Json layout_document(const CatalogEntry& entry, const Layout& layout) {
    Json document{{"kind", entry.summary.value("kind", "")},
                  {"identity", entry.summary["identity"]},
                  {"exports", Json::array()},
                  {"decodes", entry.summary.value("decodes", "")}};
    for (const auto& [id, name, extension] : export_formats(entry))
        document["exports"].push_back({{"id", id}, {"name", name}, {"extension", extension}});
    to_json(document, layout);
    return document;
}

}  // namespace fieldframe::frame
