#include "frame/channels/write_guard.hpp"

#include "frame/base/log.hpp"

namespace fieldframe::frame {
namespace {

std::string describe_outcome(const Outcome<dtm::Message>& answer) {
    if (answer) {
        const auto reply = decode_reply(answer->data);
        if (!reply) return "unknown: " + reply.error().message;
        return reply->status.ok() ? "done" : "refused: " + to_string(reply->status);
    }
    return (may_have_arrived(answer.error()) ? "unknown: " : "not carried out: ") + answer.error().reason;
}

}  // namespace

bool may_have_arrived(const Failure& failure) {
    switch (failure.status) {
    case dtm::Status::unreachable:
    case dtm::Status::no_route:
    case dtm::Status::busy:
    case dtm::Status::bad_input:
    case dtm::Status::write_refused: return false;
    default: return true;
    }
}

std::string describe_action(const Request& request) {
    return fmt::format("{} {}", to_string(request.service), to_string(request.object));
}

Outcome<> WriteGuard::check_writable() const {
    if (is_read_only_)
        return fail(dtm::Status::write_refused, "this request is a write, and --read-only refuses every write");
    return {};
}

Outcome<std::shared_ptr<WriteGuard::Permit>> WriteGuard::permit(IntendedWrite write) {
    if (const auto writable = check_writable(); !writable) return failure_of(writable);
    auto permit = std::make_shared<Permit>(Permit{std::move(write), std::nullopt});
    permits_.remove_if([](const std::weak_ptr<Permit>& each) { return each.expired(); });
    permits_.push_back(permit);
    return permit;
}

Outcome<std::shared_ptr<WriteGuard::Permit>> WriteGuard::admit(const CipPath& path, Bytes message) {
    if (const auto writable = check_writable(); !writable) return failure_of(writable);
    for (const std::weak_ptr<Permit>& each : permits_) {
        auto permit = each.lock();
        if (!permit || permit->entry) continue;
        const IntendedWrite& write = permit->write;
        if (write.path != path || encode_request(write.request) != to_buffer(message)) continue;

        const auto entry = audit_trail_.add(
            {.path = to_string(path),
             .device = label_of(write.device),
             .action = describe_action(write.request),
             .old_value = write.old_value ? std::optional(to_hex(*write.old_value)) : std::nullopt,
             .new_value = to_hex(write.request.data),
             .outcome = "unknown: sent, and no answer was recorded"});
        if (!entry)
            return fail(dtm::Status::write_refused, "nothing was written, because {}", entry.error().reason);
        permit->entry = *entry;
        return permit;
    }
    return fail(dtm::Status::write_refused, "A write to {} was stopped, since the user has not agreed to it.",
                to_string(path));
}

void WriteGuard::record(const Permit& permit, const Outcome<dtm::Message>& answer) {
    record(permit, describe_outcome(answer));
}

void WriteGuard::record(const Permit& permit, const std::string& outcome) {
    if (!permit.entry) return;
    if (const auto kept = audit_trail_.set_outcome(*permit.entry, outcome); !kept)
        log_warning("audit", kept.error().reason);
}

}  // namespace fieldframe::frame
