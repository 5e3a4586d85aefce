#include "dtms/eds/format/entry_reader.hpp"

#include <cmath>

#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {

std::optional<std::size_t> IdIndex::find(std::string_view id) const {
    const auto found = places_.find(normal_keyword(id));
    return found == places_.end() ? std::nullopt : std::optional(found->second);
}

EntryReader::EntryReader(Reading& reading, const Entry* entry)
    : reading_(reading), entry_(entry), is_partial_(entry != nullptr && entry->keyword.starts_with("Prox")) {}

const Field& EntryReader::field(std::size_t place) const {
    static constexpr Field absent;
    if (place > size()) return absent;
    const Field& stated = entry_->fields[place - 1];
    return is_partial_ && stated.is_word("Module") ? absent : stated;
}

std::size_t EntryReader::line(std::size_t place) const {
    if (entry_ == nullptr) return 1;
    return field(place).is_empty() ? entry_->line : field(place).line;
}

std::string_view EntryReader::id() const { return entry_ != nullptr ? entry_->keyword : std::string_view(); }

void EntryReader::reject(std::size_t place, std::string_view what, std::string_view expected) const {
    report().error(line(place), "{}: the {} {} is not {}", id(), what, quote(to_string(field(place))),
                   expected);
}

void EntryReader::require(std::size_t place, std::string_view what) const {
    if (entry_ != nullptr && !is_partial_ && field(place).is_empty())
        report().warn(line(place), "{} has no {}", id(), what);
}

std::optional<std::uint64_t> EntryReader::number_up_to(std::size_t place, std::string_view what,
                                                       std::uint64_t highest) const {
    if (field(place).is_empty()) return std::nullopt;
    const auto value = parse_unsigned(field(place).text);
    if (value && *value <= highest) return value;
    reject(place, what, fmt::format("a number from 0 to {}", highest));
    return std::nullopt;
}

std::optional<double> EntryReader::real(std::size_t place, std::string_view what) const {
    if (field(place).is_empty()) return std::nullopt;
    const auto value = parse_real(field(place).text);
    if (value && std::isfinite(*value)) return value;
    reject(place, what, "a number");
    return std::nullopt;
}

std::string EntryReader::text(std::size_t place) const {
    const Field& stated = field(place);
    if (stated.kind == Field::Kind::word)
        report().warn(stated.line, "{}: the text {} lacks its quotes", id(), quote(to_string(stated)));
    if (stated.items == nullptr) return std::string(stated.text);
    const auto translations = parse_translations(stated);
    if (translations && !translations->empty()) return translations->front().text;
    reject(place, "field", "text");
    return {};
}

std::optional<bool> EntryReader::yes_or_no(std::size_t place) const {
    if (same_letters(field(place).text, "Yes")) return true;
    if (same_letters(field(place).text, "No")) return false;
    if (!field(place).is_empty()) reject(place, "value", "Yes or No");
    return std::nullopt;
}

Buffer EntryReader::bytes(std::size_t place, std::string_view what) const {
    auto parsed = parse_bytes(text(place));
    if (parsed) return std::move(*parsed);
    reject(place, what, "a list of hex bytes");
    return {};
}

PathPart EntryReader::path_part(std::size_t place, std::string_view word) const {
    using Kind = PathPart::Kind;
    if (auto parsed = parse_bytes(word)) return {Kind::bytes, std::move(*parsed)};
    if (same_letters(word, "SYMBOL_ANSI")) return {Kind::symbol};
    if (const bool is_slot = same_letters(word, "SLOT"); is_slot || same_letters(word, "SLOT_MINUS_ONE")) {
        const int offset = is_slot ? 0 : 1;
        if (!reading_.slot || *reading_.slot < offset) return {is_slot ? Kind::slot : Kind::slot_minus_one};
        return {Kind::bytes, {static_cast<std::uint8_t>(*reading_.slot - offset)}};
    }
    const bool is_own = word.starts_with('[') && word.ends_with(']');
    const auto index = reading_.parameters.find(is_own ? word.substr(1, word.size() - 2) : word);
    if (index && is_numeric(reading_.eds.parameters[*index].instance.type))
        return {is_own ? Kind::own_parameter : Kind::parameter, {}, *index};
    if (!reading_.is_whole()) return {Kind::unknown};
    report().error(line(place), "{}: {} in its path is neither hex bytes nor a numeric parameter", id(),
                   quote(lower_case(word)));
    return {Kind::unknown};
}

PathPattern EntryReader::path(std::size_t place) const {
    PathPattern pattern;
    const std::string stated = text(place);
    if (auto parsed = parse_bytes(stated)) {
        if (!parsed->empty()) pattern.push_back({PathPart::Kind::bytes, std::move(*parsed)});
        return pattern;
    }
    for (const std::string_view word : split(stated, " \t\n")) {
        if (!word.empty()) pattern.push_back(path_part(place, word));
    }
    return pattern;
}

std::optional<std::size_t> EntryReader::parameter(std::size_t place, std::string_view what) const {
    if (field(place).is_empty()) return std::nullopt;
    const auto index = reading_.parameters.find(field(place).text);
    if (!index && reading_.is_whole()) reject(place, what, "defined");
    return index;
}

Quantity EntryReader::quantity(std::size_t place, std::string_view what) const {
    const std::string_view stated = field(place).text;
    if (stated.empty() || stated.front() <= '9') return {.number = number<std::uint32_t>(place, what)};
    return {.parameter = parameter(place, what)};
}

void EntryReader::check_path_size(std::size_t place, std::size_t actual) const {
    const auto stated = number<std::uint16_t>(place, "path size");
    if (stated && *stated != actual)
        report().warn(line(place), "{}: its path has {}, not {}", id(), count_of(actual, "byte"), *stated);
}

}  // namespace fieldframe::eds
