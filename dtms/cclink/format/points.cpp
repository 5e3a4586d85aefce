// What the registers hold: the RX, RY, RWr and RWw sections, their bits, and command patterns.

#include <algorithm>
#include <set>

#include "dtms/cclink/format/profile.hpp"
#include "dtms/common/description/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

/// The standard's own examples leave out empty fields before the two of the handshake.
Entry with_all_fields(Entry entry, description::Report& report) {
    constexpr std::size_t handshake_field = 7;
    const auto is_handshake = [&](std::size_t at) {
        if (at >= entry.fields.size()) return false;
        const std::string& field = entry.fields[at];
        return field == "-" || parse_register(field.substr(0, field.find(':'))).has_value();
    };
    for (std::size_t at = handshake_field; at >= 5; --at) {
        if (!is_handshake(at) || !is_handshake(at + 1)) continue;
        if (at < handshake_field) report.tally(entry.line, entry.name, "lacks a field before its handshake");
        entry.fields.insert(entry.fields.begin() + static_cast<std::ptrdiff_t>(at), handshake_field - at, "");
        break;
    }
    return entry;
}

/// "RWw2", or registers in a row as in "RWw2+RWw3".
bool place_word(Point& point, std::string_view text) {
    const auto listed = split(text, "+");
    point.place = parse_register(listed.front());
    if (!point.place || !point.place->is_word() || point.place->bit) return false;
    for (unsigned at = 1; at < listed.size(); ++at) {
        const auto next = parse_register(listed[at]);
        if (!next || next->name() != point.place->name(at)) return false;
    }
    point.registers = point.width == 0 ? static_cast<unsigned>(listed.size()) : (point.width + 15) / 16;
    if (point.width == 0) point.parameter.maximum = std::uint64_t{2} * point.registers;
    point.parameter.id = point.place->name();
    if (point.width > 0 && point.width < 16)
        point.parameter.id += fmt::format("Bits{:X}-{:X}", point.shift, point.shift + point.width - 1);
    return listed.size() <= point.registers;
}

Point bit_point(const Entry& entry, const Register& place, bool is_set) {
    Point point;
    point.parameter = {.id = place.name(),
                       .name = std::string(entry[0]),
                       .type = "bit",
                       .kind = ValueKind::boolean,
                       .width = 1,
                       .default_value = raw_integer(is_set ? 1 : 0)};
    for (const unsigned value : {0U, 1U}) {
        if (!entry[2 + value].empty())
            point.parameter.choices.push_back({std::uint64_t{value}, std::string(entry[2 + value])});
    }
    point.type = bits_type;
    point.shift = place.bit.value_or(0);
    point.width = 1;
    point.place = place;
    point.line = entry.line;
    return point;
}

class PointReader {
  public:
    PointReader(Profile& profile, description::Report& report) : profile_(profile), report_(report) {}

    void read(const std::vector<Section>& sections) {
        for (const Section& section : sections) {
            if (section.kind.ends_with("_bit")) note_bits(section);
        }
        for (const Section& section : sections) {
            pattern_ = section.kind == "cmdptn" ? section.name : "";
            if (!pattern_.empty())
                profile_.patterns.emplace(pattern_, join(section.entry("comment").fields, ", "));
            if (pattern_.empty() && !section.kind.starts_with("io_info_")) continue;
            for (const Entry& entry : section.entries) {
                if (entry.kind == "bentry") read_signal(section, entry);
                if (entry.kind == "wentry") read_word(section, with_all_fields(entry, report_));
            }
        }
        for (const auto& [id, section] : bit_sections_)
            report_.error(section->line, "{} has no entry of data type 3, so its bits are left out", id);
    }

  private:
    [[nodiscard]] std::string scoped(const std::string& id) const {
        return pattern_.empty() ? id : pattern_ + "." + id;
    }
    [[nodiscard]] bool belongs(const Section& section, const Register& place) const {
        return !pattern_.empty() || section.kind == "io_info_" + lower_case(area_names[place.area]);
    }

    void note_bits(const Section& section) {
        const Entry pattern = section.entry("cmdptn");
        pattern_ = usual_name(parse_decimal(pattern[0], UINT16_MAX) ? fmt::format("CmdPtn{}", pattern[0])
                                                                    : std::string(pattern[0]));
        const auto number = parse_hex_number(section.entry("regno")[0], UINT8_MAX);
        const Register place{section.kind == "io_rwr_bit" ? rwr : rww, number.value_or(0), {}};
        if (!number || !bit_sections_.emplace(scoped(place.name()), &section).second)
            report_.error(section.line, "these bits have no RegNo of their own, and are left out");
    }

    /// Of two entries for the same bits, the first counts.
    bool claim(const Point& point, unsigned mask, const Entry& entry) {
        const Register first{point.place->area, point.place->number, {}};
        for (unsigned at = 0; at < point.registers; ++at) {
            if ((taken_[scoped(first.name(at))] & mask) == 0) continue;
            report_.error(entry.line, "{} is ignored, since an earlier entry has {}", entry.name,
                          first.name(at));
            return false;
        }
        for (unsigned at = 0; at < point.registers; ++at) taken_[scoped(first.name(at))] |= mask;
        if (first.number + point.registers > profile_.size_of(first.area))
            report_.warn(entry.line, "{} is beyond the {} {} that the station occupies",
                         first.name(point.registers - 1), profile_.size_of(first.area), area_names[first.area]);
        return true;
    }

    void add(Point point) {
        point.pattern = pattern_;
        point.parameter.id = scoped(point.parameter.id);
        if (point.place && (point.place->area == rx || point.place->area == rwr)) {
            point.parameter.access = Access::read_only;
            point.parameter.role = Role::monitor;
        }
        profile_.points.push_back(std::move(point));
    }

    void refuse(const Entry& entry) {
        report_.error(entry.line, "{} is left out, since {} is no place for it", entry.name,
                      quote(lower_case(entry[1])));
    }

    void read_signal(const Section& section, const Entry& entry) {
        const auto place = parse_register(entry[1]);
        if (!place || place->is_word() || !belongs(section, *place)) return refuse(entry);
        Point point = bit_point(entry, *place, false);
        if (claim(point, 1, entry)) add(std::move(point));
    }

    std::vector<Point> take_bits(Point& word) {
        std::vector<Point> bits;
        const auto section = bit_sections_.extract(scoped(word.place->name()));
        if (section.empty()) return bits;
        const std::string prefix = lower_case(area_names[word.place->area]) + "bit";
        for (const Entry& entry : section.mapped()->entries) {
            if (entry.kind != "bentry") continue;
            const std::string stated = lower_case(entry[1]);
            const auto place = stated.starts_with(prefix)
                                   ? parse_register("rww0bit" + stated.substr(prefix.size()))
                                   : std::nullopt;
            if (!place) {
                refuse(entry);
            } else if (const unsigned mask = 1U << *place->bit; (word.named_bits & mask) != 0) {
                report_.error(entry.line, "{} is ignored, since an earlier entry has bit {:X}", entry.name,
                              *place->bit);
            } else {
                word.named_bits |= mask;
                const bool is_set = (description::bits_of(word.parameter.default_value, 16) & mask) != 0;
                bits.push_back(bit_point(entry, {word.place->area, word.place->number, place->bit}, is_set));
            }
        }
        return bits;
    }

    void read_word(const Section& section, const Entry& entry) {
        auto datum = read_datum(entry, 2, 4, report_);
        if (!datum) return;
        Point word{std::move(*datum)};
        word.line = entry.line;
        word.link = usual_name(entry[3]);
        std::vector<Point> bits;
        if (word.type == dummy_type) {
            word.parameter.id = fmt::format("Select{}", ++dummies_);
        } else {
            if (!place_word(word, entry[1]) || !belongs(section, *word.place)) return refuse(entry);
            if (word.type == bits_type) bits = take_bits(word);
            const unsigned whole =
                word.width > 0 && word.width < 16 ? ((1U << word.width) - 1) << word.shift : UINT16_MAX;
            if (!claim(word, bits.empty() ? whole : word.named_bits, entry)) return;
        }
        constexpr auto roles =
            std::to_array<std::pair<std::size_t, std::string_view>>({{10, "interlock"},
                                                                     {7, "request"},
                                                                     {8, "answer"},
                                                                     {11, "sequence request"},
                                                                     {12, "sequence answer"}});
        for (const auto& [field, role] : roles) read_conditions(entry, field, role, word.conditions, report_);
        for (const Register& each : read_registers(entry, entry[9], report_)) word.read_back = each;
        if (bits.empty() && profile_.selections.contains(word.link)) offer_options(word);
        add(std::move(word));
        for (Point& bit : bits) add(std::move(bit));
    }

    /// A selection may lead to one more, whose options then stand in for the option that leads there.
    std::vector<Option> options_of(const std::string& selection) {
        std::vector<Option> options;
        for (const Option& option : profile_.selections.at(selection)) {
            const auto inner = profile_.selections.find(option.link);
            choice_count_ += inner == profile_.selections.end() ? 1 : inner->second.size();
            if (choice_count_ > max_choices) return {};
            if (inner == profile_.selections.end()) {
                options.push_back(option);
                continue;
            }
            for (const Option& each : inner->second)
                options.push_back({option.name + " / " + each.name, each.code ? each.code : option.code,
                                   each.units, each.link, each.line});
        }
        return options;
    }

    /// The raw value is an option's code if each has one of its own that the register holds, and else its
    /// place.
    void offer_options(Point& word) {
        word.options = options_of(word.link);
        if (word.options.empty())
            return report_.error(word.line, "it gets no choices, since all entries may have {}", max_choices);
        Parameter& parameter = word.parameter;
        const auto usual = description::bits_of(parameter.default_value, word.width);
        std::set<std::uint32_t> codes;
        for (const Option& each : word.options) {
            if (each.code && word.width > 0 && std::uint64_t{*each.code} >> word.width == 0)
                codes.insert(*each.code);
        }
        const bool is_by_code = codes.size() == word.options.size();
        parameter = {.id = parameter.id,
                     .name = parameter.name,
                     .type = "selection",
                     .kind = ValueKind::unsigned_integer,
                     .width = is_by_code ? word.width : 32,
                     .has_only_choices = true};
        word.ranges.clear();
        for (const Option& each : word.options) {
            parameter.choices.push_back(
                {std::uint64_t{is_by_code ? *each.code : parameter.choices.size() + 1}, each.name});
            if (each.code == usual && !parameter.default_value)
                parameter.default_value = parameter.choices.back().raw;
        }
        if (!parameter.default_value) parameter.default_value = parameter.choices.front().raw;
    }

    Profile& profile_;
    description::Report& report_;
    std::string pattern_;
    std::map<std::string, const Section*> bit_sections_;  ///< Those that no word has taken yet, by its id.
    std::map<std::string, unsigned> taken_;               ///< A mask for each register.
    std::size_t dummies_ = 0;
    std::size_t choice_count_ = 0;
};

}  // namespace

void read_points(const std::vector<Section>& sections, Profile& profile, description::Report& report) {
    PointReader(profile, report).read(sections);
}

}  // namespace fieldframe::cclink
