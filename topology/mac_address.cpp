#include "topology/mac_address.hpp"

#include <algorithm>
#include <cctype>

#include "topology/text.hpp"

namespace fieldframe {

std::optional<MacAddress> parse_mac(std::string_view text) {
    constexpr std::size_t digit_count = 12;
    const auto groups = split(trim(text), ":-. ");
    if (groups.size() > 6 || groups.size() == 4 || groups.size() == 5) return std::nullopt;
    std::string digits;
    for (const std::string_view group : groups) {
        const bool lacks_zero = groups.size() == 6 && group.size() == 1;
        if (!lacks_zero && group.size() != digit_count / groups.size()) return std::nullopt;
        digits.append(lacks_zero ? "0" : "").append(group);
    }
    if (!std::ranges::all_of(digits, [](unsigned char each) { return std::isxdigit(each) != 0; }))
        return std::nullopt;
    const Buffer bytes = parse_hex(digits).value();
    Reader in(bytes);
    return read_mac(in);
}

MacAddress read_mac(Reader& in) {
    MacAddress mac;
    for (std::uint8_t& byte : mac.bytes) byte = in.u8();
    return mac;
}

std::string to_string(const MacAddress& mac) { return to_hex(mac.bytes, ":"); }

}  // namespace fieldframe
