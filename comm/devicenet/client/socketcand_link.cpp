#include "comm/devicenet/client/can_link.hpp"
#include "comm/devicenet/socketcand.hpp"
#include "topology/text.hpp"

namespace fieldframe::devicenet {
namespace {

class SocketcandLink final : public CanLink {
  public:
    SocketcandLink(Scheduler& scheduler, const OpenStream& open, std::string interface, Events events)
        : interface_(std::move(interface)), events_(std::move(events)), timer_(scheduler.make_timer()) {
        stream_ = open({.on_connected = [] {},
                        .on_data = [this](Bytes data) { on_data(data); },
                        .on_closed = [this](Error error) { end(std::move(error)); }});
    }

    // The interface is the server's to set up, so there is no listen-only mode to leave.
    void go_active() override { timer_->start({}, events_.on_active); }

    void send(const CanFrame& frame) override { write(socketcand::encode_send(frame)); }

  private:
    enum class Stage : std::uint8_t { greeting, opening, choosing_mode, raw, ended };

    void write(std::string_view text) { stream_->send(to_buffer(as_bytes(text))); }

    void on_data(Bytes data) {
        using Kind = socketcand::Message::Kind;
        for (const socketcand::Message& message : reader_.add(as_text(data))) {
            if (stage_ == Stage::ended) return;
            if (message.kind == Kind::frame) {
                events_.on_frame(message.frame);
            } else if (stage_ != Stage::raw) {
                shake_hands(message.text);
            } else if (message.kind != Kind::passed_over) {
                events_.on_trouble(fmt::format("sent the {}line {}",
                                               message.kind == Kind::garbled ? "garbled " : "",
                                               quote(message.text)));
            }
        }
    }

    void shake_hands(const std::string& answer) {
        if (stage_ == Stage::greeting) {
            if (answer != "hi")
                return end({Errc::unreachable, "it does not greet as socketcand, but with " + quote(answer)});
            stage_ = Stage::opening;
            return write(socketcand::encode_message("open " + interface_));
        }
        if (answer != "ok")
            return end({Errc::unreachable, fmt::format("it does not open {}: {}", interface_, quote(answer))});
        if (std::exchange(stage_, Stage::choosing_mode) == Stage::opening)
            return write(socketcand::encode_message("rawmode"));
        stage_ = Stage::raw;
        events_.on_listening();
    }

    void end(Error error) {
        timer_->cancel();
        if (std::exchange(stage_, Stage::ended) != Stage::ended) events_.on_closed(std::move(error));
    }

    std::string interface_;
    Events events_;
    socketcand::MessageReader reader_;
    Stage stage_ = Stage::greeting;
    std::unique_ptr<io::Timer> timer_;
    std::unique_ptr<io::Stream> stream_;
};

}  // namespace

std::unique_ptr<CanLink> open_socketcand(Scheduler& scheduler, const OpenStream& open, std::string interface,
                                         CanLink::Events events) {
    return std::make_unique<SocketcandLink>(scheduler, open, std::move(interface), std::move(events));
}

}  // namespace fieldframe::devicenet
