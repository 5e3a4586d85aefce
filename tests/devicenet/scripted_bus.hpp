#pragma once

// Our node on a bus whose other side is a script, in a time that jumps from one timer to the next.

#include <algorithm>
#include <chrono>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "comm/devicenet/client/bus.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace fieldframe::test {

/// Reads "44E#3E4B0301013E".
inline devicenet::CanFrame can_frame(const std::string& text) {
    return {static_cast<std::uint16_t>(std::stoul(text.substr(0, 3), nullptr, 16)),
            text.size() > 4 ? hex(text.substr(4)) : Buffer()};
}

class JumpingClock final : public devicenet::Scheduler {
  public:
    [[nodiscard]] std::unique_ptr<io::Timer> make_timer() override { return std::make_unique<Alarm>(*this); }
    [[nodiscard]] io::Clock::time_point now() const override { return now_; }

    void run_for(io::Clock::duration span) {
        const auto end = now_ + span;
        while (!alarms_.empty() && alarms_.begin()->first <= end) {
            now_ = alarms_.begin()->first;
            Alarm& due = *alarms_.begin()->second;
            const auto on_expiry = std::move(due.on_expiry);
            due.cancel();
            on_expiry();
        }
        now_ = end;
    }

  private:
    struct Alarm final : io::Timer {
        explicit Alarm(JumpingClock& owner) : clock(owner) {}
        ~Alarm() override { cancel(); }

        void start(io::Clock::duration delay, std::function<void()> then) override {
            cancel();
            on_expiry = std::move(then);
            clock.alarms_.emplace(clock.now_ + delay, this);
        }
        void cancel() override {
            std::erase_if(clock.alarms_, [this](const auto& each) { return each.second == this; });
        }

        JumpingClock& clock;
        std::function<void()> on_expiry;
    };

    io::Clock::time_point now_{std::chrono::hours(1)};
    std::multimap<io::Clock::time_point, Alarm*> alarms_;
};

class ScriptedBus {
  public:
    using Rows = std::vector<std::pair<std::string, Words>>;
    using Outcome = std::shared_ptr<std::optional<devicenet::Attempt<Reply>>>;

    /// Vendor and serial number are those of vector V13.
    explicit ScriptedBus(devicenet::MacId own = 62, unsigned bits_per_second = 100'000)
        : bus(clock, [this](auto events) { return open(std::move(events)); },
              {.mac_id = own, .vendor_id = 1, .serial = 0x12345678, .bits_per_second = bits_per_second}) {}

    /// Each row is a frame of ours, and what answers it, once.
    void script(const Rows& rows) { rows_.insert(rows_.end(), rows.begin(), rows.end()); }
    void hear(const std::string& frame) const { events_.on_frame(can_frame(frame)); }
    void hang_up() const { events_.on_closed({Errc::connection_lost, "it hung up"}); }
    void trouble(std::string what) const { events_.on_trouble(std::move(what)); }

    /// Runs until we are on line, and forgets the frames so far.
    void join() {
        bus.join([](const auto& joined) { REQUIRE(joined); });
        clock.run_for(std::chrono::milliseconds(2600));
        sent.clear();
        times.clear();
    }

    Outcome start(devicenet::MacId node, std::string_view message) {
        auto outcome = std::make_shared<Outcome::element_type>();
        bus.exchange({node, decode_request(hex(message)).value(), std::chrono::seconds(2),
                      [outcome](auto reply) { *outcome = std::move(reply); }});
        return outcome;
    }

    /// Runs until a Message Router request has its outcome: the reply in hex, or the setback's words.
    std::string ask(devicenet::MacId node, std::string_view message) {
        const Outcome outcome = start(node, message);
        for (int step = 0; step < 30'000 && !*outcome; ++step) clock.run_for(std::chrono::milliseconds(1));
        const auto& reply = outcome->value();
        if (!reply) setback = reply.error();
        return reply ? to_hex(encode_reply(*reply), "") : setback.message;
    }

    JumpingClock clock;
    Words sent;
    std::vector<io::Clock::time_point> times;
    devicenet::Setback setback;
    int links_opened = 0;

  private:
    struct Link final : devicenet::CanLink {
        explicit Link(ScriptedBus& owner) : side(owner) {}

        void go_active() override { later(side.events_.on_active); }
        void send(const devicenet::CanFrame& frame) override {
            side.sent.push_back(to_string(frame));
            side.times.push_back(side.clock.now());
            const auto row = std::ranges::find(side.rows_, side.sent.back(), &Rows::value_type::first);
            if (row == side.rows_.end()) return;
            for (const std::string& answer : row->second) later([this, answer] { side.hear(answer); });
            side.rows_.erase(row);
        }
        void later(std::function<void()> work) {
            timers.push_back(side.clock.make_timer());
            timers.back()->start({}, std::move(work));
        }

        ScriptedBus& side;
        std::deque<std::unique_ptr<io::Timer>> timers;
    };

    std::unique_ptr<devicenet::CanLink> open(devicenet::CanLink::Events events) {
        ++links_opened;
        events_ = std::move(events);
        auto link = std::make_unique<Link>(*this);
        link->later(events_.on_listening);
        return link;
    }

    Rows rows_;
    devicenet::CanLink::Events events_;

  public:
    devicenet::Bus bus;  // last, since it uses the rest until it ends
};

}  // namespace fieldframe::test
