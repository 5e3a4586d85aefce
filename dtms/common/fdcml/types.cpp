#include "dtms/common/fdcml/types.hpp"

#include <algorithm>
#include <cmath>

#include "dtms/common/description/plain_value.hpp"
#include "dtms/common/description/values.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdcml {
namespace {

struct ElementaryType {
    std::string_view name;
    ValueKind kind;
    unsigned width;
    double milliseconds = 0;  ///< For each step of a time.
};

constexpr ValueKind natural = ValueKind::unsigned_integer;
constexpr ValueKind whole = ValueKind::signed_integer;
constexpr ValueKind octets = ValueKind::bytes;

// clang-format off
constexpr auto elementary_types = std::to_array<ElementaryType>({
    {"boolean", ValueKind::boolean, 1}, {"bool", ValueKind::boolean, 8},
    {"sint", whole, 8}, {"int", whole, 16}, {"dint", whole, 32}, {"lint", whole, 64},
    {"usint", natural, 8}, {"uint", natural, 16}, {"udint", natural, 32}, {"ulint", natural, 64},
    {"byte", natural, 8}, {"word", natural, 16}, {"dword", natural, 32}, {"lword", natural, 64},
    {"compactBooleanArray", natural, 8}, {"char", natural, 8},
    {"real", ValueKind::real, 32}, {"lreal", ValueKind::real, 64},
    {"visibleString", ValueKind::text, 8}, {"string", ValueKind::text, 8}, {"unicode", ValueKind::text, 16},
    {"octetString", octets, 0}, {"octetString1", octets, 8}, {"octetString2", octets, 16},
    {"octetString4", octets, 32}, {"octetString8", octets, 64}, {"octetString16", octets, 128},
    {"bitstring", octets, 0}, {"array", octets, 0},
    {"time", whole, 32, 1}, {"iTime", whole, 16, 1}, {"fTime", whole, 32, 0.001}, {"lTime", whole, 64, 0.001},
    {"time_of_day", natural, 32, 1}, {"timeDifference4", natural, 32, 1}, {"timeValue", natural, 64, 1.0 / 32},
    {"binaryTime0", natural, 16, 0.01}, {"binaryTime1", natural, 16, 0.1}, {"binaryTime2", natural, 16, 1},
    {"binaryTime3", natural, 16, 10}, {"binaryTime4", natural, 32, 0.01}, {"binaryTime5", natural, 32, 0.1},
    {"binaryTime6", natural, 32, 1}, {"binaryTime7", natural, 48, 1}, {"binaryTime8", natural, 48, 0.01},
    {"binaryTime9", natural, 48, 0.1},
    {"binaryDate", octets, 56}, {"binaryDate2000", octets, 64}, {"date7", octets, 56}, {"timeOfDay6", octets, 48},
    {"timeDifference6", octets, 48}, {"universalTime", ValueKind::text, 8}, {"date", ValueKind::text, 8},
    {"date_and_time", ValueKind::text, 8}, {"fieldbusTime", ValueKind::text, 8},
    {"IPV4Address", ValueKind::text, 8}, {"IPV6Address", ValueKind::text, 8}});
// clang-format on

const ElementaryType* find_elementary(std::string_view name) {
    const auto* found = std::ranges::find_if(elementary_types, [&](const ElementaryType& each) {
        return each.name.size() == name.size() && equals_in_any_case(each.name, name);
    });
    return found == elementary_types.end() ? nullptr : found;
}

/// "00001111_00000001".
std::string binary_as_hex(std::string_view text) {
    std::string hex;
    for (const std::string_view group : split(text, "_")) {
        for (std::size_t at = 0; at < group.size(); at += 8) {
            const std::string_view digits = group.substr(at, 8);
            if (digits.size() != 8 || digits.find_first_not_of("01") != digits.npos) return std::string(text);
            unsigned byte = 0;
            for (const char digit : digits) byte = byte << 1 | (digit == '1' ? 1 : 0);
            hex += fmt::format("{:02X}", byte);
        }
    }
    return hex;
}

}  // namespace

bool set_type(Parameter& parameter, std::string_view name) {
    const ElementaryType* type = find_elementary(name);
    if (type == nullptr) return false;
    parameter.type = type->name;
    parameter.kind = type->kind;
    parameter.width = type->width;
    if (type->milliseconds == 0) return true;
    parameter.units = "ms";
    set_scale(parameter, type->milliseconds, 0);
    return true;
}

bool set_type(Parameter& parameter, const XmlElement& element) {
    if (!set_type(parameter, element.name)) return false;
    const auto number = [&](std::string_view name) {
        return description::parse_unsigned(element.get(name), UINT16_MAX);
    };
    if (parameter.kind == ValueKind::text && number("maxLen"))
        parameter.maximum = std::uint64_t{*number("maxLen")};
    if (parameter.kind != ValueKind::bytes || parameter.width > 0) return true;
    const ElementaryType* embedded = find_elementary(element.get("embeddedDatatype"));
    const unsigned bits =
        embedded != nullptr ? embedded->width * number("dim").value_or(0) : 8 * number("length").value_or(0);
    parameter.width = (bits + 7) / 8 * 8;
    return true;
}

const XmlElement& typed_child(const XmlElement& element) {
    const auto found = std::ranges::find_if(
        element.children, [](const XmlElement& each) { return find_elementary(each.name) != nullptr; });
    return found == element.children.end() ? element.child("") : *found;
}

std::optional<RawValue> value_of(const Parameter& parameter, std::string_view text, std::size_t line,
                                 Report& report) {
    if (text.empty()) return std::nullopt;
    auto value =
        description::parse_plain(parameter.kind, parameter.width,
                                 parameter.type == "bitstring" ? binary_as_hex(text) : std::string(text));
    if (!value)
        report.error(line, "{}: {} is not a value of the type {}", parameter.id, quote(text), parameter.type);
    return value;
}

void set_scale(Parameter& parameter, double gain, double offset) {
    parameter.scaling.reset();
    if (gain == 1 && offset == 0) return;
    // Our formula adds its offset first. Dividing by 10 is exact where multiplying by 0.1 is not.
    const double divisor = std::round(1 / gain);
    const bool divides = std::abs(gain * divisor - 1) < 1e-12;
    parameter.scaling = Scaling{.multiplier = {divides ? 1 : gain, {}},
                                .divisor = {divides ? divisor : 1, {}},
                                .offset = {divides ? offset * divisor : offset / gain, {}}};
}

void check_limits(Parameter& parameter, std::size_t line, Report& report) {
    if (parameter.minimum && parameter.maximum && *parameter.maximum < *parameter.minimum) {
        report.error(line, "{}: its minimum is above its maximum, so neither counts", parameter.id);
        parameter.minimum.reset();
        parameter.maximum.reset();
    }
    if (parameter.default_value && !check_value(parameter, *parameter.default_value, {}))
        report.warn(line, "{}: its default is not among its values", parameter.id);
}

unsigned size_in_bits(const Parameter& parameter) {
    if (parameter.kind != ValueKind::text) return parameter.width;
    return parameter.width * static_cast<unsigned>(description::bits_of(parameter.maximum, 16));
}

}  // namespace fieldframe::fdcml
