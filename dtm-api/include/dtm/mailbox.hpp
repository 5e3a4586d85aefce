#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <optional>

#include "dtm/host.hpp"

namespace dtm {

/// Carries values from any thread to one coroutine on the frame thread, which takes them with
/// Call::receive. Copies share one queue.
template <typename T>
class Mailbox {
  public:
    explicit Mailbox(const Host& host) : shared_(std::make_shared<Shared>()) { shared_->host = host.abi(); }

    void send(T value) const {
        const std::lock_guard lock(shared_->mutex);
        shared_->values.push_back(std::move(value));
        if (const auto wait = std::exchange(shared_->wait, {})) shared_->host->wake(shared_->host, *wait, 0);
    }

    /// The next value; if there is none, `wait` is woken when one comes.
    std::optional<T> take_or_wake(dtm_wait_id wait) const {
        const std::lock_guard lock(shared_->mutex);
        if (shared_->values.empty()) {
            shared_->wait = wait;
            return std::nullopt;
        }
        std::optional<T> value = std::move(shared_->values.front());
        shared_->values.pop_front();
        return value;
    }

  private:
    struct Shared {
        const dtm_host* host = nullptr;
        std::mutex mutex;
        std::list<T> values;
        std::optional<dtm_wait_id> wait;
    };

    std::shared_ptr<Shared> shared_;
};

}  // namespace dtm
