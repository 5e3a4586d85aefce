#include "topology/layout.hpp"

#include "topology/parameter_json.hpp"

namespace fieldframe {

std::vector<std::string> Layout::errors() const {
    std::vector<std::string> messages;
    for (const Finding& each : findings) {
        if (each.severity == Finding::Severity::error) messages.push_back(each.message);
    }
    return messages;
}

void to_json(Json& json, const Sheet& sheet) {
    json = {{"id", sheet.id}, {"title", sheet.title}, {"columns", sheet.columns}, {"rows", sheet.rows}};
}

void from_json(const Json& json, Sheet& sheet) {
    sheet = {json.at("id"), json.at("title"), json.at("columns"), json.at("rows")};
    for (auto& row : sheet.rows) row.resize(sheet.columns.size());
}

void to_json(Json& json, const Layout& layout) {
    json.update({{"sheets", layout.sheets}, {"findings", layout.findings}, {"facts", layout.facts}});
}

void from_json(const Json& json, Layout& layout) {
    layout = {json.value("sheets", std::vector<Sheet>()), json.value("findings", std::vector<Finding>()),
              json.value("facts", Json::object())};
}

}  // namespace fieldframe
