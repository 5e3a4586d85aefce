#pragma once

// The parameter document of one device: clauses 5 and 9, with A.4 to A.7.

#include "topology/fdt/connections.hpp"
#include "topology/fdt/variables.hpp"

namespace fieldframe::fdt {

/// CIPNode.
struct BusParameters {
    std::optional<Identity> identity;
    NodeId node;                             ///< As `stated_node` gives it.
    std::optional<std::string> bus_address;  ///< Of the MasterSlaveBus beside it (9.2).
    bool can_be_read = true;
    bool can_be_written = true;
    Buffer configuration;
    Buffer safety_configuration_id;
    Buffer unique_node_id;
    IoCapacity capacity;
    std::vector<Connection> possible;
    std::vector<Connection> current;
    std::vector<MemberDefinition> members;
};

struct Module {
    std::uint32_t id = 0;
    std::optional<std::uint32_t> slot;
    VersionInformation version;
    Identity identity;
    std::vector<std::pair<std::string, std::string>> connections;  ///< The id and name of each.
};

struct ParameterDocument {
    std::string tag;
    std::string data_set_state = "default";
    VersionInformation type;
    std::string bus_category;
    std::vector<std::string> channels;  ///< Ids.
    std::optional<BusParameters> bus;
    std::vector<Module> modules;
    std::vector<Variable> variables;
};

[[nodiscard]] Element to_element(const ParameterDocument& document);
/// The root may also be a BusInformation alone, as in A.3.
[[nodiscard]] ParameterDocument read_parameter_document(const Element& root);

}  // namespace fieldframe::fdt
