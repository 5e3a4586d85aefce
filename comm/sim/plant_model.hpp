#pragma once

// What a simulated plant consists of. docs/simulator.md gives the meaning of each field.

#include <chrono>
#include <cmath>
#include <map>
#include <set>

#include "comm/cip/address_objects.hpp"
#include "comm/cip/data_type.hpp"
#include "comm/sim/can_model.hpp"
#include "comm/sim/quirks.hpp"
#include "topology/cip_path.hpp"
#include "topology/connection_support.hpp"
#include "topology/epath.hpp"
#include "topology/identity.hpp"
#include "topology/ipv4.hpp"
#include "topology/mac_address.hpp"
#include "topology/message.hpp"

namespace fieldframe::sim {

using Duration = std::chrono::milliseconds;

struct NetworkModel {
    std::string name;
    std::string bus;
    std::uint8_t lowest_node = 0;
    std::uint8_t highest_node = 0;
    Duration latency{0};
    Duration absent_wait{0};
    ExtendedStatus absent_status = ExtendedStatus::unconnected_request_timed_out;
    bool is_offline = false;
    bool has_active_node_table = false;
    std::uint8_t baud_rate = 2;  ///< DeviceNet's code, here for 500 kbit/s.
    std::vector<GatewayModel> gateways;

    bool listens = false;  ///< An Ethernet that this computer is on.
    Ipv4Address mask{0xFFFFFF00};
    std::optional<Ipv4Address> broadcast;
    std::string interface;  ///< Where its devices ask for addresses.
    std::set<std::string> broken_cables;
};

/// One socket of an Ethernet port.
struct LinkModel {
    std::string cable;  ///< The link at its other end has the same name for it.
    std::uint32_t speed = 100;
    bool is_half_duplex = false;
    bool is_forced = false;
    std::uint32_t errors_per_second = 0;
};

enum class RingRole : std::uint8_t { none, node, supervisor };

struct PortModel {
    std::uint16_t number = 0;
    std::uint16_t type = 0;
    std::size_t network = 0;
    NodeId address;  ///< A running plant keeps this and the baud rate up to date.
    std::size_t buffers = SIZE_MAX;
    bool has_switches = false;
    std::uint8_t baud_rate = 2;  ///< At first its network's.
    cip::tcp_ip::Method method = cip::tcp_ip::Method::fixed;

    // Ethernet.
    MacAddress mac;
    std::vector<LinkModel> links;
    RingRole ring_role = RingRole::none;
    bool has_lldp = false;
};

/// Bytes of an attribute that count up as time passes.
struct Climb {
    std::size_t offset = 0;
    std::size_t size = 0;
    std::uint32_t per_second = 0;
};

/// Bits of an assembly that are another attribute's.
struct Member {
    ObjectId object;
    std::size_t offset = 0;
    std::size_t bits = 0;
    std::size_t first_bit = 0;
};

struct Attribute {
    Buffer value;
    bool is_settable = false;
    bool ignores_writes = false;
    std::optional<cip::DataType> type;
    double minimum = -HUGE_VAL;
    double maximum = HUGE_VAL;
    std::optional<ObjectId> same_as;
    std::vector<Member> members;
    std::vector<Climb> climbs;
    std::map<std::uint8_t, std::string> texts;
};

using AttributeTable = std::map<ObjectId, Attribute>;

/// A number that moves about its value as a sine, as a measurement does.
struct Swing {
    double amplitude = 0;  ///< Raw.
    Duration period{1};
};

/// Bytes that stand in for the proper answer to requests for one object.
struct CannedReply {
    ObjectId object;
    Buffer bytes;
    bool is_whole_frame = false;
    std::optional<std::uint32_t> service;  ///< Any, if empty.
};

struct Fault {
    enum class Kind : std::uint8_t { drop, late, busy, restart, unplug, refuse, mute };

    Kind kind = Kind::drop;
    bool counts_writes = false;  ///< And no other requests.
    std::size_t at_request = 1;
    std::size_t count = 1;
    std::size_t every = 0;
    std::optional<Duration> duration;
};

/// Whether a fault that strikes `count` times in a row from `first` on, and again after `every`, hits `number`.
[[nodiscard]] constexpr bool is_struck(std::size_t number, std::size_t first, std::size_t count,
                                       std::size_t every) {
    return number >= first && (every > 0 ? (number - first) % every : number - first) < count;
}

inline constexpr std::uint32_t largest_io_size = 4000;

/// An I/O connection that a device takes. Sizes are those of the data alone.
struct IoPoint {
    Ownership ownership = Ownership::input_only;
    EPath path;
    std::optional<ObjectId> input;  ///< Without one, the inputs are zeros.
    std::size_t input_offset = 0;
    std::size_t input_size = 0;
    std::size_t output_size = 0;
    bool has_input_header = false;
    bool has_output_header = false;
    bool offers_point_to_point = true;
    bool offers_multicast = true;
    Duration least_rpi{1};
};

/// They count the packets that a connection produces. 0 is never.
struct IoFaults {
    std::size_t lose_every = 0;
    std::size_t repeat_every = 0;
    std::size_t stop_after = SIZE_MAX;
};

struct Limits {
    enum class WhenFull : std::uint8_t { hang_up, status, silence };

    std::size_t buffers = SIZE_MAX;
    std::size_t sessions = SIZE_MAX;
    WhenFull when_full = WhenFull::hang_up;
    Duration session_release{0};
    std::optional<Duration> idle;
    std::size_t connections = SIZE_MAX;
    std::size_t io_connections = SIZE_MAX;
    std::uint16_t connection_size = 4002;
    std::size_t reply_size = SIZE_MAX;
    Duration least_timeout{0};
};

struct DeviceModel {
    std::string name;
    Identity identity;
    std::vector<PortModel> ports;
    Duration latency{0};
    Duration restart_time{0};
    Limits limits;
    std::set<Quirk> quirks;
    std::optional<Endpoint> advertises;
    std::optional<Buffer> list_identity_reply;
    AttributeTable attributes;
    AttributeTable described_attributes;  ///< These yield to all others.
    std::map<ObjectId, Swing> swings;
    std::map<std::uint32_t, Buffer> files;
    bool needs_save = false;
    std::vector<CannedReply> replies;
    std::vector<Fault> faults;
    std::vector<IoPoint> io_points;
    IoFaults io_faults;
    CanBehaviour can;

    [[nodiscard]] bool has(Quirk quirk) const { return quirks.contains(quirk); }
};

struct PlantModel {
    std::string name;
    std::vector<NetworkModel> networks;
    std::vector<DeviceModel> devices;
};

}  // namespace fieldframe::sim
