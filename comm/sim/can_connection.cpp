#include "comm/sim/can_connection.hpp"

namespace fieldframe::sim {

CanConnection::CanConnection(CanBus& bus, CanBus::Station station, const Ends& ends,
                             std::function<void()> on_silence)
    : bus_(bus),
      station_(station),
      ends_(ends),
      on_silence_(std::move(on_silence)),
      watchdog_(bus.reactor().make_timer()),
      resend_timer_(bus.reactor().make_timer()) {
    bus_.statistics().connections.rise();
    feed_watchdog();
}

void CanConnection::feed_watchdog() {
    if (packet_rate_ == Duration()) return watchdog_->cancel();
    watchdog_->start(devicenet::watchdog_factor * packet_rate_, on_silence_);
}

std::optional<CanConnection::Message> CanConnection::hear(const devicenet::CanFrame& frame) {
    using Verdict = devicenet::Reassembly::Verdict;
    if (frame.id != ends_.request_id || frame.data.size() < 2) return std::nullopt;
    const devicenet::Header header = devicenet::decode_header(frame.data.front());
    if (header.mac_id != ends_.named_in_requests) return std::nullopt;
    feed_watchdog();

    const auto fragment = devicenet::decode_fragment(frame.data);
    if (fragment && fragment->kind == devicenet::FragmentKind::acknowledgement) {
        take_acknowledgement(*fragment);
        return std::nullopt;
    }
    // A client that asks anew has given up on the last reply.
    unacknowledged_.clear();
    resend_timer_->cancel();
    if (!fragment) {
        reassembly_ = {};
        return Message{header.transaction_id, to_buffer(Bytes(frame.data).subspan(1))};
    }
    const Verdict verdict = reassembly_.add(*fragment);
    if (verdict == Verdict::gap) return std::nullopt;
    bus_.send(station_, {ends_.reply_id,
                         devicenet::encode_acknowledgement({true, header.transaction_id, ends_.client},
                                                           fragment->count, verdict != Verdict::too_long)});
    if (verdict != Verdict::complete) return std::nullopt;
    return Message{header.transaction_id, reassembly_.take_body()};
}

void CanConnection::reply(const Message& message) {
    const auto frames = devicenet::to_frames({false, message.transaction_id, ends_.client}, message.body);
    unacknowledged_.clear();
    resend_timer_->cancel();
    if (frames.size() == 1) return bus_.send(station_, {ends_.reply_id, frames.front()});
    unacknowledged_.assign(frames.begin(), frames.end());
    send_fragment(false);
}

void CanConnection::send_fragment(bool is_repeat) {
    bus_.send(station_, {ends_.reply_id, unacknowledged_.front()});
    resend_timer_->start(devicenet::acknowledgement_wait,
                         [this, is_repeat] { is_repeat ? unacknowledged_.clear() : send_fragment(true); });
}

void CanConnection::take_acknowledgement(const devicenet::Fragment& acknowledgement) {
    if (unacknowledged_.empty()) return;
    if (devicenet::decode_fragment(unacknowledged_.front())->count != acknowledgement.count) return;
    resend_timer_->cancel();
    unacknowledged_.pop_front();
    if (Reader(acknowledgement.data).u8() != 0) unacknowledged_.clear();
    if (!unacknowledged_.empty()) send_fragment(false);
}

Reply CanConnection::serve(const Request& request, std::optional<std::uint16_t> attribute) {
    constexpr std::uint16_t state = 1;
    constexpr std::uint16_t instance_type = 2;
    constexpr std::uint16_t expected_packet_rate = 9;
    constexpr std::uint8_t established = 3;
    constexpr std::uint8_t explicit_messaging = 0;
    const auto refuse = [&](GeneralStatus status) { return Reply{request.service, {status, {}}, {}}; };

    const bool is_set = request.service == Service::set_attribute_single;
    if (!is_set && request.service != Service::get_attribute_single)
        return refuse(GeneralStatus::service_not_supported);
    if (attribute == state || attribute == instance_type) {
        if (is_set) return refuse(GeneralStatus::attribute_not_settable);
        return {request.service, {}, {attribute == state ? established : explicit_messaging}};
    }
    if (attribute != expected_packet_rate) return refuse(GeneralStatus::attribute_not_supported);
    if (is_set) {
        if (request.data.size() < 2) return refuse(GeneralStatus::not_enough_data);
        if (request.data.size() > 2) return refuse(GeneralStatus::too_much_data);
        packet_rate_ = Duration(Reader(request.data).u16());
        feed_watchdog();
    }
    return {request.service, {}, Writer().u16(packet_rate_.count()).take()};
}

}  // namespace fieldframe::sim
