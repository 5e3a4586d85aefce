#include "dtms/worldfip/format/worldfip.hpp"

#include <algorithm>

#include "dtms/common/description/edited_profiles.hpp"
#include "dtms/common/description/format.hpp"
#include "dtms/common/description/values.hpp"
#include "dtms/worldfip/format/model.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::worldfip {
namespace {

using description::Setup;
using description::value_in;

std::string identifier_text(std::uint16_t number) { return fmt::format("{:04X}", number); }

std::optional<double> period_in(const Setup& setup, const std::optional<Period>& period) {
    const auto value = period ? value_in(setup, period->parameter) : std::nullopt;
    return value ? as_number(*value) : std::nullopt;
}

/// The identifiers of a device as it is set up.
class Addressing {
  public:
    Addressing(const Model& model, const Setup& setup) : model_(model), setup_(setup) {
        if (const auto value = value_in(setup, station())) station_ = description::bits_of(value, 8);
        for (const Variable& each : model.variables) {
            if (is_free(each) && setup.values.contains(each.id + ".Identifier"))
                chosen_[each.identifier->number] =
                    static_cast<std::uint16_t>(description::bits_of(value_in(setup, source_of(each)), 16));
        }
    }

    [[nodiscard]] Parameter station() const {
        Parameter parameter{.id = "Station",
                            .name = "Station address",
                            .help = "The low byte of the device's fixed identifiers.",
                            .type = "number",
                            .kind = ValueKind::unsigned_integer,
                            .width = 8};
        if (model_.station) parameter.default_value = std::uint64_t{*model_.station};
        if (setup_.address && *setup_.address <= UINT8_MAX)
            parameter.default_value = std::uint64_t{*setup_.address};
        return parameter;
    }

    /// A consumer may listen to any producer, unless the standard ties the identifier to its own address.
    [[nodiscard]] bool is_free(const Variable& variable) const {
        return variable.is_consumed && variable.identifier && !is_own(*variable.identifier);
    }

    [[nodiscard]] static Parameter source_of(const Variable& variable) {
        return {.id = variable.id + ".Identifier",
                .name = variable.name + " identifier",
                .type = "number",
                .kind = ValueKind::unsigned_integer,
                .width = 16,
                .default_value = std::uint64_t{variable.identifier->number}};
    }

    [[nodiscard]] bool is_moved(const Identifier& identifier) const {
        return number_of(identifier) != identifier.number || (identifier.is_open && station_);
    }

    [[nodiscard]] std::uint16_t number_of(const Identifier& identifier) const {
        if (is_own(identifier))
            return static_cast<std::uint16_t>((identifier.number & 0xFF00) | station_.value_or(0));
        const auto found = chosen_.find(identifier.number);
        return found == chosen_.end() ? identifier.number : found->second;
    }

    [[nodiscard]] std::string text_of(const Identifier& identifier) const {
        const std::string text = identifier_text(number_of(identifier));
        return identifier.is_open && !station_ ? text.substr(0, 2) + "XX" : text;
    }

  private:
    [[nodiscard]] bool is_own(const Identifier& identifier) const {
        return identifier.is_open ||
               (!fixed_role(identifier.number).empty() && (identifier.number & 0xFF) == model_.station);
    }

    const Model& model_;
    const Setup& setup_;
    std::optional<std::uint64_t> station_;
    std::map<std::uint16_t, std::uint16_t> chosen_;  ///< By the file's.
};

class WorldFipDevice final : public description::DescribedDevice {
  public:
    WorldFipDevice(description::ProfileSet profiles, const FileSet& files) : profiles_(std::move(profiles)) {
        profiles_.link_network(files, "worldfip-network-profile");
        model_ = read_model(profiles_);
        summary_ = profiles_.take_summary(
            "worldfip", {.product_code = description::parse_unsigned(stated("DeviceProductCode")),
                         .vendor_name = stated("DeviceVendor"),
                         .product_name = stated("DeviceProductName"),
                         .catalog_number = stated("DeviceProductCode"),
                         .version = stated("DeviceRevision")});
        summary_.exports = description::edited_exports(profiles_);
    }

    [[nodiscard]] const description::Summary& summary() const override { return summary_; }

    [[nodiscard]] description::Contents contents() const override {
        return {.parameters = parameters({}),
                .details = {{"headers", profiles_.headers()},
                            {"product_type", stated("DeviceProductType")},
                            {"conformity_class", stated("DeviceConformityClass")},
                            {"serial_number", stated("DeviceSerialNumber")},
                            {"network_conformity_class",
                             profiles_.network().get("CommunicationNetworkConformityClass")},
                            {"physical_layer", profiles_.network().descendant("FIPLLProfile").text}}};
    }

    [[nodiscard]] description::ParameterSet parameters(const Setup& setup) const override {
        const Addressing addressing(model_, setup);
        description::ParameterSet set{{addressing.station()}, {{"Network", {"Station"}}}};
        for (const Variable& each : model_.variables) {
            const std::size_t first = set.parameters.size();
            if (addressing.is_free(each)) set.parameters.push_back(Addressing::source_of(each));
            for (const auto* period :
                 {&each.network_period, &each.production_period, &each.consumption_period}) {
                if (*period) set.parameters.push_back((*period)->parameter);
            }
            if (each.value) set.parameters.push_back(*each.value);
            if (set.parameters.size() > first) set.groups.push_back({each.name, {}});
            for (const Parameter& added : std::span(set.parameters).subspan(first))
                set.groups.back().members.push_back(added.id);
        }
        return set;
    }

    [[nodiscard]] Layout layout(const Setup& setup) const override {
        const Addressing addressing(model_, setup);
        Sheet identifiers{"identifiers", "Identifiers", {"Identifier", "Of", "Role"}};
        for (const auto& [identifier, owner] : model_.block_variables)
            identifiers.rows.push_back(
                {addressing.text_of(identifier), owner, std::string(fixed_role(identifier.number))});
        Sheet variables{
            "variables", "Variables", {"Identifier", "Name", "Direction", "Type", "Mode", "Period (ms)"}};
        for (const Variable& each : model_.variables) {
            const auto period = period_in(setup, each.network_period);
            variables.rows.push_back({each.identifier ? addressing.text_of(*each.identifier) : "", each.name,
                                      each.is_produced   ? "produced"
                                      : each.is_consumed ? "consumed"
                                                         : "third party",
                                      each.type, each.mode, period ? value_text(*period) : ""});
        }
        Layout layout{
            .sheets = {model_.blocks, std::move(identifiers), std::move(variables), model_.types,
                       model_.messaging},
            .findings = check(addressing, setup),
            .facts = {{"produced", std::ranges::count(model_.variables, true, &Variable::is_produced)},
                      {"consumed", std::ranges::count(model_.variables, true, &Variable::is_consumed)}}};
        if (const auto station = value_in(setup, addressing.station()))
            layout.facts["station"] = description::bits_of(station, 8);
        std::erase_if(layout.sheets, [](const Sheet& each) { return each.rows.empty(); });
        return layout;
    }

    [[nodiscard]] Result<std::string> export_as(std::string_view format, const Setup& setup) const override {
        const Addressing addressing(model_, setup);
        description::ProfileEdits edits;
        const auto move = [&](const Identifier& each, std::vector<description::ValueEdit>& into) {
            if (addressing.is_moved(each)) into.push_back({each.element, {}, addressing.text_of(each)});
        };
        for (const BlockVariable& each : model_.block_variables) move(each.identifier, edits.device);
        for (const Identifier& each : model_.link_identifiers) move(each, edits.network);
        for (const Variable& each : model_.variables) {
            if (each.identifier) move(*each.identifier, edits.network);
            for (const auto* period :
                 {&each.network_period, &each.production_period, &each.consumption_period}) {
                const auto milliseconds = period_in(setup, *period);
                if (!milliseconds || !setup.values.contains((*period)->parameter.id)) continue;
                std::string seconds = fmt::format("{:.6f}", *milliseconds / 1000);
                seconds.erase(seconds.find_last_not_of('0') + 1);
                if (seconds.ends_with('.')) seconds.pop_back();
                edits.network.push_back({(*period)->element, {}, "PT" + seconds + "S"});
            }
        }
        return description::export_edited(profiles_, format, std::move(edits));
    }

  private:
    [[nodiscard]] std::string stated(std::string_view name) const {
        return std::string(profiles_.device().child("DeviceIdentity").child(name).text);
    }

    [[nodiscard]] std::vector<Finding> check(const Addressing& addressing, const Setup& setup) const {
        description::Report report;
        if (setup.address > UINT8_MAX)
            report.error(0, "a WorldFIP station address is 0 to 255, not {}", *setup.address);
        std::map<std::uint16_t, const Variable*> users;
        for (const Variable& each : model_.variables) {
            const auto period = period_in(setup, each.network_period);
            if (const auto limit = period_in(setup, each.consumption_period);
                period && limit && *limit < *period)
                report.warn(0, "{} is expected every {} ms, and sent only every {} ms", quote(each.name),
                            *limit, *period);
            if (!each.identifier) continue;
            const auto [other, is_new] = users.emplace(addressing.number_of(*each.identifier), &each);
            if (is_new) continue;
            const std::string text =
                fmt::format("{} and {} both have the identifier {}", quote(other->second->name),
                            quote(each.name), identifier_text(other->first));
            const bool is_the_files = other->second->identifier->number == each.identifier->number;
            is_the_files ? report.warn(0, "{}", text) : report.error(0, "{}", text);
        }
        return report.take();
    }

    description::ProfileSet profiles_;
    Model model_;
    description::Summary summary_;
};

}  // namespace

Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files) {
    if (description::family_of(files.main) != description::Family::worldfip)
        return fail(Errc::unsupported, "it is not a WorldFIP profile");
    auto profiles = description::read_profiles(files.main);
    if (!profiles) return failure_of(profiles);
    return std::make_unique<WorldFipDevice>(std::move(*profiles), files);
}

}  // namespace fieldframe::worldfip
