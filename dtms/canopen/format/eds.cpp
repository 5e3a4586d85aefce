// The EDS and DCF of CiA 306, all but their objects.

#include <algorithm>
#include <set>

#include "dtms/canopen/format/eds_objects.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::canopen {
namespace {

/// Reports a value that is there and is no such number.
std::optional<std::uint32_t> number_in(const Section& section, std::string_view name, std::uint32_t maximum,
                                       Report& report) {
    for (const Key& key : section.keys) {
        if (!equals_in_any_case(key.name, name) || key.value.empty()) continue;
        const auto number = dictionary::read_number(key.value, dictionary::Notation::ini, maximum);
        if (!number)
            report.warn(key.line, "{} is {}, which is no number up to {}", name, quote(key.value), maximum);
        return number;
    }
    return std::nullopt;
}

void read_device_info(const Section& info, Model& model, Report& report) {
    if (info.line == 0) report.warn(1, "there is no [DeviceInfo]");
    const auto revision = number_in(info, "RevisionNumber", UINT32_MAX, report);
    model.summary.identity = {.vendor_id = number_in(info, "VendorNumber", UINT32_MAX, report),
                              .product_code = number_in(info, "ProductNumber", UINT32_MAX, report),
                              .vendor_name = std::string(info.get("VendorName")),
                              .product_name = std::string(info.get("ProductName")),
                              .catalog_number = std::string(info.get("OrderCode")),
                              .version = revision ? fmt::format("0x{:08X}", *revision) : ""};
    model.granularity = number_in(info, "Granularity", 64, report).value_or(0);
    for (const char* count : {"NrOfRXPDO", "NrOfTXPDO"}) (void)number_in(info, count, 512, report);
    for (const unsigned rate : standard_bit_rates) {
        if (dictionary::read_flag(info.get(fmt::format("BaudRate_{}", rate)))) model.bit_rates.push_back(rate);
    }
}

/// False if there is none.
bool read_commissioning(std::vector<Section>& sections, Model& model, Report& report) {
    // CiA 306 itself has one m.
    const auto found = std::ranges::find_if(sections, [](const Section& each) {
        return equals_in_any_case(each.name, "DeviceComissioning") ||
               equals_in_any_case(each.name, "DeviceCommissioning");
    });
    if (found == sections.end()) return false;
    found->name = "DeviceComissioning";
    // 255 says that LSS has yet to assign one.
    const unsigned node_id = number_in(*found, "NodeID", 255, report).value_or(0);
    if (node_id > highest_node_id && node_id < 255)
        report.warn(found->line, "the node id {} is above {}", node_id, highest_node_id);
    model.commissioning = {node_id > highest_node_id ? 0 : node_id,
                           number_in(*found, "Baudrate", 1000, report).value_or(0),
                           std::string(found->get("NodeName"))};
    return true;
}

void read_mapping_aids(Model& model) {
    const Section& usage = section_named(model.sections, "DummyUsage");
    for (unsigned type = 1; type < 0x20; ++type) {
        if (dictionary::read_flag(usage.get(fmt::format("Dummy{:04X}", type)))) model.dummies |= 1U << type;
    }
    for (const Key& key : section_named(model.sections, "DynamicChannels").keys) {
        const auto ends = split(key.value, "-");
        const auto first = dictionary::read_hex(ends.front()), last = dictionary::read_hex(ends.back());
        if (lower_case(key.name).starts_with("range") && first && last)
            model.dictionary.dynamic_ranges.emplace(*first, *last);
    }
}

void check_object_lists(const Model& model, Report& report) {
    std::set<std::uint32_t> listed;
    for (const char* name : {"MandatoryObjects", "OptionalObjects", "ManufacturerObjects"}) {
        for (const Key& key : section_named(model.sections, name).keys) {
            if (equals_in_any_case(key.name, "SupportedObjects")) continue;
            const auto index = dictionary::read_number(key.value, dictionary::Notation::ini, 0xFFFF);
            if (index) listed.insert(*index);
            if (!index || !model.dictionary.find(*index))
                report.error(key.line, "the object {} is listed, and not described", quote(key.value));
        }
    }
    const std::size_t implicit = section_named(model.sections, "DeviceInfo").line;
    for (const auto& [index, object] : model.dictionary.objects) {
        if (!listed.contains(index) && object.line != implicit)
            report.tally(object.line, fmt::format("0x{:04X}", index),
                         "is in no list of objects, and is read all the same");
    }
    for (const unsigned index : {0x1000, 0x1001, 0x1018}) {
        if (!model.dictionary.find(index)) report.warn(1, "the mandatory object 0x{:04X} is missing", index);
    }
}

Json eds_details(const Model& model, Report& report) {
    constexpr std::size_t most_keys = 256;  // An ordered JSON object is searched from its start.
    Json details = Json::object();
    for (const char* name : {"FileInfo", "DeviceInfo", "DeviceComissioning", "Comments"}) {
        const auto& keys = section_named(model.sections, name).keys;
        for (const Key& key : std::span(keys).first(std::min(keys.size(), most_keys)))
            details[name][lower_case(key.name)] = key.value;
    }
    if (const Section& modules = section_named(model.sections, "SupportedModules"); modules.line > 0)
        report.note(modules.line, "the sections of modules are kept, and give no objects");
    return details;
}

}  // namespace

Result<Model> read_eds(std::string_view saved, Report& report) {
    auto text = decode_text(saved);
    if (!text) return failure_of(text);
    Model model;
    model.dictionary.notation = dictionary::Notation::ini;
    std::vector<Section> sections = read_sections(model.dictionary.keep(std::move(*text)), report);
    read_device_info(section_named(sections, "DeviceInfo"), model, report);
    const bool is_dcf = read_commissioning(sections, model, report);
    read_objects(std::move(sections), model, report);
    if (model.dictionary.objects.empty() && section_named(model.sections, "DeviceInfo").keys.empty())
        return fail(Errc::bad_input, "it has neither [DeviceInfo] nor an object");
    read_mapping_aids(model);
    check_object_lists(model, report);
    model.details = eds_details(model, report);
    model.summary.kind = is_dcf ? "canopen-dcf" : "canopen-eds";
    model.summary.extension = is_dcf ? ".dcf" : ".eds";
    return model;
}

}  // namespace fieldframe::canopen
