#pragma once

// From raw values to what people read. `links` always holds the raw values that scaling factors are taken from.

#include "topology/parameter.hpp"
#include "topology/result.hpp"

namespace fieldframe {

/// One parameter's value, with all that it takes to show it.
struct Reading {
    std::string id;
    std::string name;
    std::string units;
    RawValue raw;
    std::optional<RawValue> value;    ///< In engineering units. Empty if a scaling factor is missing.
    std::optional<std::string> text;  ///< Of an enumerated value, or of the bits that are set.
    bool is_restorable = false;
};

/// In engineering units. Nothing if a scaling factor is missing.
[[nodiscard]] std::optional<RawValue> shown_value_of(const Parameter& parameter, const RawValue& raw,
                                                     const RawValues& links);
[[nodiscard]] Reading reading_of(const Parameter& parameter, const RawValue& raw, const RawValues& links);

/// Scaling with its links looked up. The two parts of the gain stay apart, so that 3 / 10 is exactly 0.3.
struct Scale {
    double offset = 0;
    double numerator = 1;
    double denominator = 1;

    [[nodiscard]] double shown(double raw) const { return (raw + offset) * numerator / denominator; }
    [[nodiscard]] double raw(double shown) const { return shown * denominator / numerator - offset; }
};

[[nodiscard]] Result<Scale> scale_of(const Parameter& parameter, const RawValues& links);

struct ValueRange {
    RawValue minimum;
    RawValue maximum;
};

/// Raw: the stated limits, within the range of the type. For text and bytes, of the length.
[[nodiscard]] ValueRange limits_of(const Parameter& parameter);
/// The same in engineering units, lowest first. Nothing if a scaling factor is missing.
[[nodiscard]] std::optional<ValueRange> shown_limits_of(const Parameter& parameter, const RawValues& links);

[[nodiscard]] std::string value_text(const RawValue& value);
/// "12.5 s", or "Coast".
[[nodiscard]] std::string to_string(const Reading& reading);
/// What may be entered: "0.1 to 600 s", or "Ramp, Coast".
[[nodiscard]] std::string range_text(const Parameter& parameter, const RawValues& links);
/// "Accel time (Param3)".
[[nodiscard]] std::string label_of(std::string_view id, std::string_view name);

}  // namespace fieldframe
