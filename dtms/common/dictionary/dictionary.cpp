#include "dtms/common/dictionary/dictionary.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::dictionary {
namespace {

/// 0 if it is none of them.
template <std::size_t size>
std::uint8_t place_among(const std::array<std::string_view, size>& names, std::string_view text) {
    auto found = std::ranges::find(names, text);
    if (found == names.end())
        found = std::ranges::find_if(names, [&](auto name) { return equals_in_any_case(name, trim(text)); });
    return found == names.end() ? 0 : static_cast<std::uint8_t>(found - names.begin());
}

/// Names are repeated in those of sub-objects and in sheets.
std::string_view short_name(std::string_view name) {
    constexpr std::size_t longest = 241;  // As in CiA 306.
    return trim(name.size() > longest ? first_characters(name, longest) : name);
}

}  // namespace

AccessType read_access(std::string_view text) {
    // Of "rw/ro", which depends on the device's state, the first holds. A comment may follow too.
    const auto* end = std::ranges::find_if(text, [](char letter) { return letter == '/' || letter == ';'; });
    return AccessType{place_among(access_names, text.substr(0, end - text.begin()))};
}

Mappable read_mappable(std::string_view text) {
    const Mappable named{place_among(mappable_names, text)};
    if (named != Mappable::no || text == "no") return named;
    return equals_in_any_case(text, "yes") || read_flag(text) ? Mappable::optional : Mappable::no;
}

unsigned Entry::bits() const {
    if (type().kind == ValueKind::text) return 0;
    return type().width == 0 && meaning ? meaning->bits : type().width;
}

std::size_t Entry::weight() const {
    constexpr std::size_t bare = 320;
    return bare + name.size() + default_value.size() + actual_value.size() + low_limit.size() +
           high_limit.size() + denotation.size() + (meaning ? meaning->size : 0);
}

const Entry* Object::find(unsigned sub_index) const {
    const auto found = std::ranges::lower_bound(entries, sub_index, {}, &Entry::sub_index);
    return found != entries.end() && found->sub_index == sub_index ? &*found : nullptr;
}

std::string Object::address_of(const Entry& entry) const {
    // Without fmt, since a managing node has tens of thousands.
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text = "0x0000sub00";
    for (unsigned place = 0; place < 4; ++place) text[5 - place] = digits[index >> 4 * place & 15];
    const bool is_short = entry.sub_index < 16;
    text[9] = digits[is_short ? entry.sub_index : entry.sub_index >> 4];
    text[10] = digits[entry.sub_index & 15];
    text.resize(is_variable() ? 6 : is_short ? 10 : 11);
    return text;
}

std::string Object::id_of(const Entry& entry) const {
    return entry.id.empty() ? address_of(entry) : std::string(entry.id);
}

bool Allowance::spend(std::size_t bytes, std::size_t line, Report& report) {
    if (spent_ > limit_) return false;
    spent_ += bytes;
    if (spent_ <= limit_) return true;
    report.error(line, "generated objects and references expand past the limit of {} MiB; the rest is left out",
                 limit_ >> 20);
    return false;
}

std::string_view Dictionary::keep(std::string text) {
    return *texts_.emplace_back(std::make_shared<const std::string>(std::move(text)));
}

void Dictionary::check_values(const Object& object, Entry& entry, Report& report) const {
    const auto read = [&](std::string_view text, std::string_view what) {
        auto raw = value(entry, text);
        if (!raw && !text.empty() && !trim(text).empty())
            report.warn(entry.line, "{}: the {} {} is no {}, and is passed over", object.address_of(entry),
                        what, quote(text), entry.type().name);
        return raw;
    };
    const auto usual = read(entry.default_value, "default"), actual = read(entry.actual_value, "value");
    if (!entry.type().is_number()) entry.low_limit = entry.high_limit = {};
    const auto low = read(entry.low_limit, "low limit"), high = read(entry.high_limit, "high limit");
    const auto& held = actual ? actual : usual;
    if (low && high && *low > *high) {
        report.tally(entry.line, object.address_of(entry), "has its limits the wrong way round; neither holds");
        entry.low_limit = entry.high_limit = {};
    } else if (held && ((low && *held < *low) || (high && *held > *high)) &&
               (actual ? entry.actual_value : entry.default_value).find('$') == std::string_view::npos) {
        report.tally(entry.line, object.address_of(entry), "has a value outside its limits");
    }
}

void Dictionary::check(Object& object, Report& report) const {
    object.name = short_name(object.name);
    auto& entries = object.entries;
    if (!std::ranges::is_sorted(entries, {}, &Entry::sub_index))
        std::ranges::stable_sort(entries, {}, &Entry::sub_index);
    for (std::size_t at = 1; at < entries.size(); ++at) {
        if (entries[at].sub_index == entries[at - 1].sub_index)
            report.error(entries[at].line, "{} is there twice; the first holds",
                         object.address_of(entries[at]));
    }
    entries.erase(std::ranges::unique(entries, {}, &Entry::sub_index).begin(), entries.end());
    if (entries.empty())
        report.tally(object.line, fmt::format("0x{:04X}", object.index),
                     "should have sub-objects, and has none");
    for (Entry& entry : entries) {
        const auto tally = [&](std::string_view habit) {
            report.tally(entry.line, object.address_of(entry), habit);
        };
        entry.name = short_name(entry.name);
        if (object.code == domain_object && entry.type_code == 0) entry.type_code = domain;
        if (object.code == domain_object && entry.access == AccessType::unknown) entry.access = AccessType::rw;
        if (entry.name.empty()) tally("has no name");
        if (entry.type().code == 0) tally("has no known data type, and is taken as bytes");
        if (entry.access == AccessType::unknown) {
            tally("has no known access type, and is taken as read-only");
            entry.access = AccessType::ro;
        }
        check_values(object, entry, report);
    }
}

void Dictionary::add(Object object, Report& report) {
    if (objects.contains(object.index))
        return report.error(object.line, "0x{:04X} is there twice; the first holds", object.index);
    check(object, report);
    const std::uint16_t index = object.index;
    objects.emplace(index, std::move(object));
}

const Object* Dictionary::find(unsigned index) const {
    const auto found = objects.find(static_cast<std::uint16_t>(index));
    return found == objects.end() ? nullptr : &found->second;
}

const Entry* Dictionary::find(unsigned index, unsigned sub_index) const {
    const Object* object = find(index);
    return object ? object->find(sub_index) : nullptr;
}

std::optional<RawValue> Dictionary::value(const Entry& entry, std::string_view text, unsigned node_id) const {
    if (text.empty()) return std::nullopt;
    auto read = read_value(entry.type(), text, notation);
    if (!read) return std::nullopt;
    if (read->adds_node_id) std::get<std::uint64_t>(read->raw) += node_id;
    return std::move(read->raw);
}

std::optional<RawValue> Dictionary::held_value(const Entry& entry, unsigned node_id) const {
    auto actual = value(entry, entry.actual_value, node_id);
    return actual ? actual : value(entry, entry.default_value, node_id);
}

}  // namespace fieldframe::dictionary
