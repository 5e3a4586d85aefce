#include "comm/cip/address_objects.hpp"

namespace fieldframe::cip {

std::optional<IpConfiguration> decode_ip_configuration(Bytes bytes) {
    Reader in(bytes);
    IpConfiguration configuration{{{in.u32()}, {in.u32()}}, {in.u32()}, {{{in.u32()}, {in.u32()}}}, {}};
    configuration.domain = in.text(in.u16());
    if (!in.ok()) return std::nullopt;
    return configuration;
}

Buffer encode_ip_configuration(const IpConfiguration& configuration) {
    Writer out;
    out.u32(configuration.subnet.address.value)
        .u32(configuration.subnet.mask.value)
        .u32(configuration.gateway.value);
    for (const Ipv4Address server : configuration.name_servers) out.u32(server.value);
    return out.bytes(encode_host_name(configuration.domain)).take();
}

std::optional<std::string> decode_host_name(Bytes bytes) {
    Reader in(bytes);
    std::string name = in.text(in.u16());
    if (!in.ok()) return std::nullopt;
    return name;
}

Buffer encode_host_name(std::string_view name) { return Writer().u16(name.size()).text(name).pad_to(2).take(); }

}  // namespace fieldframe::cip
