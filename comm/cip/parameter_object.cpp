#include "comm/cip/parameter_object.hpp"

#include <algorithm>
#include <cctype>

#include "topology/encoding.hpp"
#include "topology/epath.hpp"
#include "topology/text.hpp"

namespace fieldframe::cip {
namespace {

/// Nothing unless it is all logical segments.
std::optional<Buffer> pad_logical_path(Bytes packed) {
    Writer padded;
    Reader reader(packed);
    while (reader.remaining() > 0 && reader.ok()) {
        const std::uint8_t type = reader.u8();
        const unsigned format = type & 0x03;
        if ((type & 0xE0) != 0x20 || format == 3) return std::nullopt;
        padded.u8(type).zeros(format == 0 ? 0 : 1).bytes(reader.bytes(1U << format));
    }
    return reader.ok() ? std::optional(padded.take()) : std::nullopt;
}

std::optional<ObjectId> as_attribute(Bytes padded) {
    const ObjectAddress address = decode_object_address(padded);
    const auto* id = std::get_if<ObjectId>(&address);
    return id && id->attribute_id ? std::optional(*id) : std::nullopt;
}

bool is_network_setting(const ObjectId& object) {
    constexpr std::uint16_t interface_control = 6;
    switch (object.class_id) {
    case object_class::device_net: return object.attribute_id <= 2;
    case object_class::tcp_ip_interface: return object.attribute_id == 3 || object.attribute_id == 5;
    case object_class::control_net: return true;
    case object_class::ethernet_link: return object.attribute_id == interface_control;
    default: return false;
    }
}

/// The values of output points, a drive's run commands and references, and a valve's setpoint and mode.
bool is_command(const ObjectId& object) {
    constexpr std::uint16_t discrete_output_point = 0x09;
    constexpr std::uint16_t analog_output_point = 0x0B;
    constexpr std::uint16_t control_supervisor = 0x29;
    constexpr std::uint16_t ac_dc_drive = 0x2A;
    constexpr std::uint16_t analog_actuator = 0x32;
    constexpr std::uint16_t single_stage_controller = 0x33;
    const std::uint16_t attribute = object.attribute_id.value_or(0);
    switch (object.class_id) {
    case discrete_output_point:
    case analog_output_point: return attribute == 3;
    case control_supervisor: return attribute == 3 || attribute == 4 || attribute == 12;
    case ac_dc_drive: return attribute == 8 || attribute == 12;
    case analog_actuator:
    case single_stage_controller: return attribute == 5 || attribute == 6;
    default: return false;
    }
}

/// Behind the Parameter object or a vendor's own, only the name tells. Too many is the safe side.
bool sounds_like_network_setting(std::string_view name) {
    constexpr auto beginnings = std::to_array<std::string_view>(
        {" baud",    " mac id",  " macid",     " node addr", " node id ",  " node num",      " station addr",
         " ip addr", " ipaddr",  " ip config", " subnet",    " netmask",   " network mask",  " gateway",
         " bootp",   " dhcp",    " data rate", " datarate",  " bit rate",  " net addr",      " network addr",
         " dn addr", " dn rate", " en addr",   " en rate",   " comm addr", " devicenet addr"});
    std::string words = " " + lower_case(name) + " ";
    std::ranges::replace_if(words, [](unsigned char letter) { return std::isalnum(letter) == 0; }, ' ');
    return std::ranges::any_of(beginnings,
                               [&](std::string_view each) { return words.find(each) != words.npos; });
}

Role role_of(const ParameterInstance& instance) {
    const auto target = decode_link_path(instance.link_path);
    const auto* object = target ? std::get_if<ObjectId>(&*target) : nullptr;
    if (object && is_command(*object)) return Role::output;
    if ((object && is_network_setting(*object)) || sounds_like_network_setting(instance.name))
        return Role::address;
    return (instance.descriptor & parameter_flag::monitor) != 0 ? Role::monitor : Role::setting;
}

std::optional<Scaling> scaling_of(const ParameterInstance& instance) {
    const auto has = [&](std::uint16_t flag) { return (instance.descriptor & flag) != 0; };
    const ValueKind kind = instance.type.kind;
    if (kind != ValueKind::unsigned_integer && kind != ValueKind::signed_integer && kind != ValueKind::real)
        return std::nullopt;
    if (!has(parameter_flag::scaled) && !has(parameter_flag::extended_precision)) return std::nullopt;

    Scaling scaling{.precision = has(parameter_flag::extended_precision) ? instance.precision : 0U};
    const std::array factors{&scaling.multiplier, &scaling.divisor, &scaling.base, &scaling.offset};
    for (std::size_t index = 0; index < factors.size(); ++index) {
        // Files say 0 for a factor that they do not use.
        if (instance.factors[index] != 0) factors[index]->value = instance.factors[index];
        if (has(parameter_flag::scaling_links) && instance.links[index] != 0)
            factors[index]->link = parameter_id(instance.links[index]);
    }
    return scaling;
}

unsigned width_of(const DataType& type) {
    if (type.kind == ValueKind::text) return type.name == "STRING2" ? 16 : 8;
    return static_cast<unsigned>(8 * type.size);
}

std::optional<RawValue> maximum_of(const ParameterInstance& instance) {
    const RawValue longest = std::uint64_t{UINT8_MAX};
    if (instance.type.name != "SHORT_STRING") return instance.maximum;
    return std::min(instance.maximum.value_or(longest), longest);
}

Buffer short_string(const std::string& text) {
    const std::string latin1 = utf8_to_latin1(text).value_or("?").substr(0, 0xFF);
    return Writer().u8(latin1.size()).text(latin1).take();
}

/// The limits of a string are lengths, in the type of its length field.
DataType type_of_limits(const DataType& type) {
    if (type.size > 0) return type;
    return find_data_type(type.name == "SHORT_STRING" ? 0xC6 : 0xC7).value();
}

Buffer encode_limit(const DataType& type, const std::optional<RawValue>& limit, bool is_maximum) {
    if (const auto stated = limit ? encode_value(type, *limit) : Result<Buffer>(); limit && stated)
        return *stated;
    Buffer bytes(type.size, is_maximum ? 0xFF : 0x00);
    if (type.kind == ValueKind::signed_integer) bytes.back() ^= 0x80;
    if (type.kind != ValueKind::real) return bytes;
    const double highest =
        type.size == 4 ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max();
    return encode_value(type, is_maximum ? highest : -highest).value();
}

void decode_full_attributes(Reader& reader, ParameterInstance& instance) {
    for (std::string* text : {&instance.name, &instance.units, &instance.help})
        *text = trim(latin1_to_utf8(reader.text(reader.u8())));
    const auto minimum = read_value(type_of_limits(instance.type), reader);
    const auto maximum = read_value(type_of_limits(instance.type), reader);
    const auto default_value = read_value(instance.type, reader);
    if (!minimum || !maximum || !default_value) return;
    const bool has_limits = instance.type.kind != ValueKind::bits && instance.type.kind != ValueKind::bytes;
    if (has_limits && *minimum < *maximum)
        std::tie(instance.minimum, instance.maximum) = std::tie(*minimum, *maximum);
    instance.default_value = *default_value;

    instance.factors = {reader.u16(), reader.u16(), reader.u16(), static_cast<std::int16_t>(reader.u16())};
    for (std::uint16_t& link : instance.links) link = reader.u16();
    instance.precision = reader.u8();
}

}  // namespace

std::string parameter_id(std::uint32_t number) { return fmt::format("Param{}", number); }

Result<ObjectAddress> decode_link_path(Bytes path) {
    if (const auto attribute = as_attribute(path)) return *attribute;
    if (const auto attribute = as_attribute(pad_logical_path(path).value_or(Buffer()))) return *attribute;
    const ObjectAddress other = decode_object_address(path);
    if (std::holds_alternative<SymbolicAddress>(other)) return other;
    return fail(Errc::malformed, "the path {} names no attribute", to_hex(path));
}

Parameter to_parameter(const ParameterInstance& instance) {
    const auto has = [&](std::uint16_t flags) { return (instance.descriptor & flags) != 0; };
    const bool is_enumerated = has(parameter_flag::enumerated | parameter_flag::sparse_enumeration) &&
                               !instance.choices.empty() && instance.type.kind != ValueKind::bits;
    const Role role = role_of(instance);
    return {.id = parameter_id(instance.number),
            .name = instance.name,
            .units = instance.units,
            .help = instance.help,
            .type = std::string(instance.type.name),
            .kind = instance.type.kind,
            .width = width_of(instance.type),
            .minimum = instance.minimum,
            .maximum = maximum_of(instance),
            .default_value = instance.default_value,
            .scaling = scaling_of(instance),
            .choices = instance.choices,
            .has_only_choices = is_enumerated && !has(parameter_flag::open_enumeration),
            .access =
                has(parameter_flag::read_only) || role == Role::output ? Access::read_only : Access::read_write,
            .role = role};
}

std::vector<Buffer> encode_attributes(const ParameterInstance& instance, bool is_stub) {
    const DataType& type = instance.type;
    const auto byte = [](std::size_t value) { return Writer().u8(value).take(); };
    const auto word = [](std::int32_t value) { return Writer().u16(static_cast<std::uint16_t>(value)).take(); };
    std::vector<Buffer> attributes{byte(instance.link_path.size()), instance.link_path,
                                   word(instance.descriptor), byte(type.code),
                                   byte(std::max<std::size_t>(type.size, 1))};
    if (is_stub) return attributes;
    attributes.insert(
        attributes.end(),
        {short_string(instance.name), short_string(instance.units), short_string(instance.help),
         encode_limit(type_of_limits(type), instance.minimum, false),
         encode_limit(type_of_limits(type), instance.maximum, true),
         encode_value(type, instance.default_value.value_or(zero_of(type))).value_or(Buffer(type.size))});
    for (const std::int32_t factor : instance.factors) attributes.push_back(word(factor));
    for (const std::uint16_t link : instance.links) attributes.push_back(word(link));
    attributes.push_back(byte(instance.precision));
    return attributes;
}

Result<ParameterInstance> decode_attributes(std::uint32_t number, Bytes joined) {
    Reader reader(joined);
    ParameterInstance instance{.number = number};
    instance.link_path = to_buffer(reader.bytes(reader.u8()));
    instance.descriptor = reader.u16();
    const auto type = find_data_type(reader.u8());
    const std::size_t size = reader.u8();
    instance.type = type.value_or(opaque_type(size));
    if (!reader.ok()) return fail(Errc::truncated, "its attributes end before the data size");
    decode_full_attributes(reader, instance);
    return instance;
}

}  // namespace fieldframe::cip
