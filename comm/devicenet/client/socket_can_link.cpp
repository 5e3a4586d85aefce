#include <algorithm>
#include <array>
#include <cstring>

#include "comm/devicenet/client/can_link.hpp"

namespace fieldframe::devicenet {
namespace {

/// Linux's struct can_frame. The high bits of the identifier mark extended, remote and error frames.
struct SocketCanFrame {
    std::uint32_t id = 0;
    std::uint8_t length = 0;
    std::array<std::uint8_t, 3> reserved{};
    std::array<std::uint8_t, max_frame_data> data{};
};
static_assert(sizeof(SocketCanFrame) == 16);

class SocketCanLink final : public CanLink {
  public:
    SocketCanLink(Scheduler& scheduler, const OpenStream& open, Events events)
        : events_(std::move(events)), timer_(scheduler.make_timer()) {
        stream_ = open({.on_connected = events_.on_listening,
                        .on_data = [this](Bytes data) { on_data(data); },
                        .on_closed = events_.on_closed});
    }

    // Rate and mode are the system's to set.
    void go_active() override { timer_->start({}, events_.on_active); }

    void send(const CanFrame& frame) override {
        SocketCanFrame raw{frame.id, static_cast<std::uint8_t>(frame.data.size())};
        std::ranges::copy(frame.data, raw.data.begin());
        stream_->send(to_buffer({reinterpret_cast<const std::uint8_t*>(&raw), sizeof raw}));
    }

  private:
    void on_data(Bytes data) const {
        SocketCanFrame raw;
        if (data.size() != sizeof raw) return;
        std::memcpy(&raw, data.data(), sizeof raw);
        if (raw.id > highest_can_id || raw.length > max_frame_data) return;
        events_.on_frame({static_cast<std::uint16_t>(raw.id), to_buffer(Bytes(raw.data).first(raw.length))});
    }

    Events events_;
    std::unique_ptr<io::Timer> timer_;
    std::unique_ptr<io::Stream> stream_;
};

}  // namespace

std::unique_ptr<CanLink> open_socket_can(Scheduler& scheduler, const OpenStream& open, CanLink::Events events) {
    return std::make_unique<SocketCanLink>(scheduler, open, std::move(events));
}

}  // namespace fieldframe::devicenet
