#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "comm/sim/plant_model.hpp"
#include "comm/sim/statistics.hpp"

namespace fieldframe::sim {

/// A plant that answers on real sockets, from a thread of its own, for as long as this object lives.
class Simulator {
  public:
    /// Called on the simulator's thread. `link_type` is pcap's.
    using PacketSink = std::function<void(std::uint16_t link_type, Bytes packet)>;
    enum class Addresses : std::uint8_t { loopback_only, any };

    struct Gateway {
        std::string target;  ///< Such as "slcan://127.20.1.1:4001".
        std::string network;
        unsigned kbit_per_second = 0;
    };

    [[nodiscard]] static Result<std::unique_ptr<Simulator>> start(PlantModel model, Addresses allowed,
                                                                  PacketSink trace = {});

    Simulator(const Simulator&) = delete;
    Simulator& operator=(const Simulator&) = delete;
    ~Simulator();

    [[nodiscard]] const PlantModel& model() const;
    /// Where it listened for EtherNet/IP at its start, in order.
    [[nodiscard]] std::vector<Endpoint> endpoints() const;
    /// The CAN gateways, in the order of the plant file.
    [[nodiscard]] std::vector<Gateway> gateways() const;
    [[nodiscard]] Statistics statistics() const;

  private:
    struct Running;

    explicit Simulator(std::unique_ptr<Running> running);

    std::unique_ptr<Running> running_;
};

}  // namespace fieldframe::sim
