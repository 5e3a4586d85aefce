#include "comm/devicenet/client/opening.hpp"

#include <algorithm>

#include "comm/devicenet/connection_setup.hpp"

namespace fieldframe::devicenet {
namespace {

UcmmOpen open_request_for(Way way) {
    // In group 1, the lowest priority that slaves' I/O leaves free.
    constexpr std::uint8_t group_1_message_id = 0x0B;
    if (way == Way::ucmm_group_1) return {BodyFormat::bits_16_16, Group::one, group_1_message_id};
    return {BodyFormat::bits_16_16, Group::three, 0};
}

}  // namespace

Line setup_line(Way way, MacId own, MacId node) {
    if (way == Way::allocation)
        return {{Group::two, group_2::unconnected_request, node}, {Group::two, group_2::slave_reply, node}};
    return {{Group::three, group_3::ucmm_request, own}, {Group::three, group_3::ucmm_reply, node}};
}

Opening::Opening(const Station& station, MacId node, std::deque<Way> ways, bool may_hold_allocation,
                 OnDone on_done)
    : station_(station),
      node_(node),
      ways_(std::move(ways)),
      may_hold_allocation_(may_hold_allocation),
      on_done_(std::move(on_done)) {}

void Opening::start_clean_up() {
    is_clean_up_ = true;
    try_next();
}

void Opening::on_frame(const CanFrame& frame) {
    if (conversation_) conversation_->on_frame(frame);
}

bool Opening::stop_trying() {
    is_stopped_ = true;
    return conversation_ && conversation_->has_asked();
}

void Opening::try_next() {
    std::erase_if(ways_, [this](Way way) { return std::ranges::count(refused_, way) > 0; });
    if (ways_.empty() || is_stopped_) return finish(tl::unexpected(verdict_));
    const Way way = ways_.front();
    ways_.pop_front();
    if (way == Way::allocation)
        return ask(way, encode_allocate(station_.mac_id),
                   [this](const auto& reply) { on_allocate_reply(reply); });
    ask(way, encode_ucmm_open(open_request_for(way)),
        [this, way](const auto& reply) { on_open_reply(way, reply); });
}

void Opening::ask(Way way, Buffer body, Conversation::OnReply on_reply) {
    conversation_ = std::make_unique<Conversation>(station_, setup_line(way, station_.mac_id, node_));
    conversation_->ask({std::move(body), station_.setup_wait, Transmitter::Urgency::opening},
                       std::move(on_reply));
}

void Opening::on_open_reply(Way way, const Attempt<Reply>& reply) {
    if (!reply) {
        if (reply.error().cause != Setback::Cause::silent) note(reply.error().cause, reply.error().message);
        return try_next();
    }
    if (!reply->status.ok()) {
        const bool is_full = reply->status.general == GeneralStatus::resource_unavailable;
        note(is_full ? Setback::Cause::busy : Setback::Cause::refused,
             "it refuses a UCMM connection with " + to_string(reply->status));
        refused_.push_back(way);
        // It has UCMM, so Allocate on the Group 2 only line is not for it.
        if (is_full) refused_.push_back(Way::allocation);
        ways_.insert(ways_.begin(), 2, way == Way::ucmm_group_3 ? Way::ucmm_group_1 : Way::ucmm_group_3);
        return try_next();
    }
    const auto opened = decode_ucmm_opened(reply->data);
    if (!opened) return finish(setback(Setback::Cause::garbled, opened.error().message));
    const UcmmOpen asked = open_request_for(way);
    const Line line{{asked.group, asked.client_message_id, station_.mac_id},
                    {asked.group, opened->server_message_id, node_}};
    finish(Connection{way, line, opened->format, opened->connection_instance});
}

void Opening::on_allocate_reply(const Attempt<Reply>& reply) {
    if (!reply) {
        may_hold_allocation_ = true;
        if (reply.error().cause != Setback::Cause::silent) note(reply.error().cause, reply.error().message);
        return try_next();
    }
    const Status& status = reply->status;
    if (status.ok()) {
        const Line line{{Group::two, group_2::master_request, node_},
                        {Group::two, group_2::slave_reply, node_}};
        return finish(Connection{Way::allocation, line, body_format_in(Reader(reply->data).u8())});
    }
    // A slave may not check who releases it, so only what we know to be ours is released.
    const bool is_allocated = status.general == allocation_status::already_in_state;
    if (is_allocated && may_hold_allocation_ && !std::exchange(has_released_, true)) {
        if (!is_clean_up_) ways_.insert(ways_.begin(), 2, Way::allocation);
        return ask(Way::allocation, encode_release(), [this](const auto&) { try_next(); });
    }
    if (status.general == allocation_status::state_conflict) {
        note(Setback::Cause::owned,
             "it is a Group 2 only node, and its master does not pass requests on to it");
    } else if (is_allocated) {
        note(Setback::Cause::busy, "its explicit connection is still allocated, until its watchdog ends that");
    } else {
        note(status.general == GeneralStatus::resource_unavailable ? Setback::Cause::busy
                                                                   : Setback::Cause::refused,
             "it refuses its explicit connection with " + to_string(status));
    }
    refused_.push_back(Way::allocation);
    try_next();
}

/// "Busy" stands, since it makes the frame try again.
void Opening::note(Setback::Cause cause, std::string message) {
    if (verdict_.cause != Setback::Cause::busy) verdict_ = {cause, std::move(message), std::nullopt};
}

void Opening::finish(Attempt<Connection> outcome) { std::exchange(on_done_, nullptr)(std::move(outcome)); }

}  // namespace fieldframe::devicenet
