#pragma once

// PossibleConnections and CurrentConnections of clause 9.3.

#include "topology/connection_choice.hpp"
#include "topology/fdt/data_types.hpp"

namespace fieldframe::fdt {

/// A current connection is a possible one that has no choice left. Its id is that of the ChosenConnection.
struct Connection {
    PossibleConnection terms;

    // Of DeviceNet's, which name their assemblies by address.
    std::optional<std::uint16_t> inhibit_time;
    std::optional<ObjectAddress> produced;
    std::optional<ObjectAddress> consumed;

    bool operator==(const Connection&) const = default;
};

[[nodiscard]] Connection possible_connection(const IoModel& model, const PossibleConnection& possible);
[[nodiscard]] Connection current_connection(const IoModel& model, const ResolvedConnection& resolved);

/// Takes into `chosen` each choice in which `stated` differs from `current`, the connection that it gives now.
[[nodiscard]] Result<> take_choices(ChosenConnection& chosen, const IoModel& model, const Connection& current,
                                    const Connection& stated);

/// Fails if a stated CIP connection differs from `resolved` in anything that its description settles, but the
/// path.
[[nodiscard]] Result<> check_terms(const ResolvedConnection& resolved, const PossibleConnection& stated);
/// Whether a stated connection has the formats of this one, wherever it names any.
[[nodiscard]] bool has_formats_of(const PossibleConnection& possible, const PossibleConnection& stated);

[[nodiscard]] Element possible_element(const std::vector<Connection>& connections, const IoCapacity& capacity);
[[nodiscard]] Element current_element(const std::vector<Connection>& connections);

/// Of either element.
[[nodiscard]] std::vector<Connection> read_connections(const Element& list);
[[nodiscard]] IoCapacity read_capacity(const Element& possible);

}  // namespace fieldframe::fdt
