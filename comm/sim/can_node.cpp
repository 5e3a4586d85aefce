#include "comm/sim/can_node.hpp"

#include <variant>

namespace fieldframe::sim {

CanNode::CanNode(Plant& plant, const Place& place, CanBus& bus)
    : place_(place),
      bus_(bus),
      station_(bus.join([this](const devicenet::CanFrame& frame) { hear(frame); })),
      server_(plant, place, bus, station_),
      start_timer_(bus.reactor().make_timer()),
      poll_timer_(bus.reactor().make_timer()) {
    place.device->on_restart([this] {
        state_ = State::starting;
        server_.drop_connections();
        // Only after this call does the device know its new address, and how long it stays down.
        start_timer_->start(Duration(), [this] { start_when_powered(); });
    });
    if (const auto interval = place.device->model().can.poll_interval)
        poll_timer_->start(*interval, [this] { poll(); });
}

devicenet::MacId CanNode::mac_id() const { return std::get<ShortIdentifier>(place_.port->address); }

bool CanNode::is_on_bus() const {
    return !place_.device->is_down() && place_.port->baud_rate == bus_.baud_rate();
}

void CanNode::hear(const devicenet::CanFrame& frame) {
    if (state_ == State::starting || state_ == State::faulted || !is_on_bus()) return;
    const auto check = devicenet::decode_duplicate_check(frame);
    if (!check) {
        if (state_ == State::online) server_.hear(frame);
        return;
    }
    if (check->mac_id != mac_id()) return;
    if (state_ == State::online && !check->is_response) return send_check(true);
    state_ = State::faulted;
    start_timer_->cancel();
    server_.drop_connections();
}

void CanNode::start_when_powered() {
    const Device& device = *place_.device;
    if (device.is_down())
        return start_timer_->start(device.down_until() - io::Clock::now(), [this] { start_when_powered(); });
    state_ = State::checking;
    check_address(devicenet::duplicate_check_requests);
}

void CanNode::check_address(int requests_left) {
    if (requests_left == 0) {
        state_ = State::online;
        return;
    }
    if (is_on_bus()) send_check(false);
    start_timer_->start(devicenet::duplicate_check_wait,
                        [this, requests_left] { check_address(requests_left - 1); });
}

void CanNode::send_check(bool is_response) {
    const Identity& identity = place_.device->model().identity;
    bus_.send(station_, devicenet::to_frame({mac_id(), is_response, identity.vendor_id.value_or(0),
                                             identity.serial.value_or(0)}));
}

void CanNode::poll() {
    using devicenet::Group;
    constexpr std::uint8_t poll_reply = 0xF;
    constexpr std::size_t io_size = 2;
    poll_timer_->start(*place_.device->model().can.poll_interval, [this] { poll(); });
    if (bus_.is_congested()) return;
    bus_.send(station_, {devicenet::encode_identifier({Group::two, devicenet::group_2::poll_command, mac_id()}),
                         Buffer(io_size)});
    if (state_ == State::online && is_on_bus())
        bus_.send(station_,
                  {devicenet::encode_identifier({Group::one, poll_reply, mac_id()}), Buffer(io_size)});
}

}  // namespace fieldframe::sim
