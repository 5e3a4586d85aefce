#include "dtms/common/description/values.hpp"

#include <bit>
#include <charconv>

#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::description {

std::optional<RawValue> parse_integer(std::string_view text) {
    text = trim(text);
    const bool is_negative = text.starts_with('-');
    if (is_negative || text.starts_with('+')) text.remove_prefix(1);
    const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
    if (is_hex) text.remove_prefix(2);
    std::uint64_t size = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, size, is_hex ? 16 : 10);
    if (error != std::errc() || stop != end || (is_negative && size > std::uint64_t{1} << 63))
        return std::nullopt;
    return is_negative ? raw_integer(static_cast<std::int64_t>(0 - size)) : RawValue(size);
}

std::optional<std::uint32_t> parse_unsigned(std::string_view text, std::uint32_t maximum) {
    const auto raw = parse_integer(text);
    const auto* number = raw ? std::get_if<std::uint64_t>(&*raw) : nullptr;
    return number && *number <= maximum ? std::optional(static_cast<std::uint32_t>(*number)) : std::nullopt;
}

std::optional<RawValue> value_in(const Setup& setup, const Parameter& parameter) {
    const auto held = setup.values.find(parameter.id);
    if (held == setup.values.end()) return parameter.default_value;
    const RawValue raw = conform(parameter, held->second);
    const bool takes_text = parameter.kind == ValueKind::text || parameter.kind == ValueKind::bytes;
    const bool is_of_its_kind = std::holds_alternative<std::string>(raw) == takes_text &&
                                std::holds_alternative<double>(raw) == (parameter.kind == ValueKind::real);
    return is_of_its_kind ? raw : parameter.default_value;
}

std::uint64_t bits_of(const std::optional<RawValue>& raw, unsigned width) {
    if (!raw) return 0;
    if (const auto* real = std::get_if<double>(&*raw))
        return width == 32 ? std::bit_cast<std::uint32_t>(static_cast<float>(*real))
                           : std::bit_cast<std::uint64_t>(*real);
    const std::uint64_t mask = width >= 64 ? UINT64_MAX : (std::uint64_t{1} << width) - 1;
    if (const auto* negative = std::get_if<std::int64_t>(&*raw))
        return static_cast<std::uint64_t>(*negative) & mask;
    const auto* natural = std::get_if<std::uint64_t>(&*raw);
    return natural ? *natural & mask : 0;
}

Parameter slot_parameter(std::string id, std::string name, std::vector<Choice> modules, bool may_be_empty,
                         std::uint64_t usual) {
    if (may_be_empty) modules.insert(modules.begin(), {std::uint64_t{0}, "empty"});
    return {.id = std::move(id),
            .name = std::move(name),
            .type = "module",
            .kind = ValueKind::unsigned_integer,
            .width = 32,
            .default_value = usual,
            .choices = std::move(modules),
            .has_only_choices = true,
            .is_slot = true};
}

}  // namespace fieldframe::description
