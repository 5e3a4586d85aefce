#include "comm/devicenet/client/conversation.hpp"

namespace fieldframe::devicenet {
namespace {

/// The node repeats a fragment once, when our acknowledgement is overdue.
constexpr auto next_fragment_wait = acknowledgement_wait * 5 / 2;

}  // namespace

Conversation::Conversation(const Station& station, const Line& line, bool transaction_id)
    : station_(station),
      line_(line),
      header_{.transaction_id = transaction_id,
              .mac_id = line.out.group == Group::two ? station.mac_id : line.in.mac_id},
      timer_(station.scheduler.make_timer()) {}

void Conversation::ask(const Question& question, OnReply on_reply) {
    wait_ = question.wait;
    urgency_ = question.urgency;
    service_ = static_cast<Service>(question.body.at(0));
    parts_ = to_frames(header_, question.body);
    next_part_ = 0;
    is_part_repeated_ = has_asked_ = is_receiving_ = false;
    on_reply_ = std::move(on_reply);
    send_part();
}

void Conversation::send_part() {
    timer_->cancel();
    part_ticket_ = station_.transmitter.send({encode_identifier(line_.out), parts_[next_part_]}, urgency_,
                                             [this] { on_part_sent(); });
}

void Conversation::on_part_sent() {
    has_asked_ = next_part_ + 1 == parts_.size();
    if (parts_.size() == 1) {
        ++next_part_;
        return give_up_after(wait_, fmt::format("it sent no reply in {} ms", wait_.count()));
    }
    const auto wait = std::max(acknowledgement_wait, station_.setup_wait);
    if (!std::exchange(is_part_repeated_, true)) return timer_->start(wait, [this] { send_part(); });
    give_up_after(wait,
                  fmt::format("it did not acknowledge fragment {} of {} of the request, which was sent twice",
                              next_part_ + 1, parts_.size()));
}

void Conversation::on_frame(const CanFrame& frame) {
    if (frame.id != encode_identifier(line_.in) || frame.data.empty()) return;
    const Header header = decode_header(frame.data.front());
    if (header.mac_id != station_.mac_id) return;
    station_.transmitter.charge(frame);
    if (header.transaction_id != header_.transaction_id) return;
    if (!header.is_fragment) return take_reply(Bytes(frame.data).subspan(1));
    if (const auto fragment = decode_fragment(frame.data))
        fragment->kind == FragmentKind::acknowledgement ? on_acknowledgement(*fragment)
                                                        : on_fragment(*fragment);
}

void Conversation::on_acknowledgement(const Fragment& acknowledgement) {
    if (!on_reply_ || next_part_ == parts_.size()) return;
    const auto awaited = decode_fragment(parts_[next_part_]);
    if (!awaited || awaited->count != acknowledgement.count) return;
    if (Reader(acknowledgement.data).u8() != 0)
        return finish(setback(Setback::Cause::refused, "it has no room for so long a request"));
    is_part_repeated_ = false;
    if (++next_part_ < parts_.size()) return send_part();
    part_ticket_.reset();
    give_up_after(wait_, fmt::format("it took the request, and sent no reply in {} ms", wait_.count()));
}

void Conversation::on_fragment(const Fragment& fragment) {
    using Verdict = Reassembly::Verdict;
    const Verdict verdict = reassembly_.add(fragment);
    if (verdict != Verdict::gap) {
        const CanFrame acknowledgement{
            encode_identifier(line_.out),
            encode_acknowledgement(header_, fragment.count, verdict != Verdict::too_long)};
        // What follows the last must not overtake it.
        if (verdict == Verdict::taken) {
            acknowledgement_ticket_ = station_.transmitter.send(acknowledgement, Transmitter::Urgency::freeing);
        } else {
            acknowledgement_ticket_.reset();
            station_.transmitter.send_now(acknowledgement);
        }
    }
    is_receiving_ = on_reply_ && has_asked_ && (is_receiving_ || fragment.kind == FragmentKind::first);
    if (!is_receiving_) return;
    next_part_ = parts_.size();  // a reply also stands for the last acknowledgement
    part_ticket_.reset();
    switch (verdict) {
    case Verdict::taken:
        return give_up_after(std::max(next_fragment_wait, station_.setup_wait),
                             fmt::format("its reply broke off after fragment {}", fragment.count + 1));
    case Verdict::complete: return take_reply(reassembly_.take_body());
    case Verdict::gap: return finish(setback(Setback::Cause::silent, "a fragment of its reply was lost"));
    case Verdict::too_long:
        return finish(
            setback(Setback::Cause::garbled, fmt::format("it is longer than {} bytes", max_body_size)));
    }
}

void Conversation::give_up_after(std::chrono::milliseconds wait, std::string message) {
    timer_->start(wait,
                  [this, message = std::move(message)] { finish(setback(Setback::Cause::silent, message)); });
}

void Conversation::take_reply(Bytes body) {
    if (!on_reply_ || !has_asked_) return;
    auto reply = decode_reply_body(body, service_);
    if (!reply) return finish(setback(Setback::Cause::garbled, reply.error().message));
    finish(std::move(*reply));
}

void Conversation::finish(Attempt<Reply> outcome) {
    timer_->cancel();
    part_ticket_.reset();
    std::exchange(on_reply_, nullptr)(std::move(outcome));
}

}  // namespace fieldframe::devicenet
