#include "frame/config/choices.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::config {
namespace {

constexpr std::string_view choice_names =
    "rpi, input-rpi, output-rpi, input-size, output-size, input, output, input-offset, output-offset, "
    "delivery, "
    "trigger, priority, keying, inhibit, scanner, symbol";

constexpr std::uint32_t largest_offset = 1 << 24;

/// In microseconds. A bare number is milliseconds, as scanners show an RPI.
Result<std::uint32_t> parse_interval(std::string_view text) {
    static const std::map<std::string, double, std::less<>> units{
        {"", 1e3}, {"ms", 1e3}, {"us", 1}, {"µs", 1}, {"s", 1e6}};
    double number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number, std::chars_format::fixed);
    const auto unit = units.find(lower_case(trim(text.substr(end - text.begin()))));
    const double microseconds =
        error == std::errc() && unit != units.end() ? std::round(number * unit->second) : -1;
    if (microseconds >= 0 && microseconds <= UINT32_MAX) return static_cast<std::uint32_t>(microseconds);
    return fail(Errc::bad_input, "must be a time such as 20, 2.5ms, 500us or 1s");
}

Result<std::uint16_t> parse_inhibit_time(std::string_view text) {
    return parse_interval(text).and_then([](std::uint32_t time) -> Result<std::uint16_t> {
        if (time % 1000 == 0 && time / 1000 <= UINT16_MAX) return static_cast<std::uint16_t>(time / 1000);
        return fail(Errc::bad_input, "must be a whole number of milliseconds, up to 65535");
    });
}

template <std::uint32_t most>
Result<std::uint32_t> parse_count(std::string_view text) {
    if (const auto number = parse_number(text, most)) return *number;
    return fail(Errc::bad_input, "must be a whole number from 0 to {}", most);
}

template <typename T, const auto& names>
Result<T> parse_name(std::string_view text) {
    const auto* found = std::ranges::find(names, lower_case(text));
    if (found != names.end()) return static_cast<T>(found - names.begin());
    return fail(Errc::bad_input, "must be one of {}", join({names.begin(), names.end()}, ", "));
}

Result<CompoNetLength> parse_bits(std::string_view text) {
    constexpr std::uint32_t most_bits = 256;
    const auto bits = parse_number(text, most_bits);
    if (!bits || *bits == 0) return fail(Errc::bad_input, "must be a whole number from 1 to {}", most_bits);
    const std::uint8_t unit = *bits % 16 == 0 ? 2 : *bits % 8 == 0 ? 1 : 0;
    return CompoNetLength{unit, static_cast<std::uint16_t>(*bits / CompoNetLength{unit, 1}.bits())};
}

template <typename T, typename Parse>
Result<> set_choice(std::optional<T>& choice, std::string_view text, Parse parse) {
    choice.reset();
    if (text.empty()) return {};
    return parse(text).map([&choice](T value) { choice = std::move(value); });
}

/// These return nothing for a name that is not theirs.
using Applied = std::optional<Result<>>;

Applied apply_to_flow(ChosenFlow& flow, std::string_view name, std::string_view text, const IoModel& model) {
    if (name == "-rpi") return set_choice(flow.rpi, text, parse_interval);
    if (name == "-size") return set_choice(flow.size, text, parse_count<UINT16_MAX>);
    if (name == "-offset") return set_choice(flow.offset, text, parse_count<largest_offset>);
    if (!name.empty()) return std::nullopt;
    flow.channel.clear();
    flow.size.reset();
    if (text.empty()) return Result<>();
    const auto channel = find_channel(model, text);
    if (!channel) return fail(Errc::bad_input, "is wrong: {}", channel.error().message);
    flow.channel = (*channel)->id;
    return Result<>();
}

Applied apply_to_componet(CompoNetIo& io, std::string_view name, std::string_view text) {
    if (name == "input-bits") return set_choice(io.input, text, parse_bits);
    if (name == "output-bits") return set_choice(io.output, text, parse_bits);
    if (name != "category") return std::nullopt;
    return parse_count<UINT8_MAX>(text).map(
        [&io](std::uint32_t category) { io.device_category = static_cast<std::uint8_t>(category); });
}

Result<> apply_scanner(ChosenConnection& chosen, std::string_view text, const ChoiceContext& context) {
    chosen.scanner.clear();
    if (text.empty()) return {};
    const auto scanner = context.project.find(text);
    if (!scanner) return fail(Errc::bad_input, "must be the tag or path of a device of the project");
    if ((*scanner)->path == context.device.path) return fail(Errc::bad_input, "must be another device");
    chosen.scanner = scanner_name_of(**scanner);
    return {};
}

Applied apply_to_path(ChosenConnection& chosen, std::string_view name, std::string_view text,
                      const ChoiceContext& context) {
    const auto parameter = context.parameters.resolve(name);
    if (!parameter) return std::nullopt;
    const PossibleConnection* possible = context.model.connection(chosen.connection);
    if (!possible || std::ranges::count(possible->path_parameters, (*parameter)->id) == 0)
        return fail(Errc::bad_input,
                    "is the device's and not this connection's; set it in the data set, with \"project set\"");
    chosen.values.erase((*parameter)->id);
    if (text.empty()) return Result<>();
    return parse_value(**parameter, text, context.parameters.defaults()).map([&](RawValue raw) {
        chosen.values[(*parameter)->id] = std::move(raw);
    });
}

Applied apply_named(ChosenConnection& chosen, std::string_view name, std::string_view text,
                    const ChoiceContext& context) {
    if (name == "scanner") return apply_scanner(chosen, text, context);
    if (chosen.componet && !name.ends_with("-offset")) return apply_to_componet(*chosen.componet, name, text);
    const PossibleConnection* possible = context.model.connection(chosen.connection);
    const bool has_one_rate = possible && is_master_slave(possible->kind);
    if (name == "rpi" || (has_one_rate && (name == "input-rpi" || name == "output-rpi")))
        return set_choice(chosen.input.rpi, text, parse_interval).map([&] {
            chosen.output.rpi = chosen.input.rpi;
        });
    if (name == "delivery")
        return set_choice(chosen.input.delivery, text, parse_name<Delivery, delivery_names>);
    if (name == "trigger") return set_choice(chosen.trigger, text, parse_name<Trigger, trigger_names>);
    if (name == "priority") return set_choice(chosen.priority, text, parse_name<Priority, priority_names>);
    if (name == "inhibit") return set_choice(chosen.inhibit_time, text, parse_inhibit_time);
    if (name == "keying") {
        return parse_name<ConnectionKeying, connection_keying_names>(
                   text.empty() ? to_string(ChosenConnection().keying) : text)
            .map([&](ConnectionKeying keying) { chosen.keying = keying; });
    }
    if (name == "symbol") return Result<>().map([&] { chosen.symbol = text; });
    for (const Direction direction : {Direction::input, Direction::output}) {
        if (!name.starts_with(to_string(direction))) continue;
        ChosenFlow& flow = direction == Direction::input ? chosen.input : chosen.output;
        if (auto applied = apply_to_flow(flow, name.substr(to_string(direction).size()), text, context.model))
            return applied;
    }
    return apply_to_path(chosen, name, text, context);
}

}  // namespace

Outcome<> apply_choice(ChosenConnection& chosen, const Assignment& choice, const ChoiceContext& context) {
    const Applied applied = apply_named(chosen, lower_case(trim(choice.name)), trim(choice.value), context);
    if (!applied) {
        return fail(
            dtm::Status::bad_input, "{} is no choice of this connection; there are {}", quote(choice.name),
            chosen.componet ? "input-bits, output-bits, category, input-offset, output-offset and scanner"
                            : fmt::format("{}, and the parameters of its path", choice_names));
    }
    if (*applied) return {};
    return fail(dtm::Status::bad_input, "{} of {} {}", quote(choice.value), printable(choice.name),
                applied->error().message);
}

}  // namespace fieldframe::frame::config
