#include "dtms/profibus/format/data_type.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

struct DataType {
    std::string_view name;
    unsigned width = 0;  ///< 0 for bits of one byte.
    bool is_signed = false;
};

constexpr auto data_types = std::to_array<DataType>({{"Bit"},
                                                     {"BitArea"},
                                                     {"Unsigned8", 8},
                                                     {"Unsigned16", 16},
                                                     {"Unsigned32", 32},
                                                     {"Signed8", 8, true},
                                                     {"Signed16", 16, true},
                                                     {"Signed32", 32, true}});

const DataType* data_type_named(std::string_view keyword) {
    const auto* found = std::ranges::find_if(
        data_types, [&](const DataType& each) { return equals_in_any_case(each.name, keyword); });
    return found == data_types.end() ? nullptr : found;
}

void put_in_order(Allowed& allowed) {
    if (allowed.list.empty()) return;
    std::ranges::sort(allowed.list);
    allowed.list.erase(std::unique(allowed.list.begin(), allowed.list.end()), allowed.list.end());
    allowed.minimum = allowed.list.front();
    allowed.maximum = allowed.list.back();
}

/// Sets the default and the limits. Says whether the type holds them all as they are stated.
bool fit_values(Definition& definition, std::int64_t usual, const std::optional<Allowed>& stated) {
    Parameter& parameter = definition.parameter;
    const std::int64_t count = std::int64_t{1} << parameter.width;
    const std::int64_t lowest = parameter.kind == ValueKind::signed_integer ? -count / 2 : 0;
    const std::int64_t highest = lowest + count - 1;
    bool all_fit = true;
    const auto fit = [&](std::int64_t& value) {
        if (value > highest && value < count) value -= count;  // two's complement, written in hex
        all_fit = all_fit && value >= lowest && value <= highest;
        value = std::clamp(value, lowest, highest);
    };
    Allowed& allowed = definition.allowed = stated.value_or(Allowed{lowest, highest, {}});
    for (std::int64_t* value : {&usual, &allowed.minimum, &allowed.maximum}) fit(*value);
    std::ranges::for_each(allowed.list, fit);
    put_in_order(allowed);
    if (allowed.minimum > allowed.maximum) {
        allowed = {lowest, highest, {}};
        all_fit = false;
    }
    parameter.default_value = raw_integer(usual);
    parameter.minimum = raw_integer(allowed.minimum);
    parameter.maximum = raw_integer(allowed.maximum);
    definition.usual = usual;
    return all_fit;
}

}  // namespace

bool Allowed::has(std::int64_t value) const {
    return list.empty() ? value >= minimum && value <= maximum : std::ranges::binary_search(list, value);
}

bool is_data_type(std::string_view keyword) { return data_type_named(keyword) != nullptr; }

std::optional<Allowed> read_allowed(Cursor& cursor) {
    Allowed allowed;
    while (const auto value = cursor.number()) {
        if (allowed.list.empty() && cursor.take('-')) {
            const auto last = cursor.number();
            return last && cursor.rest().empty() ? std::optional(Allowed{*value, *last, {}}) : std::nullopt;
        }
        allowed.list.push_back(*value);
        cursor.take(',');
    }
    put_in_order(allowed);
    return allowed.list.empty() || !cursor.rest().empty() ? std::nullopt : std::optional(allowed);
}

bool read_data_type(Statement& statement, Definition& definition, description::Report& report) {
    const DataType* type = data_type_named(statement.keyword);
    Parameter& parameter = definition.parameter;
    const auto first = statement.index.number(0, 7);
    const auto last = statement.index.take('-') ? statement.index.number(first.value_or(0), 7) : first;
    const auto usual = statement.value.number();
    if (!type || parameter.width != 0 || !usual || (type->width == 0 && !(first && last))) return false;

    parameter.type = type->name;
    parameter.kind = type->is_signed ? ValueKind::signed_integer : ValueKind::unsigned_integer;
    parameter.width = type->width;
    if (type->width == 0) {
        definition.first_bit = static_cast<unsigned>(*first);
        parameter.width = static_cast<unsigned>(*last - *first + 1);
        parameter.type += first == last ? fmt::format("({})", *first) : fmt::format("({}-{})", *first, *last);
    }
    const bool has_limits = !statement.value.rest().empty();
    const auto stated = read_allowed(statement.value);
    if (has_limits && !stated)
        report.error(statement.line, "the limits of {} are not understood, and are left out", parameter.id);
    if (!fit_values(definition, *usual, stated)) {
        report.warn(statement.line, "{} has a default or limits that do not fit {}", parameter.id,
                    parameter.type);
    } else if (!definition.allowed.has(definition.usual) && !definition.is_slot_number) {
        report.warn(statement.line, "the default of {} is not among its allowed values", parameter.id);
    }
    return true;
}

}  // namespace fieldframe::profibus
