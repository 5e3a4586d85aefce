#pragma once

#include "frame/functions/function.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame {

struct FunctionList {
    std::string path;
    Identity device;
    std::string dtm;
    std::vector<DtmFunction> functions;  ///< None if the DTM lacks the interface.
};

/// What will run, and with what.
struct FunctionPlan {
    std::string path;
    Identity device;
    std::string dtm;
    DtmFunction function;
    RawValues inputs;
};

struct FunctionOrder {
    DeviceOrder device;
    std::string name;  ///< Or id.
    std::vector<Assignment> inputs;
    bool may_be_running = false;
    Consent consent;
    std::function<void(const FunctionPlan&)> show;  ///< Only for a function that writes, before it asks.
    std::function<void(const FunctionPlan&, const FunctionProgress&)> on_progress;
};

struct FunctionResult {
    FunctionPlan plan;
    FunctionAnswer answer;
    bool has_written = false;
    /// Only after a write: the frame cannot put back what a function did.
    std::optional<Failure> failure;
};

Task<Outcome<FunctionList>> list_functions(ChannelTree& tree, DeviceOrder order);

/// One that writes is shown and agreed to first. It fails as a whole only if nothing was written.
Task<Outcome<FunctionResult>> run_function(ChannelTree& tree, FunctionOrder order);

}  // namespace fieldframe::frame
