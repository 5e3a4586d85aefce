#include "comm/cip/identity_object.hpp"

#include <algorithm>

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::cip {
namespace {

void read_product_name(Reader& in, DecodedIdentity& decoded) {
    const std::size_t stated = in.u8();
    if (!in.ok()) return;
    if (stated > in.remaining()) {
        decoded.fault =
            fmt::format("its product name should have {} characters but has {}", stated, in.remaining());
    }
    std::string name = in.text(std::min(stated, in.remaining()));
    name.erase(name.find_last_not_of(std::string_view(" \0", 2)) + 1);  // devices fill names up to a fixed size
    decoded.identity.product_name = latin1_to_utf8(name);
}

void read_identity_attribute(std::uint16_t attribute, Reader& in, DecodedIdentity& decoded) {
    const auto whole = [&in](auto value) { return in.ok() ? std::optional(value) : std::nullopt; };
    Identity& identity = decoded.identity;
    switch (attribute) {
    case 1: identity.vendor_id = whole(in.u16()); break;
    case 2: identity.device_type = whole(in.u16()); break;
    case 3: identity.product_code = whole(in.u16()); break;
    case 4: identity.revision = whole(Revision{in.u8(), in.u8()}); break;
    case 5: identity.status = whole(in.u16()); break;
    case 6: identity.serial = whole(in.u32()); break;
    default: read_product_name(in, decoded);
    }
}

}  // namespace

DecodedIdentity decode_identity(Bytes bytes) {
    DecodedIdentity decoded;
    Reader in(bytes);
    for (std::uint16_t attribute = 1; attribute <= last_identity_attribute; ++attribute) {
        read_identity_attribute(attribute, in, decoded);
    }
    if (!in.ok()) decoded.fault = fmt::format("its identity ends after {}", count_of(bytes.size(), "byte"));
    return decoded;
}

DecodedIdentity decode_identity_attribute(std::uint16_t attribute, Bytes bytes) {
    DecodedIdentity decoded;
    Reader in(bytes);
    read_identity_attribute(attribute, in, decoded);
    if (!in.ok()) {
        decoded.fault =
            fmt::format("its Identity attribute {} has only {}", attribute, count_of(bytes.size(), "byte"));
    }
    return decoded;
}

Buffer encode_identity(const Identity& identity) {
    Writer out;
    for (std::uint16_t attribute = 1; attribute <= last_identity_attribute; ++attribute) {
        out.bytes(encode_identity_attribute(attribute, identity));
    }
    return out.take();
}

Buffer encode_identity_attribute(std::uint16_t attribute, const Identity& identity) {
    const Revision revision = identity.revision.value_or(Revision());
    switch (attribute) {
    case 1: return Writer().u16(identity.vendor_id.value_or(0)).take();
    case 2: return Writer().u16(identity.device_type.value_or(0)).take();
    case 3: return Writer().u16(identity.product_code.value_or(0)).take();
    case 4: return Writer().u8(revision.major).u8(revision.minor).take();
    case 5: return Writer().u16(identity.status.value_or(0)).take();
    case 6: return Writer().u32(identity.serial.value_or(0)).take();
    default: break;
    }
    const std::string name = utf8_to_latin1(identity.product_name.value_or("")).value_or("").substr(0, 255);
    return Writer().u8(name.size()).text(name).take();
}

}  // namespace fieldframe::cip
