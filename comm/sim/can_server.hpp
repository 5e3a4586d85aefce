#pragma once

#include <map>
#include <memory>
#include <optional>

#include "comm/sim/can_connection.hpp"
#include "comm/sim/plant.hpp"

namespace fieldframe::sim {

/// The explicit connections of one node: how they are made and ended, and what becomes of their requests.
class CanServer {
  public:
    CanServer(Plant& plant, const Place& place, CanBus& bus, CanBus::Station station)
        : plant_(plant), place_(place), can_(place.device->model().can), bus_(bus), station_(station) {}

    void hear(const devicenet::CanFrame& frame);
    void drop_connections();

  private:
    using Connection = std::shared_ptr<CanConnection>;

    [[nodiscard]] devicenet::MacId mac_id() const;
    void answer_unconnected(const devicenet::Identifier& from, devicenet::Header header, const Reply& reply);
    Reply serve_ucmm(devicenet::MacId client, Bytes body);
    Reply open(devicenet::MacId client, Bytes data);
    Reply serve_group_2_only(devicenet::MacId client, Bytes body);
    Reply allocate(Bytes data);
    Reply release(devicenet::MacId client, Bytes data);
    [[nodiscard]] std::optional<devicenet::MacId> owner() const;
    void connect(std::uint32_t instance, const CanConnection::Ends& ends);
    void disconnect(std::uint32_t instance);
    void show_allocation() const;

    void take_request(const Connection& connection, const CanConnection::Message& message);
    Outcome serve(const Request& request);

    Plant& plant_;
    Place place_;
    const CanBehaviour& can_;
    CanBus& bus_;
    CanBus::Station station_;
    std::map<std::uint32_t, Connection> connections_;  ///< By their instance of the Connection object.
};

}  // namespace fieldframe::sim
