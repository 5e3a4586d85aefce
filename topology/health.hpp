#pragma once

// What a device says of its own condition, in terms of no wire. docs/dtm-abi.md has the JSON form.

#include "topology/finding.hpp"
#include "topology/ipv4.hpp"
#include "topology/json.hpp"
#include "topology/mac_address.hpp"

namespace fieldframe {

/// The status signals of NAMUR NE 107, the gravest last.
enum class StatusSignal : std::uint8_t {
    good,
    maintenance_required,
    out_of_specification,
    function_check,
    failure,
};

struct Symptom {
    using Severity = Finding::Severity;

    std::string kind;
    Severity severity = Severity::warning;
    std::string message;
};

struct ErrorCounter {
    std::string name;
    std::uint32_t value = 0;
    unsigned width = 32;                ///< In bits. It wraps.
    std::optional<std::uint32_t> rise;  ///< Since an earlier reading. The frame fills this in.
};

/// One socket or bus tap.
struct LinkHealth {
    std::string network;  ///< A bus category.
    std::uint16_t number = 1;
    std::string name;
    std::string summary;
    std::optional<MacAddress> mac;
    std::optional<bool> is_up;
    std::optional<bool> is_full_duplex;
    Json facts = Json::object();  ///< What the summary says, for programs.
    std::vector<ErrorCounter> counters;
};

struct RingNode {
    Ipv4Address address;
    MacAddress mac;

    auto operator<=>(const RingNode&) const = default;
};

/// A ring as one of its members sees it.
struct RingView {
    std::string role;   ///< "supervisor", "backup" or "node".
    std::string state;  ///< "normal", "broken", "loop", "one-way-fault", "flapping" or "unknown".
    std::optional<RingNode> supervisor;
    // Only the supervisor knows these.
    std::optional<std::uint16_t> fault_count;
    std::optional<std::uint16_t> member_count;
    std::vector<RingNode> members;
    std::vector<RingNode> last_reached;  ///< From each of its two sockets. The break lies between them.
};

/// What is at the other end of a cable.
struct Neighbour {
    std::uint16_t link = 0;  ///< The number of our own; 0 if that is not known.
    MacAddress mac;
    std::string port;
    std::vector<Ipv4Address> addresses;
    Identity identity;
};

struct Health {
    std::optional<StatusSignal> status;
    std::string status_reason;
    std::vector<Symptom> symptoms;
    std::optional<Ipv4Address> address;
    std::vector<LinkHealth> links;
    std::optional<RingView> ring;
    std::vector<Neighbour> neighbours;
};

/// "maintenance-required".
[[nodiscard]] std::string_view name_of(StatusSignal signal);

void to_json(Json& json, const Symptom& symptom);
void to_json(Json& json, const LinkHealth& link);
void to_json(Json& json, const RingNode& node);
void to_json(Json& json, const Health& health);
void from_json(const Json& json, Health& health);

}  // namespace fieldframe
