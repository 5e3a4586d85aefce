#include "comm/enip/client/sweep.hpp"

namespace fieldframe::enip {
namespace {

using namespace std::chrono_literals;

constexpr auto gap_between_tries = 100ms;
/// First tries go ahead of second ones for this many addresses, so a /24 is heard from at once.
constexpr std::size_t lead_of_first_tries = 256;
constexpr std::size_t probes_per_socket = 64;
constexpr std::size_t max_open_probes = 2048;
/// A late timer makes up for at most this many turns.
constexpr int max_burst = 4;

}  // namespace

// Two per cent slower than asked, so that no second holds more than that even with a burst.
SweepRate::SweepRate(std::size_t tries_per_second) : spacing_(io::Clock::duration(1020ms) / tries_per_second) {}

bool SweepRate::take_turn(io::Clock::time_point now) {
    if (now < next_turn_) return false;
    next_turn_ = std::max(next_turn_, now - max_burst * spacing_) + spacing_;
    return true;
}

Sweep::Sweep(Client& client, SweepRate& rate, std::vector<Endpoint> endpoints, Waits waits,
             DiscoveryEvents events)
    : client_(client),
      rate_(rate),
      endpoints_(std::move(endpoints)),
      waits_(waits),
      events_(std::move(events)),
      timer_(client.reactor().make_timer()) {}

void Sweep::advance() {
    const auto now = io::Clock::now();
    for (; !deadlines_.empty() && deadlines_.front().time <= now; deadlines_.pop_front()) {
        const auto probe = probes_.find(deadlines_.front().endpoint);
        if (probe == probes_.end()) continue;
        probe->second.awaits_udp = false;
        conclude_if_exhausted(deadlines_.front().endpoint);
    }
    for (;;) {
        while (!second_tries_.empty() && !probes_.contains(second_tries_.front().endpoint))
            second_tries_.pop_front();
        const bool is_second = is_second_try_next(now);
        if ((!is_second && !may_try_first()) || !rate_.take_turn(now)) break;
        is_second ? try_second(now) : try_first(now);
    }
    if (tried_ == endpoints_.size() && probes_.empty()) return events_.on_done();

    // With nothing due, it still looks in now and then for the last probe to end.
    auto next = now + 5ms;
    if (may_try_first() || is_second_try_next(now)) next = std::min(next, rate_.next_turn());
    timer_->start(next - now, [this] { advance(); });
}

bool Sweep::may_try_first() const { return tried_ < endpoints_.size() && probes_.size() < max_open_probes; }

bool Sweep::is_second_try_next(io::Clock::time_point now) const {
    return !second_tries_.empty() && second_tries_.front().time <= now &&
           (!may_try_first() || second_tries_.size() >= lead_of_first_tries);
}

void Sweep::try_first(io::Clock::time_point now) {
    const Endpoint endpoint = endpoints_[tried_];
    if (tried_++ % probes_per_socket == 0 || !socket_) {
        auto opened = client_.reactor().open_udp(
            {{}, 0}, io::Reactor::Broadcast::forbidden,
            [this](const Endpoint& from, Bytes datagram) { on_datagram(from, datagram); });
        if (opened) {
            socket_ = std::move(*opened);
        } else if (!socket_ && send_errors_.insert(opened.error().message).second) {
            events_.on_problem(to_string(endpoint),
                               fmt::format("No UDP socket could be opened ({}), so devices that "
                                           "answer only on UDP may be missing.",
                                           opened.error().message));
        }
    }
    Probe& probe = probes_[endpoint];
    probe.socket = socket_;
    send_datagram(endpoint, probe);
    second_tries_.push_back({now + gap_between_tries, endpoint});
}

void Sweep::try_second(io::Clock::time_point now) {
    const Endpoint endpoint = second_tries_.front().endpoint;
    second_tries_.pop_front();
    send_datagram(endpoint, probes_.at(endpoint));
    deadlines_.push_back({now + waits_.for_any_sign, endpoint});

    const auto on_done = [sweep = weak_from_this(), &reactor = client_.reactor(),
                          endpoint](Result<Answer> answer) {
        reactor.post([sweep, endpoint, answer = std::move(answer)] {
            if (const auto running = sweep.lock()) running->on_tcp_answer(endpoint, answer);
        });
    };
    client_.exchange(
        endpoint,
        {.connect_timeout = waits_.for_any_sign, .reply_timeout = waits_.for_reply, .on_done = on_done});
}

void Sweep::send_datagram(const Endpoint& endpoint, Probe& probe) {
    if (!probe.socket) return;
    const auto sent = probe.socket->send(endpoint, encode_frame(list_identity_request(least_response_delay)));
    if (sent || !send_errors_.insert(sent.error().message).second) return;
    events_.on_problem(
        to_string(endpoint),
        fmt::format("This computer cannot send to this address, and perhaps not to the next ones ({}). "
                    "Check its IP address, subnet mask and routes.",
                    sent.error().message));
}

void Sweep::on_datagram(const Endpoint& from, Bytes datagram) {
    auto probe = probes_.find(from);
    if (probe == probes_.end())
        probe = probes_.lower_bound({from.address, 0});  // it answered from another port
    if (probe == probes_.end() || probe->first.address != from.address) return;

    auto announcement = decode_announcement_datagram(datagram);
    if (announcement) return conclude(Endpoint(probe->first), std::move(*announcement));
    probe->second.fault = announcement.error().message;
}

void Sweep::on_tcp_answer(const Endpoint& endpoint, const Result<Answer>& answer) {
    const auto probe = probes_.find(endpoint);
    if (probe == probes_.end()) return;
    auto announcement = answer.and_then([](const Answer& reply) { return decode_announcement(reply.frame); });
    if (announcement) {
        if (!probe->second.fault.empty()) announcement->faults.push_back("on UDP, " + probe->second.fault);
        return conclude(endpoint, std::move(*announcement));
    }
    const Error& error = announcement.error();
    const bool has_connected = error.code != Errc::refused && error.code != Errc::unreachable;
    if (has_connected && probe->second.fault.empty()) probe->second.fault = error.message;
    probe->second.awaits_tcp = false;
    conclude_if_exhausted(endpoint);
}

void Sweep::conclude_if_exhausted(const Endpoint& endpoint) {
    const Probe& probe = probes_.at(endpoint);
    if (probe.awaits_udp || probe.awaits_tcp) return;
    conclude(endpoint,
             probe.fault.empty() ? std::nullopt : std::optional(Announcement{.faults = {probe.fault}}));
}

void Sweep::conclude(const Endpoint& endpoint, std::optional<Announcement> announcement) {
    probes_.erase(endpoint);
    if (announcement) {
        client_.pool_of(endpoint).mark_present();
        events_.on_found({endpoint, std::move(*announcement)});
    }
    const std::size_t done = tried_ - probes_.size();
    if (done % 16 == 0 || done == endpoints_.size()) events_.on_progress(done);
}

}  // namespace fieldframe::enip
