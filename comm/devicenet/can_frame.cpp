#include "comm/devicenet/can_frame.hpp"

#include <charconv>

namespace fieldframe::devicenet {

std::string to_string(const CanFrame& frame) {
    return fmt::format("{:03X}#{}", frame.id, to_hex(frame.data, ""));
}

Buffer to_pcap_packet(const CanFrame& frame) {
    return Writer()
        .u32_be(frame.id)
        .u8(frame.data.size())
        .zeros(3)
        .bytes(frame.data)
        .zeros(max_frame_data - frame.data.size())
        .take();
}

std::size_t bits_on_bus(const CanFrame& frame) {
    const std::size_t stuffed = 34 + 8 * frame.data.size();  // from the start bit to the checksum
    constexpr std::size_t trailer = 13;
    return stuffed + (stuffed - 1) / 4 + trailer;
}

std::optional<std::uint32_t> parse_hex_field(std::string_view digits, std::uint32_t maximum) {
    std::uint32_t value = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, 16);
    if (error != std::errc() || stop != end || value > maximum) return std::nullopt;
    return value;
}

std::optional<Buffer> parse_frame_data(std::string_view digits) {
    if (digits.size() % 2 != 0 || digits.size() > 2 * max_frame_data) return std::nullopt;
    Buffer data;
    for (; !digits.empty(); digits.remove_prefix(2)) {
        const auto byte = parse_hex_field(digits.substr(0, 2), UINT8_MAX);
        if (!byte) return std::nullopt;
        data.push_back(static_cast<std::uint8_t>(*byte));
    }
    return data;
}

}  // namespace fieldframe::devicenet
