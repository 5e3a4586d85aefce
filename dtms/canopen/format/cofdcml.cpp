#include "dtms/canopen/format/cofdcml.hpp"

#include <algorithm>

#include "dtms/common/description/values.hpp"
#include "dtms/common/fdcml/items.hpp"
#include "topology/text.hpp"

namespace fieldframe::canopen {
namespace {

using description::parse_unsigned;
using description::XmlElement;

constexpr std::uint16_t visible_string = 0x09;

// clang-format off
constexpr auto cofdcml_types = std::to_array<std::pair<std::string_view, std::uint16_t>>({
    {"bool", 0x01}, {"sint", 0x02}, {"int", 0x03}, {"dint", 0x04}, {"lint", 0x15},
    {"usint", 0x05}, {"uint", 0x06}, {"udint", 0x07}, {"ulint", 0x1B},
    {"byte", 0x05}, {"char", 0x05}, {"word", 0x06}, {"dword", 0x07}, {"lword", 0x1B},
    {"real", 0x08}, {"physical", 0x08}, {"lreal", 0x11}, {"string", visible_string}, {"unicode", 0x0B},
    {"struct", dictionary::domain}, {"array", dictionary::domain}});
constexpr auto cofdcml_access = std::to_array<std::pair<std::string_view, dictionary::AccessType>>({
    {"read", dictionary::AccessType::ro}, {"noaccess", dictionary::AccessType::ro},
    {"write", dictionary::AccessType::wo}, {"readwrite", dictionary::AccessType::rw}});
constexpr auto cofdcml_mappings = std::to_array<std::pair<std::string_view, dictionary::Mappable>>({
    {"receiveonly", dictionary::Mappable::receive}, {"transmitonly", dictionary::Mappable::transmit},
    {"receivetransmit", dictionary::Mappable::optional}});
constexpr auto cofdcml_identity = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"CANopenVendorId", "Vendor id"}, {"CANopenProductCode", "Product code"},
    {"CANopenRevisionNumber", "Revision number"}, {"CANopenSerialNumber", "Serial number"},
    {"CANopenManufacturerDeviceName", "Device name"}, {"CANopenManufacturerHardwareVersion", "Hardware version"},
    {"CANopenManufacturerSoftwareVersion", "Software version"}});
// clang-format on

/// Zero for a name that the table lacks.
template <typename Value, std::size_t size>
Value cofdcml_value(const std::array<std::pair<std::string_view, Value>, size>& table, std::string_view name) {
    const auto* found =
        std::ranges::find_if(table, [&](const auto& row) { return equals_in_any_case(row.first, name); });
    return found == table.end() ? Value() : found->second;
}

class AccessListReader {
  public:
    AccessListReader(fdcml::Context& context, dictionary::Dictionary& dictionary)
        : context_(context), dictionary_(dictionary), report_(context.report()) {}

    void read_object(const XmlElement& element) {
        const auto index = parse_unsigned(element.get("index"), UINT16_MAX);
        if (!index)
            return report_.error(element.line, "the object {} is left out: that is no index",
                                 quote(element.get("index")));
        const auto subs = element.all("CANopenSubObject");
        const std::uint8_t usual = subs.size() > 1 ? dictionary::record_object : dictionary::variable_object;
        dictionary::Object object{.index = static_cast<std::uint16_t>(*index),
                                  .code = static_cast<std::uint8_t>(
                                      parse_unsigned(element.get("objectCode"), UINT8_MAX).value_or(usual)),
                                  .line = element.line};
        for (const XmlElement* each : subs) read_sub_object(*each, subs.size() == 1, object);
        if (object.is_variable() && object.entries.size() > 1) {
            report_.warn(element.line, "0x{:04X} has sub-objects, and so is taken as a record", *index);
            object.code = dictionary::record_object;
        }
        if (object.is_variable() && !object.entries.empty()) {
            object.entries.front().sub_index = 0;
            object.name = object.entries.front().name;
        }
        if (object.name.empty()) object.name = dictionary_.keep(fmt::format("Object 0x{:04X}", *index));
        if (!object.entries.empty()) dictionary_.add(std::move(object), report_);
    }

  private:
    std::string_view name_of(const XmlElement& element) {
        std::string label = context_.label_of(element);
        return label.empty() ? element.get("name") : dictionary_.keep(std::move(label));
    }

    /// `stated` is a parameter, a member of `parameter`, or an element of CANopenIdentity.
    dictionary::Entry entry_of(const XmlElement& stated, const XmlElement& parameter) {
        if (!parameter.is("parameter")) {
            const bool is_text = lower_case(stated.name).starts_with("canopenmanufacturer");
            return {.access = dictionary::AccessType::ro,
                    .type_code = is_text ? visible_string : dictionary::unsigned32,
                    .name = cofdcml_value(cofdcml_identity, stated.name),
                    .default_value = stated.text};
        }
        dictionary::Entry entry{.access = cofdcml_value(cofdcml_access, parameter.get("accessCategory")),
                                .type_code = cofdcml_value(cofdcml_types, stated.get("dataType")),
                                .name = name_of(stated),
                                .default_value = stated.child("defaultValue").text,
                                .actual_value = stated.child("actualValue").text,
                                .low_limit = stated.child("lowLimit").text,
                                .high_limit = stated.child("highLimit").text,
                                .denotation = stated.get("denotation")};
        Parameter shown{.id = cut_to(entry.name, 60),
                        .type = std::string(entry.type().name),
                        .kind = entry.type().kind,
                        .width = entry.type().width};
        if (entry.type().is_number()) fdcml::add_function_meaning(stated, shown, report_);
        dictionary::Meaning meaning{.help = context_.help_of(stated),
                                    .units = shown.units,
                                    .scaling = shown.scaling,
                                    .choices = std::move(shown.choices),
                                    .size = stated.end - stated.start};
        if (meaning.help.empty()) meaning.help = stated.get("description");
        // Beside limits, the named values are not the only ones.
        const auto low = dictionary_.value(entry, entry.low_limit),
                   high = dictionary_.value(entry, entry.high_limit);
        if (low && high && !meaning.choices.empty()) meaning.ranges.push_back({*low, *high});
        entry.meaning = std::make_shared<const dictionary::Meaning>(std::move(meaning));
        return entry;
    }

    static dictionary::Entry count_entry(std::string_view count) {
        return {.access = dictionary::AccessType::ro,
                .type_code = dictionary::unsigned8,
                .name = "Highest sub-index",
                .default_value = count};
    }

    /// Of a structure or an array, sub-object N is member N. A sub-object that stands alone gives them all.
    void read_sub_object(const XmlElement& sub, bool is_alone, dictionary::Object& object) {
        const auto first = parse_unsigned(sub.get("subIndex"), UINT8_MAX);
        const XmlElement* parameter = context_.with_id(sub.get("paramID"));
        if (!first || (parameter == nullptr && (*first > 0 || object.is_variable()))) {
            return report_.error(sub.line, "0x{:04X}: the sub-object {} with the parameter {} is left out: {}",
                                 object.index, quote(sub.get("subIndex")), quote(sub.get("paramID")),
                                 first ? "there is no such parameter" : "that is no sub-index");
        }
        const XmlElement& holder = parameter != nullptr && !object.is_variable() ? *parameter : sub;
        if (!context_.spend(sub, holder.children.size())) return;
        const XmlElement& list = holder.child("membersList");
        if (!context_.spend(sub, list.children.size())) return;
        const auto members = list.all("member");
        const std::uint32_t count =
            parse_unsigned(list.get("numberOfMembers"), UINT8_MAX)
                .value_or(std::min<std::uint32_t>(UINT8_MAX, static_cast<std::uint32_t>(members.size())));
        const std::uint32_t highest =
            parse_unsigned(sub.get("maxSubNumber"), UINT8_MAX).value_or(is_alone || *first == 0 ? count : 0);
        const std::uint32_t last = *first > 0 || (is_alone && !members.empty()) ? std::max(*first, highest) : 0;
        if (!members.empty() && object.name.empty()) object.name = name_of(*parameter);
        for (std::uint32_t number = *first; number <= last; ++number) {
            const bool is_count = parameter == nullptr || (number == 0 && !members.empty());
            const XmlElement& stated = is_count          ? sub
                                       : members.empty() ? *parameter
                                                         : *members[number <= members.size() ? number - 1 : 0];
            if (!context_.spend(sub, fdcml::item_cost / 4 + stated.end - stated.start)) return;
            dictionary::Entry& entry =
                object.entries.emplace_back(is_count ? count_entry(dictionary_.keep(std::to_string(highest)))
                                                     : entry_of(stated, *parameter));
            entry.sub_index = static_cast<std::uint8_t>(number);
            entry.line = is_count ? sub.line : stated.line;
            if (!is_count) entry.mappable = cofdcml_value(cofdcml_mappings, sub.get("pdoMapping"));
        }
    }

    fdcml::Context& context_;
    dictionary::Dictionary& dictionary_;
    Report& report_;
};

void read_cofdcml_device(description::ProfileSet& profiles, const FileSet& files, Model& model) {
    fdcml::Context context(profiles.main, files, profiles.links, profiles.report);
    description::ProductIdentity& identity = model.summary.identity = context.identity();
    const XmlElement& stated = profiles.main.root.descendant("CANopenIdentity");
    if (const auto vendor = parse_unsigned(stated.child("CANopenVendorId").text)) identity.vendor_id = vendor;
    if (const auto product = parse_unsigned(stated.child("CANopenProductCode").text))
        identity.product_code = product;
    const auto lists = profiles.main.root.descendants("CANopenObjectAccessList");
    if (lists.empty())
        return profiles.report.error(profiles.device().line, "there is no CANopenObjectAccessList");
    for (const XmlElement* each : std::span(lists).subspan(1))
        profiles.report.error(each->line, "the objects of a further communication entity are left out");
    AccessListReader reader(context, model.dictionary);
    for (const XmlElement* each : lists.front()->all("CANopenObject")) reader.read_object(*each);
}

void read_cofdcml_network(const XmlElement& body, Model& model, Report& report) {
    const auto supports = [&](std::string_view name) {
        return fdcml::is_yes(body.descendant(name).get("supported"));
    };
    const auto flag = [&](std::string_view name) -> std::string_view { return supports(name) ? "1" : "0"; };
    const XmlElement& chosen = body.descendant("BaudRate");
    for (const unsigned rate : standard_bit_rates) {
        const std::string name = fmt::format("BaudRate{}", rate);
        if (supports(name)) model.bit_rates.push_back(rate);
        if (equals_in_any_case(chosen.text, name)) model.commissioning.bit_rate = rate;
    }
    if (chosen.exists() && model.commissioning.bit_rate == 0)
        report.error(chosen.line, "{} is no bit rate", quote(chosen.text));
    for (unsigned type = 1;
         const std::string_view name : {"dmBoolean", "dmInteger8", "dmInteger16", "dmInteger32", "dmUnsigned8",
                                        "dmUnsigned16", "dmUnsigned32"})
        model.dummies |= (supports(name) ? 1U : 0U) << type++;
    model.granularity = parse_unsigned(body.descendant("Granularity").get("value"), 64).value_or(0);
    const XmlElement& node = body.descendant("NodeId");
    model.commissioning.node_id = parse_unsigned(node.text, highest_node_id).value_or(0);
    if (node.exists() && model.commissioning.node_id == 0)
        report.error(node.line, "the node id {} is not from 1 to {}", quote(node.text), highest_node_id);
    model.commissioning.node_name = body.descendant("NodeName").text;
    model.sections = {{"DeviceInfo",
                       {{"GroupMessaging", flag("GroupMessaging")},
                        {"DynamicChannelsSupported", flag("DynamicChannels")},
                        {"LSS_Supported", flag("LayerSettingServiceSlave")}}},
                      {"DeviceComissioning",
                       {{"NetNumber", body.descendant("NetNumber").text},
                        {"NetworkName", body.descendant("NetworkName").text}}}};
    std::vector<std::vector<std::string>> rows;
    description::add_properties(body, rows);
    for (const auto& row : rows)
        model.details["network_profile"].push_back({{"name", row[0]}, {"value", row[1]}});
}

}  // namespace

bool is_cofdcml(const XmlElement& root) {
    if (root.descendant("CANopenObjectList").exists()) return false;
    return lower_case(root.uri).find("can-cia.org/xml/canopen") != std::string::npos ||
           root.descendant("CANopenObjectAccessList").exists() ||
           root.descendant("CANopenDedicatedCfgCategory").exists();
}

Result<Model> read_cofdcml(const FileSet& files, Report& report) {
    auto read = description::read_profiles(files.main);
    if (!read) return failure_of(read);
    const auto profiles = std::make_shared<description::ProfileSet>(std::move(*read));
    profiles->link_network(files, "canopen-network-profile");
    Model model{.source = profiles, .details = {{"headers", profiles->headers()}}};
    if (!profiles->devices.empty()) read_cofdcml_device(*profiles, files, model);
    if (!profiles->networks.empty()) read_cofdcml_network(profiles->network(), model, profiles->network_report);
    model.summary = profiles->take_summary("canopen", model.summary.identity);
    if (profiles->devices.empty()) {
        model.summary.unusable = "it is a network profile, which is used through the device profile beside it";
    } else {
        model.summary.kind = "canopen-cofdcml";
    }
    report = Report();
    for (const auto& [severity, line, message] : model.summary.findings)
        severity == Finding::Severity::error ? report.error(line, "{}", message)
                                             : report.warn(line, "{}", message);
    return model;
}

}  // namespace fieldframe::canopen
