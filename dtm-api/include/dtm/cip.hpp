#pragma once

// Explicit CIP requests to one device, through the parent channel.

#include <bit>
#include <type_traits>

#include "dtm/call.hpp"

namespace dtm {

/// Where a request goes. An attribute of 0 is left out of the path.
struct Object {
    std::uint16_t class_id = 0;
    std::uint16_t instance = 0;
    std::uint16_t attribute = 0;
};

/// A number as CIP sends it: an integer of 1 to 8 bytes, a float or a double.
template <typename T>
concept Number = std::is_arithmetic_v<T> && !std::is_same_v<T, bool> && sizeof(T) <= sizeof(std::uint64_t);

namespace detail {

template <typename T>
using BitsOf = std::conditional_t<std::is_same_v<T, float>, std::uint32_t,
                                  std::conditional_t<std::is_same_v<T, double>, std::uint64_t, T>>;

inline void add_logical_segment(Buffer& path, std::uint8_t type, std::uint16_t value) {
    if (value > 0xFF) {
        path.push_back(static_cast<std::uint8_t>(type | 1U));
        path.push_back(0);
    } else {
        path.push_back(type);
    }
    path.push_back(static_cast<std::uint8_t>(value));
    if (value > 0xFF) path.push_back(static_cast<std::uint8_t>(value >> 8U));
}

inline std::string hex_text(std::uint32_t value, std::size_t digits) {
    std::string text = "0x";
    while (digits-- > 0) text += "0123456789ABCDEF"[(value >> (4 * digits)) & 0xFU];
    return text;
}

}  // namespace detail

template <Number T>
[[nodiscard]] Buffer encode(T value) {
    const auto bits = static_cast<std::uint64_t>(std::bit_cast<detail::BitsOf<T>>(value));
    Buffer bytes(sizeof(T));
    for (std::size_t index = 0; index < sizeof(T); ++index)
        bytes[index] = static_cast<std::uint8_t>(bits >> (8 * index));
    return bytes;
}

/// Bytes after the number are ignored, since some devices pad.
template <Number T>
[[nodiscard]] Result<T> decode(std::span<const std::uint8_t> bytes, std::size_t offset = 0) {
    if (offset > bytes.size() || bytes.size() - offset < sizeof(T))
        return fail(Status::bad_reply, "The device's reply is too short.");
    std::uint64_t bits = 0;
    for (std::size_t index = 0; index < sizeof(T); ++index)
        bits |= std::uint64_t{bytes[offset + index]} << (8 * index);
    return std::bit_cast<T>(static_cast<detail::BitsOf<T>>(bits));
}

/// A Message Router request.
[[nodiscard]] inline Buffer encode_request(std::uint8_t service, Object object, const Buffer& data = {}) {
    Buffer message{service, 0};
    detail::add_logical_segment(message, 0x20, object.class_id);
    detail::add_logical_segment(message, 0x24, object.instance);
    if (object.attribute != 0) detail::add_logical_segment(message, 0x30, object.attribute);
    message[1] = static_cast<std::uint8_t>(message.size() / 2 - 1);
    message.insert(message.end(), data.begin(), data.end());
    return message;
}

/// The data of the reply to `service`. A status other than success is a refusal.
[[nodiscard]] inline Result<Buffer> decode_reply(std::uint8_t service, const Buffer& reply) {
    constexpr std::size_t header_size = 4;  // service, reserved, status, words of extended status
    if (reply.size() < header_size || reply[0] != (service | 0x80U) ||
        reply.size() < header_size + std::size_t{2} * reply[3])
        return fail(Status::bad_reply, "The device's reply is not one to this request.");
    if (reply[2] == 0)
        return Buffer(reply.begin() + static_cast<std::ptrdiff_t>(header_size + std::size_t{2} * reply[3]),
                      reply.end());
    return tl::unexpected(Error{Status::failed,
                                "The device refused it with status " + detail::hex_text(reply[2], 2) + ".",
                                to_document({{"refused", true}, {"general", reply[2]}})});
}

/// Whether the device itself said no, so that nothing was carried out.
[[nodiscard]] inline bool is_refusal(const Error& error) {
    return Json::parse(error.details, nullptr, false).contains("refused");
}

/// One device, for the length of one call.
class CipDevice {
  public:
    static constexpr std::uint8_t get_attributes_all = 0x01;
    static constexpr std::uint8_t get_attribute_single = 0x0E;
    static constexpr std::uint8_t set_attribute_single = 0x10;

    /// A device DTM's own device is `CipDevice(call, address())`.
    CipDevice(Call& call, std::string address) : call_(&call) { destination_.address = std::move(address); }
    /// Each request takes its address, route, flags and wait from `destination`.
    CipDevice(Call& call, Request destination) : call_(&call), destination_(std::move(destination)) {}

    /// The same device, for requests that must go out even after the call was cancelled.
    [[nodiscard]] CipDevice for_cleaning_up() const {
        CipDevice same = *this;
        same.transact_ = &Call::clean_up;
        return same;
    }

    Task<Result<Buffer>> send(std::uint8_t service, Object object, Buffer data = Buffer()) const {
        Request request = destination_;
        request.message = encode_request(service, object, data);
        return reply_to(service, (call_->*transact_)(std::move(request)));
    }

    Task<Result<Buffer>> get_bytes(Object object) const { return send(get_attribute_single, object); }

    template <Number T>
    Task<Result<T>> get(Object object) const {
        return number_in<T>(get_bytes(object));
    }

    Task<Result<Buffer>> set_bytes(Object object, Buffer value) const {
        return send(set_attribute_single, object, std::move(value));
    }

    /// Name the type, as in `set<std::uint16_t>(object, 5)`: it decides how many bytes are sent.
    template <Number T>
    Task<Result<Buffer>> set(Object object, std::type_identity_t<T> value) const {
        return set_bytes(object, encode<T>(value));
    }

  private:
    // These are static, so that a task may outlive the object that started it.
    static Task<Result<Buffer>> reply_to(std::uint8_t service, Task<Result<Message>> exchange) {
        const auto answer = co_await exchange;
        if (!answer) co_return tl::unexpected(answer.error());
        co_return decode_reply(service, answer->data);
    }

    template <Number T>
    static Task<Result<T>> number_in(Task<Result<Buffer>> exchange) {
        const auto data = co_await exchange;
        if (!data) co_return tl::unexpected(data.error());
        co_return decode<T>(*data);
    }

    Call* call_;
    Request destination_;
    Task<Result<Message>> (Call::*transact_)(Request) = &Call::transact;
};

}  // namespace dtm
