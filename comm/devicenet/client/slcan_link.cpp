#include <deque>

#include "comm/devicenet/client/can_link.hpp"
#include "comm/devicenet/slcan.hpp"
#include "topology/text.hpp"

namespace fieldframe::devicenet {
namespace {

/// Some adapters answer no command, so silence counts as consent.
constexpr std::chrono::milliseconds slcan_answer_wait{300};

class SlcanLink final : public CanLink {
  public:
    SlcanLink(Scheduler& scheduler, const OpenStream& open, unsigned kbit_per_second, Events events)
        : kbit_per_second_(kbit_per_second), events_(std::move(events)), timer_(scheduler.make_timer()) {
        stream_ = open({.on_connected = [this] { start_listening(); },
                        .on_data = [this](Bytes data) { on_data(data); },
                        .on_closed = [this](Error error) { end(std::move(error)); }});
    }
    // An open adapter would go on acknowledging frames, and fill its buffer with them.
    ~SlcanLink() override {
        if (is_connected_) write("C\r");
    }

    void go_active() override {
        if (!is_listen_only_) return ask({}, events_.on_active);
        ask({"F"}, [this] { ask({"C", "O"}, events_.on_active); });
    }

    void send(const CanFrame& frame) override { write(slcan::encode_frame(frame)); }

  private:
    void write(std::string_view text) { stream_->send(to_buffer(as_bytes(text))); }

    void start_listening() {
        is_connected_ = true;
        ask({"C", slcan::rate_command(kbit_per_second_).value(), "L"}, [this] {
            if (is_listen_only_) return events_.on_listening();
            ask({"O"}, events_.on_listening);
        });
    }

    /// The answers come in the order of the commands.
    void ask(const std::vector<std::string>& commands, std::function<void()> then) {
        if (!commands.empty()) write(join(commands, "\r") + "\r");
        unanswered_.insert(unanswered_.end(), commands.begin(), commands.end());
        then_ = std::move(then);
        const bool is_answer_likely = !commands.empty() && !is_mute_;
        timer_->start(is_answer_likely ? slcan_answer_wait : io::Clock::duration(), [this] {
            is_mute_ = !has_answered_;
            // An adapter that passes over a command that it does not know must not shift the later answers.
            if (has_answered_) unanswered_.clear();
            go_on();
        });
    }

    void go_on() {
        timer_->cancel();
        if (const auto then = std::exchange(then_, nullptr)) then();
    }

    void on_data(Bytes data) {
        for (const slcan::Line& line : reader_.add(as_text(data))) {
            if (has_ended_) return;
            if (line.kind == slcan::Line::Kind::frame) {
                has_heard_a_frame_ = true;
                events_.on_frame(line.frame);
            } else if (line.kind != slcan::Line::Kind::passed_over) {
                on_answer(line);
            }
        }
    }

    void on_answer(const slcan::Line& line) {
        const bool is_refused = line.kind == slcan::Line::Kind::refusal;
        const bool is_flags = !unanswered_.empty() && unanswered_.front() == "F" && line.text.starts_with('F');
        if (!line.text.empty() && !is_flags)
            return events_.on_trouble("sent the garbled line " + quote(line.text));
        if (unanswered_.empty()) {
            if (is_refused) events_.on_trouble("refused a frame, as it does when no node acknowledges any");
            return;
        }
        has_answered_ = true;
        const std::string command = std::move(unanswered_.front());
        unanswered_.pop_front();
        if (is_flags && hears_only_errors(line.text)) {
            return end(
                {Errc::unreachable,
                 fmt::format("it hears only bus errors at {} kbit/s, so --baud is probably wrong; nothing "
                             "was sent",
                             kbit_per_second_)});
        }
        if (is_refused && command == "L") is_listen_only_ = false;
        if (is_refused && (command == "O" || command.starts_with('S')))
            return end({Errc::unreachable, fmt::format("it refused the slcan command {}", command)});
        if (unanswered_.empty()) go_on();
    }

    [[nodiscard]] bool hears_only_errors(std::string_view flags) const {
        constexpr unsigned bus_error = 0x80;
        return !has_heard_a_frame_ &&
               (parse_hex_field(flags.substr(1), UINT8_MAX).value_or(0) & bus_error) != 0;
    }

    void end(Error error) {
        timer_->cancel();
        if (!std::exchange(has_ended_, true)) events_.on_closed(std::move(error));
    }

    unsigned kbit_per_second_;
    Events events_;
    slcan::LineReader reader_;
    std::deque<std::string> unanswered_;
    std::function<void()> then_;
    bool is_connected_ = false;
    bool is_listen_only_ = true;
    bool has_answered_ = false;
    bool is_mute_ = false;
    bool has_heard_a_frame_ = false;
    bool has_ended_ = false;
    std::unique_ptr<io::Timer> timer_;
    std::unique_ptr<io::Stream> stream_;
};

}  // namespace

std::unique_ptr<CanLink> open_slcan(Scheduler& scheduler, const OpenStream& open, unsigned kbit_per_second,
                                    CanLink::Events events) {
    return std::make_unique<SlcanLink>(scheduler, open, kbit_per_second, std::move(events));
}

}  // namespace fieldframe::devicenet
