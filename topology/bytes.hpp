#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "topology/result.hpp"

namespace fieldframe {

using Bytes = std::span<const std::uint8_t>;
using Buffer = std::vector<std::uint8_t>;

[[nodiscard]] Buffer to_buffer(Bytes bytes);
[[nodiscard]] inline std::string_view as_text(Bytes bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}
[[nodiscard]] inline Bytes as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}
[[nodiscard]] std::string to_hex(Bytes bytes, std::string_view separator = " ");

/// Reads "0A 1B", "0a1b", "0A:1B" or "0x0A, 0x1B".
[[nodiscard]] Result<Buffer> parse_hex(std::string_view text);

/// Copies `count` bits, each byte's lowest first. What lies outside `from` counts as zeros, and what would land
/// outside `to` is dropped.
void copy_bits(Bytes from, std::size_t from_bit, std::span<std::uint8_t> to, std::size_t to_bit,
               std::size_t count);

/// A cursor that knows its end. Reading past it gives zeros and clears `ok()`, so a decoder checks once.
/// Integers are little-endian, as CIP has them, unless the name ends in `_be`.
class Reader {
  public:
    explicit Reader(Bytes bytes) : rest_(bytes) {}

    std::uint8_t u8();
    std::uint16_t u16();
    std::uint32_t u32();
    std::uint16_t u16_be();
    std::uint32_t u32_be();
    Bytes bytes(std::size_t count);
    std::string text(std::size_t count);
    Bytes rest();
    void skip(std::size_t count) { bytes(count); }

    [[nodiscard]] std::size_t remaining() const { return rest_.size(); }
    [[nodiscard]] bool ok() const { return ok_; }

  private:
    Bytes rest_;
    bool ok_ = true;
};

/// The counterpart of Reader. Each method keeps the low bits of its argument.
class Writer {
  public:
    Writer& u8(std::uint64_t value);
    Writer& u16(std::uint64_t value);
    Writer& u32(std::uint64_t value);
    Writer& u64(std::uint64_t value);
    Writer& u16_be(std::uint64_t value);
    Writer& u32_be(std::uint64_t value);
    Writer& bytes(Bytes bytes);
    Writer& text(std::string_view text);
    Writer& zeros(std::size_t count);
    Writer& pad_to(std::size_t multiple);

    [[nodiscard]] std::size_t size() const { return buffer_.size(); }
    [[nodiscard]] Buffer take() { return std::move(buffer_); }

  private:
    Buffer buffer_;
};

}  // namespace fieldframe
