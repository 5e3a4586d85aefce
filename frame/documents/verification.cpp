#include "frame/documents/verification.hpp"

#include "frame/documents/values.hpp"
#include "topology/fdt/xml_writer.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

void write_failure(XmlWriter& xml, const std::vector<const Deviation*>& deviations) {
    std::vector<std::string> messages;
    for (const Deviation* each : deviations) messages.push_back(each->message);
    xml.open("failure",
             {{"type", std::string(name_of(deviations.front()->kind))}, {"message", join(messages, " ")}});
    xml.text(join(messages, " "));
    xml.close();
}

}  // namespace

Json deviations_list(const std::vector<Deviation>& deviations) {
    Json listed = Json::array();
    for (const Deviation& each : deviations) {
        Json json{{"kind", name_of(each.kind)}, {"path", to_string(each.path)}, {"message", each.message}};
        for (const CipPath& path : each.behind) json["behind"].push_back(to_string(path));
        if (!each.values.empty()) json["values"] = differences_list(each.values);
        listed.push_back(std::move(json));
    }
    return listed;
}

Json verification_document(const Verification& verification) {
    Json devices = Json::array();
    for (const CheckedDevice& each : verification.drift.devices) {
        Json json{{"path", to_string(each.path)}, {"configured_state", name_of(each.state)}};
        if (!each.tag.empty()) json["tag"] = each.tag;
        if (each.expected_path && each.expected_path != each.path)
            json["expected_path"] = to_string(*each.expected_path);
        json["expected"] = each.expected ? Json(*each.expected) : Json();
        json["found"] = each.found ? Json(*each.found) : Json();
        devices.push_back(std::move(json));
    }
    return {{"time", verification.time},
            {"keying", name_of(verification.terms.keying)},
            {"parameters", verification.terms.compares_parameters},
            {"findings", deviations_list(verification.drift.deviations)},
            {"problems", verification.scan.problems},
            {"devices", std::move(devices)}};
}

std::string junit_text(const Verification& verification, const std::string& project) {
    const Drift& drift = verification.drift;
    std::map<std::size_t, std::vector<const Deviation*>> failures;
    std::map<std::string, const Deviation*> blockages;
    for (const Deviation& each : drift.deviations) {
        failures[each.device].push_back(&each);
        for (const CipPath& path : each.behind) blockages.emplace(to_string(path), &each);
    }
    std::map<std::size_t, std::string> skips;
    for (std::size_t index = 0; index < drift.devices.size(); ++index) {
        const CheckedDevice& device = drift.devices[index];
        if (failures.contains(index) || (device.found && !blockages.contains(to_string(device.path)))) continue;
        const bool is_expected = device.state != ConfiguredState::not_applicable;
        skips[index] =
            is_expected ? blockages.at(to_string(device.path))->message : "It is no longer expected.";
    }

    XmlWriter xml;
    xml.open("testsuites");
    xml.open("testsuite", {{"name", project},
                           {"timestamp", verification.time},
                           {"tests", std::to_string(drift.devices.size())},
                           {"failures", std::to_string(failures.size())},
                           {"errors", "0"},
                           {"skipped", std::to_string(skips.size())}});
    for (std::size_t index = 0; index < drift.devices.size(); ++index) {
        const CheckedDevice& device = drift.devices[index];
        xml.open("testcase", {{"classname", project}, {"name", to_string(device.path) + " " + device.name()}});
        if (failures.contains(index)) write_failure(xml, failures.at(index));
        if (skips.contains(index)) {
            xml.open("skipped", {{"message", skips.at(index)}});
            xml.close();
        }
        xml.close();
    }
    return xml.finish();
}

}  // namespace fieldframe::frame
