#include "dtms/common/dictionary/pdo.hpp"

#include <algorithm>
#include <set>

namespace fieldframe::dictionary {
namespace {

constexpr unsigned receive_mapping = 0x1600, transmit_mapping = 0x1A00, communication_distance = 0x200;

class Mapper {
  public:
    Mapper(const Instance& instance, const PdoRules& rules) : instance_(instance), rules_(rules) {
        for (const unsigned first : {receive_mapping, transmit_mapping}) {
            for (unsigned number = 0; number < rules.channels; ++number) {
                if (!instance.dictionary.find(first + number)) continue;
                const bool is_transmit = first == transmit_mapping;
                map(pdos.emplace_back(Pdo{fmt::format("{}PDO{}", is_transmit ? 'T' : 'R', number + 1),
                                          is_transmit, first + number - communication_distance}));
            }
        }
    }

    std::vector<Pdo> pdos;
    std::vector<Finding> findings;
    Sheet sheet{"pdo-mapping", "PDO mapping", {"PDO", "Entry", "Bit", "Bits", "Object", "Name"}};

  private:
    void fault(std::string message, Finding::Severity severity = Finding::Severity::error) {
        findings.push_back({severity, 0, std::move(message)});
    }

    void map(Pdo& pdo) {
        const unsigned index = pdo.communication_index + communication_distance;
        const Object& mapping = *instance_.dictionary.find(index);
        const std::uint64_t count = instance_.number(index, 0).value_or(0);
        std::vector<std::pair<unsigned, unsigned>> places;
        if (count >= 254 && rules_.has_multiplexed) return;
        for (unsigned at = 1; at <= count; ++at) {
            if (!mapping.find(at)) {
                fault(fmt::format("{} counts {} entries, and has no entry {}", pdo.name, count, at));
                break;
            }
            const MappedObject mapped = rules_.unpack(instance_.number(index, at).value_or(0));
            if (mapped.index == 0 && mapped.bits == 0) continue;
            const unsigned offset = mapped.offset.value_or(pdo.bits);
            pdo.bits = std::max(pdo.bits, offset + mapped.bits);
            places.emplace_back(offset, offset + mapped.bits);
            add_row(pdo, mapping.address_of(*mapping.find(at)), mapped, offset);
        }
        pdo.objects = static_cast<unsigned>(places.size());
        if (pdo.objects > 0 && pdo.objects < count)
            fault(fmt::format("{} counts entries that are empty", pdo.name), Finding::Severity::warning);
        if (pdo.bits > rules_.most_bits)
            fault(fmt::format("{} has {} bits, and at most {} fit", pdo.name, pdo.bits, rules_.most_bits));
        if (const unsigned most = rules_.most_objects[pdo.is_transmit ? 1 : 0]; pdo.objects > most)
            fault(fmt::format("{} maps {} objects, and the device takes {}", pdo.name, pdo.objects, most));
        std::ranges::sort(places);
        const auto clash =
            std::ranges::adjacent_find(places, [](auto one, auto next) { return next.first < one.second; });
        if (clash != places.end())
            fault(fmt::format("{} has objects that overlap at bit {}", pdo.name, std::next(clash)->first));
    }

    void add_row(const Pdo& pdo, const std::string& source, const MappedObject& mapped, unsigned offset) {
        const Object* object = instance_.dictionary.find(mapped.index);
        const Entry* entry = object ? object->find(mapped.sub_index) : nullptr;
        const bool is_gap = mapped.index > 0 && mapped.index < 0x20;
        const std::string address = entry    ? object->address_of(*entry)
                                    : is_gap ? fmt::format("0x{:04X}", mapped.index)
                                             : fmt::format("0x{:04X}sub{:X}", mapped.index, mapped.sub_index);
        const std::string start = fmt::format("{} maps {}", pdo.name, address);
        std::string name;
        if (is_gap) {
            name = "(gap)";
            if (pdo.is_transmit || (rules_.dummies >> mapped.index & 1) == 0)
                fault(start + " as a gap, which the device does not offer there");
        } else if (entry) {
            name = object->is_variable() ? object->name : fmt::format("{}.{}", object->name, entry->name);
            check_target(start, pdo.is_transmit, *entry, mapped.bits);
        } else if (is_dynamic(mapped.index)) {
            name = "(dynamic channel)";
        } else {
            fault(start + ", which the device does not have");
        }
        if (mapped.bits % rules_.granularity != 0 || offset % rules_.granularity != 0)
            fault(fmt::format("{} off the device's granularity of {} bits", start, rules_.granularity));
        sheet.rows.push_back(
            {pdo.name, source, std::to_string(offset), std::to_string(mapped.bits), address, name});
    }

    [[nodiscard]] bool is_dynamic(std::uint16_t index) const {
        const auto& ranges = instance_.dictionary.dynamic_ranges;
        const auto after = ranges.upper_bound(index);
        return after != ranges.begin() && index <= std::prev(after)->second;
    }

    void check_target(const std::string& start, bool is_transmit, const Entry& entry, unsigned bits) {
        const bool is_wrong_way = is_transmit
                                      ? entry.mappable == Mappable::receive || entry.access == AccessType::wo
                                      : entry.mappable == Mappable::transmit || !entry.is_writable();
        const std::string_view other = is_transmit ? "receive" : "transmit";
        if (entry.mappable == Mappable::no) {
            fault(start + ", which is not mappable");
        } else if (is_wrong_way) {
            fault(fmt::format("{}, which only a {} PDO can carry", start, other));
        } else if (entry.access == (is_transmit ? AccessType::rww : AccessType::rwr)) {
            // Drives often send back what they were given.
            fault(fmt::format("{}, which is meant for a {} PDO", start, other), Finding::Severity::warning);
        }
        // A BOOLEAN may take a whole byte.
        if (entry.bits() == 0 || bits == entry.bits() || (entry.bits() == 1 && bits == 8)) return;
        fault(fmt::format("{} with {} bits, and it has {}", start, bits, entry.bits()),
              bits > entry.bits() || bits == 0 ? Finding::Severity::error : Finding::Severity::warning);
    }

    const Instance& instance_;
    const PdoRules& rules_;
};

}  // namespace

std::vector<Pdo> lay_out_pdos(const Instance& instance, const PdoRules& rules, Layout& layout) {
    Mapper mapper(instance, rules);
    const RawValues none;
    const Instance untouched{instance.dictionary, none, instance.node_id};
    std::set<std::string> inherited;
    if (!mapper.findings.empty()) {
        Mapper original(untouched, rules);
        for (Finding& each : original.findings) inherited.insert(std::move(each.message));
    }
    Report report;
    for (const Finding& each : mapper.findings) {
        const bool is_error = each.severity == Finding::Severity::error && !inherited.contains(each.message);
        is_error ? report.error(0, "{}", each.message) : report.warn(0, "{}", each.message);
    }
    for (Finding& each : report.take()) layout.findings.push_back(std::move(each));
    layout.sheets.push_back(std::move(mapper.sheet));
    return std::move(mapper.pdos);
}

}  // namespace fieldframe::dictionary
