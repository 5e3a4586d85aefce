#pragma once

#include <deque>

#include "comm/sim/device.hpp"

namespace fieldframe::sim {

/// A port of a running device.
struct Place {
    Device* device = nullptr;
    const PortModel* port = nullptr;
};

/// A request on its way along a route.
struct Journey {
    RoutingPath route;
    Duration timeout{};
    Service service{};  ///< Under which a router reports its error.
    Service embedded_service{};
    Buffer error_prefix;             ///< What stands before the remaining path size in that error.
    std::size_t trailing_words = 0;  ///< What follows the route in the path.
    /// Lets a device on the way refuse to pass it on.
    std::function<std::optional<Outcome>(Device&)> check_router;
    std::function<Outcome(const Place&)> arrive;
};

/// That of an explicit message, which the device at its end serves.
[[nodiscard]] Journey message_journey(Buffer message, RoutingPath route, Duration timeout);

/// The running plant: its devices, and the passing of requests from one to the next.
class Plant {
  public:
    Plant(PlantModel model, io::Reactor& reactor);

    /// Takes a request that came in at `from`. `respond` is called exactly once, also for silence.
    void carry(const Place& from, Journey journey, Respond respond);

    [[nodiscard]] const PlantModel& model() const { return model_; }
    [[nodiscard]] std::deque<Device>& devices() { return devices_; }
    [[nodiscard]] const Statistics& statistics() const { return statistics_; }
    [[nodiscard]] CanStatistics& can_statistics(const NetworkModel& network) {
        return statistics_.can[network.name];
    }
    [[nodiscard]] io::Reactor& reactor() const { return reactor_; }

    /// Called for each port whose address has changed.
    std::function<void(const Place&)> on_moved;

  private:
    /// A journey as one device gets it.
    struct Leg {
        std::shared_ptr<const Journey> journey;
        Place at;
        std::size_t hop = 0;
        Duration timeout{};
    };

    void place(Device& device);
    void receive(const Leg& leg, Respond respond);
    void route(const Leg& leg, Respond respond);
    void cross(const Leg& leg, const PortModel& exit, Respond respond);
    [[nodiscard]] std::optional<ExtendedStatus> find_obstacle(const Leg& leg, const PortModel* exit) const;
    [[nodiscard]] static Outcome routing_error(const Leg& leg, ExtendedStatus status);

    PlantModel model_;
    io::Reactor& reactor_;
    Device::Surroundings surroundings_{reactor_, [this](Device& device) { place(device); }};
    Statistics statistics_;
    std::deque<Device> devices_;
    std::vector<std::map<NodeId, Place>> members_;
};

}  // namespace fieldframe::sim
