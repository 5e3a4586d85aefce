#include <algorithm>

#include "dtms/common/description/values.hpp"
#include "dtms/common/dictionary/pdo.hpp"
#include "dtms/powerlink/format/xdc.hpp"

namespace fieldframe::powerlink {
namespace {

using description::Setup;

constexpr unsigned first_managing_node = 240, last_managing_node = 250, highest_node_id = 254;
constexpr unsigned most_payload_bytes = 1490;

dictionary::MappedObject unpack_mapping(std::uint64_t entry) {
    return {static_cast<std::uint16_t>(entry), static_cast<std::uint8_t>(entry >> 16),
            static_cast<unsigned>(entry >> 48), static_cast<unsigned>(entry >> 32 & 0xFFFF)};
}

/// Files write 0 where they mean no limit.
unsigned feature_of(const Model& model, std::string_view feature, unsigned otherwise) {
    const std::string name = feature_attribute(feature);
    for (const XmlElement& group : model.management().children) {
        if (const unsigned number = description::parse_unsigned(group.get(name)).value_or(0); number > 0)
            return number;
    }
    return otherwise;
}

void lay_out_mapping(const Model& model, const dictionary::Instance& instance, Layout& layout) {
    const dictionary::PdoRules rules{.unpack = unpack_mapping,
                                     .channels = 256,
                                     .most_bits = 8 * most_payload_bytes,
                                     .granularity = feature_of(model, "D_PDO_Granularity_U8", 1),
                                     .most_objects = {feature_of(model, "D_PDO_RPDOChannelObjects_U8", 254),
                                                      feature_of(model, "D_PDO_TPDOChannelObjects_U8", 254)},
                                     .dummies = UINT32_MAX};
    Sheet sheet{"pdos", "PDOs", {"PDO", "Node", "Objects", "Bytes"}};
    std::array<unsigned, 2> bytes{};
    for (const dictionary::Pdo& pdo : dictionary::lay_out_pdos(instance, rules, layout)) {
        const auto node = instance.number(pdo.communication_index, 1);
        bytes[pdo.is_transmit ? 1 : 0] += (pdo.bits + 7) / 8;
        sheet.rows.push_back({pdo.name, node ? std::to_string(*node) : "", std::to_string(pdo.objects),
                              std::to_string((pdo.bits + 7) / 8)});
    }
    layout.sheets.insert(layout.sheets.end() - 1, std::move(sheet));
    layout.facts["receive_bytes"] = bytes[0];
    layout.facts["transmit_bytes"] = bytes[1];
}

void lay_out_modules(Assembly& assembly, Layout& layout) {
    Sheet sheet{"modules", "Modules", {"Slot", "Address", "Module", "Child id"}};
    for (const Placement& each : assembly.placements)
        sheet.rows.push_back(
            {each.id(), std::to_string(each.address), each.module->name, each.module->child_id});
    layout.sheets.push_back(std::move(sheet));
    layout.sheets.push_back({"module-objects",
                             "Objects of the modules",
                             {"Slot", "Range", "Name", "Object"},
                             std::move(assembly.rows)});
    layout.facts["modules"] = assembly.placements.size();
}

class PowerlinkDevice final : public description::DescribedDevice {
  public:
    explicit PowerlinkDevice(Model model) : model_(std::move(model)) {}

    [[nodiscard]] const description::Summary& summary() const override { return model_.summary; }

    [[nodiscard]] description::Contents contents() const override {
        description::Contents contents = dictionary::contents_of(model_.dictionary, 0);
        contents.details = dictionary::xdd_details(model_.document->root);
        std::multimap<std::string_view, const Module*> by_name;
        for (const auto& [key, module] : model_.modules) by_name.emplace(module.name, &module);
        for (const auto& [name, module] : by_name)
            contents.modules.push_back(
                {{"name", name}, {"child_id", module->child_id}, {"type", module->type}});
        for (const Interface& each : model_.interfaces)
            contents.details["interfaces"].push_back({{"name", each.name}, {"slots", each.slots}});
        return contents;
    }

    [[nodiscard]] description::ParameterSet parameters(const Setup& setup) const override {
        description::ParameterSet set{{network_parameter()}, {{"Commissioning", {network_parameter().id}}}};
        add_slot_parameters(model_, setup.values, set);
        description::ParameterSet objects =
            dictionary::parameters_of(assemble(model_, setup.values).dictionary, 0);
        std::ranges::move(objects.parameters, std::back_inserter(set.parameters));
        std::ranges::move(objects.groups, std::back_inserter(set.groups));
        return set;
    }

    [[nodiscard]] Layout layout(const Setup& setup) const override {
        Assembly assembly = assemble(model_, setup.values);
        const dictionary::Instance instance{assembly.dictionary, setup.values};
        Layout layout{.findings = std::move(assembly.findings)};
        if (model_.is_module)
            layout.findings.push_back(
                {Finding::Severity::error, 0,
                 "it is a module; put its file beside that of its head, and add the head"});
        check_node_id(setup, layout);
        if (!model_.interfaces.empty()) lay_out_modules(assembly, layout);
        lay_out_mapping(model_, instance, layout);
        dictionary::add_field_sheet(instance, layout);
        dictionary::check_set_values(instance, dictionary::Notation::xml, layout);
        return layout;
    }

    [[nodiscard]] Result<std::string> export_as(std::string_view /*format*/,
                                                const Setup& setup) const override {
        return write_xdc(model_, setup.values, commissioning(setup));
    }

    [[nodiscard]] Result<std::vector<std::string>> decode(std::string_view input,
                                                          const Setup& /*setup*/) const override {
        return decode_error(model_.errors, input);
    }

  private:
    [[nodiscard]] Parameter network_parameter() const {
        const XmlElement& own = model_.commissioning();
        return {.id = "NetworkName",
                .name = "Network name",
                .type = "UNICODE_STRING",
                .kind = ValueKind::text,
                .width = 16,
                .default_value = std::string(own.exists() ? own.get("networkName") : "POWERLINK")};
    }

    [[nodiscard]] Commissioning commissioning(const Setup& setup) const {
        const XmlElement& own = model_.commissioning();
        const unsigned node_id =
            setup.address.value_or(description::parse_unsigned(own.get("nodeID"), highest_node_id).value_or(0));
        return {node_id, setup.tag.empty() ? std::string(own.get("nodeName")) : setup.tag,
                std::get<std::string>(*description::value_in(setup, network_parameter())),
                node_id >= first_managing_node && node_id <= last_managing_node};
    }

    void check_node_id(const Setup& setup, Layout& layout) const {
        const Commissioning node = commissioning(setup);
        const auto add = [&](Finding::Severity severity, std::string message) {
            layout.findings.push_back({severity, 0, std::move(message)});
        };
        layout.facts["node_id"] = node.node_id > 0 ? Json(node.node_id) : Json();
        const XmlElement& management = model_.management();
        if (setup.address && (node.node_id == 0 || node.node_id > highest_node_id)) {
            add(Finding::Severity::error,
                fmt::format("the node id {} is not from 1 to {}", node.node_id, highest_node_id));
        } else if (node.node_id == 0) {
            add(Finding::Severity::warning, "it has no node id, so its XDC has no commissioning data");
        } else if (node.is_managing && !management.child("MNFeatures").exists()) {
            add(Finding::Severity::warning,
                fmt::format("the node id {} is a managing node's, and its file has no MNFeatures",
                            node.node_id));
        }
    }

    Model model_;
};

}  // namespace

std::unique_ptr<description::DescribedDevice> make_device(Model model) {
    return std::make_unique<PowerlinkDevice>(std::move(model));
}

}  // namespace fieldframe::powerlink
