#pragma once

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

#include "frame/base/event_loop.hpp"
#include "topology/cip_path.hpp"
#include "topology/identity.hpp"

namespace fieldframe::frame {

enum class Pace : std::uint8_t { gentle, normal, fast };

/// The one place that limits the load on a plant. A request needs a place in the lane of its host and in
/// that of every gateway port on its route, and takes them all at once or none.
///
/// Where requests compete, those for known devices go first, then one probe for each bus that stands still,
/// then the probes of the narrowest bus, since that bus decides when a scan ends.
class Pacer {
    struct Claim;

  public:
    using Ticket = std::shared_ptr<Claim>;

    /// For a port of unknown kind: the strictest limit of any bus.
    static constexpr std::size_t strictest_in_flight = 2;

    Pacer(EventLoop& loop, Pace pace) : loop_(loop), pace_(pace) {}

    /// A limit that holds at the default pace, at the pace chosen.
    [[nodiscard]] std::size_t scaled(std::size_t in_flight) const;

    /// Routes to one physical port share a lane, as far as `device` tells them to be one.
    void declare_port(const CipPath& gateway, std::uint16_t port, const std::optional<DeviceKey>& device,
                      std::size_t in_flight);

    /// `on_granted` is called later, unless the ticket is released first.
    [[nodiscard]] Ticket claim(const CipPath& path, std::size_t host_in_flight, bool is_probe,
                               std::function<void()> on_granted);
    void release(const Ticket& ticket);

    /// Narrows the lane of a hop (from 1; the last if unknown) that said it was busy. It widens again as
    /// requests succeed. Call this before `release`.
    static void slow_down(const Ticket& ticket, std::optional<std::size_t> hop);

  private:
    struct ByRank {
        bool operator()(const Ticket& one, const Ticket& other) const;
    };

    struct Lane {
        std::size_t limit = 1;
        std::size_t allowed = 1;
        std::size_t in_flight = 0;
        std::size_t calm_requests = 0;
        std::set<Ticket, ByRank> parked;         ///< Claims that wait for room here.
        std::map<std::uint64_t, Ticket> probes;  ///< Waiting probes of this lane's own bus, oldest first.

        [[nodiscard]] bool has_room() const { return in_flight < allowed; }
    };

    enum class Tier : std::uint8_t { known_device, first_of_idle_bus, probe };

    struct Claim {
        std::vector<Lane*> lanes;  ///< The host's, then one for each hop.
        Tier tier = Tier::known_device;
        std::size_t bus_limit = 0;
        std::uint64_t number = 0;
        std::function<void()> on_granted;
        Lane* parked_at = nullptr;
        bool is_granted = false;
    };

    Lane& lane_named(const std::string& name, std::size_t in_flight);
    static void park(const Ticket& ticket, Lane& lane);
    static void unpark(const Ticket& ticket);
    static void favour_if_idle(Lane& bus);
    void review(const Claim& claim);
    void dispatch();
    void serve_host(Lane& host);

    EventLoop& loop_;
    Pace pace_;
    std::deque<Lane> lanes_;
    std::unordered_map<std::string, Lane*> by_name_;
    std::map<std::pair<DeviceKey, std::uint16_t>, Lane*> by_device_;
    std::uint64_t last_claim_ = 0;
    std::set<Lane*> ports_to_review_;
    std::set<Lane*> hosts_to_review_;
    bool is_dispatch_due_ = false;
};

}  // namespace fieldframe::frame
