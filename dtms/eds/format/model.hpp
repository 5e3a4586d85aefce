#pragma once

// What the sections of an EDS hold. Indices are into Eds::parameters and Eds::assemblies. Keywords that the
// standard defines are in its letter case, and all others in lower case.

#include <map>

#include "comm/cip/parameter_object.hpp"
#include "topology/io_model.hpp"

namespace fieldframe::eds {

/// Of braces, and of assemblies in assemblies.
inline constexpr std::size_t max_nesting = 64;
inline constexpr std::size_t max_assembly_size = 65535;

inline constexpr std::uint16_t assembly_class = 0x04;
inline constexpr std::uint16_t assembly_data = 3;

struct FileInfo {
    std::string description;
    std::string created;  ///< "1997-09-01 17:23:00", or as much of it as is stated.
    std::string modified;
    std::string home_url;
};

/// One language of an international string.
struct Translation {
    std::string language;  ///< ISO 639-2/T, such as "eng".
    std::string text;

    bool operator==(const Translation&) const = default;
};

struct ParameterEntry {
    /// path: `instance.link_path` holds it, and cip::decode_link_path accepts it.
    /// parameter_object: the path field was "". none: the field was empty, or of no use.
    enum class Link : std::uint8_t { path, parameter_object, none };

    std::string id;                   ///< "Param3" or "ProxyParam1".
    cip::ParameterInstance instance;  ///< It has a default, and its type can hold that.
    Link link = Link::none;
    std::size_t line = 0;
    std::vector<Translation> names;
    std::vector<Translation> units;
    std::vector<Translation> helps;
    /// What an adapter adds to the minimum, maximum and default where this is the size of a connection.
    std::array<std::uint16_t, 3> size_adder{};
};

struct ParameterClass {
    std::uint16_t max_instances = 0;
    std::uint16_t descriptor = 0;
    std::uint16_t configuration_assembly = 0;  ///< 0 for none.
};

struct PathPart {
    enum class Kind : std::uint8_t {
        bytes,
        parameter,
        own_parameter,  ///< [ParamN]: the value belongs to this path alone.
        slot,
        slot_minus_one,
        symbol,
        unknown,
    };

    Kind kind = Kind::bytes;
    Buffer bytes;
    std::size_t parameter = 0;
};

/// A path that may leave some of its bytes to the user.
using PathPattern = std::vector<PathPart>;

/// A number, the parameter that holds it, or neither.
struct Quantity {
    std::optional<std::uint32_t> number;
    std::optional<std::size_t> parameter;
};

struct Member {
    enum class Kind : std::uint8_t {
        padding,
        parameter,
        assembly,
        constant,
        path,
        keyword,    ///< Such as ExternalID or InputSlotMask0.
        undefined,  ///< Also an assembly that would close a cycle or nest too deeply.
    };

    Kind kind = Kind::padding;
    std::uint8_t first_bit = 0;
    std::optional<std::uint32_t> bits;  ///< As stated, or else worked out where that is possible.
    std::size_t line = 0;
    std::size_t index = 0;
    Buffer bytes;      ///< Of a constant or a path.
    std::string name;  ///< Of a keyword or an undefined member.
};

struct Assembly {
    std::string id;
    std::uint32_t number = 0;
    std::size_t line = 0;
    std::string name;
    PathPattern path;
    std::optional<ObjectId> object;
    Quantity stated_size;
    std::uint16_t descriptor = 0;
    std::vector<Member> members;

    std::size_t size = 0;  ///< In bytes.
    bool is_sound = true;
    bool is_over_budget = false;  ///< The file's assemblies are too much to lay out, so this one is not.
};

/// The data of one direction of a connection, or one part of its configuration.
struct ConnectionData {
    Quantity interval;  ///< In microseconds.
    Quantity size;      ///< In bytes.
    std::optional<std::size_t> format_assembly;
    std::optional<std::size_t> format_parameter;
};

struct Connection {
    std::string id;
    std::uint32_t number = 0;
    std::size_t line = 0;
    std::uint32_t trigger_and_transport = 0;
    std::uint32_t parameters = 0;
    ConnectionData output;  ///< Originator to target.
    ConnectionData input;
    std::array<ConnectionData, 2> configuration;
    std::string name;
    std::string help;
    PathPattern path;
    std::optional<std::uint8_t> async;  ///< These two are CIP Safety's.
    std::optional<std::uint8_t> max_consumers;
};

/// InputN or OutputN. A mask has a bit each for poll, strobe, change of state, cyclic and multicast poll.
struct IoData {
    std::uint32_t number = 0;
    std::uint16_t size = 0;
    std::uint16_t significant_bits = 0;  ///< 0 for all.
    std::uint16_t compatible_mask = 0;
    std::string name;
    Buffer path;
    std::string help;
};

struct IoConnection {
    ConnectionKind kind = ConnectionKind::poll;
    std::uint16_t compatible_mask = 0;
    std::uint16_t default_input = 0;  ///< N of InputN; 0 for none.
    std::uint16_t default_output = 0;
};

[[nodiscard]] std::vector<ConnectionKind> kinds_in(std::uint16_t mask);

struct IoInfo {
    std::uint16_t default_mask = 0;
    std::vector<IoConnection> connections;
    std::vector<IoData> inputs;
    std::vector<IoData> outputs;
};

struct PortEntry {
    std::string id;
    std::string type_name;
    std::uint16_t type = 0;  ///< As the Port object would state it.
    std::string name;
    Buffer path;
    std::uint16_t number = 0;
};

struct PacketLimit {
    std::uint16_t packets = 0;
    double update_time = 0;  ///< In milliseconds.

    bool operator==(const PacketLimit&) const = default;
};

struct Capacity {
    std::map<std::string, std::uint32_t> limits;  ///< Such as "max_io_connections".
    std::optional<double> connection_overhead;
    std::vector<TrafficLimit> traffic;
    std::vector<PacketLimit> receive_limits;
    std::vector<PacketLimit> transmit_limits;
};

struct ChassisKey {
    std::uint16_t vendor_id = 0;
    std::uint16_t device_type = 0;
    std::uint16_t product_code = 0;
    Revision revision;

    auto operator<=>(const ChassisKey&) const = default;
};

struct Rack {
    ChassisKey chassis;
    std::vector<std::uint16_t> slots;
};

/// How to ask an adapter which modules it has.
struct ModuleQuery {
    Buffer path;
    std::uint8_t service = 0;
    std::uint8_t bytes_per_module = 0;
    Buffer empty_slot;
};

struct Modular {
    std::optional<std::uint16_t> slots;  ///< Of a chassis.
    std::optional<std::size_t> slot_display_parameter;
    std::optional<std::uint16_t> width;  ///< Of a module.
    std::vector<Rack> racks;
    Buffer external_id;
    Buffer generic_id;
    bool is_exact_match = true;
    std::optional<ModuleQuery> query;
};

/// Of a ControlNet cable or repeater: picoseconds for each unit of the parameter's shown value.
struct Delay {
    std::size_t parameter = 0;
    std::uint32_t minimum_per_unit = 0;
    std::uint32_t maximum_per_unit = 0;
};

struct OtherEntry {
    std::string keyword;
    std::size_t line = 0;
    std::vector<std::string> fields;  ///< A group keeps its braces, and the strings in it their quotes.
};

/// The entries that are not interpreted, be the section known or not.
struct OtherSection {
    std::string name;
    std::vector<OtherEntry> entries;
};

}  // namespace fieldframe::eds
