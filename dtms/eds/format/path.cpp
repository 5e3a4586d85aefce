#include "dtms/eds/format/path.hpp"

#include <cmath>

#include "dtms/eds/format/values.hpp"
#include "topology/epath.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

Result<Buffer> resolve_part(const Eds& eds, const PathPart& part, const PathChoices& choices) {
    switch (part.kind) {
    case PathPart::Kind::bytes: return part.bytes;
    case PathPart::Kind::parameter:
    case PathPart::Kind::own_parameter: {
        const ParameterEntry& entry = eds.parameters[part.parameter];
        const auto chosen = choices.values.find(entry.id);
        return cip::encode_value(entry.instance.type, chosen != choices.values.end()
                                                          ? chosen->second
                                                          : *entry.instance.default_value);
    }
    case PathPart::Kind::slot:
        if (!choices.slot) return fail(Errc::bad_input, "the path needs a slot");
        return Buffer{*choices.slot};
    case PathPart::Kind::slot_minus_one:
        if (choices.slot.value_or(0) == 0) return fail(Errc::bad_input, "the path needs a slot other than 0");
        return Buffer{static_cast<std::uint8_t>(*choices.slot - 1)};
    case PathPart::Kind::symbol:
        if (!choices.symbol || choices.symbol->empty() || choices.symbol->size() > UINT8_MAX)
            return fail(Errc::bad_input, "the path needs a symbol of 1 to 255 characters");
        return encode_epath({AnsiSymbolSegment{*choices.symbol}});
    default: return fail(Errc::malformed, "a part of the path is not understood");
    }
}

std::string part_text(const Eds& eds, const PathPart& part) {
    switch (part.kind) {
    case PathPart::Kind::bytes: return to_hex(part.bytes);
    case PathPart::Kind::parameter: return eds.parameters[part.parameter].id;
    case PathPart::Kind::own_parameter: return fmt::format("[{}]", eds.parameters[part.parameter].id);
    case PathPart::Kind::slot: return "SLOT";
    case PathPart::Kind::slot_minus_one: return "SLOT_MINUS_ONE";
    case PathPart::Kind::symbol: return "SYMBOL_ANSI";
    default: return "?";
    }
}

std::optional<ObjectId> attribute_at(Bytes path) {
    const auto address = cip::decode_link_path(path);
    const auto* object = address ? std::get_if<ObjectId>(&*address) : nullptr;
    return object != nullptr ? std::optional(*object) : std::nullopt;
}

}  // namespace

Result<Buffer> resolve_path(const Eds& eds, const PathPattern& path, const PathChoices& choices) {
    Writer writer;
    for (const PathPart& part : path) {
        const auto bytes = resolve_part(eds, part, choices);
        if (!bytes) return failure_of(bytes);
        writer.bytes(*bytes);
    }
    return writer.take();
}

std::optional<Buffer> fixed_path(const PathPattern& path) {
    Writer writer;
    for (const PathPart& part : path) {
        if (part.kind != PathPart::Kind::bytes) return std::nullopt;
        writer.bytes(part.bytes);
    }
    return writer.take();
}

std::string path_text(const Eds& eds, const PathPattern& path) {
    std::vector<std::string> words;
    for (const PathPart& part : path) words.push_back(part_text(eds, part));
    return join(words, " ");
}

std::optional<ObjectId> object_at(Bytes path) {
    if (path.empty()) return std::nullopt;
    if (const auto attribute = attribute_at(path)) return attribute;
    constexpr std::uint8_t attribute_segment = 0x30;
    auto object = attribute_at(Writer().bytes(path).u8(attribute_segment).u8(assembly_data).take());
    if (object && object->class_id != assembly_class) object->attribute_id.reset();
    return object;
}

std::optional<std::uint64_t> default_of(const Eds& eds, const Quantity& quantity) {
    if (!quantity.parameter) return quantity.number;
    const ParameterEntry& entry = eds.parameters[*quantity.parameter];
    const auto value = as_unsigned(entry.instance.default_value);
    return value ? std::optional(*value + entry.size_adder[2]) : std::nullopt;
}

std::pair<double, double> default_delay(const Eds& eds, const Delay& delay) {
    const cip::ParameterInstance& stated = eds.parameters[delay.parameter].instance;
    double units = as_number(*stated.default_value).value_or(0);
    const cip::ParameterInstance scaled{.descriptor = stated.descriptor,
                                        .type = stated.type,
                                        .factors = stated.factors,
                                        .precision = stated.precision};
    if (const auto scaling = cip::to_parameter(scaled).scaling) {
        units = (units + scaling->offset.value) * scaling->multiplier.value * scaling->base.value /
                (scaling->divisor.value * std::pow(10.0, scaling->precision));
    }
    return {units * delay.minimum_per_unit, units * delay.maximum_per_unit};
}

}  // namespace fieldframe::eds
