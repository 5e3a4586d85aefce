#pragma once

// The health of a plant: what its devices say, and what follows from all of that together.

#include <array>

#include "frame/base/result.hpp"
#include "topology/health.hpp"

namespace fieldframe::frame {

struct DiagnosedDevice {
    CipPath path;
    std::string tag;
    Identity identity;
    std::optional<Health> health;
    std::optional<CipPath> detour;  ///< The route that it answered by, after its own had failed.
    // Without a health, one of these says why.
    std::optional<Failure> failure;
    std::optional<CipPath> silent_gateway;

    /// Its tag, or else its product's name.
    [[nodiscard]] std::string name() const {
        return tag.empty() ? identity.product_name.value_or("The device") : tag;
    }
};

/// What a ring or a neighbour table knows by its addresses. It need not be a device that we know.
struct Station {
    std::optional<CipPath> path;
    std::string name;
    std::optional<Ipv4Address> address;
    std::optional<MacAddress> mac;

    [[nodiscard]] bool is_same_as(const Station& other) const;
};

struct Ring {
    CipPath reporter;  ///< The supervisor, or else the first member that was asked.
    bool is_from_supervisor = false;
    std::string state;
    std::optional<Station> supervisor;
    std::optional<CipPath> supervisor_route;
    std::optional<std::uint16_t> fault_count;
    std::optional<std::uint16_t> member_count;
    std::vector<Station> members;       ///< In the ring's order.
    std::vector<Station> last_reached;  ///< The break lies between them.
    std::vector<Station> cut_off;       ///< The members between those two.
};

struct Cable {
    enum class State : std::uint8_t { up, broken, duplex_mismatch, unknown };

    struct End {
        Station station;
        std::string port;
        std::optional<bool> is_full_duplex;
    };

    std::array<End, 2> ends;
    State state = State::up;
};

struct HealthFinding {
    CipPath path;
    Symptom symptom;
};

struct Diagnosis {
    std::string time;
    std::vector<DiagnosedDevice> devices;
    std::vector<Ring> rings;
    std::vector<Cable> cables;
    std::vector<HealthFinding> findings;  ///< The gravest first.

    /// Warnings and errors.
    [[nodiscard]] std::size_t trouble_count() const;
};

/// "Pump 1 (10.0.0.41)".
[[nodiscard]] std::string station_label(const Station& station);

}  // namespace fieldframe::frame
