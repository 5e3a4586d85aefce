#include "topology/object_address.hpp"

#include <algorithm>
#include <array>

#include "topology/epath.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

constexpr std::string_view symbol_prefix = "symbol:";
constexpr std::string_view epath_prefix = "epath:";

bool is_symbol_member(std::string_view name) {
    const auto is_allowed = [](char letter) { return letter > ' ' && letter <= '~' && letter != '.'; };
    return !name.empty() && name.size() <= 255 && std::ranges::all_of(name, is_allowed);
}

std::optional<ObjectId> as_object_id(const EPath& path) {
    const auto value_at = [&path](std::size_t index, LogicalType type) -> std::optional<std::uint32_t> {
        const auto* segment = std::get_if<LogicalSegment>(&path[index]);
        const bool fits = segment && (type == LogicalType::instance_id || segment->value <= 0xFFFF);
        return fits && segment->type == type ? std::optional(segment->value) : std::nullopt;
    };
    if (path.size() != 2 && path.size() != 3) return std::nullopt;
    const auto class_id = value_at(0, LogicalType::class_id);
    const auto instance_id = value_at(1, LogicalType::instance_id);
    if (!class_id || !instance_id) return std::nullopt;
    ObjectId id{static_cast<std::uint16_t>(*class_id), *instance_id};
    if (path.size() == 2) return id;
    const auto attribute_id = value_at(2, LogicalType::attribute_id);
    if (!attribute_id) return std::nullopt;
    id.attribute_id = static_cast<std::uint16_t>(*attribute_id);
    return id;
}

std::optional<SymbolicAddress> as_symbolic_address(const EPath& path) {
    std::vector<std::string> members;
    for (const EPathSegment& segment : path) {
        const auto* symbol = std::get_if<AnsiSymbolSegment>(&segment);
        if (!symbol || !is_symbol_member(symbol->name)) return std::nullopt;
        members.push_back(symbol->name);
    }
    if (members.empty()) return std::nullopt;
    return SymbolicAddress{join(members, ".")};
}

Result<ObjectAddress> parse_object_id(std::string_view text) {
    struct Field {
        std::string_view name;
        std::uint32_t maximum;
    };
    constexpr std::array<Field, 3> fields{{{"class", 0xFFFF}, {"instance", 0xFFFFFFFF}, {"attribute", 0xFFFF}}};
    const auto pieces = split(text, "/");
    if (pieces.size() < 2 || pieces.size() > fields.size()) {
        return fail(Errc::bad_input,
                    "an object is CLASS INSTANCE [ATTRIBUTE], symbol:NAME or epath:HEX, not {}", quote(text));
    }
    std::array<std::uint32_t, 3> values{};
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const auto value = parse_number(pieces[index], fields[index].maximum);
        if (!value) {
            return fail(Errc::bad_input, "{} {} must be a number from 0 to {} (write hex as 0x1F)",
                        fields[index].name, quote(pieces[index]), fields[index].maximum);
        }
        values[index] = *value;
    }
    ObjectId id{static_cast<std::uint16_t>(values[0]), values[1]};
    if (pieces.size() == 3) id.attribute_id = static_cast<std::uint16_t>(values[2]);
    return id;
}

Result<ObjectAddress> parse_any_form(std::string_view text) {
    if (text.starts_with(symbol_prefix)) {
        const std::string_view symbol = text.substr(symbol_prefix.size());
        if (!std::ranges::all_of(split(symbol, "."), is_symbol_member)) {
            return fail(Errc::bad_input, "{} is not a symbol: give ASCII names, parted by dots", quote(symbol));
        }
        return SymbolicAddress{std::string(symbol)};
    }
    if (!text.starts_with(epath_prefix)) return parse_object_id(text);
    auto epath = parse_hex(text.substr(epath_prefix.size()));
    if (!epath) return failure_of(epath);
    if (epath->size() % 2 != 0) return fail(Errc::bad_input, "a padded EPATH has an even number of bytes");
    return HexAddress{std::move(*epath)};
}

}  // namespace

Buffer encode_object_address(const ObjectAddress& address) {
    if (const auto* hex = std::get_if<HexAddress>(&address)) return hex->epath;
    EPath path;
    if (const auto* id = std::get_if<ObjectId>(&address)) {
        path.emplace_back(LogicalSegment{LogicalType::class_id, id->class_id});
        path.emplace_back(LogicalSegment{LogicalType::instance_id, id->instance_id});
        if (id->attribute_id) path.emplace_back(LogicalSegment{LogicalType::attribute_id, *id->attribute_id});
    } else {
        for (const std::string_view member : split(std::get<SymbolicAddress>(address).symbol, ".")) {
            path.emplace_back(AnsiSymbolSegment{std::string(member)});
        }
    }
    return encode_epath(path);
}

ObjectAddress decode_object_address(Bytes epath) {
    if (const auto path = decode_epath(epath)) {
        if (const auto id = as_object_id(*path)) return *id;
        if (auto symbolic = as_symbolic_address(*path)) return std::move(*symbolic);
    }
    return HexAddress{to_buffer(epath)};
}

Result<ObjectAddress> parse_object_address(std::string_view text) {
    auto address = parse_any_form(text);
    if (address && encode_object_address(*address).size() > max_epath_size) {
        return fail(Errc::bad_input, "the object's path is longer than the {} bytes that CIP can carry",
                    max_epath_size);
    }
    return address;
}

std::string to_string(const ObjectAddress& address) {
    if (const auto* hex = std::get_if<HexAddress>(&address))
        return std::string(epath_prefix) + to_hex(hex->epath, "");
    if (const auto* symbolic = std::get_if<SymbolicAddress>(&address)) {
        return std::string(symbol_prefix) + symbolic->symbol;
    }
    const auto& id = std::get<ObjectId>(address);
    const std::string object = fmt::format("0x{:02X}/{}", id.class_id, id.instance_id);
    return id.attribute_id ? fmt::format("{}/{}", object, *id.attribute_id) : object;
}

}  // namespace fieldframe
