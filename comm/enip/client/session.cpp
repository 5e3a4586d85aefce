#include "comm/enip/client/session.hpp"

#include "comm/enip/list_identity.hpp"
#include "topology/text.hpp"

namespace fieldframe::enip {
namespace {

constexpr std::chrono::milliseconds goodbye_wait{100};

double in_seconds(std::chrono::milliseconds duration) { return static_cast<double>(duration.count()) / 1000; }

}  // namespace

Session::Session(io::Reactor& reactor, SessionId id, const Endpoint& device,
                 std::chrono::milliseconds connect_timeout, Events events)
    : id_(id), events_(std::move(events)), context_(id << 32), deadline_(reactor.make_timer()) {
    stream_ = reactor.connect(device, {.on_connected = [this] { become_idle(); },
                                       .on_data = [this](Bytes bytes) { on_data(bytes); },
                                       .on_closed = [this](const Error& error) { end(error); }});
    deadline_->start(connect_timeout, [this, connect_timeout] {
        end({Errc::unreachable, fmt::format("no answer within {:.1f} s", in_seconds(connect_timeout))});
    });
}

void Session::register_session(std::chrono::milliseconds timeout) {
    await_reply(State::registering, register_session_request(++context_), timeout);
}

void Session::start(Exchange exchange) {
    exchange_ = std::move(exchange);
    Frame request = list_identity_request(least_response_delay);
    if (const auto& packet = exchange_.packet) {
        request = {.command = packet->connected ? Command::send_unit_data : Command::send_rr_data,
                   .session = handle_.value_or(0),
                   .context = ++context_,
                   .data = encode_explicit_packet(*packet)};
    }
    await_reply(State::exchanging, request, exchange_.reply_timeout);
}

void Session::close() {
    if (state_ == State::closing) return;
    finish(fail(Errc::cancelled, "it was cancelled"));
    state_ = State::closing;
    if (handle_) stream_->send(encode_frame({.command = Command::unregister_session, .session = *handle_}));
    deadline_->start(handle_ ? goodbye_wait : io::Clock::duration(),
                     [this] { end({Errc::cancelled, "closed"}); });
}

void Session::become_idle() {
    if (state_ == State::closing) return;
    deadline_->cancel();
    state_ = State::idle;
    idle_since_ = io::Clock::now();
    events_.on_idle(*this);
}

void Session::await_reply(State state, const Frame& request, std::chrono::milliseconds timeout) {
    state_ = state;
    ignored_frames_ = 0;
    deadline_->start(timeout, [this, timeout] { on_silence(timeout); });
    stream_->send(encode_frame(request));
}

void Session::on_data(Bytes bytes) {
    // Stray bytes from before the request are no fault of its reply, so it may be tried again.
    const bool had_leftovers = splitter_.pending() > 0;
    splitter_.append(bytes);
    for (bool is_first = true;; is_first = false) {
        auto frame = splitter_.next();
        if (!frame) {
            const bool is_reply = is_first && !had_leftovers;
            return end({is_reply ? Errc::malformed : Errc::connection_lost, frame.error().message});
        }
        if (!*frame || !on_frame(std::move(**frame))) return;
    }
}

bool Session::on_frame(Frame frame) {
    if (state_ == State::registering && frame.command == Command::register_session) return on_registered(frame);
    if (state_ != State::exchanging) return true;
    if (exchange_.packet) return on_explicit_reply(std::move(frame));
    if (frame.command != Command::list_identity) return true;

    // If the reply is odd, its length may be too, and the stream with it.
    const auto announcement = decode_announcement(frame);
    const bool is_sound = announcement && announcement->faults.empty();
    finish(Answer{.frame = std::move(frame), .session = id_});
    if (is_sound) {
        become_idle();
    } else {
        close();
    }
    return is_sound;
}

bool Session::on_registered(const Frame& frame) {
    if (frame.status != EncapsulationStatus::success) {
        const bool is_full = frame.status == EncapsulationStatus::out_of_memory;
        end({is_full ? Errc::busy : Errc::refused, to_string(frame.status)});
        return false;
    }
    handle_ = frame.session;
    become_idle();
    return true;
}

bool Session::on_explicit_reply(Frame frame) {
    std::optional<ConnectedAddress> expected = exchange_.packet.value().connected;
    if (expected) expected->connection_id = exchange_.reply_connection_id;
    const bool is_refusal = frame.status != EncapsulationStatus::success;
    auto packet = decode_explicit_packet(frame.data);
    // Devices need not echo the context of connected data.
    const bool is_ours =
        expected && !is_refusal && packet ? packet->connected == expected : frame.context == context_;
    if (!is_ours) {
        ++ignored_frames_;
        return true;
    }
    if (frame.status == EncapsulationStatus::out_of_memory) {
        finish(fail(Errc::busy, "{}", to_string(frame.status)));
    } else if (is_refusal) {
        // Many devices hang up after a refusal, and the next request must not race that.
        const bool was_forgotten = frame.status == EncapsulationStatus::unknown_session;
        finish(fail(was_forgotten ? Errc::connection_lost : Errc::unsupported, "{}", to_string(frame.status)));
        close();
    } else if (!packet) {
        finish(failure_of(packet));
        close();
    } else {
        finish(Answer{std::move(frame), std::move(packet->message), id_, packet->sockets});
    }
    become_idle();
    return true;
}

void Session::on_silence(std::chrono::milliseconds waited) {
    if (splitter_.pending() > 0) {
        return end(
            {Errc::truncated, fmt::format("it breaks off after {}", count_of(splitter_.pending(), "byte"))});
    }
    std::string reason = fmt::format("no reply within {:.1f} s", in_seconds(waited));
    if (ignored_frames_ > 0)
        reason += fmt::format(", only {} to other requests", count_of(ignored_frames_, "reply", "replies"));
    end({Errc::timeout, std::move(reason)});
}

void Session::finish(Result<Answer> result) {
    if (const auto on_done = std::exchange(exchange_, {}).on_done) on_done(std::move(result));
}

void Session::end(const Error& error) {
    const State was = std::exchange(state_, State::closed);
    stream_.reset();
    deadline_->cancel();
    finish(tl::unexpected(error));
    const auto on_closed = events_.on_closed;
    on_closed(*this, was, error);
}

}  // namespace fieldframe::enip
