#include "comm/enip/client/session_pool.hpp"

#include <algorithm>

namespace fieldframe::enip {
namespace {

using namespace std::chrono_literals;
using State = Session::State;

/// Long enough for a device that frees a closed connection after two seconds.
constexpr auto patience_for_a_session = 3s;
constexpr auto pause_after_giving_up = 1s;

bool any_exchange(const Exchange& /*exchange*/) { return true; }

}  // namespace

void SessionPool::submit(Exchange exchange) {
    const auto is_its_session = [&](const Session& session) { return session.id() == exchange.session; };
    if (exchange.session != 0 && std::ranges::none_of(sessions_, is_its_session)) {
        return exchange.on_done(fail(Errc::connection_lost, "its session has ended"));
    }
    if (verdict_) return exchange.on_done(tl::unexpected(*verdict_));
    queue_.push_back(std::move(exchange));
    pump();
}

void SessionPool::let_go(SessionId session) {
    if (const auto held = held_.find(session); held != held_.end()) held_.erase(held);
}

void SessionPool::close_idle_sessions(io::Clock::duration idle_for) {
    const auto cutoff = io::Clock::now() - idle_for;
    for (Session& session : sessions_) {
        if (session.state() == State::idle && session.idle_since() <= cutoff && !held_.contains(session.id())) {
            session.close();
        }
    }
}

void SessionPool::close() {
    fail_queued({Errc::cancelled, "it was cancelled"}, any_exchange);
    for (Session& session : sessions_) session.close();
}

void SessionPool::pump() {
    for (Session& session : sessions_) {
        if (session.state() == State::idle) feed(session);
    }
    grow();
}

void SessionPool::feed(Session& session) {
    const auto next = std::ranges::find_if(queue_, [&](const Exchange& exchange) {
        return exchange.session == 0 || exchange.session == session.id();
    });
    if (next == queue_.end()) return;
    if (next->packet && !session.is_registered()) return session.register_session(next->connect_timeout);
    Exchange exchange = std::move(*next);
    queue_.erase(next);
    session.start(std::move(exchange));
}

void SessionPool::grow() {
    const auto unserved =
        static_cast<std::size_t>(std::ranges::count(queue_, SessionId{0}, &Exchange::session));
    // The pool at most doubles at a time, so a device that allows few sessions has few to refuse.
    while (!pause_ && count_opening() < std::min(unserved, std::max<std::size_t>(count_working(), 1)) &&
           sessions_.size() < session_limit_.value_or(SIZE_MAX)) {
        const bool is_first = count_opening() + count_working() == 0;
        if (is_first ? budget_.used >= budget_.limit : budget_.is_tight()) {
            if (is_first && !std::exchange(awaits_budget_, true)) budget_.waiting.push_back(this);
            return;
        }
        open_session(queue_.back().connect_timeout);
    }
}

void SessionPool::open_session(std::chrono::milliseconds connect_timeout) {
    ++budget_.used;
    const auto on_idle = [this](Session& session) {
        is_present_ = true;
        if (session.is_registered()) failing_since_.reset();
        pump();
    };
    const auto on_end = [this](Session& session, State was, const Error& error) {
        on_closed(session, was, error);
    };
    sessions_.emplace_back(reactor_, ++budget_.last_session, device_, connect_timeout,
                           Session::Events{on_idle, on_end});
}

void SessionPool::on_closed(Session& session, State was, const Error& error) {
    const SessionId id = session.id();
    sessions_.remove_if([id](const Session& each) { return each.id() == id; });
    --budget_.used;
    fail_queued({Errc::connection_lost, "its session has ended"},
                [id](const Exchange& each) { return each.session == id; });

    const bool never_opened = was == State::connecting || was == State::registering;
    const bool was_thrown_out = was != State::closing && error.code == Errc::connection_lost;
    const std::size_t others = count_working() + (never_opened ? 0 : count_opening());
    if ((never_opened || (was_thrown_out && was == State::exchanging)) && others > 0) {
        session_limit_ = others;
    } else if (never_opened && count_opening() == 0) {
        on_cannot_open(error, was);
    }

    while (!budget_.waiting.empty() && budget_.used < budget_.limit) {
        SessionPool* const next = budget_.waiting.front();
        budget_.waiting.pop_front();
        next->awaits_budget_ = false;
        next->pump();
    }
    pump();
}

void SessionPool::on_cannot_open(Error error, State was) {
    if (was == State::registering && error.code != Errc::busy) {
        error = {Errc::refused, fmt::format("it accepts TCP but grants no session: {}", error.message)};
    }
    // A sweep moves on by itself, and the frame slows down for a device that says it is busy.
    const bool is_final = !is_present_ || error.code == Errc::busy;
    fail_queued(error, [is_final](const Exchange& exchange) { return is_final || !exchange.packet; });
    if (queue_.empty()) return;

    // A device that takes no connection at all may be restarting, and so have room for more afterwards.
    if (was == State::connecting) session_limit_.reset();
    const auto now = io::Clock::now();
    const auto failing_for = now - failing_since_.emplace(failing_since_.value_or(now));
    if (failing_for >= patience_for_a_session) {
        failing_since_.reset();
        verdict_ = error;
        fail_queued(error, any_exchange);
    }
    pause_ = reactor_.make_timer();
    const auto backoff = std::clamp<io::Clock::duration>(failing_for, 100ms, 800ms);
    pause_->start(verdict_ ? pause_after_giving_up : backoff, [this] {
        verdict_.reset();
        pause_.reset();
        pump();
    });
}

void SessionPool::fail_queued(const Error& error, const std::function<bool(const Exchange&)>& is_affected) {
    std::list<Exchange> failed;
    for (auto each = queue_.begin(); each != queue_.end();) {
        const auto current = each++;
        if (is_affected(*current)) failed.splice(failed.end(), queue_, current);
    }
    for (const Exchange& exchange : failed) exchange.on_done(tl::unexpected(error));
}

std::size_t SessionPool::count_opening() const {
    return static_cast<std::size_t>(std::ranges::count_if(sessions_, [](const Session& session) {
        return session.state() == State::connecting || session.state() == State::registering;
    }));
}

std::size_t SessionPool::count_working() const {
    return static_cast<std::size_t>(std::ranges::count_if(sessions_, [](const Session& session) {
        return session.state() == State::idle || session.state() == State::exchanging;
    }));
}

}  // namespace fieldframe::enip
