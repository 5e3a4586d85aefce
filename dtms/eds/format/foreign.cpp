#include "dtms/eds/format/foreign.hpp"

#include <algorithm>

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

using namespace std::string_view_literals;

constexpr auto file_signatures = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"PK\x03\x04", "a zip archive"},
    {"PK\x05\x06", "a zip archive"},
    {"\x1F\x8B", "a gzip archive"},
    {"%PDF-", "a PDF document"},
    {"\x89PNG", "an image"},
    {"\xFF\xD8\xFF", "an image"},
    {"GIF8", "an image"},
    {"\0\0\1\0"sv, "an image"},
});

constexpr auto other_families = std::to_array<std::pair<description::Family, std::string_view>>({
    {description::Family::gsd, "a PROFIBUS GSD file"},
    {description::Family::canopen_ini, "a CANopen EDS"},
    {description::Family::csp, "a CC-Link CSP file"},
});

tl::unexpected<Error> seems_to_be(std::string_view kind) {
    return fail(Errc::unsupported, "it is not a CIP EDS: it seems to be {}", kind);
}

/// Before parsing, because a web page or a wrapper may quote a whole EDS.
std::optional<std::string_view> markup_kind(std::string_view text) {
    constexpr std::size_t head_size = 1024;
    const std::string head = lower_case(trim(text).substr(0, head_size));
    if (head.empty()) return "empty";
    if (head.starts_with('<')) {
        const bool is_html = head.find("<html") != head.npos || head.find("<!doctype html") != head.npos;
        return is_html ? "an HTML page" : "an XML document";
    }
    const bool is_array =
        head.starts_with('[') && trim(std::string_view(head).substr(1)).find_first_of("{[\"]") == 0;
    return head.starts_with('{') || is_array ? std::optional("a JSON document"sv) : std::nullopt;
}

bool has_any_keyword(Document& document, std::string_view name,
                     std::initializer_list<std::string_view> keywords) {
    const Section* section = document.find(name);
    return section != nullptr && std::ranges::any_of(section->entries, [&](const Entry& entry) {
               return std::ranges::count(keywords, entry.keyword) > 0;
           });
}

std::optional<std::string_view> text_kind(Document& document) {
    if (has_any_keyword(document, "device", {"vendcode"})) return std::nullopt;
    for (const std::string_view name : {"fileinfo", "deviceinfo", "mandatoryobjects"}) {
        if (document.find(name) != nullptr) return "a CANopen EDS";
    }
    if (has_any_keyword(document, "device", {"vendid", "stationtype", "senyuu"})) return "a CC-Link CSP file";
    const std::string text = lower_case(document.texts.front());
    if (text.find("#profibus_dp") != text.npos) return "a PROFIBUS GSD file";
    if (has_any_keyword(document, "device", {"prodtype", "prodcode", "majrev"}) ||
        has_any_keyword(document, "file", {"desctext"}))
        return std::nullopt;
    const auto is_control = [](unsigned char letter) { return letter < '\t'; };
    return std::ranges::any_of(text, is_control) ? "binary data" : "some other text";
}

}  // namespace

description::Family family_by_head(std::string_view saved) {
    constexpr std::size_t head_size = 8192;
    return description::family_of(saved.substr(0, head_size));
}

Result<Document> parse_if_eds(std::string_view saved, Report& report) {
    for (const auto& [signature, kind] : file_signatures) {
        if (saved.starts_with(signature)) return seems_to_be(kind);
    }
    using description::Family;
    if (const Family family = family_by_head(saved); family != Family::unknown && family != Family::cip_eds) {
        const auto* named =
            std::ranges::find(other_families, family, [](const auto& row) { return row.first; });
        return seems_to_be(named != other_families.end() ? named->second : "an XML document");
    }
    auto text = decode_text(saved);
    if (!text) return seems_to_be(saved.starts_with("BM") ? "an image" : "binary data");
    if (const auto kind = markup_kind(*text)) return seems_to_be(*kind);
    Document document = parse_document(std::move(*text), report);
    if (const auto kind = text_kind(document)) return seems_to_be(*kind);
    return document;
}

}  // namespace fieldframe::eds
