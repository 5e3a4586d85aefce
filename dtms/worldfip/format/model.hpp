#pragma once

// What the profiles of a WorldFIP device say. It refers into their documents.

#include "dtms/common/description/profile_set.hpp"

namespace fieldframe::worldfip {

using description::XmlElement;

/// An element that holds a data link identifier.
struct Identifier {
    const XmlElement* element = nullptr;
    std::uint16_t number = 0;
    bool is_open = false;  ///< It is written as in the standard, such as "14XX".
};

/// A variable of the device profile.
struct BlockVariable {
    Identifier identifier;
    std::string owner;
};

/// An xsd:duration, as a parameter in milliseconds.
struct Period {
    const XmlElement* element = nullptr;
    Parameter parameter;
};

/// An IdentifiedVariable of the network profile.
struct Variable {
    std::string id;
    std::string name;
    std::string type;
    std::string mode;
    bool is_produced = false;
    bool is_consumed = false;
    std::optional<Identifier> identifier;
    std::optional<Period> network_period;
    std::optional<Period> production_period;
    std::optional<Period> consumption_period;
    std::optional<Parameter> value;  ///< Of a consumed one.
};

struct Model {
    std::optional<std::uint8_t> station;  ///< The address that the file's identifiers are written for.
    std::vector<BlockVariable> block_variables;
    std::vector<Variable> variables;
    std::vector<Identifier> link_identifiers;
    Sheet blocks{"blocks", "Nodes and blocks", {"Kind", "Identifier", "In", "States"}};
    Sheet types{"types", "Types", {"Name", "Construction", "Of"}};
    Sheet messaging{"message-variables", "Message variables", {"Name", "Index", "Type"}};
};

[[nodiscard]] Model read_model(description::ProfileSet& profiles);

/// What the standard reserves the identifiers with this high byte for. Empty for any other.
[[nodiscard]] std::string_view fixed_role(std::uint16_t identifier);

}  // namespace fieldframe::worldfip
