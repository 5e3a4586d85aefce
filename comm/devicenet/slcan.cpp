#include "comm/devicenet/slcan.hpp"

#include <algorithm>

namespace fieldframe::devicenet::slcan {
namespace {

/// Longer than any line of the protocol, so that what is cut here is garbled anyway.
constexpr std::size_t max_line_size = 160;

std::optional<CanFrame> decode_frame(std::string_view text) {
    constexpr std::size_t head_size = 5;  // "t", identifier and length
    constexpr std::size_t timestamp_size = 4;
    if (text.size() < head_size) return std::nullopt;
    const auto id = parse_hex_field(text.substr(1, 3), highest_can_id);
    const auto length = parse_hex_field(text.substr(4, 1), max_frame_data);
    if (!id || !length || text.size() < head_size + 2 * *length) return std::nullopt;
    auto data = parse_frame_data(text.substr(head_size, 2 * *length));
    const std::string_view rest = text.substr(head_size + 2 * *length);
    const bool ends_well = rest.empty() || (rest.size() == timestamp_size && parse_hex_field(rest, UINT16_MAX));
    if (!data || !ends_well) return std::nullopt;
    return CanFrame{static_cast<std::uint16_t>(*id), std::move(*data)};
}

Line decode_line(std::string text) {
    if (text.empty()) return {Line::Kind::ok};
    if (text.front() == 't') {
        auto frame = decode_frame(text);
        return {frame ? Line::Kind::frame : Line::Kind::garbled, frame.value_or(CanFrame()), std::move(text)};
    }
    const auto is_plain = [](char each) { return each > ' ' && each <= '~'; };
    if (!std::ranges::all_of(text, is_plain)) return {Line::Kind::garbled, {}, std::move(text)};
    const bool is_other_frame = std::string_view("TrR").find(text.front()) != std::string_view::npos;
    if (is_other_frame || text == "z" || text == "Z") return {Line::Kind::passed_over, {}, std::move(text)};
    constexpr std::size_t longest_command = 9;  // an acceptance filter
    return {text.size() <= longest_command ? Line::Kind::other : Line::Kind::garbled, {}, std::move(text)};
}

}  // namespace

std::vector<Line> LineReader::add(std::string_view text) {
    std::vector<Line> lines;
    for (const char each : text) {
        if (each == refusal) {
            lines.push_back({Line::Kind::refusal});
        } else if (each == ok) {
            lines.push_back(decode_line(std::exchange(pending_, {})));
        } else if (each != '\n' && pending_.size() < max_line_size) {
            pending_ += each;
        }
    }
    return lines;
}

std::string encode_frame(const CanFrame& frame) {
    return fmt::format("t{:03X}{}{}\r", frame.id, frame.data.size(), to_hex(frame.data, ""));
}

std::optional<std::string> rate_command(unsigned kbit_per_second) {
    switch (kbit_per_second) {
    case 125: return "S4";
    case 250: return "S5";
    case 500: return "S6";
    default: return std::nullopt;
    }
}

}  // namespace fieldframe::devicenet::slcan
