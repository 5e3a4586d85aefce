#include "dtms/cclink/format/station_map.hpp"

#include <algorithm>
#include <set>

#include "dtms/common/description/values.hpp"
#include "topology/bytes.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

using description::Setup;

constexpr unsigned last_station = 64;

Sheet value_sheet(std::string id, std::string title) {
    return {std::move(id), std::move(title), {"Address", "Id", "Name", "Value", "Meaning", "Procedure"}, {}};
}

/// What the station itself changes has no value here.
std::vector<std::string> value_row(std::string address, const Parameter& parameter, const Setup& setup,
                                   std::string procedure) {
    const auto value = parameter.is_restorable() ? description::value_in(setup, parameter) : std::nullopt;
    std::vector<std::string> meanings;
    for (const Choice& each : parameter.choices) {
        if (value == each.raw) meanings.push_back(each.text);
        if (!value && parameter.width == 1) meanings.push_back(value_text(each.raw) + ": " + each.text);
    }
    return {std::move(address),
            parameter.id,
            parameter.name,
            value ? value_text(*value) : "",
            meanings.empty() ? parameter.units : join(meanings, ", "),
            std::move(procedure)};
}

class Mapper {
  public:
    Mapper(const Profile& profile, const Setup& setup)
        : profile_(profile),
          setup_(setup),
          station_(setup.address ? setup.address : profile.station_number),
          signals_(profile.size_of(ry) / 8),
          words_(profile.size_of(rww)) {}

    Layout build() {
        place_station();
        layout_.facts = {{"station", station_ ? Json(*station_) : Json()},
                         {"stations", profile_.stations},
                         {"addresses", is_placed_ ? "master" : "station"}};
        layout_.sheets.push_back(area_sheet());
        layout_.sheets.push_back(map_sheet());
        if (!profile_.items.empty()) layout_.sheets.push_back(item_sheet());
        layout_.facts["ry_data"] = to_hex(signals_);
        layout_.facts["rww_data"] = words_;
        return std::move(layout_);
    }

  private:
    void find(Finding::Severity severity, std::string message) {
        layout_.findings.push_back({severity, 0, std::move(message)});
    }

    void place_station() {
        const unsigned highest = last_station + 1 - profile_.stations;
        const char* const relative = "so the addresses count from the station's own first register";
        if (!station_) {
            find(Finding::Severity::warning, fmt::format("it has no station number, {}", relative));
        } else if (*station_ < 1 || *station_ > highest) {
            find(Finding::Severity::error,
                 fmt::format("it occupies {}, so its number is 1 to {}, not {}",
                             count_of(profile_.stations, "station"), highest, *station_));
        } else if (*station_ > 1 && (profile_.cycles > 1 || profile_.is_lt)) {
            find(Finding::Severity::warning,
                 fmt::format("with {} its place depends on the master's settings, {}",
                             profile_.is_lt ? "CC-Link/LT" : "extended cycles", relative));
        } else {
            is_placed_ = true;
        }
    }

    /// Each station number has 32 bits and 4 words, used or not.
    [[nodiscard]] unsigned base_of(Area area) const {
        return is_placed_ ? (*station_ - 1) * (area == rx || area == ry ? 32 : 4) : 0;
    }
    [[nodiscard]] std::string address_of(const Register& place, unsigned after = 0) const {
        return place.name(base_of(place.area) + after);
    }

    Sheet area_sheet() {
        Sheet sheet{"areas", "Registers in the master", {"Area", "First", "Last", "Count"}, {}};
        for (const Area area : areas) {
            const unsigned size = profile_.size_of(area);
            layout_.facts[lower_case(area_names[area])] = {{"first", base_of(area)}, {"count", size}};
            if (size > 0)
                sheet.rows.push_back({area_names[area], address_of({area, 0, {}}),
                                      address_of({area, size - 1, {}}), std::to_string(size)});
        }
        return sheet;
    }

    [[nodiscard]] const Option* chosen_option(const Point& point) const {
        if (point.options.empty()) return nullptr;
        const auto& choices = point.parameter.choices;
        const auto found = std::ranges::find(
            choices, description::value_in(setup_, point.parameter).value_or(""), &Choice::raw);
        return found == choices.end() ? nullptr
                                      : &point.options[static_cast<std::size_t>(found - choices.begin())];
    }

    void check_range(const Datum& datum) {
        const Parameter& parameter = datum.parameter;
        if (datum.ranges.size() < 2 || !setup_.values.contains(parameter.id)) return;
        if (const auto value = description::value_in(setup_, parameter); value && !is_in_ranges(datum, *value))
            find(Finding::Severity::error,
                 fmt::format("{} cannot be {}; it takes {}", label_of(parameter.id, parameter.name),
                             value_text(*value), ranges_text(datum)));
    }

    void put_word(std::size_t at, std::uint64_t value, std::uint64_t mask) {
        if (at < words_.size()) words_[at] = static_cast<std::uint16_t>((words_[at] & ~mask) | (value & mask));
    }

    /// The lower word of 32 bits comes first, and so does the lower byte of a byte array's word.
    void put(const Point& point) {
        const unsigned first = point.place->number;
        const auto value = description::value_in(setup_, point.parameter);
        const Option* option = chosen_option(point);
        const std::uint64_t bits = option ? option->code.value_or(0) : description::bits_of(value, point.width);
        if (point.place->area == ry && first / 8 < signals_.size())
            signals_[first / 8] |= static_cast<std::uint8_t>(bits << first % 8);
        if (point.place->area != rww) return;
        if (const auto* text = value ? std::get_if<std::string>(&*value) : nullptr) {
            const Buffer bytes = parse_hex(*text).value_or(Buffer());
            for (std::size_t at = 0; at < std::min(bytes.size(), std::size_t{2} * point.registers); ++at) {
                const unsigned shift = (at % 2 == 1) == (point.type == byte_array_type) ? 8 : 0;
                put_word(first + at / 2, std::uint64_t{bytes[at]} << shift, 0xFFU << shift);
            }
            return;
        }
        // Of a word with named bits, only the default's other bits are its own.
        const std::uint64_t mask = point.named_bits != 0
                                       ? bits & ~point.named_bits
                                       : ((std::uint64_t{1} << point.width) - 1) << point.shift;
        put_word(first, bits << point.shift, mask);
        put_word(first + 1, bits >> 16, mask >> 16);
    }

    void add_conditions(std::vector<std::string>& steps, const std::vector<Condition>& conditions) const {
        for (const Condition& each : conditions)
            steps.push_back(
                fmt::format("{} {} {}", each.role, address_of(each.signal), each.is_on ? "on" : "off"));
    }

    void add_point(Sheet& sheet, const Point& point) {
        std::vector<std::string> steps;
        add_conditions(steps, point.conditions);
        if (point.read_back) steps.push_back("read back at " + address_of(*point.read_back));
        if (profile_.sets.contains(point.link)) steps.push_back("carries " + point.link);
        std::string address;
        if (point.place) {
            put(point);
            address = address_of(*point.place);
            if (point.registers > 1) address += "-" + address_of(*point.place, point.registers - 1);
            if (point.place->number + point.registers > profile_.size_of(point.place->area))
                address = "outside the station";
        }
        Parameter shown = point.parameter;
        if (!point.is_parameter()) shown.access = Access::read_only;
        sheet.rows.push_back(value_row(address, shown, setup_, join(steps, "; ")));
    }

    Sheet map_sheet() {
        Sheet sheet = value_sheet("map", "Register map");
        std::set<std::string> chosen;
        for (const Point& point : profile_.points) {
            check_range(point);
            if (!point.pattern.empty()) continue;
            add_point(sheet, point);
            const Option* option = point.parameter.is_restorable() ? chosen_option(point) : nullptr;
            if (option && !option->link.empty()) chosen.insert(option->link);
        }
        for (const Point& point : profile_.points) {
            if (chosen.contains(point.pattern)) add_point(sheet, point);
        }
        return sheet;
    }

    /// With no `value` it reads.
    [[nodiscard]] std::string method_text(const std::string& name,
                                          const std::optional<std::string>& value) const {
        const auto found = profile_.methods.find(name);
        if (found == profile_.methods.end()) return name + " is not defined";
        const Method& method = found->second;
        std::vector<std::string> steps;
        for (const Method::Step& step : method.steps) {
            const std::string& code = value ? step.write_code : step.read_code;
            if (!code.empty())
                steps.push_back(address_of(step.place) + " = " +
                                (code == "Input" ? value.value_or(code) : code));
        }
        add_conditions(steps, method.conditions);
        if (method.reply)
            steps.emplace_back(trim(fmt::format("reply {} {}", address_of(*method.reply), method.success)));
        if (method.error_code) steps.push_back("error code in " + address_of(*method.error_code));
        return join(steps, "; ");
    }

    Sheet item_sheet() {
        Sheet sheet = value_sheet("parameter-sets", "Parameter sets");
        std::map<std::string, const Group*> switches;
        for (const auto& set : profile_.sets) {
            for (const Group& group : set.second) {
                if (!group.method.empty()) switches.emplace(group.items, &group);
            }
        }
        for (const auto& [name, items] : profile_.items) {
            if (const auto group = switches.find(name); group != switches.end())
                sheet.rows.push_back({"", name, group->second->name, "", "switches to this group",
                                      method_text(group->second->method, "Input")});
            for (const Item& item : items) {
                check_range(item);
                const bool is_written = item.parameter.is_restorable();
                std::vector<std::string> places;
                for (const Register& each : is_written ? item.written_at : item.read_at)
                    places.push_back(address_of(each));
                auto& row = sheet.rows.emplace_back(value_row(join(places, " "), item.parameter, setup_, ""));
                if (!item.method.empty())
                    row.back() = method_text(item.method, is_written ? std::optional(row[3]) : std::nullopt);
            }
        }
        return sheet;
    }

    const Profile& profile_;
    const Setup& setup_;
    std::optional<unsigned> station_;
    bool is_placed_ = false;
    Buffer signals_;
    std::vector<std::uint16_t> words_;
    Layout layout_;
};

/// A spreadsheet must not take a file's text for a formula, also where it cuts cells at semicolons.
std::string csv_cell(const std::string& cell) {
    const bool is_number = cell.find_first_not_of("-+0123456789.e") == std::string::npos;
    std::string text;
    bool may_start = !is_number;
    for (const char letter : printable(cell)) {
        if (may_start && std::string_view("=+-@").find(letter) != std::string_view::npos) text += '\'';
        may_start = letter == ';' || (may_start && (letter == ' ' || letter == '"'));
        text.append(letter == '"' ? 2 : 1, letter);
    }
    return text.find_first_of("\",;") == std::string::npos ? text : '"' + text + '"';
}

}  // namespace

Layout layout_of(const Profile& profile, const Setup& setup) { return Mapper(profile, setup).build(); }

Sheet settings_sheet(const std::vector<Parameter>& parameters, const Setup& setup) {
    Sheet sheet = value_sheet("network", "Network settings");
    for (const Parameter& each : parameters) sheet.rows.push_back(value_row("", each, setup, ""));
    return sheet;
}

std::string csv_of(const Layout& layout) {
    const std::vector<std::string> columns = value_sheet("", "").columns;
    // Without the byte-order mark, Excel assumes the system's code page.
    std::string text = "\xEF\xBB\xBF" + join(columns, ",") + "\r\n";
    for (const Sheet& sheet : layout.sheets) {
        if (sheet.columns != columns) continue;
        for (std::vector<std::string> row : sheet.rows) {
            std::ranges::transform(row, row.begin(), csv_cell);
            text += join(row, ",") + "\r\n";
        }
    }
    return text;
}

}  // namespace fieldframe::cclink
