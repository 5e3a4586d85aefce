#include "topology/encoding.hpp"

#include <iconv.h>

#include <cstdint>
#include <optional>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

std::optional<std::string> convert(std::string_view text, const char* from, const char* to) {
    iconv_t converter = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;

    constexpr std::size_t worst_growth = 3;  // one Windows-1252 byte can become three of UTF-8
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

std::optional<std::string> convert_by_content(std::string_view saved) {
    if (saved.starts_with("\xEF\xBB\xBF")) return convert(saved.substr(3), "UTF-8", "UTF-8");
    if (saved.starts_with("\xFF\xFE")) return convert(saved.substr(2), "UTF-16LE", "UTF-8");
    if (saved.starts_with("\xFE\xFF")) return convert(saved.substr(2), "UTF-16BE", "UTF-8");
    if (saved.size() >= 2 && saved[1] == '\0') return convert(saved, "UTF-16LE", "UTF-8");
    if (saved.size() >= 2 && saved[0] == '\0') return convert(saved, "UTF-16BE", "UTF-8");
    if (auto text = convert(saved, "UTF-8", "UTF-8")) return text;
    return convert(saved, "WINDOWS-1252", "UTF-8");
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
    if (auto latin1 = convert(utf8, "UTF-8", "ISO-8859-1")) return *latin1;
    return fail(Errc::bad_input, "{} has a character that a CIP string (Latin-1) cannot hold", quote(utf8));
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
    if (!text || text->find('\0') != std::string::npos) {
        return fail(Errc::bad_input, "it is not text in UTF-8, UTF-16 or Windows-1252");
    }
    return std::move(*text);
}

}  // namespace fieldframe
