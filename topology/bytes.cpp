#include "topology/bytes.hpp"

#include <algorithm>
#include <charconv>

#include "topology/text.hpp"

namespace fieldframe {

Buffer to_buffer(Bytes bytes) { return {bytes.begin(), bytes.end()}; }

void copy_bits(Bytes from, std::size_t from_bit, std::span<std::uint8_t> to, std::size_t to_bit,
               std::size_t count) {
    while (count > 0 && to_bit / 8 < to.size()) {
        const std::size_t run = std::min({count, 8 - from_bit % 8, 8 - to_bit % 8});
        const unsigned mask = ((1U << run) - 1) << (to_bit % 8);
        const unsigned piece =
            from_bit / 8 < from.size() ? from[from_bit / 8] >> (from_bit % 8) << (to_bit % 8) : 0;
        to[to_bit / 8] = static_cast<std::uint8_t>((to[to_bit / 8] & ~mask) | (piece & mask));
        count -= run;
        from_bit += run;
        to_bit += run;
    }
}

std::string to_hex(Bytes bytes, std::string_view separator) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    for (const std::uint8_t byte : bytes) {
        if (!text.empty()) text += separator;
        text += digits[byte >> 4];
        text += digits[byte & 0x0F];
    }
    return text;
}

Result<Buffer> parse_hex(std::string_view text) {
    Buffer bytes;
    for (const std::string_view group : split(text, " \t\r\n,:")) {
        const std::string_view digits = lower_case(group).starts_with("0x") ? group.substr(2) : group;
        if (digits.size() % 2 != 0) {
            return fail(Errc::bad_input, "{} has an odd number of hex digits; a byte takes two", quote(group));
        }
        for (std::size_t at = 0; at < digits.size(); at += 2) {
            std::uint8_t byte = 0;
            const char* const end = digits.data() + at + 2;
            if (std::from_chars(digits.data() + at, end, byte, 16).ptr != end) {
                return fail(Errc::bad_input, "{} is not hexadecimal", quote(group));
            }
            bytes.push_back(byte);
        }
    }
    return bytes;
}

Bytes Reader::bytes(std::size_t count) {
    if (count > rest_.size()) {
        ok_ = false;
        rest_ = {};
        return {};
    }
    const Bytes taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
}

std::uint8_t Reader::u8() {
    const Bytes taken = bytes(1);
    return taken.empty() ? 0 : taken[0];
}

std::uint16_t Reader::u16() {
    const unsigned low = u8();
    return static_cast<std::uint16_t>(low | unsigned{u8()} << 8);
}

std::uint32_t Reader::u32() {
    const std::uint32_t low = u16();
    return low | std::uint32_t{u16()} << 16;
}

std::uint16_t Reader::u16_be() {
    const unsigned high = u8();
    return static_cast<std::uint16_t>(high << 8 | u8());
}

std::uint32_t Reader::u32_be() {
    const std::uint32_t high = u16_be();
    return high << 16 | u16_be();
}

std::string Reader::text(std::size_t count) {
    const Bytes taken = bytes(count);
    return {taken.begin(), taken.end()};
}

Bytes Reader::rest() { return bytes(rest_.size()); }

Writer& Writer::u8(std::uint64_t value) {
    buffer_.push_back(static_cast<std::uint8_t>(value));
    return *this;
}

Writer& Writer::u16(std::uint64_t value) { return u8(value).u8(value >> 8); }
Writer& Writer::u32(std::uint64_t value) { return u16(value).u16(value >> 16); }
Writer& Writer::u64(std::uint64_t value) { return u32(value).u32(value >> 32); }
Writer& Writer::u16_be(std::uint64_t value) { return u8(value >> 8).u8(value); }
Writer& Writer::u32_be(std::uint64_t value) { return u16_be(value >> 16).u16_be(value); }

Writer& Writer::bytes(Bytes bytes) {
    buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
    return *this;
}

Writer& Writer::text(std::string_view text) {
    buffer_.insert(buffer_.end(), text.begin(), text.end());
    return *this;
}

Writer& Writer::zeros(std::size_t count) {
    buffer_.resize(buffer_.size() + count);
    return *this;
}

Writer& Writer::pad_to(std::size_t multiple) { return zeros((multiple - size() % multiple) % multiple); }

}  // namespace fieldframe
