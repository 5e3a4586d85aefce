#pragma once

// Parameters as ExportedVariables (clause 5) and as AssemblyMemberDefinitions (9.3). Values are raw.

#include "topology/fdt/data_types.hpp"
#include "topology/parameter.hpp"

namespace fieldframe::fdt {

/// DtmVariable. Its name is the parameter's id, and its descriptor the parameter's name.
struct Variable {
    Parameter parameter;
    std::optional<RawValue> raw;
    std::string display;  ///< Where there is no raw value: the value as a user would type it.
    std::size_t line = 0;
};

struct MemberDefinition {
    Parameter parameter;  ///< Its scaling has no links.
    std::optional<ObjectAddress> object;
    std::optional<RawValue> substitute;
};

/// The unit of a raw number: "0.01 s" where 1250 is 12.5 s. Empty if no constant factor says it all.
[[nodiscard]] std::string raw_units(const Parameter& parameter);

[[nodiscard]] Element variable_element(const Variable& variable);
[[nodiscard]] Element definition_element(const MemberDefinition& member);

/// All that are in an element, however they are grouped.
[[nodiscard]] std::vector<Variable> read_variables(const Element& group);
[[nodiscard]] MemberDefinition read_definition(const Element& element);

}  // namespace fieldframe::fdt
