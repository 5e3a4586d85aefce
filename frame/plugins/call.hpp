#pragma once

#include <functional>

#include "frame/abi/envelope.hpp"
#include "frame/base/result.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {

/// Asks a running call to end soon. Its OnDone is still called. After the call has ended, it does nothing.
using Cancel = std::function<void()>;

/// Called exactly once, on the frame thread, and never before the function that started the call returns.
using OnDone = std::function<void(Outcome<dtm::Message>)>;
using OnReport = std::function<void(const dtm::Message&)>;

/// The last three are of dtm_cyclic_io.
/// Of the optional interfaces. The last four are a communication DTM's.
enum class DeviceOperation : std::uint8_t {
    describe,
    simulate,
    fetch,
    offer,
    arrange,
    export_file,
    decode,
    list,
    read,
    write,
    store,
    diagnose,
    read_addresses,
    plan_addresses,
    list_functions,
    run_function,
    list_interfaces,
    probe_addresses,
    hear_requests,
    answer_request,
};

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

/// Hands the text of a DTM's answer to `read`. One of the wrong shape becomes a failure that names the DTM.
template <typename Read>
Outcome<std::invoke_result_t<Read, std::string_view>> read_answer_text(const std::string& dtm,
                                                                       const Outcome<dtm::Message>& answer,
                                                                       Read read) {
    if (!answer) return failure_of(answer);
    try {
        return read(answer->document.empty() ? "{}" : std::string_view(answer->document));
    } catch (const std::exception& error) {
        return fail(dtm::Status::failed, "The DTM {} sent a document that cannot be read: {}", dtm,
                    error.what());
    }
}

/// The same, parsed.
template <typename Read>
auto read_answer(const std::string& dtm, const Outcome<dtm::Message>& answer, Read read) {
    return read_answer_text(dtm, answer, [&](std::string_view text) { return read(Json::parse(text)); });
}

}  // namespace fieldframe::frame
