#pragma once

// What a DTM says of its own functions. Reading a document of the wrong shape throws, as in json.hpp.

#include "frame/devices/change_plan.hpp"

namespace fieldframe::frame {

struct DtmFunction {
    std::string id;
    std::string name;
    std::string help;
    std::string warning;  ///< What the user must know before agreeing.
    bool writes = false;
    ParameterList inputs;
    ParameterList results;
};

struct FunctionProgress {
    std::uint32_t done = 0;
    std::uint32_t total = 0;  ///< 0 if it is not known.
    std::string text;
};

struct FunctionAnswer {
    std::vector<Reading> results;
    std::string message;
};

/// From the answer to `list`.
[[nodiscard]] std::vector<DtmFunction> read_functions(const Json& document);
/// From the answer to `run`.
[[nodiscard]] FunctionAnswer read_function_answer(const DtmFunction& function, const Json& document);
/// Nothing for a report of another kind.
[[nodiscard]] std::optional<FunctionProgress> read_function_progress(const Json& report);

/// The input of `run`.
[[nodiscard]] Json function_order(const DtmFunction& function, const RawValues& inputs);

/// By id or name, in any letter case.
[[nodiscard]] Outcome<DtmFunction> find_function(const std::vector<DtmFunction>& functions,
                                                 std::string_view id_or_name);

/// A checked value for every input: the one that is given, or else its default.
[[nodiscard]] Outcome<RawValues> parse_function_inputs(const DtmFunction& function,
                                                       const std::vector<Assignment>& given);

/// Those of the values that the list states, in its order.
[[nodiscard]] std::vector<Reading> readings_in(const ParameterList& list, const RawValues& values);

}  // namespace fieldframe::frame
