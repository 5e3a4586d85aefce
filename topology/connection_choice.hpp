#pragma once

// What the user chose of a device's possible connections, and what a scanner makes of that.

#include "topology/connection_support.hpp"
#include "topology/epath.hpp"
#include "topology/io_model.hpp"
#include "topology/parameter.hpp"

namespace fieldframe {

enum class ConnectionKeying : std::uint8_t { exact, compatible, off };
inline constexpr std::array<std::string_view, 3> connection_keying_names{"exact", "compatible", "off"};

/// One direction. What is left empty takes the description's default.
struct ChosenFlow {
    std::optional<std::uint32_t> rpi;   ///< In microseconds. On DeviceNet, the input's is the packet rate.
    std::optional<std::uint32_t> size;  ///< In bytes, as DataFlow::size.
    std::string channel;                ///< One of DataFlow::channel_choices.
    std::optional<Delivery> delivery;
    std::optional<std::uint32_t>
        offset;  ///< In the scanner's image, in bytes. It stays, since programs are bound to it.

    bool operator==(const ChosenFlow&) const = default;
};

struct ChosenConnection {
    std::string id;          ///< "C1". No edit changes it, and no other connection of the device ever gets it.
    std::string connection;  ///< The id of a PossibleConnection.
    std::string scanner;     ///< A tag or a path. Empty for the device's own gateway, or for no known scanner.
    ChosenFlow output;
    ChosenFlow input;
    std::optional<Trigger> trigger;
    std::optional<Priority> priority;
    ConnectionKeying keying = ConnectionKeying::compatible;
    std::optional<std::uint16_t> inhibit_time;  ///< In milliseconds, for change of state.
    std::string symbol;
    RawValues values;                    ///< Of path parameters, for this connection alone.
    std::optional<CompoNetIo> componet;  ///< Stated by the user, with "componet" for `connection`.

    bool operator==(const ChosenConnection&) const = default;
};

/// What the frame adds to a process channel (FDTChannel).
struct ChannelAssignment {
    std::string tag;            ///< frameApplicationTag.
    bool is_protected = false;  ///< protectedByChannelAssignment: no edit may change or remove its data.

    bool operator==(const ChannelAssignment&) const = default;
};

/// What a project keeps of a device's I/O.
struct IoSettings {
    std::vector<ChosenConnection> connections;
    std::uint32_t last_connection_number = 0;
    std::map<std::string, ChannelAssignment> channels;  ///< By id.
    Buffer safety_configuration_id;                     ///< SCID, as the device gave it.
    Buffer unique_node_id;                              ///< UNID, likewise.

    bool operator==(const IoSettings&) const = default;
};

struct ResolvedFlow {
    std::uint32_t rpi = 0;
    std::uint32_t size = 0;         ///< With any run/idle header, and with no sequence count.
    std::uint32_t header_size = 0;  ///< 4 for a run/idle header, else 0.
    std::string channel;
    std::uint32_t channel_offset = 0;  ///< Where in `size` the channel begins. An input's may hold the header.
    bool is_variable = false;
    RealTimeFormat format = RealTimeFormat::modeless;
    Delivery delivery = Delivery::point_to_point;

    [[nodiscard]] std::uint32_t data_size() const { return size - header_size; }
};

struct ResolvedConnection {
    ChosenConnection chosen;
    PossibleConnection possible;  ///< At this connection's own values.
    ResolvedFlow output;
    ResolvedFlow input;

    // Of a CIP connection.
    Ownership ownership = Ownership::exclusive_owner;
    std::uint8_t transport_class = 1;
    Trigger trigger = Trigger::cyclic;
    Priority priority = Priority::scheduled;
    std::optional<KeySegment> key;
    Buffer configuration;

    /// The size that a Forward Open states: with the sequence count, if the transport class has one.
    [[nodiscard]] std::uint32_t connection_size(Direction direction) const;
    /// What follows the route in a Forward Open: key, inhibit time, application path and configuration data.
    [[nodiscard]] Buffer connection_path() const;
};

/// Fills in the defaults and checks each choice. `device` is what the key names. A safety connection is
/// refused.
[[nodiscard]] Result<ResolvedConnection> resolve_connection(const IoModel& model,
                                                            const ChosenConnection& chosen,
                                                            const Identity& device);

/// By id or name, in any letter case.
[[nodiscard]] Result<const PossibleConnection*> find_connection(const IoModel& model, std::string_view name);
[[nodiscard]] Result<const ProcessChannel*> find_channel(const IoModel& model, std::string_view name);

/// "2.5 ms".
[[nodiscard]] std::string interval_text(std::uint32_t microseconds);
[[nodiscard]] std::string_view to_string(ConnectionKeying keying);

}  // namespace fieldframe
