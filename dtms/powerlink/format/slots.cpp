#include "dtms/powerlink/format/slots.hpp"

#include <algorithm>

#include "dtms/common/description/values.hpp"

namespace fieldframe::powerlink {
namespace {

Interface::Connected connected_at(const Interface& interface, unsigned position) {
    const auto found = interface.connected.find(position);
    return found == interface.connected.end() ? Interface::Connected{0, position} : found->second;
}

std::uint64_t number_set(const RawValues& values, const std::string& id, std::uint64_t otherwise) {
    const auto found = values.find(id);
    const auto* number = found == values.end() ? nullptr : std::get_if<std::uint64_t>(&found->second);
    return number ? *number : otherwise;
}

bool has_own_address(const Placement& placement) {
    return placement.interface->is_manual && placement.module->addressing == Module::Addressing::manual;
}

unsigned highest_address(const Placement& placement) {
    const unsigned stated = placement.module->addresses.highest;
    return stated > 0 ? stated : placement.interface->slots;
}

/// Those that share a name get their child id too.
std::vector<Choice> module_choices(const Model& model, const Interface& interface) {
    std::map<std::string_view, unsigned> names;
    for (const std::uint64_t key : interface.modules) ++names[model.modules.at(key).name];
    std::vector<Choice> choices;
    for (const std::uint64_t key : interface.modules) {
        const Module& module = model.modules.at(key);
        choices.push_back(
            {key, names[module.name] > 1 ? fmt::format("{} ({})", module.name, module.child_id) : module.name});
    }
    std::ranges::sort(choices, {}, &Choice::text);
    return choices;
}

}  // namespace

std::vector<Placement> placements_of(const Model& model, const RawValues& values) {
    std::vector<Placement> placements;
    for (const Interface& interface : model.interfaces) {
        unsigned previous = 0;
        for (unsigned position = 1; position <= interface.slots && !interface.is_frozen; ++position) {
            Placement placement{&interface, position, position};
            const Interface::Connected own = connected_at(interface, position);
            const std::uint64_t key = number_set(values, placement.id(), own.module);
            if (!interface.modules.contains(key)) continue;
            placement.module = &model.modules.at(key);
            if (interface.is_manual && placement.module->addressing == Module::Addressing::next)
                placement.address = previous + 1;
            if (has_own_address(placement)) {
                const std::uint64_t address =
                    number_set(values, placement.id() + ".Address", key == own.module ? own.address : position);
                placement.address = static_cast<unsigned>(std::clamp<std::uint64_t>(address, 1, UINT16_MAX));
            }
            previous = placement.address;
            placements.push_back(placement);
        }
    }
    return placements;
}

void add_slot_parameters(const Model& model, const RawValues& values, description::ParameterSet& set) {
    const std::vector<Placement> placements = placements_of(model, values);
    for (const Interface& interface : model.interfaces) {
        if (interface.is_frozen || interface.slots == 0) continue;
        const std::vector<Choice> choices = module_choices(model, interface);
        ParameterGroup group{"Modules of " + interface.name};
        const auto add = [&](Parameter parameter) {
            group.members.push_back(parameter.id);
            set.parameters.push_back(std::move(parameter));
        };
        for (unsigned position = 1; position <= interface.slots; ++position) {
            const std::string id = Placement{&interface, position}.id();
            const std::string name = fmt::format("{} slot {}", interface.name, position);
            const Interface::Connected own = connected_at(interface, position);
            add(description::slot_parameter(id, name, choices, true, own.module));
            const auto placed = std::ranges::find_if(placements, [&](const Placement& each) {
                return each.interface == &interface && each.position == position;
            });
            if (placed == placements.end() || !has_own_address(*placed)) continue;
            const bool is_files = number_set(values, id, own.module) == own.module;
            add({.id = id + ".Address",
                 .name = name + " address",
                 .type = "UNSIGNED16",
                 .kind = ValueKind::unsigned_integer,
                 .width = 16,
                 .minimum = std::uint64_t{std::max(placed->module->addresses.lowest, 1U)},
                 .maximum = std::uint64_t{highest_address(*placed)},
                 .default_value = std::uint64_t{is_files ? own.address : position}});
        }
        set.groups.push_back(std::move(group));
    }
}

std::vector<Finding> placement_faults(const std::vector<Placement>& placements) {
    std::vector<Finding> faults;
    std::map<std::pair<const Interface*, const Module*>, unsigned> counts;
    std::set<std::pair<const Interface*, unsigned>> addresses, positions;
    for (const Placement& each : placements) {
        const Module& module = *each.module;
        const auto fault = [&](const std::string& text, Finding::Severity severity = Finding::Severity::error) {
            faults.push_back({severity, 0, fmt::format("{} in {} {}", module.name, each.id(), text)});
        };
        if (each.position < module.positions.lowest || each.position > module.positions.highest)
            fault(fmt::format("must be in a slot from {} to {}", module.positions.lowest,
                              std::min(module.positions.highest, each.interface->slots)));
        if (each.address < module.addresses.lowest || each.address > highest_address(each))
            fault(
                fmt::format("needs an address from {} to {}", module.addresses.lowest, highest_address(each)));
        if (!addresses.emplace(each.interface, each.address).second)
            fault(fmt::format("has the address {}, which is taken", each.address));
        if (module.addressing != Module::Addressing::position && !each.interface->is_manual)
            fault("needs an interface with manual addresses");
        const unsigned most = each.interface->allows_multiples ? module.most : 1;
        if (++counts[{each.interface, &module}] > most && most > 0)
            fault(fmt::format("is one too many: the limit is {}", most));
        positions.emplace(each.interface, each.position);
        // Only a warning, since slots may be filled in any order.
        if (!each.interface->allows_gaps && each.position > 1 &&
            !positions.contains({each.interface, each.position - 1}))
            fault("follows an empty slot, which this head does not allow", Finding::Severity::warning);
    }
    return faults;
}

}  // namespace fieldframe::powerlink
