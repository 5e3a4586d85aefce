#include "topology/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

std::optional<std::string> convert(std::string_view text, const char* from, const char* to) {
    iconv_t converter = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;

    constexpr std::size_t worst_growth = 3;  // one byte of CP932 can become three of UTF-8
    std::string input(text);
    std::string output(text.size() * worst_growth, '\0');
    char* in = input.data();
    char* out = output.data();
    std::size_t in_left = input.size();
    std::size_t out_left = output.size();
    const std::size_t outcome = iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    if (outcome == static_cast<std::size_t>(-1)) return std::nullopt;
    output.resize(output.size() - out_left);
    return output;
}

/// The place of the first byte from `at` on that is not ASCII, or the size.
std::size_t end_of_ascii(std::string_view text, std::size_t at) {
    for (std::uint64_t eight = 0; at + sizeof eight <= text.size(); at += sizeof eight) {
        std::memcpy(&eight, text.data() + at, sizeof eight);
        if ((eight & 0x8080808080808080) != 0) break;
    }
    while (at < text.size() && (text[at] & 0x80) == 0) ++at;
    return at;
}

/// Takes a character of two to four bytes. Nothing if they are not UTF-8.
std::optional<char32_t> take_multibyte(std::string_view text, std::size_t& at) {
    constexpr std::array<char32_t, 5> lowest{0, 0, 0x80, 0x800, 0x10000};
    const auto first = static_cast<unsigned char>(text[at]);
    const std::size_t size = std::countl_one(first);
    if (size < 2 || size > 4 || at + size > text.size()) return std::nullopt;
    char32_t code = first & (0x7F >> size);
    for (const char next : text.substr(at + 1, size - 1)) {
        if ((next & 0xC0) != 0x80) return std::nullopt;
        code = code << 6 | (next & 0x3F);
    }
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < lowest[size] || code > 0x10FFFF || is_surrogate) return std::nullopt;
    at += size;
    return code;
}

struct Utf8Census {
    std::size_t characters = 0;  ///< Beyond ASCII.
    std::size_t stray_bytes = 0;
    std::size_t first_stray = 0;
};

Utf8Census census_of(std::string_view text) {
    Utf8Census census;
    for (std::size_t at = 0; (at = end_of_ascii(text, at)) < text.size();) {
        if (take_multibyte(text, at)) {
            ++census.characters;
            continue;
        }
        if (census.stray_bytes++ == 0) census.first_stray = at;
        ++at;
    }
    return census;
}

/// With `keeps_utf8`, only the bytes that are not UTF-8 count as Windows-1252.
std::string windows1252_to_utf8(std::string_view text, bool keeps_utf8) {
    // From 0x80 on. The five bytes that it leaves undefined keep their codes, as they do on Windows.
    constexpr std::u16string_view differing = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    static_assert(differing.size() == 32);
    std::string utf8;
    utf8.reserve(text.size() + text.size() / 16);
    for (std::size_t at = 0; at < text.size(); ++at) {
        std::size_t end = end_of_ascii(text, at);
        while (keeps_utf8 && end < text.size() && take_multibyte(text, end)) end = end_of_ascii(text, end);
        utf8 += text.substr(at, end - at);
        at = end;
        if (at == text.size()) break;
        const unsigned byte = static_cast<unsigned char>(text[at]);
        const unsigned code = byte < 0xA0 ? differing[byte - 0x80] : byte;
        if (code >= 0x800) utf8 += static_cast<char>(0xE0 | code >> 12);
        utf8 += static_cast<char>(code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
        utf8 += static_cast<char>(0x80 | (code & 0x3F));
    }
    return utf8;
}

/// Western text often is valid CP932 too, but has its letters beyond ASCII singly, and seldom in 0x81 to 0x9F.
bool looks_japanese(std::string_view text) {
    const auto byte_at = [&](std::size_t at) {
        return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U;
    };
    std::size_t telling = 0;
    std::size_t doubtful = 0;
    for (std::size_t at = 0; (at = end_of_ascii(text, at)) < text.size();) {
        std::size_t run = 0;
        std::size_t low_leads = 0;
        bool is_surely = false;
        for (; byte_at(at) >= 0x80; ++run) {
            const unsigned first = byte_at(at++);
            if (first >= 0xA0 && first < 0xE0) continue;  // half-width katakana
            const unsigned second = byte_at(at++);
            low_leads += first < 0xA0 ? 1 : 0;
            // Windows-1252 has no 0x81, and its 0x83 is rare.
            is_surely = is_surely || first == 0x81 || first == 0x83 || (first < 0xA0 && second >= 0x80);
        }
        (is_surely || low_leads >= 2 || run >= 4 ? telling : doubtful) += run;
    }
    return telling > doubtful;
}

std::optional<std::string> convert_by_content(std::string_view saved) {
    // An odd last byte is padding, or half of a character that was cut off.
    const std::string_view pairs = saved.substr(0, saved.size() - saved.size() % 2);
    if (saved.starts_with("\xFF\xFE")) return convert(pairs.substr(2), "UTF-16LE", "UTF-8");
    if (saved.starts_with("\xFE\xFF")) return convert(pairs.substr(2), "UTF-16BE", "UTF-8");
    if (saved.size() >= 2 && saved[1] == '\0') return convert(pairs, "UTF-16LE", "UTF-8");
    if (saved.size() >= 2 && saved[0] == '\0') return convert(pairs, "UTF-16BE", "UTF-8");
    if (saved.starts_with("\xEF\xBB\xBF")) saved.remove_prefix(3);
    const Utf8Census census = census_of(saved);
    if (census.stray_bytes == 0) return std::string(saved);
    if (looks_japanese(saved) && census.characters < census.stray_bytes) {
        if (auto japanese = convert(saved, "CP932", "UTF-8")) return japanese;
    }
    // Two editors may have worked on one file. Windows-1252 seldom looks like UTF-8 by chance.
    return windows1252_to_utf8(saved, census.characters >= census.stray_bytes);
}

/// Takes off the end-of-file marks and NULs with which old tools fill a last block. Binary data often ends in
/// NULs too, so they stay unless all before them is text.
void remove_padding(std::string& text) {
    const std::size_t size = text.find_last_not_of(std::string_view("\x1A\0", 2)) + 1;
    const auto is_binary = [](unsigned char byte) { return byte < '\t' || byte == 0x7F; };
    if (size == text.size()) return;
    if (size > 0 && std::ranges::none_of(std::string_view(text).substr(0, size), is_binary)) text.resize(size);
}

}  // namespace

std::string latin1_to_utf8(std::string_view latin1) {
    std::string utf8;
    for (const char letter : latin1) {
        const auto code = static_cast<unsigned char>(letter);
        if (code >= 0x80) utf8 += static_cast<char>(0xC0 | code >> 6);
        utf8 += code < 0x80 ? letter : static_cast<char>(0x80 | (code & 0x3F));
    }
    return utf8;
}

Result<std::string> utf8_to_latin1(std::string_view utf8) {
    std::string latin1;
    for (std::size_t at = 0; at < utf8.size();) {
        const auto code =
            (utf8[at] & 0x80) == 0 ? std::optional<char32_t>(utf8[at++]) : take_multibyte(utf8, at);
        if (!code || *code > 0xFF)
            return fail(Errc::bad_input, "{} has a character that a CIP string (Latin-1) cannot hold",
                        quote(utf8));
        latin1 += static_cast<char>(*code);
    }
    return latin1;
}

Result<std::string> utf16le_to_utf8(std::string_view utf16) {
    if (auto utf8 = convert(utf16, "UTF-16LE", "UTF-8")) return *utf8;
    return fail(Errc::malformed, "its text is not UTF-16");
}

Result<std::string> utf8_to_utf16le(std::string_view utf8) {
    if (auto utf16 = convert(utf8, "UTF-8", "UTF-16LE")) return *utf16;
    return fail(Errc::bad_input, "{} is not UTF-8", quote(utf8));
}

Result<std::string> decode_text(std::string_view saved) {
    auto text = convert_by_content(saved);
    if (text) remove_padding(*text);
    if (!text || text->find('\0') != std::string::npos) {
        return fail(Errc::bad_input, "it is not text in UTF-8, UTF-16 or Windows-1252");
    }
    return std::move(*text);
}

Result<std::string> decode_unicode(std::string_view saved) {
    auto text = decode_text(saved);
    const Utf8Census census = census_of(saved);
    const bool is_utf16 = saved.substr(0, 4).find('\0') != std::string_view::npos;
    if (!text || is_utf16 || census.stray_bytes == 0) return text;
    return fail(Errc::bad_input, "line {} is not UTF-8; save the file in that encoding",
                1 + std::ranges::count(saved.substr(0, census.first_stray), '\n'));
}

}  // namespace fieldframe
