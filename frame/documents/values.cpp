#include "frame/documents/values.hpp"

#include "topology/parameter_json.hpp"

namespace fieldframe::frame {

Json value_fields(const std::optional<Reading>& reading) {
    return {{"value", reading ? raw_to_json(reading->value) : Json()},
            {"raw", reading ? raw_to_json(reading->raw) : Json()},
            {"text", reading && reading->text ? Json(*reading->text) : Json()}};
}

Json readings_document(const std::vector<Reading>& readings) {
    Json parameters = Json::array();
    for (const Reading& reading : readings) {
        parameters.push_back({{"id", reading.id}, {"name", reading.name}});
        parameters.back().update(value_fields(reading));
    }
    return {{"parameters", std::move(parameters)}};
}

Json view_document(const ParameterView& view) {
    Json parameters = Json::array();
    for (const ParameterRow& row : view.rows) {
        Json json{{"id", row.parameter.id}, {"name", row.parameter.name}};
        json.update(value_fields(row.reading));
        json.update(shown_json(row.parameter, view.links));
        if (!row.error.empty()) json["error"] = row.error;
        if (row.is_default) json["is_default"] = true;
        parameters.push_back(std::move(json));
    }
    Json document{{"path", view.path},
                  {"device", view.device},
                  {"dtm", view.dtm},
                  {"description", view.description.empty() ? Json() : Json(view.description)},
                  {"groups", view.groups}};
    document["parameters"] = std::move(parameters);
    return document;
}

Json backup_document(const BackupOutcome& outcome, const std::string& file) {
    const Snapshot& snapshot = outcome.snapshot;
    return {{"path", snapshot.path},
            {"device", snapshot.identity},
            {"file", file},
            {"values", snapshot.readings.size()},
            {"unread", snapshot.unread},
            {"live_values", outcome.live_values}};
}

Json differences_list(const std::vector<Difference>& all) {
    Json differences = Json::array();
    for (const Difference& each : all) {
        differences.push_back({{"id", each.id},
                               {"name", each.name},
                               {"units", each.sides[0].value_or(each.sides[1].value_or(Reading())).units},
                               {"a", value_fields(each.sides[0])},
                               {"b", value_fields(each.sides[1])}});
    }
    return differences;
}

Json comparison_document(const Comparison& comparison) {
    return {{"a", comparison.identities[0]},
            {"b", comparison.identities[1]},
            {"same_product", comparison.is_same_product()},
            {"equal", comparison.equal},
            {"differences", differences_list(comparison.differences)}};
}

}  // namespace fieldframe::frame
