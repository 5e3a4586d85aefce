#include "comm/devicenet/socketcand.hpp"

#include "topology/text.hpp"

namespace fieldframe::devicenet::socketcand {
namespace {

using Words = std::vector<std::string_view>;

constexpr std::size_t max_message_size = 256;
/// An extended identifier is written with all its digits, whatever its value.
constexpr std::size_t extended_id_digits = 8;

/// "frame ID TIME DATA". Old servers put a space after each byte.
std::optional<Buffer> received_data(const Words& words) {
    std::string digits;
    for (std::size_t index = 3; index < words.size(); ++index) digits += words[index];
    const bool has_time = words[2].find('.') != std::string_view::npos;
    return has_time ? parse_frame_data(digits) : std::nullopt;
}

/// "send ID LENGTH BYTE...".
std::optional<Buffer> sent_data(const Words& words) {
    if (parse_hex_field(words[2], max_frame_data) != words.size() - 3) return std::nullopt;
    Buffer data;
    for (std::size_t index = 3; index < words.size(); ++index) {
        const auto byte = parse_hex_field(words[index], UINT8_MAX);
        if (!byte) return std::nullopt;
        data.push_back(static_cast<std::uint8_t>(*byte));
    }
    return data;
}

Message decode_message(std::string_view text) {
    Message message{Message::Kind::garbled, {}, std::string(trim(text))};
    Words words = split(text, " ");
    std::erase(words, "");
    if (words.empty()) return message;
    if (words[0] != "frame" && words[0] != "send") {
        message.kind = Message::Kind::other;
        return message;
    }
    if (words.size() < 3) return message;
    const auto id = parse_hex_field(words[1], UINT32_MAX);
    auto data = words[0] == "frame" ? received_data(words) : sent_data(words);
    if (!id || !data) return message;
    const bool is_extended = words[1].size() == extended_id_digits || *id > highest_can_id;
    message.kind = is_extended ? Message::Kind::passed_over : Message::Kind::frame;
    if (!is_extended) message.frame = {static_cast<std::uint16_t>(*id), std::move(*data)};
    return message;
}

}  // namespace

std::vector<Message> MessageReader::add(std::string_view text) {
    std::vector<Message> messages;
    for (const char each : text) {
        if (each != '<' && each != '>') {
            if (pending_.size() < max_message_size) pending_ += each;
            continue;
        }
        const std::string before = std::exchange(pending_, {});
        if (each == '>' && is_inside_ && before.size() < max_message_size) {
            messages.push_back(decode_message(before));
        } else if (!trim(before).empty()) {
            messages.push_back({Message::Kind::garbled, {}, std::string(trim(before))});
        }
        is_inside_ = each == '<';
    }
    return messages;
}

std::string encode_message(std::string_view text) { return fmt::format("< {} >", text); }

std::string encode_send(const CanFrame& frame) {
    std::string text = fmt::format("send {:03X} {}", frame.id, frame.data.size());
    for (const std::uint8_t byte : frame.data) text += fmt::format(" {:x}", byte);
    return encode_message(text);
}

std::string encode_received(const CanFrame& frame, std::chrono::microseconds time) {
    constexpr int per_second = 1'000'000;
    return encode_message(fmt::format("frame {:03X} {}.{:06} {}", frame.id, time.count() / per_second,
                                      time.count() % per_second, to_hex(frame.data, "")));
}

}  // namespace fieldframe::devicenet::socketcand
