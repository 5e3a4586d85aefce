#include "frame/diagnosis/documents.hpp"

#include <algorithm>

#include "frame/documents/dot_text.hpp"
#include "frame/documents/general.hpp"

namespace fieldframe::frame {
namespace {

Json station_json(const Station& station) {
    Json json{{"label", station_label(station)}};
    if (station.path) json.update({{"path", to_string(*station.path)}, {"name", station.name}});
    if (station.address) json["address"] = to_string(*station.address);
    if (station.mac) json["mac"] = to_string(*station.mac);
    return json;
}

template <typename T, typename Convert>
Json list_of(const T& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) list.push_back(convert(item));
    return list;
}

Json diagnosed_json(const DiagnosedDevice& device) {
    Json json{{"path", to_string(device.path)}, {"name", device.name()}, {"identity", device.identity}};
    if (device.health) json["health"] = *device.health;
    if (device.failure) json["error"] = failure_document(*device.failure);
    if (device.silent_gateway) json["unreachable_behind"] = to_string(*device.silent_gateway);
    return json;
}

Json ring_json(const Ring& ring) {
    Json json{{"state", ring.state}, {"reported_by", to_string(ring.reporter)}};
    if (ring.supervisor) json["supervisor"] = station_json(*ring.supervisor);
    if (ring.fault_count) json["fault_count"] = *ring.fault_count;
    if (ring.member_count) json["member_count"] = *ring.member_count;
    json["members"] = list_of(ring.members, station_json);
    json["break_between"] = list_of(ring.last_reached, station_json);
    json["cut_off"] = list_of(ring.cut_off, station_json);
    return json;
}

Json cable_json(const Cable& cable) {
    const auto end_json = [](const Cable::End& end) {
        return Json{{"station", station_json(end.station)}, {"port", end.port}};
    };
    return {{"state", name_of(cable.state)}, {"ends", list_of(cable.ends, end_json)}};
}

Json finding_json(const HealthFinding& finding) {
    Json json{{"path", to_string(finding.path)}};
    json.update(finding.symptom);
    return json;
}

}  // namespace

std::string_view name_of(Cable::State state) {
    constexpr std::array names{"up", "broken", "duplex-mismatch", "unknown"};
    return names.at(static_cast<std::size_t>(state));
}

Json diagnosis_document(const Diagnosis& diagnosis) {
    return {{"time", diagnosis.time},
            {"findings", list_of(diagnosis.findings, finding_json)},
            {"rings", list_of(diagnosis.rings, ring_json)},
            {"cables", list_of(diagnosis.cables, cable_json)},
            {"devices", list_of(diagnosis.devices, diagnosed_json)}};
}

std::string cabling_dot(const std::vector<Cable>& cables) {
    std::string text =
        "graph cabling {\n    rankdir=LR;\n    ranksep=1.2;\n    node [shape=box, fontname=Helvetica];\n"
        "    edge [fontname=Helvetica, fontsize=10];\n";
    std::vector<Station> stations;
    const auto node_of = [&](const Station& station) {
        const auto index = static_cast<std::size_t>(
            std::ranges::find_if(stations, [&](const Station& each) { return each.is_same_as(station); }) -
            stations.begin());
        if (index < stations.size()) return index;
        stations.push_back(station);
        text += fmt::format("    station{} [label={}];\n", index, dot_string(station_label(station)));
        return index;
    };
    for (const Cable& cable : cables) {
        const std::size_t tail = node_of(cable.ends[0].station);
        const std::size_t head = node_of(cable.ends[1].station);
        const std::string fault =
            cable.state == Cable::State::up
                ? ""
                : fmt::format(", label=\"{}\", style=dashed, color=red, fontcolor=red", name_of(cable.state));
        text += fmt::format("    station{} -- station{} [taillabel={}, headlabel={}{}];\n", tail, head,
                            dot_string(cable.ends[0].port), dot_string(cable.ends[1].port), fault);
    }
    return text + "}";
}

}  // namespace fieldframe::frame
