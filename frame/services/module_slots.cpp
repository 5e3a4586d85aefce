#include "frame/services/module_slots.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// A chassis is no node, so only the catalogue can have its description.
Task<std::optional<std::uint16_t>> slot_count_of(Frame& frame, Identity chassis) {
    const Match match = frame.catalog.match(chassis).value_or(Match());
    if (!match.is_usable()) co_return std::nullopt;
    auto file = frame.catalog.file_of(*match.entry);
    if (!file) co_return std::nullopt;
    const IoSubject subject{.description = std::move(*file)};
    const auto model = co_await offer_io(frame, subject);
    co_return model && model->modular ? model->modular->slot_count : std::nullopt;
}

Task<std::string> rack_fault(Frame& frame, ModularRules own, ModularRules adapters, unsigned slot) {
    if (own.racks.empty()) co_return "";
    std::erase_if(own.racks, [&adapters](const RackFit& rack) {
        return !adapters.racks.empty() &&
               std::ranges::count(adapters.racks, rack.chassis, &RackFit::chassis) == 0;
    });
    if (own.racks.empty()) co_return "it fits no chassis that its adapter fits";

    std::set<std::uint16_t> legal;
    std::string overhang;
    for (const RackFit& rack : own.racks) {
        legal.insert(rack.slots.begin(), rack.slots.end());
        if (std::ranges::count(rack.slots, slot) == 0) continue;
        const auto count = co_await slot_count_of(frame, rack.chassis);
        if (!count || slot + own.width <= *count) co_return "";
        overhang = fmt::format("it is {} wide, and its chassis ends with slot {}", count_of(own.width, "slot"),
                               *count - 1);
    }
    if (!overhang.empty()) co_return overhang;
    std::vector<std::string> texts;
    for (const std::uint16_t each : legal) texts.push_back(std::to_string(each));
    co_return "it may sit only in slot " + join(texts, ", ");
}

}  // namespace

Task<ModularRules> ModuleSlots::rules_of(const ProjectDevice* device) {
    if (!device || device->description.empty()) co_return ModularRules();
    if (!by_description_.contains(device->description)) {
        const auto io = co_await device_io(frame_, project_, *device);
        by_description_[device->description] = io ? io->model.modular.value_or(ModularRules()) : ModularRules();
    }
    co_return by_description_.at(device->description);
}

Task<std::string> ModuleSlots::fault_of(const ProjectDevice& module) {
    const auto slot = slot_of(module);
    if (!slot) co_return "";
    const ModularRules own = co_await rules_of(&module);
    const ModularRules adapters = co_await rules_of(gateway_of(project_, module));
    std::string fault = co_await rack_fault(frame_, own, adapters, *slot);
    if (!fault.empty()) co_return fault;

    const CipPath chassis = module.path.prefix(module.path.hops() - 1);
    for (const ProjectDevice& other : project_.data.devices) {
        const auto others_slot = slot_of(other);
        if (!others_slot || other.path == module.path || other.presence == Presence::displaced ||
            other.path.hops() != module.path.hops() || !other.path.starts_with(chassis))
            continue;
        if (*others_slot > *slot && *others_slot < *slot + own.width)
            co_return fmt::format("it is {} wide, and slot {} is taken", count_of(own.width, "slot"),
                                  *others_slot);
        if (*others_slot > *slot) continue;
        const ModularRules others = co_await rules_of(&other);
        if (*others_slot + others.width > *slot)
            co_return fmt::format("the module in slot {} is {} wide", *others_slot,
                                  count_of(others.width, "slot"));
    }
    co_return "";
}

}  // namespace fieldframe::frame
