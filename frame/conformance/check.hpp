#pragma once

// The conformance check of a DTM library. docs/dtms.md says what each check asks.

#include <filesystem>
#include <string>
#include <vector>

#include "frame/base/event_loop.hpp"
#include "frame/base/result.hpp"
#include "frame/plugins/host_process.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame::conformance {

enum class Check : std::uint8_t {
    exports,
    loading,
    life_cycle,
    documents,
    data_sets,
    completion,
    cancellation,
    failing_channel
};

struct Verdict {
    enum class Result : std::uint8_t { passed, skipped, failed };

    Check check = Check::exports;
    std::string type;  ///< Empty for the library as a whole.
    Result result = Result::passed;
    std::string message;  ///< What was done, why not, or what to mend.
};

[[nodiscard]] std::string to_string(Check check);
[[nodiscard]] std::string to_string(Verdict::Result result);

struct CheckOrder {
    std::filesystem::path library;
    Buffer description;  ///< A file that it reads. It may be empty.
    HostLimits limits;
};

/// The library runs in isolation, over a made-up channel. No request of it reaches a network through the frame.
Task<std::vector<Verdict>> check_dtm(EventLoop& loop, CheckOrder order);

[[nodiscard]] std::size_t count_failures(const std::vector<Verdict>& verdicts);
[[nodiscard]] Json check_document(const CheckOrder& order, const std::vector<Verdict>& verdicts);

}  // namespace fieldframe::frame::conformance
