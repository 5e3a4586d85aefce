#pragma once

#include "comm/devicenet/client/bus.hpp"
#include "dtms/devicenet-can/settings.hpp"

namespace fieldframe::dtms {

/// Owns the buses and their thread, and lets coroutines on the frame thread wait for them.
class Buses {
  public:
    Buses(const dtm::Host& host, const CanSettings& settings);
    Buses(const Buses&) = delete;
    Buses& operator=(const Buses&) = delete;
    ~Buses() { reactor_.stop(); }

    dtm::Task<dtm::Result<>> join(dtm::Call& call, CanNetwork network);
    dtm::Task<dtm::Result<Reply>> exchange(dtm::Call& call, CanNode node, Request request,
                                           std::chrono::milliseconds wait);
    dtm::Task<> leave_all(dtm::Call& call);

  private:
    devicenet::Bus& bus_at(const devicenet::GatewayAddress& gateway);

    unsigned kbit_per_second_;
    devicenet::BusSettings settings_;
    io::Reactor reactor_;
    // From here on, only the reactor's thread may touch the members.
    devicenet::ReactorScheduler scheduler_{reactor_};
    std::map<devicenet::GatewayAddress, devicenet::Bus> buses_;
};

}  // namespace fieldframe::dtms
