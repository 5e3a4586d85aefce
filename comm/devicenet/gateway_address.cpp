#include "comm/devicenet/gateway_address.hpp"

#include <algorithm>
#include <cctype>

#include "comm/devicenet/socketcand.hpp"
#include "topology/cip_path.hpp"
#include "topology/ipv4.hpp"
#include "topology/text.hpp"

namespace fieldframe::devicenet {
namespace {

using Protocol = GatewayAddress::Protocol;

Result<> read_host(std::string_view text, std::optional<std::uint16_t> default_port, GatewayAddress& address) {
    const auto checked = parse_host(text);
    if (!checked) return failure_of(checked);
    const bool has_port = text.find(':') != std::string_view::npos;
    if (!has_port && !default_port)
        return fail(Errc::bad_input, "slcan has no usual TCP port, so give HOST:PORT");
    const HostAndPort parts = split_host_and_port(*checked).value();
    address.host = lower_case(parts.host);
    address.port = has_port ? parts.port : *default_port;
    return {};
}

Result<> read_interface(std::string_view name, GatewayAddress& address) {
    constexpr std::size_t longest_name = 15;
    const auto is_allowed = [](char each) {
        return std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '_' || each == '-' || each == '.';
    };
    if (name.empty() || name.size() > longest_name || !std::ranges::all_of(name, is_allowed))
        return fail(Errc::bad_input, "it must end with the name of a CAN interface, such as can0");
    address.device = name;
    return {};
}

Result<> read_serial_line(std::string_view text, GatewayAddress& address) {
    const std::size_t mark = text.rfind('@');
    address.device = text.substr(0, mark);
    if (mark == std::string_view::npos) return {};
    address.line_speed = parse_decimal(text.substr(mark + 1), INT32_MAX).value_or(0);
    if (address.line_speed == 0) return fail(Errc::bad_input, "after @ comes the line's speed, such as 921600");
    return {};
}

Result<> read_place(std::string_view text, GatewayAddress& address) {
    if (address.protocol == Protocol::socket_can) return read_interface(text, address);
    if (address.protocol == Protocol::slcan)
        return text.starts_with('/') ? read_serial_line(text, address) : read_host(text, std::nullopt, address);
    const std::size_t slash = text.find('/');
    return read_host(text.substr(0, slash), socketcand::default_port, address).and_then([&] {
        return read_interface(slash == std::string_view::npos ? "" : text.substr(slash + 1), address);
    });
}

}  // namespace

Result<GatewayAddress> parse_gateway_address(std::string_view text) {
    const std::string_view scheme = scheme_of(text);
    const auto* known = std::ranges::find(GatewayAddress::schemes, scheme);
    if (known == GatewayAddress::schemes.end())
        return fail(Errc::bad_input, "{} does not start with slcan://, socketcand:// or can://", quote(text));
    GatewayAddress address{static_cast<Protocol>(known - GatewayAddress::schemes.begin())};
    const auto read = read_place(text.substr(scheme.size() + std::string_view("://").size()), address);
    if (!read) return fail(Errc::bad_input, "bad CAN gateway {}: {}", quote(text), read.error().message);
    return address;
}

}  // namespace fieldframe::devicenet
