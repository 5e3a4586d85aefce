#pragma once

#include <functional>

#include "frame/base/result.hpp"

namespace fieldframe::frame {

/// Asks a running call to end soon. Its OnDone is still called. After the call has ended, it does nothing.
using Cancel = std::function<void()>;

/// Called exactly once, on the frame thread, and never before the function that started the call returns.
using OnDone = std::function<void(Outcome<dtm::Message>)>;
using OnReport = std::function<void(const dtm::Message&)>;

enum class ChannelOperation : std::uint8_t { connect, transact, disconnect, identify };

/// The way into a channel.
using Sender = std::function<Cancel(ChannelOperation, dtm::Request, OnDone)>;

/// A call that has yet to be started.
using StartCall = std::function<Cancel(OnDone)>;

inline Task<Outcome<dtm::Message>> await_call(StartCall start) {
    // Shared, since the waiting coroutine may be destroyed before the call ends.
    const auto outcome = std::make_shared<dtm::Awaited<Outcome<dtm::Message>>>();
    start([waiting = std::weak_ptr(outcome)](Outcome<dtm::Message> result) {
        if (const auto awaited = waiting.lock()) awaited->supply(std::move(result));
    });
    co_return co_await *outcome;
}

}  // namespace fieldframe::frame
