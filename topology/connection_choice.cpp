#include "topology/connection_choice.hpp"

#include <algorithm>

#include "topology/master_slave_choice.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

constexpr std::uint32_t run_idle_header_size = 4;
constexpr std::uint32_t sequence_count_size = 2;

/// For a description that leaves it open. It is what scanners commonly start with.
constexpr std::uint32_t usual_rpi = 20'000;

std::string bytes_text(std::uint32_t size) { return count_of(size, "byte"); }

/// A constant allows only itself, and what is not stated allows anything.
Result<> check_quantity(const Quantity& allowed, std::uint32_t value, const std::string& what,
                        std::string (*text)(std::uint32_t)) {
    std::vector<std::uint32_t> choices = allowed.choices;
    if (allowed.parameter.empty() && allowed.value) choices = {*allowed.value};
    if (!choices.empty() && std::ranges::count(choices, value) == 0) {
        std::vector<std::string> texts;
        std::ranges::transform(choices, std::back_inserter(texts), text);
        return fail(Errc::bad_input, "{} must be {}, and not {}", what, join(texts, " or "), text(value));
    }
    if (value < allowed.minimum.value_or(0))
        return fail(Errc::bad_input, "{} must be {} or more, and not {}", what, text(*allowed.minimum),
                    text(value));
    if (value > allowed.maximum.value_or(UINT32_MAX))
        return fail(Errc::bad_input, "{} must be {} or less, and not {}", what, text(*allowed.maximum),
                    text(value));
    return {};
}

/// The choice if it is offered, else the first of `preferred` that is.
template <typename T>
Result<T> pick(std::optional<T> chosen, const std::vector<T>& offered, std::vector<T> preferred,
               std::string_view what) {
    const auto is_offered = [&offered](T value) {
        return offered.empty() || std::ranges::count(offered, value) > 0;
    };
    if (!chosen) {
        const auto first = std::ranges::find_if(preferred, is_offered);
        return first != preferred.end() ? *first : offered.front();
    }
    if (is_offered(*chosen)) return *chosen;
    std::vector<std::string> names;
    for (const T value : offered) names.emplace_back(to_string(value));
    return fail(Errc::bad_input, "the {} must be {}, and not {}", what, join(names, " or "),
                to_string(*chosen));
}

Result<std::uint32_t> choose_size(const DataFlow& offered, const ChosenFlow& chosen, Direction direction) {
    Quantity allowed = offered.size;
    if (!allowed.value) allowed.value = offered.format_size;
    if (!chosen.size) {
        if (allowed.value) return *allowed.value;
        return fail(Errc::bad_input, "its description states no size; give {}-size", to_string(direction));
    }
    return check_quantity(allowed, *chosen.size, fmt::format("the {} size", to_string(direction)), bytes_text)
        .map([&] { return *chosen.size; });
}

Result<ResolvedFlow> resolve_cip_flow(const PossibleConnection& possible, const ChosenConnection& choice,
                                      Direction direction) {
    const bool is_output = direction == Direction::output;
    const DataFlow& offered = is_output ? possible.output : possible.input;
    const ChosenFlow& chosen = is_output ? choice.output : choice.input;
    const FlowSupport support = flow_support(possible.connection_parameters, direction);
    if (!chosen.channel.empty() && chosen.channel != offered.channel)
        return fail(Errc::bad_input, "its data is fixed; choose another connection for other data");
    const auto delivery =
        pick(chosen.delivery, support.deliveries, {Delivery::point_to_point, Delivery::multicast},
             fmt::format("{} delivery", to_string(direction)));
    if (!delivery) return failure_of(delivery);

    ResolvedFlow flow{.is_variable = support.has_variable_size && !support.has_fixed_size,
                      .format = support.format,
                      .delivery = *delivery};
    if (flow.delivery == Delivery::null || flow.format == RealTimeFormat::heartbeat) {
        if (chosen.size.value_or(0) == 0) return flow;
        return fail(Errc::bad_input, "it carries no {} data", to_string(direction));
    }
    const auto size = choose_size(offered, chosen, direction);
    if (!size) return failure_of(size);
    flow.channel = offered.channel;
    flow.header_size = flow.format == RealTimeFormat::run_idle_header ? run_idle_header_size : 0;
    flow.channel_offset = is_output || offered.format_lacks_header ? flow.header_size : 0;
    const std::uint32_t unstated = is_output ? flow.header_size : 0;
    if (*size > UINT16_MAX - sequence_count_size - unstated)
        return fail(Errc::bad_input, "{} of {} data are more than a connection can carry", bytes_text(*size),
                    to_string(direction));
    flow.size = *size + unstated;
    if (flow.size < flow.header_size)
        return fail(Errc::bad_input, "the input size has the run/idle header, so it must be 4 bytes or more");
    return flow;
}

/// A direction with no RPI of its own follows the other.
Result<> choose_rpis(ResolvedConnection& resolved) {
    const PossibleConnection& possible = resolved.possible;
    const ChosenConnection& chosen = resolved.chosen;
    const auto output = chosen.output.rpi ? chosen.output.rpi : possible.output.rpi.value;
    const auto input = chosen.input.rpi ? chosen.input.rpi : possible.input.rpi.value;
    resolved.output.rpi = output.value_or(input.value_or(usual_rpi));
    resolved.input.rpi = input.value_or(resolved.output.rpi);
    if (resolved.output.rpi == 0 || resolved.input.rpi == 0)
        return fail(Errc::bad_input, "an RPI cannot be 0; give rpi");
    return check_quantity(possible.input.rpi, resolved.input.rpi, "the input RPI", interval_text).and_then([&] {
        return check_quantity(possible.output.rpi, resolved.output.rpi, "the output RPI", interval_text);
    });
}

Result<> choose_transport(ResolvedConnection& resolved) {
    const TransportSupport support = transport_support(resolved.possible.trigger_and_transport);
    const auto trigger = pick(resolved.chosen.trigger, support.triggers, {Trigger::cyclic}, "trigger");
    if (!trigger) return failure_of(trigger);
    const Direction busy_side =
        resolved.input.delivery == Delivery::null ? Direction::output : Direction::input;
    const auto priority = pick(resolved.chosen.priority,
                               flow_support(resolved.possible.connection_parameters, busy_side).priorities,
                               {Priority::scheduled, Priority::high, Priority::low}, "priority");
    if (!priority) return failure_of(priority);
    if (resolved.chosen.inhibit_time && *trigger == Trigger::cyclic)
        return fail(Errc::bad_input, "an inhibit time needs a trigger other than cyclic");
    if (resolved.chosen.inhibit_time > UINT8_MAX)
        return fail(Errc::bad_input, "an inhibit time is 255 ms at most");
    const bool has_class_1 = support.classes.empty() || std::ranges::count(support.classes, 1) > 0;
    resolved.transport_class = has_class_1 ? 1 : support.classes.front();
    resolved.ownership = support.ownership;
    resolved.trigger = *trigger;
    resolved.priority = *priority;
    return {};
}

std::optional<KeySegment> key_for(const Identity& device, ConnectionKeying keying) {
    if (keying == ConnectionKeying::off) return std::nullopt;
    const Revision revision = device.revision.value_or(Revision());
    return KeySegment{.vendor_id = device.vendor_id.value_or(0),
                      .device_type = device.device_type.value_or(0),
                      .product_code = device.product_code.value_or(0),
                      .major_revision = static_cast<std::uint8_t>(revision.major & 0x7F),
                      .minor_revision = revision.minor,
                      .compatible_is_enough = keying == ConnectionKeying::compatible};
}

Result<> resolve_cip(ResolvedConnection& resolved) {
    const auto output = resolve_cip_flow(resolved.possible, resolved.chosen, Direction::output);
    if (!output) return failure_of(output);
    const auto input = resolve_cip_flow(resolved.possible, resolved.chosen, Direction::input);
    if (!input) return failure_of(input);
    resolved.output = *output;
    resolved.input = *input;
    for (const auto& [id, value] : resolved.chosen.values) {
        if (std::ranges::count(resolved.possible.path_parameters, id) == 0)
            return fail(Errc::bad_input, "{} has no part in its path", id);
    }
    if (!resolved.chosen.symbol.empty() && !resolved.possible.takes_symbol)
        return fail(Errc::bad_input, "it takes no symbol");
    for (const DataFlow& part : resolved.possible.configuration)
        resolved.configuration.insert(resolved.configuration.end(), part.data.begin(), part.data.end());
    return choose_rpis(resolved).and_then([&] { return choose_transport(resolved); });
}

Result<ResolvedConnection> resolve_componet(const ChosenConnection& chosen) {
    const CompoNetIo io = chosen.componet.value_or(CompoNetIo());
    if (!io.input && !io.output) return fail(Errc::bad_input, "give input-bits or output-bits, or both");
    const auto flow = [](const std::optional<CompoNetLength>& length) {
        return ResolvedFlow{.size = length ? static_cast<std::uint32_t>((length->bits() + 7) / 8) : 0};
    };
    return ResolvedConnection{.chosen = chosen,
                              .possible = {.id = chosen.connection,
                                           .name = "CompoNet I/O",
                                           .kind = ConnectionKind::componet,
                                           .componet = io},
                              .output = flow(io.output),
                              .input = flow(io.input)};
}

template <typename T>
Result<const T*> find_named(const std::vector<T>& all, std::string_view name, std::string_view what) {
    const std::string wanted = lower_case(trim(name));
    std::vector<const T*> named;
    std::vector<std::string> ids;
    for (const T& each : all) {
        if (lower_case(each.id) == wanted) return &each;
        if (lower_case(trim(each.name)) == wanted) named.push_back(&each);
        ids.push_back(each.id);
    }
    if (named.size() == 1) return named.front();
    if (!named.empty()) {
        return fail(Errc::bad_input, "{} names more than one {}; give an id, such as {}", quote(name), what,
                    named.front()->id);
    }
    return fail(Errc::bad_input, "its description has no {} {}{}", what, quote(name),
                ids.empty() ? "" : "; it has " + cut_to(join(ids, ", "), 200));
}

}  // namespace

std::uint32_t ResolvedConnection::connection_size(Direction direction) const {
    const ResolvedFlow& flow = direction == Direction::output ? output : input;
    return flow.delivery == Delivery::null ? 0 : flow.size + (transport_class == 0 ? 0 : sequence_count_size);
}

Buffer ResolvedConnection::connection_path() const {
    // A proxied connection's path begins with the hop from the adapter to its module, which the key is for.
    const bool has_hop = possible.path.size() >= 2 && possible.path[0] < 0x0F;
    const Bytes path = possible.path;
    Writer writer;
    writer.bytes(path.first(has_hop ? 2 : 0));
    if (key) writer.bytes(encode_epath({*key}));
    if (chosen.inhibit_time) writer.u8(data_segment::inhibit_time).u8(*chosen.inhibit_time);
    writer.bytes(path.subspan(has_hop ? 2 : 0)).pad_to(2);
    if (!configuration.empty())
        writer.u8(data_segment::simple).u8((configuration.size() + 1) / 2).bytes(configuration).pad_to(2);
    return writer.take();
}

Result<ResolvedConnection> resolve_connection(const IoModel& model, const ChosenConnection& chosen,
                                              const Identity& device) {
    if (chosen.connection == to_string(ConnectionKind::componet)) return resolve_componet(chosen);
    const auto found = find_connection(model, chosen.connection);
    if (!found) return failure_of(found);
    const PossibleConnection& possible = **found;
    const auto refusal = [&possible](const std::string& why) {
        const std::string label = possible.name == possible.id
                                      ? possible.id
                                      : fmt::format("{} ({})", quote(possible.name), possible.id);
        return fail(Errc::bad_input, "the connection {} cannot be used: {}", label, why);
    };
    if (is_safety(possible.kind))
        return refusal("it is a CIP Safety connection, and Fieldframe never opens or configures one");
    if (!possible.obstacle.empty()) return refusal(possible.obstacle);

    ResolvedConnection resolved{.chosen = chosen, .possible = possible, .key = key_for(device, chosen.keying)};
    const auto done =
        is_master_slave(possible.kind) ? resolve_master_slave(model, resolved) : resolve_cip(resolved);
    if (!done) return refusal(done.error().message);
    return resolved;
}

Result<const PossibleConnection*> find_connection(const IoModel& model, std::string_view name) {
    return find_named(model.connections, name, "connection");
}

Result<const ProcessChannel*> find_channel(const IoModel& model, std::string_view name) {
    return find_named(model.channels, name, "process channel");
}

std::string interval_text(std::uint32_t microseconds) { return fmt::format("{} ms", microseconds / 1000.0); }

std::string_view to_string(ConnectionKeying keying) {
    return connection_keying_names.at(static_cast<std::size_t>(keying));
}

}  // namespace fieldframe
