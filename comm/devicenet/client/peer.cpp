#include "comm/devicenet/client/peer.hpp"

#include "comm/devicenet/connection_setup.hpp"

namespace fieldframe::devicenet {
namespace {

using namespace std::chrono_literals;

constexpr int tries_to_close = 2;
constexpr auto close_wait = 400ms;
/// What is out when we leave gets this long, so that its connection can be closed and a write's outcome be
/// known.
constexpr auto grace_when_leaving = 400ms;

/// The way that worked last comes first.
std::deque<Way> ways_after(Way last) {
    if (last == Way::allocation) return {last, last, Way::ucmm_group_3, Way::ucmm_group_3};
    return {last, last, Way::allocation, Way::allocation};
}

}  // namespace

Peer::Peer(const Station& station, MacId node)
    : station_(station), node_(node), timer_(station.scheduler.make_timer()) {}

void Peer::add(Exchange exchange) {
    waiting_.push_back(std::move(exchange));
    advance();
}

void Peer::on_frame(const Identifier& identifier, const CanFrame& frame) {
    overhear(identifier, frame);
    if (opening_) return opening_->on_frame(frame);
    if (conversation_) conversation_->on_frame(frame);
}

void Peer::overhear(const Identifier& identifier, const CanFrame& frame) {
    was_heard_ = was_heard_ || names_its_sender(identifier);
    if (identifier != Identifier{Group::two, group_2::master_request, node_} || frame.data.empty()) return;
    if (const MacId sender = decode_header(frame.data.front()).mac_id; sender != station_.mac_id)
        master_ = sender;
}

void Peer::advance() {
    if (opening_ || current_ || is_closing_) return;
    timer_->cancel();
    if (connection_ && has_watchdog_expired()) doubt_connection();
    if (connection_ && (is_connection_doubted_ || on_left_)) return close(tries_to_close);
    if (!waiting_.empty()) return connection_ ? send_first() : open(ways_after(last_way_));
    // Allocate shows whether a doubted connection is still ours, and so ours to release.
    if (is_clean_up_due_) return open({Way::allocation});
    if (on_left_) return std::exchange(on_left_, nullptr)();
    if (!connection_) return;
    timer_->start(idle_before_release, [this] { has_watchdog_expired() ? advance() : close(tries_to_close); });
}

void Peer::open(std::deque<Way> ways) {
    was_heard_ = is_clean_up_due_ = false;
    opening_ =
        std::make_unique<Opening>(station_, node_, std::move(ways), std::exchange(may_hold_allocation_, false),
                                  [this](const Attempt<Connection>& opened) { on_opened(opened); });
    waiting_.empty() ? opening_->start_clean_up() : opening_->start();
}

void Peer::on_opened(const Attempt<Connection>& opened) {
    const bool was_clean_up = std::exchange(opening_, nullptr)->is_clean_up();
    if (opened) {
        connection_ = *opened;
        last_way_ = opened->way;
        last_reply_ = station_.scheduler.now();
        conversation_ = std::make_unique<Conversation>(station_, opened->line, transaction_id_);
    } else if (!was_clean_up) {
        Setback why = opened.error();
        if (why.cause == Setback::Cause::absent && was_heard_)
            why = {Setback::Cause::silent,
                   "it was heard on the bus, but takes no connection; it may be starting"};
        if (why.cause == Setback::Cause::owned) why.master = master_;
        fail_all(why);
    }
    advance();
}

void Peer::send_first() {
    current_ = std::move(waiting_.front());
    waiting_.pop_front();
    auto body = encode_request_body(current_->request, connection_->format);
    if (body && body->size() > max_body_size)
        body = fail(Errc::unsupported, "a request has at most {} bytes", max_body_size);
    if (!body) return on_reply(setback(Setback::Cause::refused, body.error().message));
    conversation_->ask({std::move(*body), current_->wait},
                       [this](Attempt<Reply> reply) { on_reply(std::move(reply)); });
}

void Peer::on_reply(Attempt<Reply> reply) {
    if (reply) last_reply_ = station_.scheduler.now();
    if (!reply && reply.error().cause != Setback::Cause::refused) doubt_connection();
    std::exchange(current_, std::nullopt)->on_done(std::move(reply));
    advance();
}

void Peer::close(int tries) {
    const bool is_allocated = connection_->way == Way::allocation;
    is_closing_ = true;
    conversation_ =
        std::make_unique<Conversation>(station_, setup_line(connection_->way, station_.mac_id, node_));
    const Conversation::Question question{
        is_allocated ? encode_release() : encode_ucmm_close(connection_->instance), close_wait,
        Transmitter::Urgency::freeing};
    conversation_->ask(question, [this, tries, is_allocated](const Attempt<Reply>& reply) {
        if (!reply && tries > 1) return close(tries - 1);
        may_hold_allocation_ = is_allocated && !reply;
        is_closing_ = is_connection_doubted_ = false;
        connection_.reset();
        conversation_.reset();
        advance();
    });
}

/// The node may have restarted, or its watchdog may have ended the connection. Its own scanner may have taken
/// it since, and must not lose it to our Release.
void Peer::doubt_connection() {
    conversation_.reset();
    transaction_id_ = !transaction_id_;  // so that a late reply is not taken for the next
    const bool is_allocated = connection_->way == Way::allocation;
    if (is_allocated) may_hold_allocation_ = is_clean_up_due_ = true;
    is_connection_doubted_ = !is_allocated && !has_watchdog_expired();
    if (!is_connection_doubted_) connection_.reset();
}

bool Peer::has_watchdog_expired() const {
    // With one period to spare.
    return station_.scheduler.now() - last_reply_ > default_packet_rate * (watchdog_factor - 1);
}

void Peer::fail_all(const Setback& why) {
    if (current_) waiting_.push_front(*std::exchange(current_, std::nullopt));
    for (const Exchange& exchange : std::exchange(waiting_, {})) exchange.on_done(tl::unexpected(why));
}

void Peer::abandon(const Setback& why) {
    timer_->cancel();
    may_hold_allocation_ = may_hold_allocation_ || opening_ != nullptr;
    opening_.reset();
    is_closing_ = false;
    if (connection_) doubt_connection();
    fail_all(why);
    if (on_left_) std::exchange(on_left_, nullptr)();
}

void Peer::leave(std::function<void()> on_left) {
    on_left_ = std::move(on_left);
    const Setback cancelled{Setback::Cause::cancelled, "it was cancelled"};
    for (const Exchange& exchange : std::exchange(waiting_, {})) exchange.on_done(tl::unexpected(cancelled));
    if (opening_ && !opening_->is_clean_up() && !opening_->stop_trying()) opening_.reset();
    if (!opening_ && !current_) return advance();
    timer_->start(grace_when_leaving, [this] { cut_short(); });
}

void Peer::cut_short() {
    opening_.reset();
    if (!current_) return advance();
    on_reply(setback(Setback::Cause::silent, "it had not replied when we left the bus"));
}

}  // namespace fieldframe::devicenet
