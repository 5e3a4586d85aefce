#include "topology/json_list_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "topology/parameter_json.hpp"

namespace fieldframe {
namespace {

std::string ascii_json(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', true, Json::error_handler_t::replace);
}

}  // namespace

JsonListText::JsonListText(const Json& head, std::string_view list, std::size_t records, int indent)
    : text_(ascii_json(head, indent)), is_spaced_(indent >= 0) {
    constexpr std::size_t usual_record_size = 300;
    text_.resize(text_.find_last_not_of('\n', text_.size() - 2) + 1);
    text_.reserve(text_.size() + records * usual_record_size);
    text_ += fmt::format(",\n  \"{}\": [", list);
}

void JsonListText::begin_record() {
    if (std::exchange(has_record_, true)) text_ += "},";
    text_ += is_spaced_ ? "\n    {" : "\n{";
    has_field_ = false;
}

void JsonListText::begin_field(std::string_view key) {
    using namespace std::string_view_literals;
    text_ += !std::exchange(has_field_, true) ? "\""sv : is_spaced_ ? ", \""sv : ",\""sv;
    text_ += key;
    text_ += is_spaced_ ? "\": "sv : "\":"sv;
}

void JsonListText::put(std::string_view key, std::string_view text) {
    const auto is_plain = [](char letter) {
        return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
    };
    if (!std::ranges::all_of(text, is_plain)) return put_json(key, text);
    begin_field(key);
    text_ += '"';
    text_ += text;
    text_ += '"';
}

void JsonListText::put_raw(std::string_view key, const std::optional<RawValue>& raw) {
    if (raw && std::holds_alternative<double>(*raw)) return put_json(key, raw_to_json(raw));
    if (raw && std::holds_alternative<std::string>(*raw)) return put(key, std::get<std::string>(*raw));
    begin_field(key);
    if (!raw) return void(text_ += "null");
    std::array<char, 24> digits{};
    const auto write = [&](auto number) {
        return std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    };
    const auto* natural = std::get_if<std::uint64_t>(&*raw);
    text_.append(digits.data(), natural ? write(*natural) : write(std::get<std::int64_t>(*raw)));
}

void JsonListText::put_json(std::string_view key, const Json& json) {
    begin_field(key);
    text_ += ascii_json(json);
}

std::string JsonListText::finish() {
    text_ += has_record_ ? "}\n  ]\n}" : "]\n}";
    return std::move(text_);
}

}  // namespace fieldframe
