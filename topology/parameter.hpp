#pragma once

// A device's parameters in terms of no format or network. DTMs state them; the frame converts and checks
// values.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace fieldframe {

/// A value as the device holds it. Only a negative integer is an int64_t, so that integers compare rightly with
/// each other. A string is UTF-8 text, or bytes in hex.
using RawValue = std::variant<std::int64_t, std::uint64_t, double, std::string>;

/// By parameter id.
using RawValues = std::map<std::string, RawValue>;

[[nodiscard]] RawValue raw_integer(std::int64_t value);
/// The shortest decimal that is this float, so that 0.1 stays 0.1.
[[nodiscard]] double widen(float value);
/// Nothing for a string.
[[nodiscard]] std::optional<double> as_number(const RawValue& value);
/// As ==, but a NaN is the same as a NaN.
[[nodiscard]] bool is_same(const RawValue& one, const RawValue& other);

enum class ValueKind : std::uint8_t { boolean, unsigned_integer, signed_integer, bits, real, text, bytes };

struct Factor {
    double value = 1;
    std::string link;  ///< The id of a parameter whose raw value takes its place.
};

/// Shown = (raw + offset) * multiplier * base / (divisor * 10^precision).
struct Scaling {
    Factor multiplier;
    Factor divisor;
    Factor base;
    Factor offset{0, {}};
    unsigned precision = 0;
};

struct Choice {
    RawValue raw;
    std::string text;
};

enum class Access : std::uint8_t {
    read_write,
    read_only,
    offline_only,  ///< It has a place in a data set, and none in the device.
};

/// Only settings are restored, downloaded and compared.
enum class Role : std::uint8_t {
    setting,
    monitor,  ///< The device changes it.
    address,  ///< A network address or baud rate. Changing it may cut the device off.
    output,   ///< Process data, such as a run command.
};

struct Parameter {
    std::string id;
    std::string name;
    std::string units;
    std::string help;
    std::string type;  ///< The format's own name for it.
    ValueKind kind = ValueKind::bytes;
    unsigned width = 0;  ///< In bits. For text, of a character; 0 for any number of bytes.

    /// Raw. For text and bytes they limit the length. Without them, the type's range holds.
    std::optional<RawValue> minimum;
    std::optional<RawValue> maximum;
    std::optional<RawValue> default_value;
    std::optional<Scaling> scaling;

    std::vector<Choice> choices;  ///< For ValueKind::bits, `raw` is the number of a bit.
    bool has_only_choices = false;

    Access access = Access::read_write;
    Role role = Role::setting;
    std::string block;  ///< Parameters of one block can only be written together.
    /// Its choices are modules. Those parameters whose ids start with its own and a dot are the module's.
    bool is_slot = false;

    /// The ids of the parameters that its scaling takes factors from.
    [[nodiscard]] std::vector<std::string> links() const;
    [[nodiscard]] bool is_restorable() const { return access == Access::read_write && role == Role::setting; }
};

struct ParameterGroup {
    std::string name;
    std::vector<std::string> members;  ///< Ids.
};

}  // namespace fieldframe
