#pragma once

// From what people enter to raw values. Errors continue a sentence that starts with the parameter's name.

#include "topology/parameter_value.hpp"

namespace fieldframe {

/// Reads a number in engineering units, an enumeration text, bit names joined by "+", or "raw:N", and checks
/// it.
[[nodiscard]] Result<RawValue> parse_value(const Parameter& parameter, std::string_view entered,
                                           const RawValues& links);

struct Entered {
    const Parameter* parameter = nullptr;
    std::string text;
};

/// Reads several. One whose scale is among them gets the new scale. Its error names the parameter.
[[nodiscard]] Result<RawValues> parse_values(std::vector<Entered> entered, RawValues links);

/// A stored value in the form that the parameter's kind has, since JSON may have turned 10.0 into 10.
[[nodiscard]] RawValue conform(const Parameter& parameter, const RawValue& raw);

/// Fails, and names the parameter, for one that a data set has no place for.
[[nodiscard]] Result<> check_is_setting(const Parameter& parameter);

/// Fails for a raw value that the parameter cannot take.
[[nodiscard]] Result<> check_value(const Parameter& parameter, const RawValue& raw, const RawValues& links);

}  // namespace fieldframe
