#include "dtms/powerlink/format/assembly.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::powerlink {
namespace {

using dictionary::Entry;
using dictionary::Object;

/// Gives the objects of modules their indices (EPSG 311, 7.5.4.6).
class Generator {
  public:
    /// `keeper` keeps the texts that are made.
    Generator(const std::vector<Placement>& placements, dictionary::Dictionary& keeper)
        : faults(placement_faults(placements)), keeper_(keeper) {
        for (const Placement& each : placements) {
            if (!place(each)) break;
        }
        for (auto& [index, object] : objects) {
            if (shared_.contains(index)) add_count(object);
        }
        for (Finding& each : report_.take()) faults.push_back(std::move(each));
    }

    std::map<std::uint16_t, Object> objects;
    std::vector<std::vector<std::string>> rows;
    std::vector<Finding> faults;

  private:
    /// What one module has taken of a range, in indices or sub-indices.
    using Taken = std::map<const IndexRange*, unsigned>;

    bool place(const Placement& placement) {
        Taken taken;
        for (const Module::Part& part : placement.module->parts) {
            std::size_t weight = sizeof(Object) + part.object.name.size();
            for (const Entry& entry : part.object.entries) weight += entry.weight();
            if (!allowance_.spend(weight, 0, report_)) return false;
            const auto range = placement.interface->ranges.find(part.range);
            if (range == placement.interface->ranges.end()) {
                refuse(placement, part, "is not in this head");
            } else if (range->second.by_sub_index) {
                share(placement, part, range->second, taken[&range->second]);
            } else {
                add_object(placement, part, range->second, taken[&range->second]);
            }
        }
        for (const auto& [range, count] : taken)
            used_[range] += (count + range->step - 1) / range->step * range->step;
        return true;
    }

    void refuse(const Placement& placement, const Module::Part& part, std::string_view why) {
        report_.error(0, "{} in {} needs the range {}, which {}", placement.module->name, placement.id(),
                      quote(part.range), why);
    }

    std::uint64_t start_of(const Placement& placement, const IndexRange& range) {
        return range.by_address ? std::uint64_t{placement.address - 1} * range.step : used_[&range];
    }

    Entry adopt(Entry entry, const Placement& placement, const IndexRange& range) {
        entry.id = keeper_.keep(fmt::format("{}.{}", placement.id(), entry.id));
        const bool states_it = entry.element->attribute("PDOmapping").has_value();
        if (!states_it && (entry.sub_index > 0 || entry.element->is("Object"))) entry.mappable = range.mappable;
        entry.element = nullptr;
        return entry;
    }

    std::string_view title(const Placement& placement, std::string_view name) {
        return keeper_.keep(fmt::format("{}_{}", placement.id(), name));
    }

    void add_object(const Placement& placement, const Module::Part& part, const IndexRange& range,
                    unsigned& taken) {
        const std::uint64_t index = range.first + start_of(placement, range) + part.object.index;
        if (index > range.last || objects.contains(static_cast<std::uint16_t>(index)))
            return refuse(placement, part, "has no room for it");
        taken = std::max(taken, part.object.index + 1U);
        Object object{static_cast<std::uint16_t>(index), part.object.code, title(placement, part.object.name)};
        for (const Entry& entry : part.object.entries) object.entries.push_back(adopt(entry, placement, range));
        if (object.is_variable()) object.entries[0].name = object.name;
        rows.push_back({placement.id(), std::string(part.range), std::string(part.object.name),
                        fmt::format("0x{:04X}", index)});
        objects.emplace(static_cast<std::uint16_t>(index), std::move(object));
    }

    /// Past the last sub-index, it goes on in the next index.
    void share(const Placement& placement, const Module::Part& part, const IndexRange& range, unsigned& taken) {
        for (const Entry& each : part.object.entries) {
            if (each.sub_index == 0 && !part.object.is_variable()) continue;
            const std::uint64_t place = start_of(placement, range) + taken++;
            const std::uint64_t index = range.first + place / range.last_sub_index;
            if (index > range.last) return refuse(placement, part, "has no room for it");
            const auto key = static_cast<std::uint16_t>(index);
            if (objects
                    .try_emplace(key, Object{key, dictionary::record_object, first_characters(part.range, 80)})
                    .second)
                shared_.insert(key);
            Object& object = objects.at(key);
            Entry entry = adopt(each, placement, range);
            entry.sub_index = static_cast<std::uint8_t>(place % range.last_sub_index + 1);
            entry.name = title(placement, entry.name);
            if (!shared_.contains(key) || object.find(entry.sub_index))
                return refuse(placement, part, "has no room for it");
            rows.push_back(
                {placement.id(), std::string(object.name), std::string(each.name), object.address_of(entry)});
            object.entries.insert(
                std::ranges::upper_bound(object.entries, entry.sub_index, {}, &Entry::sub_index), entry);
        }
    }

    void add_count(Object& object) {
        const std::string_view highest = keeper_.keep(std::to_string(object.entries.back().sub_index));
        object.entries.insert(object.entries.begin(), {.access = dictionary::AccessType::constant,
                                                       .type_code = dictionary::unsigned8,
                                                       .name = "NumberOfEntries",
                                                       .default_value = highest});
    }

    dictionary::Dictionary& keeper_;
    dictionary::Allowance allowance_;
    Report report_;
    Taken used_;
    std::set<std::uint16_t> shared_;
};

/// An XDC that we wrote has the objects of its modules. Their values stay with a module that stays in its slot.
std::map<std::string, const Entry*> entries_in_file(const Model& model, const Generator& original,
                                                    const std::set<std::string>& kept_slots) {
    std::map<std::string, const Entry*> found;
    for (const auto& [index, object] : original.objects) {
        for (const Entry& entry : object.entries) {
            const Entry* own = model.dictionary.find(index, entry.sub_index);
            const std::string id = object.id_of(entry);
            if (own && (entry.id.empty() || kept_slots.contains(id.substr(0, id.find('.')))))
                found.emplace(id, own);
        }
    }
    return found;
}

/// Gives the ids of the slots whose module is still the file's, and warns of the others.
std::set<std::string> compare_slots(const std::vector<Placement>& before, Assembly& assembly) {
    std::set<std::string> kept;
    for (const Placement& old : before) {
        const auto is_it = [&](const Placement& each) {
            return each.interface == old.interface && each.position == old.position &&
                   each.module == old.module;
        };
        if (std::ranges::any_of(assembly.placements, is_it)) {
            kept.insert(old.id());
        } else {
            assembly.findings.push_back(
                {Finding::Severity::warning, 0,
                 fmt::format("the file has {} in {}; its values for that module no longer apply",
                             old.module->name, old.id())});
        }
    }
    return kept;
}

void merge(Object object, const std::map<std::string, const Entry*>& in_file, Assembly& assembly) {
    const std::uint16_t index = object.index;
    if (const Object* own = assembly.dictionary.find(index)) {
        // A head may hold the place with an object that has only its count.
        if (own->is_variable() || own->entries.size() > 1) {
            assembly.findings.push_back(
                {Finding::Severity::error, 0,
                 fmt::format("the head's own object 0x{:04X} is in the way of a module's", index)});
            return;
        }
        assembly.outdated.insert(index);
    }
    bool stays = !assembly.is_rearranged;
    for (Entry& entry : object.entries) {
        const auto found = in_file.find(object.id_of(entry));
        stays = stays && found != in_file.end();
        if (found == in_file.end()) continue;
        if (!entry.id.empty() && !found->second->actual_value.empty())
            entry.actual_value = found->second->actual_value;
        if (!found->second->denotation.empty()) entry.denotation = found->second->denotation;
        entry.element = found->second->element;
    }
    stays ? (void)assembly.outdated.erase(index) : (void)assembly.added.insert(index);
    assembly.dictionary.objects[index] = std::move(object);
}

}  // namespace

Assembly assemble(const Model& model, const RawValues& values) {
    Assembly assembly{model.dictionary, placements_of(model, values)};
    const std::vector<Placement> before = placements_of(model, {});
    assembly.is_rearranged = assembly.placements != before;
    const Generator original(before, assembly.dictionary);
    Generator current(assembly.placements, assembly.dictionary);
    for (const auto& [index, object] : original.objects) {
        if (assembly.dictionary.objects.erase(index) > 0) assembly.outdated.insert(index);
    }
    const auto in_file = entries_in_file(model, original, compare_slots(before, assembly));
    for (auto& [index, object] : current.objects) merge(std::move(object), in_file, assembly);
    for (Finding fault : current.faults) {
        if (std::ranges::count(original.faults, fault) > 0) fault.severity = Finding::Severity::warning;
        assembly.findings.push_back(std::move(fault));
    }
    assembly.rows = std::move(current.rows);
    return assembly;
}

}  // namespace fieldframe::powerlink
