#pragma once

#include <nlohmann/json.hpp>

#include "dtm/cyclic_io.h"
#include "dtm/host.hpp"
#include "dtm/mailbox.hpp"

namespace dtm {

using Json = nlohmann::ordered_json;

[[nodiscard]] inline std::string to_document(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Throws for a document that is not JSON.
[[nodiscard]] inline Json from_document(std::string_view document) {
    return document.empty() ? Json::object() : Json::parse(document);
}

/// One running call from the frame. Everything that it waits for goes through here, so cancelling the call
/// ends each of those waits with Status::cancelled.
class Call {
  public:
    Call(Host& host, dtm_call_id id) : host_(host), id_(id) {}

    [[nodiscard]] Host& host() const { return host_; }
    [[nodiscard]] bool is_cancelled() const { return is_cancelled_; }

    void report(const Json& document, Buffer data = {}) const {
        const Message message{to_document(document), std::move(data)};
        const dtm_message raw = to_abi(message);
        host_.abi()->report(host_.abi(), id_, &raw);
    }

    /// For a function of the DTM's own. A `total` of 0 says that it is not known.
    void report_progress(std::uint32_t done, std::uint32_t total, const std::string& text) const {
        report({{"progress", {{"done", done}, {"total", total}, {"text", text}}}});
    }

    // These three go to the parent channel; see dtm_channel.
    Task<Result<Message>> connect(Request request) {
        return ask_parent(DTM_PARENT_CHANNEL, &dtm_parent_channel::connect, std::move(request));
    }
    Task<Result<Message>> transact(Request request) {
        return ask_parent(DTM_PARENT_CHANNEL, &dtm_parent_channel::transact, std::move(request));
    }
    /// Works in a cancelled call too, which must still close what it opened.
    Task<Result<Message>> disconnect(Request request) {
        return ask_parent(DTM_PARENT_CHANNEL, &dtm_parent_channel::disconnect, std::move(request), true);
    }

    /// As `transact`, also in a cancelled call: for the one request that leaves the device in a safe state.
    Task<Result<Message>> clean_up(Request request) {
        return ask_parent(DTM_PARENT_CHANNEL, &dtm_parent_channel::transact, std::move(request), true);
    }

    // So do these three; see dtm_cyclic_io. The last works in a cancelled call too.
    Task<Result<Message>> open_io(Request request) {
        return ask_parent(DTM_PARENT_CYCLIC_IO, &dtm_parent_cyclic_io::open, std::move(request));
    }
    Task<Result<Message>> receive_io(Request request) {
        return ask_parent(DTM_PARENT_CYCLIC_IO, &dtm_parent_cyclic_io::receive, std::move(request));
    }
    Task<Result<Message>> close_io(Request request) {
        return ask_parent(DTM_PARENT_CYCLIC_IO, &dtm_parent_cyclic_io::close, std::move(request), true);
    }

    /// False if the call was cancelled.
    Task<bool> sleep(std::chrono::milliseconds delay) {
        if (is_cancelled_) co_return false;
        Host::Wait wait(host_, id_);
        host_.abi()->wake(host_.abi(), wait.id(), static_cast<std::uint32_t>(delay.count()));
        const auto outcome = co_await wait;
        co_return outcome.has_value();
    }

    /// Empty if the call was cancelled.
    template <typename T>
    Task<std::optional<T>> receive(Mailbox<T> mailbox) {
        while (!is_cancelled_) {
            Host::Wait wait(host_, id_);
            if (auto value = mailbox.take_or_wake(wait.id())) co_return value;
            [[maybe_unused]] const auto woken = co_await wait;
        }
        co_return std::nullopt;
    }

    /// May end the call, and so destroy this object.
    void cancel() {
        if (!std::exchange(is_cancelled_, true)) host_.abort_waits_of(id_);
    }

  private:
    template <typename Parent>
    Task<Result<Message>> ask_parent(const char* id, dtm_parent_operation Parent::* operation, Request request,
                                     bool is_closing = false) {
        if (is_cancelled_ && !is_closing) co_return cancelled();
        const auto* parent = host_.find_interface<Parent>(id);
        if (!parent) co_return fail(Status::unsupported, std::string("This frame does not offer ") + id + ".");
        Host::Wait wait(host_, id_);
        const dtm_request raw = to_abi(request);
        (parent->*operation)(host_.abi(), wait.id(), &raw);
        co_return co_await wait;
    }

    Host& host_;
    dtm_call_id id_;
    bool is_cancelled_ = false;
};

}  // namespace dtm
