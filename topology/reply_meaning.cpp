#include "topology/reply_meaning.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "topology/encoding.hpp"
#include "topology/identity.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe {
namespace {

std::string as_usint(Reader& in) { return std::to_string(in.u8()); }
std::string as_uint(Reader& in) { return std::to_string(in.u16()); }
std::string as_udint(Reader& in) { return std::to_string(in.u32()); }
std::string as_serial(Reader& in) { return serial_text(in.u32()); }
std::string as_address(Reader& in) { return to_string(Ipv4Address{in.u32()}); }
std::string as_mac(Reader& in) { return to_hex(in.bytes(6), ":"); }
std::string as_short_string(Reader& in) { return '"' + latin1_to_utf8(in.text(in.u8())) + '"'; }
std::string as_string(Reader& in) { return '"' + latin1_to_utf8(in.text(in.u16())) + '"'; }
std::string as_revision(Reader& in) { return to_string(Revision{in.u8(), in.u8()}); }

template <std::string (*Name)(std::uint16_t)>
std::string as_named(Reader& in) {
    const std::uint16_t code = in.u16();
    return fmt::format("{} ({})", code, Name(code));
}

std::string as_status(Reader& in) {
    const std::uint16_t status = in.u16();
    return fmt::format("0x{:04X} ({})", status, status_text(status));
}

std::string as_baud_rate(Reader& in) {
    const unsigned code = in.u8();
    return code <= 2 ? fmt::format("{} kbit/s", 125 << code) : std::to_string(code);
}

std::string as_link_flags(Reader& in) {
    const std::uint32_t flags = in.u32();
    return fmt::format("0x{:08X} (link {}, {} duplex)", flags, (flags & 1) != 0 ? "up" : "down",
                       (flags & 2) != 0 ? "full" : "half");
}

/// An attribute that is a structure has a row for each member.
struct KnownField {
    std::uint16_t class_id;
    std::uint16_t attribute;
    std::string_view name;
    std::string (*read)(Reader&);
};

constexpr KnownField known_fields[] = {
    {object_class::identity, 1, "Vendor ID", as_named<vendor_name>},
    {object_class::identity, 2, "Device type", as_named<device_type_name>},
    {object_class::identity, 3, "Product code", as_uint},
    {object_class::identity, 4, "Revision", as_revision},
    {object_class::identity, 5, "Status", as_status},
    {object_class::identity, 6, "Serial number", as_serial},
    {object_class::identity, 7, "Product name", as_short_string},
    {object_class::device_net, 1, "MAC ID", as_usint},
    {object_class::device_net, 2, "Baud rate", as_baud_rate},
    {object_class::device_net, 4, "Bus-off counter", as_usint},
    {object_class::port, 1, "Port type", as_uint},
    {object_class::port, 2, "Port number", as_uint},
    {object_class::port, 4, "Port name", as_short_string},
    {object_class::tcp_ip_interface, 5, "IP address", as_address},
    {object_class::tcp_ip_interface, 5, "Network mask", as_address},
    {object_class::tcp_ip_interface, 5, "Gateway", as_address},
    {object_class::tcp_ip_interface, 5, "Name server", as_address},
    {object_class::tcp_ip_interface, 5, "Name server 2", as_address},
    {object_class::tcp_ip_interface, 5, "Domain name", as_string},
    {object_class::tcp_ip_interface, 6, "Host name", as_string},
    {object_class::ethernet_link, 1, "Speed in Mbit/s", as_udint},
    {object_class::ethernet_link, 2, "Interface flags", as_link_flags},
    {object_class::ethernet_link, 3, "Physical address", as_mac},
};

/// What was read before the data ran out is kept.
std::vector<ReplyField> known_meaning(const Request& request, Bytes data) {
    const auto* object = std::get_if<ObjectId>(&request.object);
    if (!object || object->instance_id == 0) return {};
    const bool is_whole_identity =
        request.service == Service::get_attributes_all && object->class_id == object_class::identity;
    if (!is_whole_identity && request.service != Service::get_attribute_single) return {};
    std::vector<ReplyField> fields;
    Reader in(data);
    for (const KnownField& known : known_fields) {
        if (known.class_id != object->class_id ||
            (!is_whole_identity && known.attribute != object->attribute_id))
            continue;
        std::string value = known.read(in);
        if (in.ok()) fields.push_back({std::string(known.name), std::move(value)});
    }
    return fields;
}

std::vector<ReplyField> likely_meaning(Bytes data) {
    std::vector<ReplyField> fields;
    if (data.size() == 1 || data.size() == 2 || data.size() == 4) {
        const std::uint32_t bits = Reader(Writer().bytes(data).pad_to(4).take()).u32();
        fields.push_back({"As an unsigned number", std::to_string(bits)});
        if (data.back() >= 0x80)
            fields.push_back(
                {"As a signed number", std::to_string(bits - (std::int64_t{1} << 8 * data.size()))});
        if (const auto real = std::bit_cast<float>(bits); data.size() == 4 && std::isnormal(real))
            fields.push_back({"As a REAL", fmt::format("{}", real)});
    }
    const auto is_letter = [](std::uint8_t byte) { return byte >= ' ' && byte <= '~'; };
    if (Reader in(data);
        data.size() > 1 && data[0] == data.size() - 1 && std::ranges::all_of(data.subspan(1), is_letter))
        fields.push_back({"As a SHORT_STRING", as_short_string(in)});
    return fields;
}

}  // namespace

std::vector<ReplyField> meaning_of(const Request& request, const Reply& reply) {
    if (!reply.status.ok()) return {};
    auto fields = known_meaning(request, reply.data);
    return fields.empty() ? likely_meaning(reply.data) : fields;
}

}  // namespace fieldframe
