#include "topology/master_slave_choice.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

// No description states these. They are what scanners commonly start with.
constexpr std::uint32_t usual_packet_rate = 75'000;
constexpr std::uint32_t usual_heartbeat = 250'000;

Result<ResolvedFlow> resolve_master_slave_flow(const IoModel& model, const DataFlow& offered,
                                               const ChosenFlow& chosen, Direction direction) {
    if (chosen.delivery)
        return fail(Errc::bad_input, "DeviceNet's master/slave connections have no choice of delivery");
    if (!chosen.channel.empty() && chosen.channel != offered.channel &&
        std::ranges::count(offered.channel_choices, chosen.channel) == 0) {
        return fail(Errc::bad_input, "its {} data cannot be {}; it can carry {}", to_string(direction),
                    chosen.channel,
                    offered.channel_choices.empty() ? "none" : join(offered.channel_choices, ", "));
    }
    const ProcessChannel* channel = model.channel(chosen.channel.empty() ? offered.channel : chosen.channel);
    // Many nodes have a size that their parameters set, so any is taken.
    const std::uint32_t size = chosen.size.value_or(channel ? static_cast<std::uint32_t>(channel->size) : 0);
    if (size > UINT16_MAX)
        return fail(Errc::bad_input, "{} are more than a connection can carry", count_of(size, "byte"));
    return ResolvedFlow{.size = size, .channel = channel && size > 0 ? channel->id : ""};
}

}  // namespace

Result<> resolve_master_slave(const IoModel& model, ResolvedConnection& resolved) {
    const ChosenConnection& chosen = resolved.chosen;
    const ConnectionKind kind = resolved.possible.kind;
    if (chosen.trigger || chosen.priority || !chosen.symbol.empty() || !chosen.values.empty())
        return fail(Errc::bad_input, "a trigger, a priority and a path are choices of CIP connections alone");
    if (chosen.inhibit_time && kind != ConnectionKind::change_of_state)
        return fail(Errc::bad_input, "only a change-of-state connection has an inhibit time");
    const auto output =
        resolve_master_slave_flow(model, resolved.possible.output, chosen.output, Direction::output);
    if (!output) return failure_of(output);
    const auto input =
        resolve_master_slave_flow(model, resolved.possible.input, chosen.input, Direction::input);
    if (!input) return failure_of(input);
    resolved.output = *output;
    resolved.input = *input;
    // Files state the whole command, of which each node has one bit.
    if (kind == ConnectionKind::strobe && !chosen.output.size)
        resolved.output.size = std::min(output->size, 1U);
    if (kind == ConnectionKind::strobe && (input->size > largest_strobe_input || resolved.output.size > 1))
        return fail(Errc::bad_input, "a strobe carries 8 bytes of input and one bit of output at most");

    const bool is_produced_freely = kind == ConnectionKind::change_of_state || kind == ConnectionKind::cyclic;
    const std::uint32_t rate = chosen.input.rpi.value_or(
        chosen.output.rpi.value_or(is_produced_freely ? usual_heartbeat : usual_packet_rate));
    if (rate == 0 || rate % 1000 != 0 || rate / 1000 > UINT16_MAX)
        return fail(Errc::bad_input,
                    "DeviceNet's packet rate is a whole number of milliseconds, from 1 to 65535");
    if (chosen.inhibit_time.value_or(0) > rate / 1000)
        return fail(Errc::bad_input, "the inhibit time must not be longer than the packet rate of {}",
                    interval_text(rate));
    resolved.input.rpi = resolved.output.rpi = rate;
    return {};
}

}  // namespace fieldframe
