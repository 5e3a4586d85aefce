#include "frame/http/message.hpp"

#include "topology/json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::http {
namespace {

std::string value_in(const Fields& fields, const std::string& name) {
    const auto found = fields.find(name);
    return found == fields.end() ? "" : found->second;
}

/// In a list such as `a=1; b="2"`.
std::string attribute_in(std::string_view list, std::string_view name) {
    const std::string start = std::string(name) + "=";
    for (const std::string_view each : split(list, ";")) {
        if (!trim(each).starts_with(start)) continue;
        std::string_view value =
            list.substr(static_cast<std::size_t>(trim(each).data() - list.data()) + start.size());
        const bool is_quoted = value.starts_with('"');
        value.remove_prefix(is_quoted ? 1 : 0);
        return std::string(value.substr(0, value.find_first_of(is_quoted ? "\"" : "; \r")));
    }
    return "";
}

Result<std::string> percent_decoded(std::string_view text, char plus) {
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '%') {
            decoded += text[at] == '+' ? plus : text[at];
            continue;
        }
        const std::string digits(text.substr(at + 1, 2));
        const auto byte = digits.size() == 2 ? parse_number("0x" + digits, UINT8_MAX) : std::nullopt;
        if (!byte || *byte == 0)
            return fail(Errc::bad_input, "{} is no escape that a URL can have", quote("%" + digits));
        decoded += static_cast<char>(*byte);
        at += 2;
    }
    return decoded;
}

}  // namespace

std::string Request::header(const std::string& name) const { return value_in(headers, name); }

std::string Request::query_value(const std::string& name) const { return value_in(query, name); }

std::string Request::cookie(std::string_view name) const { return attribute_in(header("cookie"), name); }

Response error_response(Code code, std::string_view kind, std::string_view message) {
    return {code, "application/json",
            json_text({{"format", 1}, {"error", {{"kind", kind}, {"message", message}}}})};
}

Result<> read_target(std::string_view target, Request& request) {
    if (!target.starts_with('/')) return fail(Errc::bad_input, "its target must start with \"/\"");
    const std::size_t mark = std::min(target.find('?'), target.size());
    for (const std::string_view segment : split(target.substr(1, mark - 1), "/")) {
        auto decoded = percent_decoded(segment, '+');
        if (!decoded) return failure_of(decoded);
        request.path.push_back(std::move(*decoded));
    }
    for (const std::string_view pair : split(target.substr(std::min(mark + 1, target.size())), "&")) {
        const std::size_t equals = std::min(pair.find('='), pair.size());
        auto value = percent_decoded(pair.substr(std::min(equals + 1, pair.size())), ' ');
        if (!value) return failure_of(value);
        if (!pair.empty()) request.query[std::string(pair.substr(0, equals))] = std::move(*value);
    }
    return {};
}

Result<std::vector<FormFile>> read_form_files(const Request& request) {
    const std::string type = request.header("content-type");
    const std::string boundary = attribute_in(type, "boundary");
    constexpr std::size_t longest_boundary = 70;
    if (!lower_case(type).starts_with("multipart/form-data") || boundary.empty() ||
        boundary.size() > longest_boundary)
        return fail(Errc::bad_input, "the body must be multipart/form-data");
    const std::string delimiter = "\r\n--" + boundary;
    std::string_view rest = request.body;
    const std::size_t first = rest.find(delimiter.substr(2));
    if (first == std::string_view::npos) return fail(Errc::bad_input, "the body lacks its boundary");
    rest.remove_prefix(first + delimiter.size() - 2);

    std::vector<FormFile> files;
    while (!rest.starts_with("--")) {
        const std::size_t end = rest.find(delimiter);
        const std::string_view part = rest.substr(0, end);
        const std::size_t head_end = part.find("\r\n\r\n");
        if (end == std::string_view::npos || head_end == std::string_view::npos)
            return fail(Errc::truncated, "the body ends within a file");
        std::string name = attribute_in(part.substr(0, head_end), "filename");
        if (!name.empty()) files.push_back({std::move(name), std::string(part.substr(head_end + 4))});
        rest.remove_prefix(end + delimiter.size());
    }
    if (files.empty()) return fail(Errc::bad_input, "the body holds no file");
    return files;
}

}  // namespace fieldframe::frame::http
