#pragma once

// The elements of FDCML that have a value, as parameters.

#include "dtms/common/fdcml/context.hpp"

namespace fieldframe::fdcml {

/// Raw, as are all values here.
struct Range {
    std::optional<RawValue> minimum;
    std::optional<RawValue> maximum;
    double step = 0;
};

/// What one value of an item does to another element.
struct Relation {
    enum class Kind : std::uint8_t { enable, disable, change };

    RawValue trigger;
    Kind kind = Kind::enable;
    const XmlElement* target = nullptr;
    std::string_view value;  ///< Of a change.
};

/// It refers into its document.
struct Item {
    Parameter parameter;
    const XmlElement* element = nullptr;
    std::optional<RawValue> actual;
    std::vector<Range> ranges;
    std::vector<Relation> relations;
    std::vector<std::size_t> member_path;  ///< Its position, from 1, in each structure that it is part of.
};

/// An element with a data type or values, such as a parameterDescription or a dedicatedCfgItem. A structure
/// gives an item for each member, whose id is the structure's, a dot and its own.
[[nodiscard]] std::vector<Item> read_items(Context& context, const XmlElement& element);

/// The same for a `parameter` of a function view or of a CANopen communication entity.
[[nodiscard]] std::vector<Item> read_function_parameter(Context& context, const XmlElement& element);
/// Adds the default, limits, unit, named values and actual value that such a parameter or its member states.
void add_function_values(Context& context, const XmlElement& element, Item& item);
/// Only the unit and the named values.
void add_function_meaning(const XmlElement& element, Parameter& parameter, Report& report);

/// Why the item cannot be `value`, which lies between its ranges or steps. Empty if it can.
[[nodiscard]] std::string fault_of_value(const Item& item, const RawValue& value);

/// What one item costs of a Context's budget, beside its texts.
inline constexpr std::size_t item_cost = 400;

}  // namespace fieldframe::fdcml
