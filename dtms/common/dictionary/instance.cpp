#include "dtms/common/dictionary/instance.hpp"

#include <algorithm>
#include <unordered_map>

#include "dtms/common/description/values.hpp"
#include "topology/bytes.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::dictionary {
namespace {

using NameCounts = std::unordered_map<std::string_view, unsigned>;

std::string_view area_of(std::uint16_t index) {
    if (index < 0x1000) return "Data types";
    if (index < 0x2000) return "Communication";
    if (index < 0x6000) return "Manufacturer";
    return index < 0xA000 ? "Device profile" : "Network variables";
}

std::string group_name(const Object& object) {
    if (object.is_variable()) return std::string(area_of(object.index));
    // The index of a module's object is not its own.
    if (!object.entries[0].id.empty()) return std::string(object.name);
    return fmt::format("0x{:04X} {}", object.index, object.name);
}

void add_meaning(Parameter& parameter, const Meaning& meaning) {
    parameter.help = meaning.help;
    parameter.units = meaning.units;
    parameter.scaling = meaning.scaling;
    parameter.choices = meaning.choices;
    parameter.has_only_choices = !meaning.choices.empty() && meaning.ranges.empty();
    if (parameter.kind == ValueKind::bytes && parameter.width == 0) parameter.width = meaning.bits;
    if (meaning.ranges.empty()) return;
    RawValue lowest = meaning.ranges[0].minimum, highest = meaning.ranges[0].maximum;
    const auto widen_to = [&](const RawValue& low, const RawValue& high) {
        if (low < lowest) lowest = low;
        if (high > highest) highest = high;
    };
    for (const Meaning::Range& range : meaning.ranges) widen_to(range.minimum, range.maximum);
    for (const Choice& choice : meaning.choices) widen_to(choice.raw, choice.raw);
    if (!parameter.minimum) parameter.minimum = lowest;
    if (!parameter.maximum) parameter.maximum = highest;
}

void describe_entry(Parameter& parameter, const Dictionary& dictionary, const Entry& entry, unsigned node_id) {
    const DataType& type = entry.type();
    parameter.type = type.name;
    parameter.kind = type.kind;
    parameter.width = type.width;
    parameter.minimum = dictionary.value(entry, entry.low_limit, node_id);
    parameter.maximum = dictionary.value(entry, entry.high_limit, node_id);
    parameter.default_value = dictionary.value(entry, entry.default_value, node_id);
    if (!entry.is_writable()) parameter.access = Access::read_only;
    if (entry.access == AccessType::ro && entry.mappable != Mappable::no) parameter.role = Role::monitor;
    if (entry.meaning) add_meaning(parameter, *entry.meaning);
    const auto explain = [&](std::string_view text) {
        parameter.help.append(parameter.help.empty() ? "" : "\n").append(text);
    };
    if (!entry.denotation.empty()) explain(entry.denotation);
    if (node_id == 0 && type.is_number() && entry.default_value.find('$') != std::string_view::npos)
        explain("The node id is added to its default.");
}

/// "Record.Member", or "Array.Member[3]" where members share a name.
std::string name_of(std::string_view title, const Entry& entry, bool is_ambiguous) {
    std::string name;
    name.reserve(title.size() + entry.name.size() + 6);
    name.append(title).append(entry.name.empty() ? "" : ".").append(entry.name);
    if (is_ambiguous) name.append("[").append(std::to_string(entry.sub_index)).append("]");
    return name;
}

/// Without `actual_values`, those become the defaults.
description::ParameterSet list_parameters(const Dictionary& dictionary, unsigned node_id,
                                          RawValues* actual_values) {
    description::ParameterSet set;
    NameCounts titles;
    std::size_t count = 0;
    for (const auto& [index, object] : dictionary.objects) {
        ++titles[object.name];
        count += object.entries.size();
    }
    set.parameters.reserve(count);
    std::map<std::string_view, std::size_t> areas;
    for (const auto& [index, object] : dictionary.objects) {
        if (object.entries.empty()) continue;
        std::string title(object.name);
        if (title.empty() || titles[object.name] > 1) title = trim(fmt::format("{} 0x{:04X}", title, index));
        std::size_t group = set.groups.size();
        if (object.is_variable()) group = areas.try_emplace(area_of(index), group).first->second;
        if (group == set.groups.size()) {
            set.groups.push_back({group_name(object)});
            set.groups.back().members.reserve(object.entries.size());
        }
        NameCounts names{{"", 1}};
        for (const Entry& entry : object.entries) ++names[entry.name];
        for (const Entry& entry : object.entries) {
            Parameter& parameter = set.parameters.emplace_back();
            parameter.id = object.id_of(entry);
            parameter.name = object.is_variable() ? title : name_of(title, entry, names[entry.name] > 1);
            describe_entry(parameter, dictionary, entry, node_id);
            set.groups[group].members.push_back(parameter.id);
            auto actual = dictionary.value(entry, entry.actual_value, node_id);
            if (actual && actual_values) actual_values->emplace(parameter.id, *actual);
            if (actual && !actual_values) parameter.default_value = std::move(actual);
        }
    }
    return set;
}

bool is_allowed(const Meaning& meaning, const RawValue& raw) {
    const auto holds = [&](const Meaning::Range& range) {
        if (raw < range.minimum || raw > range.maximum) return false;
        return range.step == 0 ||
               (description::bits_of(raw, 64) - description::bits_of(range.minimum, 64)) % range.step == 0;
    };
    return meaning.ranges.empty() || std::ranges::any_of(meaning.ranges, holds) ||
           std::ranges::count(meaning.choices, raw, &Choice::raw) > 0;
}

bool can_be_written(const DataType& type, const RawValue& raw, Notation notation) {
    if (type.kind != ValueKind::text) return true;
    const auto& text = std::get<std::string>(raw);
    const bool has_controls =
        std::ranges::any_of(text, [](unsigned char letter) { return letter < ' ' && letter != '\t'; });
    if (has_controls || (notation == Notation::ini && trim(text) != text)) return false;
    return text.empty() || read_value(type, text, notation).has_value();
}

Buffer bytes_of(const std::optional<RawValue>& raw, const DataType& type) {
    if (!raw || type.kind == ValueKind::text) return {};
    if (type.is_number()) return Writer().u64(description::bits_of(raw, type.width)).take();
    return parse_hex(std::get<std::string>(*raw)).value_or(Buffer());
}

}  // namespace

description::Contents contents_of(const Dictionary& dictionary, unsigned node_id) {
    description::Contents contents;
    contents.parameters = list_parameters(dictionary, node_id, &contents.values);
    return contents;
}

description::ParameterSet parameters_of(const Dictionary& dictionary, unsigned node_id) {
    return list_parameters(dictionary, node_id, nullptr);
}

void complete_identity(description::ProductIdentity& identity, const Dictionary& dictionary) {
    const RawValues none;
    const auto number = [&](unsigned index, unsigned sub_index) -> std::optional<std::uint32_t> {
        const auto held = Instance{dictionary, none}.number(index, sub_index);
        return held && *held <= UINT32_MAX ? std::optional(static_cast<std::uint32_t>(*held)) : std::nullopt;
    };
    if (!identity.device_type) identity.device_type = number(0x1000, 0);
    if (!identity.vendor_id) identity.vendor_id = number(0x1018, 1);
    if (!identity.product_code) identity.product_code = number(0x1018, 2);
    if (const auto revision = number(0x1018, 3); revision && identity.version.empty())
        identity.version = fmt::format("0x{:08X}", *revision);
    if (const Entry* name = dictionary.find(0x1008, 0); name && identity.product_name.empty())
        identity.product_name = trim(name->actual_value.empty() ? name->default_value : name->actual_value);
}

std::optional<RawValue> Instance::set_value(const Object& object, const Entry& entry) const {
    if (values.empty()) return std::nullopt;
    const auto found = values.find(object.id_of(entry));
    if (found == values.end()) return std::nullopt;
    const Parameter bare{.id = found->first, .kind = entry.type().kind, .width = entry.type().width};
    return description::value_in({.values = {*found}}, bare);
}

std::optional<RawValue> Instance::value(const Object& object, const Entry& entry) const {
    auto set = set_value(object, entry);
    return set ? set : dictionary.held_value(entry, node_id);
}

std::optional<std::uint64_t> Instance::number(unsigned index, unsigned sub_index) const {
    const Entry* entry = dictionary.find(index, sub_index);
    const auto raw = entry ? value(*dictionary.find(index), *entry) : std::nullopt;
    if (!raw || !entry->type().is_number()) return std::nullopt;
    return description::bits_of(raw, entry->type().width);
}

void check_set_values(const Instance& instance, Notation notation, Layout& layout) {
    for (const auto& [index, object] : instance.dictionary.objects) {
        for (const Entry& entry : object.entries) {
            const auto raw = instance.set_value(object, entry);
            const auto refuse = [&, &owner = object](const std::string& why) {
                layout.findings.push_back(
                    {Finding::Severity::error, 0,
                     fmt::format("{} cannot be {}, {}", owner.id_of(entry), printable(value_text(*raw)), why)});
            };
            if (raw && entry.meaning && !is_allowed(*entry.meaning, *raw))
                refuse("which is outside its ranges or between their steps");
            if (raw && !can_be_written(entry.type(), *raw, notation))
                refuse(fmt::format("which is no {} that its file can hold", entry.type().name));
        }
    }
}

void add_field_sheet(const Instance& instance, Layout& layout) {
    Sheet sheet{"fields", "Fields of structured values", {"Object", "Field", "Bit", "Bits", "Value"}};
    for (const auto& [index, object] : instance.dictionary.objects) {
        for (const Entry& entry : object.entries) {
            if (!entry.meaning || entry.meaning->fields.empty()) continue;
            const Buffer bytes = bytes_of(instance.value(object, entry), entry.type());
            for (const auto& [name, offset, bits] : entry.meaning->fields) {
                const bool is_known = bits <= 64 && offset + bits <= 8 * bytes.size();
                std::uint64_t number = 0;
                for (std::uint64_t bit = offset; is_known && bit < offset + bits; ++bit)
                    number |= (std::uint64_t{bytes[bit / 8]} >> bit % 8 & 1) << (bit - offset);
                sheet.rows.push_back({object.address_of(entry), name, std::to_string(offset),
                                      std::to_string(bits), is_known ? std::to_string(number) : ""});
            }
        }
    }
    if (!sheet.rows.empty()) layout.sheets.push_back(std::move(sheet));
}

}  // namespace fieldframe::dictionary
