#include "dtms/eds/format/profile_writer.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "dtms/eds/format/output_node.hpp"
#include "dtms/eds/format/profile_values.hpp"
#include "dtms/eds/format/source.hpp"
#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

/// The schema wants to be told that the attributes of an object can be read.
void mark_readable(OutputNode& node) {
    constexpr auto readable = std::to_array<std::string_view>(
        {"VendCode", "ProdType", "ProdCode", "ProdRevision", "ProdName", "MaxInstance",
         "ParameterClassDescriptor", "ConfigurationAssemblyInstance"});
    for (OutputNode& each : node.children) {
        if (node.name.ends_with("Attributes") && std::ranges::count(readable, each.name) > 0)
            each.set("Access_Rule", "Get");
        mark_readable(each);
    }
}

class ProfileWriter {
  public:
    ProfileWriter(Document& document, const Eds& eds, const RawValues& values)
        : document_(document), eds_(eds), values_(values) {
        for (const ParameterEntry& each : eds.parameters) parameters_.emplace(each.id, &each.instance);
        if (const Section* section = document.find("params")) {
            for (const Entry& each : section->entries) params_entries_.emplace(each.keyword, &each);
        }
    }

    /// One for each network that the entries need.
    std::vector<OutputNode> network_profiles() {
        const auto is_on = [this](std::string_view bus) { return std::ranges::count(eds_.networks, bus) > 0; };
        std::vector<OutputNode> profiles;
        if (eds_.io_info || is_on(bus::device_net)) {
            profiles.push_back(profile(ProfilePart::device_net, "DeviceNet",
                                       {"ApplicationLayers/ConnectionObject", "ApplicationLayers/MessageRouter",
                                        "TransportLayers/DNPhysicalLayer", "TransportLayers/DNLinkLayer",
                                        "TransportLayers/DeviceNetObject"}));
        }
        if (is_on(bus::ethernet_ip) && !is_on(bus::control_net)) {
            profiles.push_back(profile(
                ProfilePart::control_net, "EtherNet/IP",
                {"ApplicationLayers/ConnectionManager", "ApplicationLayers/MessageRouter", "TransportLayers"}));
        } else if (is_on(bus::control_net) || !eds_.connections.empty()) {
            profiles.push_back(profile(ProfilePart::control_net, "ControlNet",
                                       {"ApplicationLayers/ConnectionManager",
                                        "ApplicationLayers/MessageRouter", "TransportLayers/CNPhysicalLayer",
                                        "TransportLayers/CNLinkLayer", "TransportLayers/ControlNetObject"}));
        }
        return profiles;
    }

    /// Comes last, since it takes in what no profile has a place for.
    OutputNode device_profile(bool has_network) {
        OutputNode root =
            profile(ProfilePart::device, "CIP", {"DeviceIdentity", "DeviceManager", "DeviceFunction"});
        OutputNode& function = root.at("ProfileBody/DeviceFunction");
        for (const Section& section : document_.sections) {
            for (const Entry& entry : section.entries) {
                const bool is_elsewhere =
                    entry.is_taken && (section.name == "file" || section.name == "enumpar");
                if (is_elsewhere || written_.contains(&entry)) continue;
                function.add(spare_entry_element, in_notation(entry.fields))
                    .set("xmlns", "urn:fieldframe:eds")
                    .set("section", section.name)
                    .set("keyword", entry.keyword);
            }
        }
        if (has_network) {
            root.at("ProfileBody").add("ExternalProfileHandle").children = {
                {"ProfileIdentification", identification()}, {"ProfileRevision", file_revision()}};
        }
        mark_readable(root);
        return root;
    }

  private:
    [[nodiscard]] OutputNode header(ProfilePart part, std::string_view technology) const {
        OutputNode node{"ProfileHeader"};
        node.add("ProfileIdentification", identification());
        node.add("ProfileRevision", file_revision());
        node.add("ProfileName", eds_.identity.product_name.value_or(""));
        node.add("ProfileSource", eds_.vendor_name);
        node.add("ProfileClassID", part == ProfilePart::device ? "Device" : "CommunicationNetwork");
        const bool is_of_part_3 =
            technology == "ControlNet" ||
            (part == ProfilePart::device && std::ranges::count(eds_.networks, bus::control_net) > 0);
        node.add("ISO15745Reference").children = {{"ISO15745Part", is_of_part_3 ? "3" : "2"},
                                                  {"ISO15745Edition", "1"},
                                                  {"ProfileTechnology", std::string(technology)}};
        if (part != ProfilePart::device) node.add("IASInterfaceType", "CSI");
        return node;
    }

    [[nodiscard]] std::string identification() const {
        const Identity& identity = eds_.identity;
        return fmt::format("{},{},{},{}", *identity.vendor_id, *identity.device_type, *identity.product_code,
                           to_string(identity.revision.value_or(Revision())));
    }

    [[nodiscard]] std::string file_revision() const {
        return fmt::format("{}.{}", eds_.file_revision.major, eds_.file_revision.minor);
    }

    void set_file_attributes(OutputNode& body) const {
        body.set("DescText", eds_.file.description);
        for (const auto& [stem, moment] :
             {std::pair{"Create", eds_.file.created}, {"Mod", eds_.file.modified}}) {
            const auto pieces = split(moment, " ");
            if (!moment.empty()) body.set(fmt::format("{}Date", stem), pieces.front());
            if (pieces.size() > 1) body.set(fmt::format("{}Time", stem), pieces.back());
        }
        body.set("Revision", file_revision());
        if (!eds_.file.home_url.empty()) body.set("HomeURL", eds_.file.home_url);
        body.set("SpecificationConformance", "");
    }

    OutputNode profile(ProfilePart part, std::string_view technology,
                       std::initializer_list<std::string_view> required) {
        OutputNode root{.name = "ISO15745Profile", .children = {header(part, technology)}};
        OutputNode& body = root.add("ProfileBody");
        set_file_attributes(body);
        for (const std::string_view path : required) body.at(path);
        for (const EntryMap& map : entry_maps()) {
            const bool is_here =
                map.part == part || (map.part == ProfilePart::any_network && part != ProfilePart::device);
            const Section* section = is_here ? document_.find(map.section) : nullptr;
            if (section == nullptr) continue;
            for (const Entry& entry : section->entries) {
                const bool is_mapped = map.is_numbered() ? number_after(entry.keyword, map.element).has_value()
                                                         : same_letters(entry.keyword, map.stem());
                if (is_mapped && !written_.contains(&entry))
                    write_entry(map, entry, body.at(map.holder).add(map.element));
            }
        }
        return root;
    }

    void write_entry(const EntryMap& map, const Entry& entry, OutputNode& node) {
        // The schema gives it no content, so its value is a spare entry.
        if (map.element == "MaxInstance") return;
        written_.insert(&entry);
        if (map.is_numbered()) node.set("id", entry.keyword);
        std::size_t done = 0;
        for (const FieldMap& each : map.fields) {
            // A list takes in what a file has put into reserved fields.
            const std::size_t first = each.form == XmlForm::numbers ? done : each.place - 1;
            const auto rest = std::span(entry.fields).subspan(std::min(first, entry.fields.size()));
            if (each.form == XmlForm::nested) {
                write_nested(each.element, entry, node);
            } else if (each.place == actual_value_place) {
                write_actual_value(each.element, entry, node);
            } else {
                write_fields(each, rest, entry, node);
            }
            done = each.place;
        }
    }

    static void write_members(std::span<const Field> fields, const Entry& entry, OutputNode& node) {
        for (std::size_t at = 0; at < fields.size(); at += 2) {
            if (fields[at].is_word("ModuleMemberList")) {
                node.add("AssemblyMember").add("MemberReference", "ModuleMemberList");
                if ((fields.size() - at) % 2 != 0) --at;  // it stands for a pair, in one field or in two
                continue;
            }
            const Field reference = at + 1 < fields.size() ? fields[at + 1] : Field();
            if (fields[at].is_empty() && reference.text.empty()) continue;
            OutputNode& member = node.add("AssemblyMember");
            if (!fields[at].is_empty())
                member.add("MemberSize", profile_text(fields[at], XmlForm::number, entry));
            const XmlForm form = reference.kind == Field::Kind::string ? XmlForm::path : XmlForm::number;
            if (!reference.text.empty()) member.add("MemberReference", profile_text(reference, form, entry));
        }
    }

    static void write_fields(const FieldMap& map, std::span<const Field> rest, const Entry& entry,
                             OutputNode& node) {
        const auto text = [&](const Field& field) { return profile_text(field, map.form, entry); };
        const Field first = rest.empty() ? Field() : rest.front();
        if (map.form == XmlForm::members) {
            write_members(rest, entry, node);
        } else if (map.form == XmlForm::packets) {
            for (std::size_t at = 0; at + 1 < rest.size(); at += 2)
                node.children.insert(node.children.end(),
                                     {{"NUT", text(rest[at + 1])}, {"Lpackets", text(rest[at])}});
        } else if (map.form == XmlForm::numbers) {
            for (const Field& each : rest) {
                if (!each.is_empty()) node.add(map.element, text(each));
            }
        } else if (map.element.empty()) {
            node.text = text(first);
        } else if (!first.is_empty() || map.form == XmlForm::label || map.form == XmlForm::empty) {
            node.add(map.element, text(first));
        }
    }

    void write_actual_value(std::string_view element, const Entry& entry, OutputNode& node) const {
        const auto value = values_.find(entry.keyword);
        if (value == values_.end()) return;
        const std::string text = plain_text(value->second);
        const bool is_text = std::holds_alternative<std::string>(value->second);
        node.add(element, is_text ? text : profile_text({Field::Kind::word, 0, text}, XmlForm::value, entry));
    }

    void write_nested(std::string_view element, const Entry& parameter, OutputNode& node) {
        const bool is_enumeration = element == "Enum";
        std::string keyword = parameter.keyword;
        const auto found = params_entries_.find(
            keyword.replace(keyword.find("Param"), 5, is_enumeration ? "Enum" : "ParamSizeAdder"));
        OutputNode nested{std::string(element)};
        if (found != params_entries_.end()) {
            const std::vector<Field>& fields = found->second->fields;
            written_.insert(found->second);
            for (std::size_t at = 0; !is_enumeration && at < std::min<std::size_t>(fields.size(), 3); ++at)
                nested.add(size_adder_fields.at(at).element,
                           profile_text(fields[at], XmlForm::number, parameter));
            // A Proxied parameter may have no type by itself, and so no choices.
            for (std::size_t at = 0; is_enumeration && !stated_type(parameter) && at + 1 < fields.size();
                 at += 2) {
                nested.add("EnumValue", profile_text(fields[at], XmlForm::number, parameter));
                nested.add("EnumName", std::string(fields[at + 1].text));
            }
        }
        for (const Choice& each :
             is_enumeration ? parameters_.at(parameter.keyword)->choices : std::vector<Choice>()) {
            nested.add("EnumValue", plain_text(each.raw));
            nested.add("EnumName", each.text);
        }
        if (!nested.children.empty()) node.children.push_back(std::move(nested));
    }

    Document& document_;
    const Eds& eds_;
    const RawValues& values_;
    std::map<std::string_view, const cip::ParameterInstance*> parameters_;
    std::map<std::string, const Entry*> params_entries_;
    std::set<const Entry*> written_;
};

}  // namespace

std::vector<description::ExportFormat> export_formats() {
    return {{"cip-xml", "ISO 15745 device and network profiles", ".xml"},
            {"cip-device-profile", "ISO 15745 device profile", ".xml"},
            {"cip-network-profile", "ISO 15745 network profile", ".xml"}};
}

Result<std::string> export_profiles(std::string_view saved, std::string_view format, const RawValues& values) {
    if (std::ranges::count(export_formats(), format, &description::ExportFormat::id) == 0)
        return fail(Errc::bad_input, "it has no export {}", quote(format));
    auto source = open_source(saved);
    if (!source) return failure_of(source);
    const auto eds = interpret(*source).and_then(usable);
    if (!eds) return failure_of(eds);
    RawValues all = values;
    all.insert(eds->values.begin(), eds->values.end());
    ProfileWriter writer(source->document, *eds, all);
    OutputNode container{.name = "ISO15745ProfileContainer", .children = writer.network_profiles()};
    if (format != "cip-network-profile") {
        const bool has_network = !container.children.empty();
        if (format == "cip-device-profile") container.children.clear();
        container.children.insert(container.children.begin(), writer.device_profile(has_network));
    }
    if (container.children.empty())
        return fail(Errc::bad_input, "it names no network that ISO 15745 has a profile for");
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    (container.children.size() == 1 ? container.children.front() : container).write(text, 0);
    return text;
}

}  // namespace fieldframe::eds
