#pragma once

#include <functional>
#include <map>
#include <set>

#include "topology/network_graph.hpp"
#include "topology/scan_result.hpp"

namespace fieldframe {

inline constexpr std::size_t default_max_hops = 8;
inline constexpr std::size_t most_hops = 32;

using WalkId = NetworkId;

/// An order to probe the network behind one port of a gateway.
struct Walk {
    WalkId id = 0;
    CipPath gateway_path;
    Identity gateway;
    Port port;
    /// Where the gateways of other networks of this kind sit. Probing these first shows soonest whether
    /// this network is one of those.
    std::vector<NodeId> landmarks;
};

enum class WalkEnd : std::uint8_t { complete, no_such_port, skipped, failed };

/// Why a port cannot be walked.
struct Obstacle {
    std::string reason;
    bool is_problem = true;  ///< False where the user did not ask for that network.
};

/// Decides what to walk next from what has been seen, so that each network is walked once and loops end.
/// It does no I/O: the caller carries out each Step and reports back.
class ScanPlanner {
  public:
    using FindObstacle = std::function<std::optional<Obstacle>(const Port&)>;

    struct Step {
        std::optional<ScannedDevice> found;  ///< A device not seen before, under the path that found it.
        std::vector<Walk> start;             ///< Always through the device just reported.
        std::vector<WalkId> stop;            ///< These turned out to repeat another walk.
    };

    ScanPlanner(std::size_t max_hops, FindObstacle find_obstacle)
        : max_hops_(max_hops), find_obstacle_(std::move(find_obstacle)) {}

    /// A device at an address or path that the user named.
    Step on_target_found(const CipPath& path, std::string_view bus, const DeviceReport& report);
    Step on_device_found(WalkId id, const NodeId& address, const DeviceReport& report);
    Step on_gateway_placed(WalkId id, const NodeId& address);
    /// `note` says why a walk was skipped.
    void on_walk_ended(WalkId id, WalkEnd end, std::string note = {});

    /// Whether the walk's port has since turned out to be one by which a target was reached.
    [[nodiscard]] bool leads_back(WalkId id) const;

    void add_problem(Problem problem) { problems_.push_back(std::move(problem)); }
    /// A problem at one address of a walk, or with the walk as a whole.
    void add_problem(WalkId id, const std::optional<NodeId>& address, std::string message);

    /// For when all walks have ended.
    [[nodiscard]] ScanResult result();

  private:
    struct WalkState {
        CipPath gateway_path;
        DeviceId gateway = 0;
        std::uint16_t port = 0;
        std::optional<WalkId> parent;
        std::optional<WalkEnd> end;
        std::string note;
        bool is_placed = false;  ///< Its gateway's own address is known.
        bool is_repeat = false;
        std::vector<Problem> problems;
    };

    Step plan(const NetworkGraph::Sighting& sighting, const CipPath& path, std::string_view bus,
              std::optional<WalkId> parent);
    [[nodiscard]] WalkId walk_of(NetworkId network) const;
    std::vector<WalkId> stop_repeats(const std::vector<NetworkGraph::Merge>& merges);
    [[nodiscard]] std::optional<DeviceId> find_on_own_route(WalkId id, const NodeId& address,
                                                            const DeviceReport& report) const;
    [[nodiscard]] std::optional<ScannedPort> describe_port(const NetworkGraph::Device& device, const Port& port,
                                                           std::optional<NetworkId> way_in) const;
    [[nodiscard]] Obstacle why_not_walked(const Port& port) const;
    void add_device_problems(const NetworkGraph::Device& device, const CipPath& path,
                             std::vector<Problem>& problems) const;

    std::size_t max_hops_;
    FindObstacle find_obstacle_;
    NetworkGraph graph_;
    std::deque<WalkState> walks_;
    std::map<NetworkId, WalkId> successors_;  ///< A later walk that stands in for a network's failed one.
    std::map<std::string, std::set<NodeId, NodeOrder>> landmarks_;
    std::vector<Problem> problems_;
};

}  // namespace fieldframe
