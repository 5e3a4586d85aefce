#include <algorithm>

#include "dtms/canopen/format/model.hpp"
#include "dtms/common/description/values.hpp"
#include "dtms/common/dictionary/pdo.hpp"

namespace fieldframe::canopen {
namespace {

using description::Setup;

dictionary::MappedObject unpack_mapping(std::uint64_t entry) {
    return {static_cast<std::uint16_t>(entry >> 16), static_cast<std::uint8_t>(entry >> 8),
            static_cast<unsigned>(entry & 0xFF)};
}

std::string transmission_text(std::optional<std::uint64_t> type) {
    if (!type) return "";
    if (*type == 0) return "at SYNC, after an event";
    if (*type <= 240) return *type == 1 ? "every SYNC" : fmt::format("every {} SYNCs", *type);
    if (*type == 252 || *type == 253) return "on request";
    return *type == 254 || *type == 255 ? "on an event" : fmt::format("reserved ({})", *type);
}

void add_pdo_sheet(const dictionary::Instance& instance, const std::vector<dictionary::Pdo>& pdos,
                   Layout& layout) {
    constexpr std::uint64_t off_bit = 0x80000000, identifier_bits = 0x1FFFFFFF;
    Sheet sheet{"pdos", "PDOs", {"PDO", "COB-ID", "State", "Transmission", "Objects", "Bits"}};
    std::array<unsigned, 2> bytes{};
    for (const dictionary::Pdo& pdo : pdos) {
        const auto cob_id = instance.number(pdo.communication_index, 1);
        const bool is_on = cob_id && (*cob_id & off_bit) == 0;
        if (is_on) bytes[pdo.is_transmit ? 1 : 0] += (pdo.bits + 7) / 8;
        sheet.rows.push_back({pdo.name, cob_id ? fmt::format("0x{:03X}", *cob_id & identifier_bits) : "",
                              is_on ? "on" : "off",
                              transmission_text(instance.number(pdo.communication_index, 2)),
                              std::to_string(pdo.objects), std::to_string(pdo.bits)});
    }
    layout.sheets.insert(layout.sheets.begin(), std::move(sheet));
    layout.facts["receive_bytes"] = bytes[0];
    layout.facts["transmit_bytes"] = bytes[1];
}

class CanopenDevice final : public description::DescribedDevice {
  public:
    explicit CanopenDevice(Model model) : model_(std::move(model)) {}

    [[nodiscard]] const description::Summary& summary() const override { return model_.summary; }

    [[nodiscard]] description::Contents contents() const override {
        description::Contents contents =
            dictionary::contents_of(model_.dictionary, model_.commissioning.node_id);
        contents.details = model_.details;
        return contents;
    }

    [[nodiscard]] description::ParameterSet parameters(const Setup& setup) const override {
        description::ParameterSet set =
            dictionary::parameters_of(model_.dictionary, commissioning(setup).node_id);
        set.parameters.push_back(bit_rate_parameter());
        set.groups.insert(set.groups.begin(), {"Commissioning", {set.parameters.back().id}});
        return set;
    }

    [[nodiscard]] Layout layout(const Setup& setup) const override {
        const Commissioning node = commissioning(setup);
        const dictionary::Instance instance{model_.dictionary, setup.values, node.node_id};
        Layout layout;
        layout.facts["node_id"] = node.node_id > 0 ? Json(node.node_id) : Json();
        layout.facts["bit_rate"] = node.bit_rate > 0 ? Json(node.bit_rate) : Json();
        check_node_id(setup, layout);
        const dictionary::PdoRules rules{.unpack = unpack_mapping,
                                         .channels = 512,
                                         .most_bits = 64,
                                         .granularity = std::max(model_.granularity, 1U),
                                         .dummies = model_.dummies,
                                         .has_multiplexed = true};
        add_pdo_sheet(instance, dictionary::lay_out_pdos(instance, rules, layout), layout);
        dictionary::add_field_sheet(instance, layout);
        dictionary::check_set_values(instance, dictionary::Notation::ini, layout);
        return layout;
    }

    [[nodiscard]] Result<std::string> export_as(std::string_view /*format*/,
                                                const Setup& setup) const override {
        return write_dcf(model_, setup.values, commissioning(setup));
    }

  private:
    [[nodiscard]] Parameter bit_rate_parameter() const {
        Parameter parameter{.id = "Baudrate",
                            .name = "Bit rate",
                            .units = "kbit/s",
                            .type = "UNSIGNED16",
                            .kind = ValueKind::unsigned_integer,
                            .width = 16,
                            .has_only_choices = true};
        for (const unsigned rate : standard_bit_rates) {
            if (model_.bit_rates.empty() || std::ranges::count(model_.bit_rates, rate) > 0)
                parameter.choices.push_back({std::uint64_t{rate}, fmt::format("{} kbit/s", rate)});
        }
        if (model_.commissioning.bit_rate > 0)
            parameter.default_value = std::uint64_t{model_.commissioning.bit_rate};
        return parameter;
    }

    [[nodiscard]] Commissioning commissioning(const Setup& setup) const {
        return {
            setup.address.value_or(model_.commissioning.node_id),
            static_cast<unsigned>(description::bits_of(description::value_in(setup, bit_rate_parameter()), 16)),
            setup.tag.empty() ? model_.commissioning.node_name : setup.tag};
    }

    void check_node_id(const Setup& setup, Layout& layout) const {
        const unsigned own = model_.commissioning.node_id;
        const auto add = [&](Finding::Severity severity, std::string message) {
            layout.findings.push_back({severity, 0, std::move(message)});
        };
        if (!setup.address) {
            if (own == 0) add(Finding::Severity::warning, "it has no node id, so $NODEID is shown as 0");
        } else if (*setup.address == 0 || *setup.address > highest_node_id) {
            add(Finding::Severity::error,
                fmt::format("the node id {} is not from 1 to {}", *setup.address, highest_node_id));
        } else if (own > 0 && own != *setup.address) {
            add(Finding::Severity::warning,
                fmt::format("its file was made for node {}; COB-IDs without $NODEID stay as they are", own));
        }
    }

    Model model_;
};

}  // namespace

std::unique_ptr<description::DescribedDevice> make_device(Model model, Report& report) {
    dictionary::complete_identity(model.summary.identity, model.dictionary);
    model.summary.network = "canopen";
    model.summary.exports = {{"dcf", "Device configuration file (CiA 306)", ".dcf"}};
    model.summary.findings = report.take();
    return std::make_unique<CanopenDevice>(std::move(model));
}

}  // namespace fieldframe::canopen
