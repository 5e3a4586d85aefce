#include "frame/documents/descriptions.hpp"

#include <array>

#include "topology/parameter_json.hpp"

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

Json description_document(const Description& description) {
    const RawValues defaults = description.parameters.defaults();
    Json document = description.entry.summary;
    document.erase("parameter_count");
    document.update({{"dtm", description.entry.dtm},
                     {"has_icon", !description.icon.empty()},
                     {"findings", description.findings},
                     {"groups", description.parameters.groups()},
                     {"details", description.details}});
    document.emplace("modules", Json::array());
    Json& parameters = document["parameters"] = Json::array();
    for (const Parameter& each : description.parameters.all()) parameters.push_back(shown_json(each, defaults));
    return document;
}

}  // namespace fieldframe::frame
