#include "dtms/powerlink/format/errors.hpp"

#include <algorithm>

#include "dtms/common/description/values.hpp"
#include "topology/bytes.hpp"
#include "topology/text.hpp"

namespace fieldframe::powerlink {
namespace {

using description::parse_unsigned;
using description::XmlElement;
using Lines = std::vector<std::string>;

// A file lists only its own errors, and leaves these to the protocol.
// clang-format off
constexpr auto protocol_errors = std::to_array<std::pair<unsigned, std::string_view>>({
    {0x8161, "wrong speed or duplex mode"}, {0x8162, "collision"}, {0x8163, "too many collisions"},
    {0x8164, "too many CRC errors"}, {0x8165, "link lost"}, {0x8166, "MAC buffer overrun or underrun"},
    {0x8201, "two nodes have one address"}, {0x8202, "more than one managing node"},
    {0x8210, "received PDO too short"}, {0x8211, "wrong version of the PDO mapping"},
    {0x8231, "cycle length does not fit"}, {0x8232, "cycle time exceeded"},
    {0x8233, "cycle time exceeded too often"}, {0x8235, "too much jitter of SoC"}, {0x8236, "PRes late too often"},
    {0x8241, "invalid frame"}, {0x8242, "PReq lost too often"}, {0x8243, "PRes lost too often"},
    {0x8244, "SoA lost too often"}, {0x8245, "SoC lost too often"},
    {0x8410, "another managing node is active at start-up"}, {0x8420, "a mandatory node failed to boot"},
    {0x8421, "no IdentResponse at start-up"}, {0x8422, "wrong device type"}, {0x8423, "wrong vendor id"},
    {0x8424, "wrong product code"}, {0x8425, "wrong revision"}, {0x8426, "wrong serial number"}});

// The first byte of the static error bit field is the error register.
constexpr std::array<std::string_view, 8> register_bits{"generic error", "current", "voltage", "temperature",
    "communication error", "error of the device profile", "reserved", "error of the manufacturer"};
// clang-format on

Lines describe_error(const ErrorTexts& texts, unsigned code, std::optional<std::uint64_t> information) {
    const auto own = texts.errors.find(code);
    const auto* common =
        std::ranges::find(protocol_errors, code, &std::pair<unsigned, std::string_view>::first);
    std::string_view name =
        common == protocol_errors.end() ? "an error that its file does not describe" : common->second;
    if (own != texts.errors.end()) name = own->second.name;
    Lines lines{fmt::format("0x{:04X}: {}", code, name)};
    if (!information) return lines;
    if (own == texts.errors.end() || own->second.details.empty()) {
        if (*information != 0) lines.push_back(fmt::format("additional information: 0x{:016X}", *information));
        return lines;
    }
    for (const ErrorTexts::Detail& detail : own->second.details) {
        const std::uint64_t number = description::bits_of(*information >> detail.offset, detail.bits);
        const auto named = detail.values.find(number);
        lines.push_back(fmt::format("{}: {}", detail.name,
                                    named == detail.values.end() ? std::to_string(number) : named->second));
    }
    return lines;
}

Lines describe_static_bits(const ErrorTexts& texts, std::uint64_t bits) {
    Lines lines;
    for (unsigned bit = 0; bit < 64; ++bit) {
        if ((bits >> bit & 1) == 0) continue;
        std::string_view name = bit < register_bits.size() ? register_bits[bit] : "not described in its file";
        if (const auto own = texts.static_bits.find(bit); own != texts.static_bits.end()) name = own->second;
        lines.push_back(fmt::format("bit {}: {}", bit, name));
    }
    return lines.empty() ? Lines{"no error"} : lines;
}

std::uint64_t take_u64(Reader& reader) {
    const std::uint64_t low = reader.u32();
    return std::uint64_t{reader.u32()} << 32 | low;
}

}  // namespace

ErrorTexts read_error_texts(const XmlElement& diagnostic, const dictionary::XddContext& context) {
    const auto text_of = [&](const XmlElement& element) {
        const std::string label = context.labels.label_of(element);
        const bool is_usable =
            !label.empty() && context.allowance.spend(label.size(), element.line, context.report);
        return is_usable ? label : std::string(element.get("name"));
    };
    const auto pass_over = [&](const XmlElement& element) {
        context.report.error(element.line, "the {} {} has no usable number, and is left out", element.name,
                             quote(element.get("name")));
    };
    ErrorTexts texts;
    for (const XmlElement* each : diagnostic.child("ErrorList").all("Error")) {
        ErrorTexts::Error error{text_of(*each)};
        for (const XmlElement* group : each->all("addInfo")) {
            const auto offset = parse_unsigned(group->get("bitOffset"), 63),
                       bits = parse_unsigned(group->get("len"), 64);
            if (!offset || !bits) {
                pass_over(*group);
                continue;
            }
            error.details.push_back({text_of(*group), *offset, *bits});
            for (const XmlElement* value : group->all("value")) {
                if (const auto number = parse_unsigned(value->get("value")))
                    error.details.back().values.emplace(*number, text_of(*value));
            }
        }
        const auto code = parse_unsigned(each->get("value"), UINT16_MAX);
        code ? (void)texts.errors.emplace(*code, std::move(error)) : pass_over(*each);
    }
    for (const XmlElement* each : diagnostic.child("StaticErrorBitField").all("ErrorBit")) {
        const auto bit = parse_unsigned(each->get("offset"), 63);
        bit ? (void)texts.static_bits.emplace(*bit, text_of(*each)) : pass_over(*each);
    }
    return texts;
}

Result<Lines> decode_error(const ErrorTexts& texts, std::string_view input) {
    input = trim(input);
    const std::string_view first = input.substr(0, input.find(' ')), rest = trim(input.substr(first.size()));
    // Four digits are hexadecimal, as displays show a code.
    const auto code = parse_unsigned(
        (first.size() == 4 && !first.starts_with("0x") ? "0x" : "") + std::string(first), UINT16_MAX);
    const auto information = description::parse_integer(rest);
    const Buffer bytes = parse_hex(input).value_or(Buffer());
    const bool has_code = code && first.size() <= 6 && (first.size() >= 4 || rest.empty());
    if (has_code && (rest.empty() || information))
        return describe_error(
            texts, *code, information ? std::optional(description::bits_of(information, 64)) : std::nullopt);
    Reader reader(bytes);
    if (bytes.size() == 8) return describe_static_bits(texts, take_u64(reader));
    if (bytes.size() != 20) return fail(Errc::bad_input, "{} is not {}", quote(input), error_input);
    constexpr std::array<std::string_view, 4> modes{"an empty entry", "the error is active",
                                                    "the error is cleared", "it is an event"};
    const unsigned type = reader.u16(), entry_code = reader.u16();
    reader.skip(8);  // The time.
    Lines lines = describe_error(texts, entry_code, take_u64(reader));
    lines.emplace_back(modes[type >> 12 & 3]);
    return lines;
}

}  // namespace fieldframe::powerlink
