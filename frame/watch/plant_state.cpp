#include "frame/watch/plant_state.hpp"

#include <algorithm>

namespace fieldframe::frame {
namespace {

ScannedDevice steady_part_of(const ScannedDevice& found) {
    ScannedDevice device{found.path, found.other_paths, {}, found.identity};
    device.identity.status.reset();
    for (const ScannedPort& each : found.ports) {
        if (each.state == PortState::scanned || each.state == PortState::entry)
            device.ports.push_back({{.number = each.port.number}, PortState::scanned});
    }
    return device;
}

WatchFinding finding_of(const Deviation& deviation) {
    WatchFinding finding{deviation.kind, deviation.path, deviation.message, deviation.is_about_values};
    const auto text = [](const std::optional<Reading>& side) { return side ? to_string(*side) : "unreadable"; };
    for (const Difference& each : deviation.values)
        finding.values.push_back({each.id, each.name, text(each.sides[0]), text(each.sides[1])});
    return finding;
}

CipPath stored_path(const std::string& text) {
    auto path = parse_path(text);
    if (!path) throw FormatError(path.error().message);
    return std::move(*path);
}

ScannedDevice read_stored_device(JsonFields& fields) {
    ScannedDevice device{.identity = read_identity(fields)};
    device.path = stored_path(fields.text("path"));
    for (const std::string& text : fields.texts("other_paths")) device.other_paths.push_back(stored_path(text));
    for (JsonFields& port : fields.objects("walked"))
        device.ports.push_back(
            {{.number = static_cast<std::uint16_t>(port.number("port", UINT16_MAX))}, PortState::scanned});
    return device;
}

WatchFinding read_stored_finding(JsonFields& fields) {
    const std::string name = fields.text("kind");
    const auto* kind =
        std::ranges::find_if(deviation_kinds, [&](Deviation::Kind each) { return name_of(each) == name; });
    if (kind == deviation_kinds.end()) fields.reject("kind", "is not known");
    WatchFinding finding{*kind, stored_path(fields.text("path")), fields.text("message"),
                         fields.flag("about_values")};
    for (JsonFields& each : fields.objects("values"))
        finding.values.push_back({each.text("id"), each.text("name"), each.text("before"), each.text("after")});
    return finding;
}

}  // namespace

PlantState state_of(const Verification& verification) {
    PlantState state{verification.terms.compares_parameters};
    for (const ScannedDevice& found : verification.scan.devices) state.devices.push_back(steady_part_of(found));
    // A device that answered late was added at the end.
    const auto is_before = [](const CipPath& one, const CipPath& other) { return compare(one, other) < 0; };
    std::ranges::sort(state.devices, is_before, &ScannedDevice::path);
    for (ScannedDevice& device : state.devices) std::ranges::sort(device.other_paths, is_before);
    for (const CheckedDevice& each : verification.drift.devices) {
        if (!each.compared_data_set.empty()) state.data_sets[to_string(each.path)] = each.compared_data_set;
        if (!each.tag.empty() && each.found &&
            each.state == ConfiguredState::configured_and_physically_available)
            state.tags[to_string(each.path)] = each.tag;
    }
    for (const Deviation& each : verification.drift.deviations) state.findings.push_back(finding_of(each));
    sort_findings(state.findings);
    return state;
}

void sort_findings(std::vector<WatchFinding>& findings) {
    std::ranges::stable_sort(findings, [](const WatchFinding& one, const WatchFinding& other) {
        const auto order = compare(one.path, other.path);
        return order == 0 ? one.kind < other.kind : order < 0;
    });
}

void to_json(Json& json, const ValueShift& change) {
    json = {{"id", change.id}, {"name", change.name}, {"before", change.before}, {"after", change.after}};
}

void to_json(Json& json, const WatchFinding& finding) {
    json = {{"kind", name_of(finding.kind)}, {"path", to_string(finding.path)}, {"message", finding.message}};
    if (!finding.values.empty()) json["values"] = finding.values;
}

std::string state_text(const PlantState& state) {
    Json devices = Json::array();
    for (const ScannedDevice& device : state.devices) {
        Json json = device.identity;
        json["path"] = to_string(device.path);
        if (const auto tag = state.tags.find(to_string(device.path)); tag != state.tags.end())
            json["tag"] = tag->second;
        if (const auto digest = state.data_sets.find(to_string(device.path)); digest != state.data_sets.end())
            json["data_set"] = digest->second;
        for (const CipPath& path : device.other_paths) json["other_paths"].push_back(to_string(path));
        for (const ScannedPort& each : device.ports) json["walked"].push_back({{"port", each.port.number}});
        devices.push_back(std::move(json));
    }
    Json findings = Json::array();
    for (const WatchFinding& finding : state.findings) {
        findings.push_back(finding);
        if (finding.is_about_values) findings.back()["about_values"] = true;
    }
    return json_text({{"parameters", state.has_parameters},
                      {"findings", std::move(findings)},
                      {"devices", std::move(devices)}});
}

Result<PlantState> parse_state(std::string_view text) {
    return read_document(text, [](JsonFields document) {
        PlantState state{document.flag("parameters")};
        for (JsonFields& fields : document.objects("devices")) {
            state.devices.push_back(read_stored_device(fields));
            const std::string path = to_string(state.devices.back().path);
            if (const auto tag = fields.optional_text("tag")) state.tags[path] = *tag;
            if (const auto digest = fields.optional_text("data_set")) state.data_sets[path] = *digest;
        }
        for (JsonFields& fields : document.objects("findings"))
            state.findings.push_back(read_stored_finding(fields));
        return state;
    });
}

}  // namespace fieldframe::frame
