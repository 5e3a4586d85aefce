#pragma once

#include <functional>
#include <unordered_map>

#include "dtm/message.hpp"
#include "dtm/task.hpp"
#include "dtm/trace.h"

namespace dtm {

/// The frame, as one instance sees it.
class Host {
  public:
    using PacketSink = std::function<void(std::uint16_t link_type, std::span<const std::uint8_t> packet)>;

    explicit Host(const dtm_host* abi) : abi_(abi) {}
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    ~Host() = default;

    /// Any thread.
    void log(std::uint32_t level, std::string_view line) const { abi_->log(abi_, level, to_abi(line)); }

    /// Where packets go, from any thread. Empty unless the user records a trace.
    [[nodiscard]] PacketSink trace() const {
        const auto* trace = find_interface<dtm_trace>(DTM_TRACE);
        if (!trace) return {};
        return [trace, abi = abi_](std::uint16_t link_type, std::span<const std::uint8_t> packet) {
            trace->packet(abi, link_type, to_abi(packet));
        };
    }

    template <typename Interface>
    [[nodiscard]] const Interface* find_interface(std::string_view id) const {
        return static_cast<const Interface*>(abi_->get_interface(abi_, to_abi(id)));
    }

    [[nodiscard]] const dtm_host* abi() const { return abi_; }

    /// Something that a call waits for from the frame, from its start until it is resumed or dropped.
    class Wait {
      public:
        Wait(Host& host, dtm_call_id call) : host_(host), id_(++host.last_wait_), call_(call) {
            host.waits_.emplace(id_, this);
        }
        Wait(const Wait&) = delete;
        Wait& operator=(const Wait&) = delete;
        ~Wait() { host_.waits_.erase(id_); }

        [[nodiscard]] dtm_wait_id id() const { return id_; }
        auto operator co_await() { return outcome_.operator co_await(); }

      private:
        friend class Host;

        Host& host_;
        dtm_wait_id id_;
        dtm_call_id call_;
        Awaited<Result<Message>> outcome_;
    };

    void resume(dtm_wait_id id, Result<Message> outcome) {
        if (auto entry = waits_.extract(id)) entry.mapped()->outcome_.supply(std::move(outcome));
    }

    void abort_waits_of(dtm_call_id call) {
        std::vector<dtm_wait_id> ids;
        for (const auto& [id, wait] : waits_) {
            if (wait->call_ == call) ids.push_back(id);
        }
        for (const dtm_wait_id id : ids) abi_->abort(abi_, id);
        for (const dtm_wait_id id : ids) resume(id, cancelled());
    }

  private:
    const dtm_host* abi_;
    dtm_wait_id last_wait_ = 0;
    std::unordered_map<dtm_wait_id, Wait*> waits_;
};

}  // namespace dtm
