#include "topology/epath.hpp"

namespace fieldframe {
namespace {

constexpr std::uint8_t segment_kind_mask = 0xE0;
constexpr std::uint8_t port_kind = 0x00;
constexpr std::uint8_t logical_kind = 0x20;
constexpr std::uint8_t network_kind = 0x40;
constexpr std::uint8_t symbolic_kind = 0x60;

constexpr std::uint8_t extended_port = 0x0F;
constexpr std::uint8_t extended_link_flag = 0x10;
constexpr std::uint8_t counted_network_flag = 0x10;
constexpr std::uint8_t key_segment = 0x34;
constexpr std::uint8_t key_format_plain = 4;
constexpr std::uint8_t key_format_with_serial = 5;
constexpr std::uint8_t key_compatible_flag = 0x80;
constexpr std::uint8_t ansi_symbol_segment = 0x91;

bool has_word_count(std::uint8_t type) {
    return type == data_segment::simple || (type & counted_network_flag) != 0;
}

void write_segment(Writer& out, const Segment& segment) {
    const auto* extended = std::get_if<ExtendedIdentifier>(&segment.link_address);
    const bool port_fits = segment.port < extended_port;
    out.u8((port_fits ? segment.port : extended_port) | (extended ? extended_link_flag : 0));
    if (extended) out.u8(extended->size());
    if (!port_fits) out.u16(segment.port);
    if (extended) {
        out.text(*extended);
    } else {
        out.u8(std::get<ShortIdentifier>(segment.link_address));
    }
    out.pad_to(2);
}

void write_segment(Writer& out, const LogicalSegment& segment) {
    const unsigned first = logical_kind | static_cast<unsigned>(segment.type) << 2;
    if (segment.value <= 0xFF) {
        out.u8(first).u8(segment.value);
    } else if (segment.value <= 0xFFFF) {
        out.u8(first | 1).u8(0).u16(segment.value);
    } else {
        out.u8(first | 2).u8(0).u32(segment.value);
    }
}

void write_segment(Writer& out, const KeySegment& key) {
    out.u8(key_segment).u8(key.serial ? key_format_with_serial : key_format_plain);
    out.u16(key.vendor_id).u16(key.device_type).u16(key.product_code);
    out.u8(key.major_revision | (key.compatible_is_enough ? key_compatible_flag : 0)).u8(key.minor_revision);
    if (key.serial) out.u32(*key.serial);
}

void write_segment(Writer& out, const SymbolicSegment& symbol) {
    out.u8(symbolic_kind | symbol.name.size()).text(symbol.name).pad_to(2);
}

void write_segment(Writer& out, const AnsiSymbolSegment& symbol) {
    out.u8(ansi_symbol_segment).u8(symbol.name.size()).text(symbol.name).pad_to(2);
}

void write_segment(Writer& out, const DataSegment& segment) {
    out.u8(segment.type);
    if (has_word_count(segment.type)) out.u8((segment.data.size() + 1) / 2);
    out.bytes(segment.data).pad_to(2);
}

Result<EPathSegment> read_port_segment(std::uint8_t first, Reader& in) {
    const bool is_extended = (first & extended_link_flag) != 0;
    const std::size_t length = is_extended ? in.u8() : 1;
    Segment segment;
    segment.port = (first & extended_port) == extended_port ? in.u16() : first & extended_port;
    if (is_extended) {
        segment.link_address = in.text(length);
        in.skip(length % 2);
    } else {
        segment.link_address = in.u8();
    }
    if (in.ok() && segment.port == 0) return fail(Errc::malformed, "port number 0 is reserved");
    if (in.ok() && length == 0) return fail(Errc::malformed, "a link address is empty");
    return segment;
}

Result<EPathSegment> read_key_segment(Reader& in) {
    const std::uint8_t format = in.u8();
    if (in.ok() && format != key_format_plain && format != key_format_with_serial) {
        return fail(Errc::malformed, "key format {} is not known", format);
    }
    KeySegment key{.vendor_id = in.u16(), .device_type = in.u16(), .product_code = in.u16()};
    const std::uint8_t major = in.u8();
    key.major_revision = major & 0x7F;
    key.compatible_is_enough = (major & key_compatible_flag) != 0;
    key.minor_revision = in.u8();
    if (format == key_format_with_serial) key.serial = in.u32();
    return key;
}

Result<EPathSegment> read_logical_segment(std::uint8_t first, Reader& in) {
    const auto type = static_cast<LogicalType>(first >> 2 & 0x07);
    const unsigned format = first & 0x03U;
    if (type > LogicalType::attribute_id || format == 3) {
        return fail(Errc::malformed, "logical segment 0x{:02X} is not known", first);
    }
    if (format == 0) return LogicalSegment{type, in.u8()};
    in.skip(1);
    return LogicalSegment{type, format == 1 ? in.u16() : in.u32()};
}

Result<EPathSegment> read_segment(Reader& in) {
    const std::uint8_t first = in.u8();
    const std::uint8_t kind = first & segment_kind_mask;
    if (kind == port_kind) return read_port_segment(first, in);
    if (first == key_segment) return read_key_segment(in);
    if (kind == logical_kind) return read_logical_segment(first, in);
    if (kind == network_kind || first == data_segment::simple) {
        const std::size_t size = has_word_count(first) ? std::size_t{2} * in.u8() : 1;
        return DataSegment{first, to_buffer(in.bytes(size))};
    }
    if (kind == symbolic_kind && first != symbolic_kind) {
        SymbolicSegment symbol{in.text(first - symbolic_kind)};
        in.skip((symbol.name.size() + 1) % 2);
        return symbol;
    }
    if (first == ansi_symbol_segment) {
        AnsiSymbolSegment symbol{in.text(in.u8())};
        in.skip(symbol.name.size() % 2);
        return symbol;
    }
    return fail(Errc::malformed, "segment type 0x{:02X} is not known", first);
}

}  // namespace

Buffer encode_epath(const EPath& path) {
    Writer out;
    for (const EPathSegment& segment : path) {
        std::visit([&out](const auto& each) { write_segment(out, each); }, segment);
    }
    return out.take();
}

Result<EPath> decode_epath(Bytes bytes) {
    Reader in(bytes);
    EPath path;
    while (in.remaining() > 0) {
        auto segment = read_segment(in);
        if (!segment) return failure_of(segment);
        if (!in.ok()) return fail(Errc::truncated, "the path ends inside segment {}", path.size() + 1);
        path.push_back(std::move(*segment));
    }
    return path;
}

Buffer encode_route(const RoutingPath& routing_path) {
    Writer out;
    for (const Segment& segment : routing_path) write_segment(out, segment);
    return out.take();
}

Result<RoutingPath> decode_route(Bytes bytes) {
    auto path = decode_epath(bytes);
    if (!path) return failure_of(path);
    RoutingPath routing_path;
    for (EPathSegment& each : *path) {
        auto* segment = std::get_if<Segment>(&each);
        if (!segment) return fail(Errc::malformed, "a route holds a segment that is no port segment");
        routing_path.push_back(std::move(*segment));
    }
    return routing_path;
}

}  // namespace fieldframe
