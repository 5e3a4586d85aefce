// EnumN of [Params], and [EnumPar].

#include <algorithm>
#include <bit>
#include <set>

#include "dtms/eds/format/sections.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

constexpr std::array<std::string_view, 4> enumeration_stems{"Enum", "ProxyEnum", "ProxiedEnum", "ModuleEnum"};

void drop_repeated_choices(const EntryReader& entry, std::vector<Choice>& choices) {
    const auto is_out_of_order = [](const Choice& one, const Choice& next) { return !(one.raw < next.raw); };
    if (std::ranges::adjacent_find(choices, is_out_of_order) == choices.end()) return;
    std::set<RawValue> seen;
    if (std::erase_if(choices, [&](const Choice& choice) { return !seen.insert(choice.raw).second; }) > 0)
        entry.report().error(entry.line(1), "{} names a value twice; the first name counts", entry.id());
}

void settle_bit_names(const EntryReader& entry, cip::ParameterInstance& instance) {
    // Beside named bits, limits are bit numbers in some files and values in others.
    instance.minimum.reset();
    instance.maximum.reset();
    const auto raw = [](const Choice& choice) { return std::get<std::uint64_t>(choice.raw); };
    const auto is_no_bit = [&](const Choice& choice) { return raw(choice) >= 8 * instance.type.size; };
    if (std::ranges::none_of(instance.choices, is_no_bit)) return;
    if (std::ranges::all_of(instance.choices, std::has_single_bit<std::uint64_t>, raw)) {
        entry.report().warn(entry.line(1), "{} gives masks in place of bit numbers", entry.id());
        for (Choice& choice : instance.choices) choice.raw = raw_integer(std::countr_zero(raw(choice)));
    } else {
        entry.report().error(entry.line(1), "{} names bits that a {} does not have", entry.id(),
                             instance.type.name);
        std::erase_if(instance.choices, is_no_bit);
    }
}

void read_pairs(const EntryReader& entry, cip::ParameterInstance& instance) {
    instance.choices.reserve(entry.size() / 2);
    for (std::size_t place = 1; place <= entry.size(); place += 2) {
        if (entry.field(place).is_empty() && entry.field(place + 1).is_empty()) continue;
        auto value = parse_numeric(instance.type, entry.field(place).text);
        if (!value) {
            entry.reject(place, "choice", fmt::format("a value of the type {}", instance.type.name));
        } else if (entry.field(place + 1).is_empty()) {
            entry.reject(place, "choice", "followed by its text");
        } else {
            instance.choices.push_back({std::move(*value), entry.text(place + 1)});
        }
    }
    drop_repeated_choices(entry, instance.choices);
}

/// Values count up from the minimum. An empty text marks a gap.
void read_texts(const EntryReader& entry, cip::ParameterInstance& instance) {
    const double first = instance.minimum ? *as_number(*instance.minimum) : 0;
    for (std::size_t place = 1; place <= entry.size(); ++place) {
        std::string text = entry.text(place);
        if (text.empty()) continue;
        auto value = parse_numeric(instance.type, fmt::format("{}", first + static_cast<double>(place - 1)));
        if (!value || (instance.type.kind != ValueKind::bits && instance.maximum && *instance.maximum < *value))
            return entry.report().error(entry.line(place), "{} has more texts than values", entry.id());
        instance.choices.push_back({std::move(*value), std::move(text)});
    }
}

void enumerate(Reading& reading, const Entry& stated, std::string_view id,
               void (*read)(const EntryReader&, cip::ParameterInstance&)) {
    const auto index = reading.parameters.find(id);
    if (!index)
        return reading.report.error(stated.line, "{} is left out, because {} is not defined", stated.keyword,
                                    id);
    cip::ParameterInstance& instance = reading.eds.parameters[*index].instance;
    const EntryReader entry(reading, &stated);
    if (!instance.choices.empty()) return;
    if (!is_numeric(instance.type)) {
        if (!entry.is_partial())
            reading.report.error(stated.line, "{} is left out, because {} is no number", stated.keyword, id);
        return;
    }
    read(entry, instance);
    if (instance.type.kind == ValueKind::bits && !instance.choices.empty()) settle_bit_names(entry, instance);
}

}  // namespace

void read_enumerations(Reading& reading) {
    if (Section* section = reading.document.find("params")) {
        for (const Entry* entry : section->take_numbered(enumeration_stems)) {
            std::string id = entry->keyword;
            enumerate(reading, *entry, id.replace(id.find("Enum"), 4, "Param"), read_pairs);
        }
    }
    if (Section* section = reading.document.find("enumpar")) {
        for (const Entry* entry : section->take_numbered("Param"))
            enumerate(reading, *entry, entry->keyword, read_texts);
    }
}

}  // namespace fieldframe::eds
