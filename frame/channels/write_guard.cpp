#include "frame/channels/write_guard.hpp"

#include "frame/base/log.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

std::string describe_outcome(const Outcome<dtm::Message>& answer, bool is_connection) {
    if (is_connection && answer) return "done: the connection was opened";
    if (is_connection && Json::parse(answer.error().details, nullptr, false).contains("refused"))
        return "refused: " + answer.error().reason;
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

Outcome<std::shared_ptr<WriteGuard::Permit>> WriteGuard::grant(Permit permit) {
    if (const auto writable = check_writable(); !writable) return failure_of(writable);
    auto granted = std::make_shared<Permit>(std::move(permit));
    permits_.remove_if([](const std::weak_ptr<Permit>& each) { return each.expired(); });
    permits_.push_back(granted);
    return granted;
}

Outcome<std::shared_ptr<WriteGuard::Permit>> WriteGuard::admit(const CipPath& path, Bytes message,
                                                               std::string_view connection) {
    if (const auto writable = check_writable(); !writable) return failure_of(writable);
    for (const std::weak_ptr<Permit>& each : permits_) {
        auto permit = each.lock();
        if (!permit || !permit->is_open || permit->path != path || permit->purposes.empty()) continue;
        if (permit->connection != connection || (permit->message && permit->message != to_buffer(message)))
            continue;
        if (const auto entered = enter(*permit, message); !entered)
            return fail(dtm::Status::write_refused, "the write was not sent, because {}",
                        entered.error().reason);
        permit->is_open = !permit->message;
        return permit;
    }
    return fail(dtm::Status::write_refused, "A write to {} was stopped, since the user has not agreed to it.",
                to_string(path));
}

Outcome<> WriteGuard::admit(Permit& permit, Bytes message) {
    if (auto writable = check_writable(); !writable) return writable;
    if (const auto entered = enter(permit, message); !entered)
        return fail(dtm::Status::write_refused, "nothing was sent, because {}", entered.error().reason);
    return {};
}

Outcome<> WriteGuard::enter(Permit& permit, Bytes message) {
    for (const History::EntryId& entry : permit.entries) {
        if (auto added = history_.add_request(entry, to_hex(message)); !added) return added;
    }
    while (permit.entries.size() < permit.purposes.size()) {
        const Purpose& purpose = permit.purposes[permit.entries.size()];
        const auto entry = history_.add({.path = to_string(permit.path),
                                         .device = label_of(permit.device),
                                         .action = purpose.action,
                                         .old_value = purpose.old_value,
                                         .new_value = purpose.new_value,
                                         .outcome = "unknown: sent, and no answer was recorded",
                                         .requests = to_hex(message)});
        if (!entry) return failure_of(entry);
        permit.entries.push_back(*entry);
    }
    return {};
}

void WriteGuard::record(const Permit& permit, const Outcome<dtm::Message>& answer) {
    for (std::size_t purpose = 0; purpose < permit.entries.size(); ++purpose)
        record(permit, purpose, describe_outcome(answer, !permit.connection.empty()));
}

void WriteGuard::record(const Permit& permit, std::size_t purpose, const std::string& outcome) {
    if (purpose >= permit.entries.size()) return;
    if (const auto kept = history_.set_outcome(permit.entries[purpose], outcome); !kept)
        log_warning("audit", kept.error().reason);
}

}  // namespace fieldframe::frame
