#pragma once

// A device's cyclic I/O in terms of no description format: its process channels and the connections that it
// offers. A DTM states it for given parameter values. The words are those of IEC TR 62453-51-20, 9.3 and 11.

#include <array>
#include <map>

#include "topology/finding.hpp"
#include "topology/identity.hpp"
#include "topology/object_address.hpp"

namespace fieldframe {

/// Seen from the scanner: a device produces inputs, and consumes outputs.
enum class Signal : std::uint8_t { input, output, configuration, unused };
inline constexpr std::array<std::string_view, 4> channel_signal_names{"input", "output", "configuration",
                                                                      "unused"};

struct ChannelMember {
    enum class Kind : std::uint8_t { padding, parameter, channel, constant, object };

    Kind kind = Kind::padding;
    std::size_t position = 0;  ///< In bits, as `size` is.
    std::size_t size = 0;
    std::string id;              ///< Of the parameter or the nested channel.
    std::size_t first_bit = 0;   ///< Of the parameter, where the member holds only some of its bits.
    std::uint32_t constant = 0;  ///< The low 32 bits.
    std::optional<ObjectAddress> object;

    bool operator==(const ChannelMember&) const = default;
};

/// One assembly, or other data that a connection carries whole.
struct ProcessChannel {
    std::string id;
    std::string name;
    std::string help;
    Signal signal = Signal::unused;
    std::size_t size = 0;  ///< In bytes.
    std::optional<ObjectAddress> object;
    bool is_sound = true;  ///< The positions of its members can be trusted.
    std::vector<ChannelMember> members;

    bool operator==(const ProcessChannel&) const = default;
};

/// An interval or a size. One that a parameter holds may be chosen within that parameter's limits.
struct Quantity {
    std::optional<std::uint32_t> value;
    std::string parameter;
    std::optional<std::uint32_t> minimum;
    std::optional<std::uint32_t> maximum;
    std::vector<std::uint32_t> choices;  ///< If there are any, nothing else is allowed.

    bool operator==(const Quantity&) const = default;
};

/// One direction of a connection, or one part of its configuration.
struct DataFlow {
    Quantity rpi;  ///< In microseconds.
    /// In bytes; if it is not stated, the format's. Only an input's size has the run/idle header.
    Quantity size;
    // The format is a channel, a parameter, or unknown.
    std::string channel;
    std::string parameter;
    std::optional<std::uint32_t> format_size;  ///< In bytes.
    bool format_lacks_header = false;  ///< By the standard an input's has it, and many files leave it out.
    Buffer data;                       ///< Of a configuration, at the given values.
    std::vector<std::string> channel_choices;  ///< DeviceNet: all that this kind of connection can carry.

    bool operator==(const DataFlow&) const = default;
};

enum class ConnectionKind : std::uint8_t {
    poll,  ///< These five are DeviceNet's master/slave set, in the order of the bits of an EDS's masks.
    strobe,
    change_of_state,
    cyclic,
    multicast_poll,
    cip,  ///< Opened by a Forward Open.
    safety_input,
    safety_output,
    componet,
};
inline constexpr std::array<std::string_view, 9> connection_kind_names{
    "poll", "strobe",       "change-of-state", "cyclic",  "multicast-poll",
    "cip",  "safety-input", "safety-output",   "componet"};

/// CompoNetIOInfo. The unit is a code: 0 for 1 bit, 1 for 8 bits, 2 for 16.
struct CompoNetLength {
    std::uint8_t unit = 0;
    std::uint16_t length = 0;

    [[nodiscard]] std::size_t bits() const;
    bool operator==(const CompoNetLength&) const = default;
};

struct CompoNetIo {
    std::uint8_t device_category = 0;
    std::optional<CompoNetLength> input;
    std::optional<CompoNetLength> output;

    bool operator==(const CompoNetIo&) const = default;
};

struct PossibleConnection {
    std::string id;  ///< "Connection2", or for DeviceNet the kind's name.
    std::string name;
    std::string help;
    ConnectionKind kind = ConnectionKind::cip;
    bool is_default = false;
    DataFlow output;  ///< Originator to target.
    DataFlow input;

    // Of a CIP or safety connection. topology/connection_support.hpp reads the two masks.
    std::uint32_t trigger_and_transport = 0;
    std::uint32_t connection_parameters = 0;
    std::array<DataFlow, 2> configuration;
    Buffer path;                               ///< Padded, with no key and no configuration data.
    std::vector<std::string> path_parameters;  ///< The ids of those that have a part in it.
    bool takes_symbol = false;
    bool is_proxied = false;  ///< The path starts at the module's adapter.
    std::string obstacle;     ///< Why it cannot be used as it stands, such as a path that lacks its slot.

    std::vector<ConnectionKind> compatible_kinds;  ///< DeviceNet: those that may be in use beside it.
    std::uint8_t async = 0;                        ///< Of a safety input.
    std::optional<std::uint8_t> max_consumers;     ///< Of a safety connection.
    std::optional<CompoNetIo> componet;

    bool operator==(const PossibleConnection&) const = default;
};

/// So many packets a second of this size, if there is no other traffic.
struct TrafficLimit {
    std::string direction;  ///< "Tx", "Rx" or "TxRx".
    std::uint16_t connection_size = 0;
    std::uint32_t packets_per_second = 0;

    bool operator==(const TrafficLimit&) const = default;
};

struct IoCapacity {
    /// max_cip_connections, max_io_connections, max_message_connections, max_io_producers, max_io_consumers,
    /// max_io_producers_and_consumers, max_io_multicast_producers, max_io_multicast_consumers,
    /// max_consumers_per_multicast, max_safety_connections, max_safety_inputs and max_safety_outputs.
    std::map<std::string, std::uint32_t> limits;
    std::vector<TrafficLimit> traffic;

    bool operator==(const IoCapacity&) const = default;
};

/// A chassis that a module fits, and the slots that it may take there.
struct RackFit {
    Identity chassis;
    std::vector<std::uint16_t> slots;

    bool operator==(const RackFit&) const = default;
};

struct ModularRules {
    std::optional<std::uint16_t> slot_count;  ///< Of a chassis.
    std::uint16_t width = 1;                  ///< Of a module, in slots.
    std::vector<RackFit> racks;

    bool operator==(const ModularRules&) const = default;
};

struct IoModel {
    std::vector<ProcessChannel> channels;
    std::vector<PossibleConnection> connections;
    IoCapacity capacity;
    std::optional<ModularRules> modular;
    std::vector<Finding> findings;  ///< Why connections or channels are missing, or cannot be used.

    // Null if there is none.
    [[nodiscard]] const ProcessChannel* channel(std::string_view id) const;
    [[nodiscard]] const PossibleConnection* connection(std::string_view id) const;

    /// The parameters in a channel and in those nested in it, by position in the whole.
    [[nodiscard]] std::vector<ChannelMember> parameter_members(const ProcessChannel& channel) const;

    bool operator==(const IoModel&) const = default;
};

[[nodiscard]] std::string_view to_string(Signal signal);
[[nodiscard]] std::string_view to_string(ConnectionKind kind);
[[nodiscard]] constexpr bool is_master_slave(ConnectionKind kind) { return kind < ConnectionKind::cip; }
[[nodiscard]] constexpr bool is_safety(ConnectionKind kind) {
    return kind == ConnectionKind::safety_input || kind == ConnectionKind::safety_output;
}

}  // namespace fieldframe
