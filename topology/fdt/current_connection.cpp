// Between the user's choices and the connection that a document states.

#include <algorithm>
#include <bit>

#include "topology/fdt/cip_connection.hpp"
#include "topology/fdt/connections.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::uint32_t three_choices = 7;
constexpr std::uint32_t all_classes = 0x7F;

template <typename Choice>
void narrow(std::uint32_t& mask, unsigned first_bit, Choice choice) {
    mask = (mask & ~(three_choices << first_bit)) | 1U << (first_bit + static_cast<unsigned>(choice));
}

/// False if the mask has changed, and does not name one choice.
template <typename Choice>
bool take_changed_bit(std::optional<Choice>& choice, std::uint32_t current, std::uint32_t stated,
                      unsigned first) {
    const std::uint32_t bits = stated >> first & three_choices;
    if (bits == (current >> first & three_choices)) return true;
    if (!std::has_single_bit(bits)) return false;
    choice = static_cast<Choice>(std::countr_zero(bits));
    return true;
}

/// The size is counted as the possible connection's is, so an output's has no run/idle header.
DataFlow settled_flow(const DataFlow& possible, const ResolvedFlow& resolved) {
    return {.rpi = {.value = resolved.rpi},
            .size = {.value = resolved.size - resolved.channel_offset},
            .channel = resolved.channel,
            .parameter = possible.parameter};
}

void narrow_masks(PossibleConnection& terms, const ResolvedConnection& resolved) {
    std::uint32_t& transport = terms.trigger_and_transport;
    transport = (transport & ~all_classes) | 1U << resolved.transport_class;
    narrow(transport, first_trigger_bit, resolved.trigger);
    std::uint32_t& flows = terms.connection_parameters;
    flows = (flows & ~0xFU) | (resolved.output.is_variable ? 2U : 1U) | (resolved.input.is_variable ? 8U : 4U);
    narrow(flows, first_delivery_bit, resolved.output.delivery);
    narrow(flows, first_delivery_bit + input_shift, resolved.input.delivery);
    narrow(flows, first_priority_bit, resolved.priority);
    narrow(flows, first_priority_bit + input_shift, resolved.priority);
}

std::optional<ObjectAddress> object_of_channel(const IoModel& model, const std::string& id) {
    const ProcessChannel* channel = model.channel(id);
    return channel ? channel->object : std::nullopt;
}

Result<> take_assembly(ChosenFlow& chosen, const IoModel& model, const DataFlow& possible,
                       const std::optional<ObjectAddress>& current,
                       const std::optional<ObjectAddress>& stated) {
    if (!stated || (current && encode_object_address(*stated) == encode_object_address(*current))) return {};
    for (const std::string& id : possible.channel_choices) {
        const auto object = object_of_channel(model, id);
        if (!object || encode_object_address(*object) != encode_object_address(*stated)) continue;
        chosen.channel = id;
        chosen.size.reset();
        return {};
    }
    return fail(Errc::bad_input, "it cannot carry the assembly {}", to_string(*stated));
}

void take_quantities(ChosenFlow& chosen, const DataFlow& current, const DataFlow& stated) {
    if (stated.rpi.value && stated.rpi.value != current.rpi.value) chosen.rpi = stated.rpi.value;
    if (stated.size.value && stated.size.value != current.size.value) chosen.size = stated.size.value;
}

Result<> take_masks(ChosenConnection& chosen, const PossibleConnection& current,
                    const PossibleConnection& stated) {
    const auto take = [&](auto& choice, unsigned first_bit) {
        return take_changed_bit(choice, current.connection_parameters, stated.connection_parameters, first_bit);
    };
    if (take_changed_bit(chosen.trigger, current.trigger_and_transport, stated.trigger_and_transport,
                         first_trigger_bit) &&
        take(chosen.output.delivery, first_delivery_bit) &&
        take(chosen.input.delivery, first_delivery_bit + input_shift) &&
        take(chosen.priority, first_priority_bit) && take(chosen.priority, first_priority_bit + input_shift))
        return {};
    return fail(Errc::bad_input, "it must name one trigger, and each way one connection type and one priority");
}

struct MaskPart {
    std::uint32_t PossibleConnection::* mask;
    std::uint32_t bits;
    std::string_view name;
};

/// The first that differs is named.
constexpr auto mask_parts = std::to_array<MaskPart>({
    {&PossibleConnection::trigger_and_transport, 0x0F00'0000, "transport type (its ownership)"},
    {&PossibleConnection::trigger_and_transport, all_classes, "transport class"},
    {&PossibleConnection::trigger_and_transport, UINT32_MAX, "TriggerAndTransport"},
    {&PossibleConnection::connection_parameters, 0x0000'7700, "realTimeTransferFormat"},
    {&PossibleConnection::connection_parameters, 0x0000'000F, "choice of a fixed or variable size"},
    {&PossibleConnection::connection_parameters, 0x7700'0000, "priority, which is the same both ways,"},
    {&PossibleConnection::connection_parameters, UINT32_MAX, "ConnectionParameters"},
});

const std::string& format_id(const DataFlow& flow) {
    return flow.channel.empty() ? flow.parameter : flow.channel;
}

bool is_same_configuration(const DataFlow& possible, const DataFlow& stated) {
    return format_id(stated) == format_id(possible) && stated.size.parameter == possible.size.parameter &&
           (!stated.size.parameter.empty() || stated.size.value == possible.size.value);
}

bool has_other_size_parameter(const DataFlow& possible, const DataFlow& stated) {
    return !stated.size.parameter.empty() && stated.size.parameter != possible.size.parameter;
}

}  // namespace

Connection possible_connection(const IoModel& model, const PossibleConnection& possible) {
    if (!is_master_slave(possible.kind)) return {possible};
    return {possible, std::nullopt, object_of_channel(model, possible.input.channel),
            object_of_channel(model, possible.output.channel)};
}

Connection current_connection(const IoModel& model, const ResolvedConnection& resolved) {
    PossibleConnection terms = resolved.possible;
    terms.id = resolved.chosen.id;
    terms.output = settled_flow(terms.output, resolved.output);
    terms.input = settled_flow(terms.input, resolved.input);
    if (terms.kind == ConnectionKind::cip) narrow_masks(terms, resolved);
    if (resolved.chosen.componet) terms.componet = resolved.chosen.componet;
    Connection connection = possible_connection(model, terms);
    if (is_master_slave(terms.kind)) connection.inhibit_time = resolved.chosen.inhibit_time;
    return connection;
}

Result<> take_choices(ChosenConnection& chosen, const IoModel& model, const Connection& current,
                      const Connection& stated) {
    const PossibleConnection* possible = model.connection(chosen.connection);
    if (stated.terms.kind == ConnectionKind::componet) {
        if (stated.terms.componet != current.terms.componet) chosen.componet = stated.terms.componet;
        return {};
    }
    Result<> taken;
    DataFlow input = current.terms.input;
    if (possible && is_master_slave(stated.terms.kind)) {
        taken = take_assembly(chosen.input, model, possible->input, current.produced, stated.produced);
        if (taken)
            taken = take_assembly(chosen.output, model, possible->output, current.consumed, stated.consumed);
        chosen.inhibit_time = stated.inhibit_time;
        // A document has the packet rate in whole milliseconds.
        if (input.rpi.value) *input.rpi.value -= *input.rpi.value % 1000;
    } else {
        taken = take_masks(chosen, current.terms, stated.terms);
    }
    take_quantities(chosen.input, input, stated.terms.input);
    take_quantities(chosen.output, current.terms.output, stated.terms.output);
    return taken;
}

bool has_formats_of(const PossibleConnection& possible, const PossibleConnection& stated) {
    const auto fits = [](const DataFlow& own, const DataFlow& other) {
        return format_id(other).empty() || format_id(other) == format_id(own);
    };
    return fits(possible.input, stated.input) && fits(possible.output, stated.output);
}

Result<> check_terms(const ResolvedConnection& resolved, const PossibleConnection& stated) {
    if (stated.kind != ConnectionKind::cip) return {};
    const auto differs = [](std::string_view what) {
        return fail(Errc::bad_input, "its {} is not what the description gives for this connection", what);
    };
    PossibleConnection own = resolved.possible;
    narrow_masks(own, resolved);
    for (const auto& [mask, bits, name] : mask_parts) {
        if (((own.*mask ^ stated.*mask) & bits) != 0) return differs(name);
    }
    if (!has_formats_of(own, stated)) return differs("Format");
    if (has_other_size_parameter(own.input, stated.input) ||
        has_other_size_parameter(own.output, stated.output))
        return differs("Size");
    for (std::size_t part = 0; part < own.configuration.size(); ++part) {
        if (!is_same_configuration(own.configuration[part], stated.configuration[part]))
            return differs(fmt::format("Config{}", part + 1));
    }
    return {};
}

}  // namespace fieldframe::fdt
