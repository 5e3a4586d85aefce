#include "dtms/common/offline/configurator.hpp"

#include <algorithm>

#include "dtms/common/failure.hpp"
#include "topology/parameter_document.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

using description::DescribedDevice;

Json identity_json(const description::ProductIdentity& identity) {
    const auto number = [](std::optional<std::uint32_t> value) { return value ? Json(*value) : Json(); };
    const auto text = [](const std::string& value) { return value.empty() ? Json() : Json(value); };
    return {{"vendor_id", number(identity.vendor_id)},         {"device_type", number(identity.device_type)},
            {"product_code", number(identity.product_code)},   {"revision", nullptr},
            {"product_name", text(identity.product_name)},     {"vendor_name", text(identity.vendor_name)},
            {"catalog_number", text(identity.catalog_number)}, {"version", text(identity.version)}};
}

std::vector<description::ExportFormat> exports_of(const DescribedDevice& device) {
    auto formats = device.summary().exports;
    formats.push_back({"json", "Values and layout as JSON", ".json"});
    return formats;
}

description::Setup setup_in(const Json& order) {
    description::Setup setup{values_from_json(order.at("values")), std::nullopt, order.value("tag", "")};
    if (order.value("address", Json()).is_number_unsigned()) setup.address = order["address"].get<unsigned>();
    return setup;
}

/// A project's file may have been edited by hand, so its values are checked again.
Layout checked_layout(const DescribedDevice& device, const description::Setup& setup,
                      const description::ParameterSet& set) {
    Layout layout = device.layout(setup);
    for (const Parameter& each : set.parameters) {
        const auto value = setup.values.find(each.id);
        if (value == setup.values.end()) continue;
        if (const auto sound = check_value(each, conform(each, value->second), setup.values); !sound)
            layout.findings.push_back(
                {Finding::Severity::error, 0, label_of(each.id, each.name) + " " + sound.error().message});
    }
    return layout;
}

std::string json_export(const DescribedDevice& device, const description::Setup& setup,
                        const description::ParameterSet& set, const Layout& layout) {
    Json document{{"format", 1},
                  {"kind", device.summary().kind},
                  {"identity", identity_json(device.summary().identity)},
                  {"tag", setup.tag},
                  {"address", setup.address ? Json(*setup.address) : Json()},
                  {"parameters", Json::array()}};
    for (const Parameter& each : set.parameters) {
        const auto held = setup.values.find(each.id);
        const auto raw = held == setup.values.end() ? each.default_value : conform(each, held->second);
        if (!raw) continue;
        const Reading reading = reading_of(each, *raw, setup.values);
        document["parameters"].push_back({{"id", each.id},
                                          {"name", each.name},
                                          {"value", raw_to_json(reading.value)},
                                          {"raw", raw_to_json(raw)},
                                          {"text", reading.text ? Json(*reading.text) : Json()}});
    }
    to_json(document, layout);
    return json_file_text(document);
}

}  // namespace

tl::unexpected<dtm::Error> refusal_of(const Error& error) {
    return dtm::fail(error.code == Errc::unsupported ? dtm::Status::unsupported : dtm::Status::bad_input,
                     error.message);
}

Json links_to_json(const std::vector<description::Link>& links) {
    Json json = Json::array();
    for (const auto& [id, location, matching, takes_all] : links)
        json.push_back({{"id", id}, {"location", location}, {"matching", matching}, {"takes_all", takes_all}});
    return json;
}

Json exports_to_json(const std::vector<description::ExportFormat>& formats) {
    Json json = Json::array();
    for (const auto& [id, name, extension] : formats)
        json.push_back({{"id", id}, {"name", name}, {"extension", extension}});
    return json;
}

dtm::Result<dtm::Message> describe_device(const DescribedDevice& device, const Json& order) {
    const description::Summary& summary = device.summary();
    description::Contents contents = device.contents();
    Json document{{"kind", summary.kind},
                  {"identity", identity_json(summary.identity)},
                  {"networks", Json::array({summary.network})},
                  {"offline", true},
                  {"extension", summary.extension},
                  {"exports", exports_to_json(exports_of(device))},
                  {"parameter_count", contents.parameters.parameters.size()},
                  {"findings", summary.findings}};
    document.update(summary.more);
    if (!summary.links.empty()) document["links"] = links_to_json(summary.links);
    if (!summary.unusable.empty()) document["unusable"] = summary.unusable;
    if (!summary.decodes.empty()) document["decodes"] = summary.decodes;
    if (order.value("summary", false)) return dtm::Message{json_text(document), {}};
    document["groups"] = contents.parameters.groups;
    document["values"] = values_to_json(contents.values);
    document["modules"] = std::move(contents.modules);
    document["details"] = std::move(contents.details);
    return dtm::Message{parameters_text(document, contents.parameters.parameters), {}};
}

dtm::Result<dtm::Message> arrange_device(const DescribedDevice& device, const Json& order) {
    const description::Setup setup = setup_in(order);
    const description::ParameterSet set = device.parameters(setup);
    Json document{{"groups", set.groups}};
    to_json(document, checked_layout(device, setup, set));
    return dtm::Message{parameters_text(document, set.parameters), {}};
}

dtm::Result<dtm::Message> export_device(const DescribedDevice& device, const Json& order) {
    const std::string format = order.at("format");
    if (std::ranges::count(exports_of(device), format, &description::ExportFormat::id) == 0)
        return dtm::fail(dtm::Status::bad_input, "it has no export " + quote(format));
    const description::Setup setup = setup_in(order);
    const description::ParameterSet set = device.parameters(setup);
    const Layout layout = checked_layout(device, setup, set);
    if (const auto errors = layout.errors(); !errors.empty())
        return dtm::fail(dtm::Status::bad_input, join(errors, "; "));
    const auto content =
        format == "json" ? json_export(device, setup, set, layout) : device.export_as(format, setup);
    if (!content) return bad_input(content.error());
    return dtm::Message{{}, to_buffer(as_bytes(*content))};
}

dtm::Result<dtm::Message> decode_for_device(const DescribedDevice& device, const Json& order) {
    const auto lines = device.decode(order.at("text").get<std::string>(), setup_in(order));
    if (!lines) return bad_input(lines.error());
    return dtm::Message{json_text({{"lines", *lines}}), {}};
}

}  // namespace fieldframe::dtms
