#include "comm/devicenet/client/bus.hpp"

#include "comm/devicenet/connection_setup.hpp"
#include "topology/identity.hpp"

namespace fieldframe::devicenet {
namespace {

std::string clash_text(MacId address, const std::optional<DuplicateCheck>& check) {
    const std::string holder =
        check ? fmt::format(" (vendor {}, serial {})", check->vendor_id, serial_text(check->serial)) : "";
    return fmt::format(
        "another node{} has the address {}, which was to be ours: a duplicate MAC ID. Choose a free "
        "one with --mac",
        holder, address);
}

}  // namespace

Bus::Bus(Scheduler& scheduler, OpenLink open_link, BusSettings settings)
    : open_link_(std::move(open_link)),
      settings_(std::move(settings)),
      transmitter_(scheduler, settings_.bits_per_second,
                   [this](const CanFrame& frame) {
                       if (settings_.trace) settings_.trace(frame);
                       link_->send(frame);
                   }),
      station_{scheduler, transmitter_, settings_.mac_id, settings_.setup_wait},
      timer_(scheduler.make_timer()) {}

void Bus::join(OnJoined on_joined) {
    if (state_ == State::online) {
        keep_online();
        return on_joined({});
    }
    joiners_.push_back(std::move(on_joined));
    if (state_ == State::offline) connect();
}

void Bus::exchange(Exchange exchange) {
    exchange.on_done = [this, on_done = std::move(exchange.on_done),
                        troubles = troubles_](Attempt<Reply> reply) {
        const bool is_unanswered = !reply && (reply.error().cause == Setback::Cause::silent ||
                                              reply.error().cause == Setback::Cause::absent);
        if (is_unanswered && troubles_ != troubles)
            reply.error().message += "; meanwhile the gateway " + last_trouble_;
        on_done(std::move(reply));
    };
    join([this, exchange = std::move(exchange)](const Attempt<>& joined) {
        joined ? peer(exchange.node).add(exchange) : exchange.on_done(failure_of(joined));
    });
}

void Bus::connect() {
    state_ = State::connecting;
    link_.reset();
    for (const auto& on_left : std::exchange(leavers_, {})) on_left();
    const auto connect_wait = 3 * settings_.setup_wait;
    timer_->start(connect_wait, [this, connect_wait] {
        go_offline(
            {Setback::Cause::no_gateway, fmt::format("it did not answer in {} ms", connect_wait.count())});
    });
    link_ = open_link_({.on_listening = [this] { on_listening(); },
                        .on_active = [this] { check_address(duplicate_check_requests); },
                        .on_frame = [this](const CanFrame& frame) { on_frame(frame); },
                        .on_trouble =
                            [this](std::string trouble) {
                                ++troubles_;
                                last_trouble_ = std::move(trouble);
                            },
                        .on_closed = [this](const Error& error) { on_link_closed(error); }});
}

void Bus::on_listening() {
    if (state_ != State::connecting) return;
    state_ = State::listening;
    timer_->start(listening_time, [this] { link_->go_active(); });
}

void Bus::check_address(int requests_left) {
    if (state_ != State::listening && state_ != State::checking) return;
    if (requests_left == 0) {
        state_ = State::online;
        keep_online();
        for (const OnJoined& on_joined : std::exchange(joiners_, {})) on_joined({});
        return;
    }
    state_ = State::checking;
    transmitter_.send_now(own_check(false));
    timer_->start(duplicate_check_wait, [this, requests_left] { check_address(requests_left - 1); });
}

void Bus::on_frame(const CanFrame& frame) {
    // Some gateways hand back what we sent.
    if (state_ == State::offline || frame == own_check(false) || frame == own_check(true)) return;
    if (settings_.trace) settings_.trace(frame);
    const auto identifier = decode_identifier(frame.id);
    if (!identifier) return;
    const auto check = decode_duplicate_check(frame);
    if (is_clash(*identifier, check))
        return go_offline({Setback::Cause::clash, clash_text(settings_.mac_id, check)});
    if (state_ == State::online || state_ == State::leaving) answer(*identifier, frame);
    if (identifier->mac_id != settings_.mac_id) peer(identifier->mac_id).on_frame(*identifier, frame);
}

bool Bus::is_clash(const Identifier& identifier, const std::optional<DuplicateCheck>& check) const {
    if (identifier.mac_id != settings_.mac_id) return false;
    const bool is_ours = state_ == State::online || state_ == State::leaving;
    return is_ours ? check && check->is_response : names_its_sender(identifier);
}

void Bus::answer(const Identifier& identifier, const CanFrame& frame) {
    if (identifier == Identifier{Group::two, group_2::duplicate_check, settings_.mac_id})
        return transmitter_.send_now(own_check(true));
    // We serve nothing, but another tool should see that this address is taken.
    if (identifier.group != Group::three || identifier.message_id != group_3::ucmm_request ||
        frame.data.size() < 2)
        return;
    Header header = decode_header(frame.data.front());
    if (std::exchange(header.mac_id, identifier.mac_id) != settings_.mac_id || header.is_fragment) return;
    const Buffer refusal =
        encode_reply_body({open_or_allocate, {GeneralStatus::service_not_supported, {}}, {}});
    transmitter_.send_now({encode_identifier({Group::three, group_3::ucmm_reply, settings_.mac_id}),
                           to_frames(header, refusal).front()});
}

void Bus::on_link_closed(const Error& error) {
    if (state_ == State::offline) return;
    const bool was_there = state_ != State::connecting && error.code == Errc::connection_lost;
    go_offline({was_there ? Setback::Cause::gateway_lost : Setback::Cause::no_gateway, error.message});
}

void Bus::go_offline(const Setback& why) {
    state_ = State::offline;
    peers_leaving_ = 0;
    // Later, since the link may be the caller.
    timer_->start({}, [this] {
        link_.reset();
        for (const auto& on_left : std::exchange(leavers_, {})) on_left();
    });
    auto joiners = std::exchange(joiners_, {});
    for (auto& [node, each] : peers_) each.abandon(why);
    for (const OnJoined& on_joined : joiners) on_joined(tl::unexpected(why));
}

void Bus::keep_online() {
    timer_->start(idle_before_leaving, [this] { leave([] {}); });
}

void Bus::leave(std::function<void()> on_left) {
    leavers_.push_back(std::move(on_left));
    const Setback cancelled{Setback::Cause::cancelled, "it was cancelled"};
    if (state_ == State::leaving) return;
    if (state_ != State::online) return go_offline(cancelled);
    state_ = State::leaving;
    timer_->cancel();
    const auto on_peer_left = [this] {
        if (state_ != State::leaving || --peers_leaving_ > 0) return;
        go_offline({Setback::Cause::gateway_lost, "we were just leaving the bus"});
    };
    peers_leaving_ = peers_.size() + 1;
    for (auto& [node, each] : peers_) each.leave(on_peer_left);
    on_peer_left();
}

CanFrame Bus::own_check(bool is_response) const {
    return to_frame({settings_.mac_id, is_response, settings_.vendor_id, settings_.serial});
}

Peer& Bus::peer(MacId node) { return peers_.try_emplace(node, station_, node).first->second; }

}  // namespace fieldframe::devicenet
