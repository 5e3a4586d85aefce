// Selections, parameter sets, their items, and the methods that read and write those.

#include <algorithm>
#include <set>

#include "dtms/cclink/format/profile.hpp"
#include "dtms/common/description/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

using description::Report;

/// The two sides of "read | write". Without a bar, the one text is both.
std::pair<std::string_view, std::string_view> sides_of(std::string_view text) {
    const std::size_t bar = text.find('|');
    if (bar == std::string_view::npos) return {text, text};
    return {trim(text.substr(0, bar)), trim(text.substr(bar + 1))};
}

std::optional<Option> read_option(const Entry& entry, Report& report) {
    constexpr std::size_t longest_name = 128;
    const auto code = description::parse_unsigned(entry[1]);
    if (code || entry[1].empty())
        return Option{cut_to(entry[0], longest_name), code, cut_to(entry[2], longest_name),
                      usual_name(entry[3]), entry.line};
    report.error(entry.line, "the code {} of {} is no number, so it is left out", quote(entry[1]), entry.name);
    return std::nullopt;
}

std::optional<Item> read_item(const Section& section, const Entry& entry, Report& report) {
    auto datum = read_datum(entry, 3, 4, report);
    if (!datum) return std::nullopt;
    const auto [reads, writes] = sides_of(entry[2]);
    Item item{std::move(*datum),
              std::string(entry[1]),
              read_registers(entry, reads, report),
              {},
              usual_name(entry[7]),
              entry.line};
    item.written_at = reads.data() == writes.data() ? item.read_at : read_registers(entry, writes, report);
    std::erase_if(item.read_at, [](const Register& each) { return each.area != rwr; });
    std::erase_if(item.written_at, [](const Register& each) { return each.area != rww; });
    item.parameter.id = section.name + "." + entry.name;
    if (item.written_at.empty() && !item.read_at.empty()) {
        item.parameter.access = Access::read_only;
        item.parameter.role = Role::monitor;
    }
    return item;
}

/// Empty if it is neither a number nor "Input".
std::string code_text(std::string_view code) {
    if (equals_in_any_case(code, "Input")) return "Input";
    const auto number = description::parse_unsigned(code, UINT16_MAX);
    return number ? fmt::format(fmt::runtime(*number < 10 ? "{}" : "0x{:X}"), *number) : "";
}

std::optional<Method> read_method(const Entry& entry, Report& report) {
    const std::vector<Register> places = read_registers(entry, entry[0], report);
    const std::vector<std::string_view> codes = listed_in(entry[1]);
    Method method;
    for (std::size_t at = 0; at < std::min(places.size(), codes.size()); ++at) {
        const auto [read, write] = sides_of(codes[at]);
        Method::Step step{places[at], code_text(read), code_text(write)};
        const auto is_usable = [](std::string_view stated, const std::string& code) {
            return !code.empty() || stated.empty() || stated == "-";
        };
        if (is_usable(read, step.read_code) && is_usable(write, step.write_code))
            method.steps.push_back(std::move(step));
    }
    if (method.steps.empty() || method.steps.size() != std::max(places.size(), codes.size())) {
        report.error(entry.line, "{} has no usable code for each of its registers, and is left out",
                     entry.name);
        return std::nullopt;
    }
    constexpr auto roles = std::to_array<std::pair<std::size_t, std::string_view>>({{9, "interlock"},
                                                                                    {2, "request"},
                                                                                    {3, "answer"},
                                                                                    {4, "failure"},
                                                                                    {8, "success"},
                                                                                    {10, "sequence request"},
                                                                                    {11, "sequence answer"}});
    for (const auto& [field, role] : roles) read_conditions(entry, field, role, method.conditions, report);
    for (const Register& each : read_registers(entry, entry[5], report)) method.reply = each;
    for (const Register& each : read_registers(entry, entry[7], report)) method.error_code = each;
    method.success = cut_to(lower_case(entry[6]), 32);
    return method;
}

void read_entry(const Section& section, const Entry& entry, Profile& profile, Report& report) {
    if (section.kind == "selectprm" && entry.kind == "sentry") {
        if (auto option = read_option(entry, report))
            profile.selections[section.name].push_back(std::move(*option));
    } else if (section.kind == "prmset" && entry.kind == "prmsetgrp") {
        profile.sets[section.name].push_back(
            {entry.name, std::string(entry[0]), usual_name(entry[2]), usual_name(entry[3]), false, entry.line});
    } else if (section.kind == "grpitem" && entry.kind == "pentry") {
        if (auto item = read_item(section, entry, report))
            profile.items[section.name].push_back(std::move(*item));
    } else if (section.kind == "method" && entry.kind == "method") {
        if (auto method = read_method(entry, report)) profile.methods.emplace(entry.name, std::move(*method));
    }
}

void mark_default(const Entry& stated, std::vector<Group>& groups, Report& report) {
    const auto found = std::ranges::find(groups, usual_name(stated[0]), &Group::id);
    if (found == groups.end())
        report.warn(stated.line, "the default group {} is not in this set; the first is taken",
                    quote(usual_name(stated[0])));
    if (!groups.empty()) (found == groups.end() ? groups.front() : *found).is_default = true;
}

}  // namespace

void read_procedures(const std::vector<Section>& sections, Profile& profile, Report& report) {
    std::set<std::string> known;
    for (const Section& section : sections) {
        if (section.kind != "selectprm" && section.kind != "prmset" && section.kind != "grpitem" &&
            section.kind != "method")
            continue;
        if (!known.insert(section.name).second && section.kind != "method") {
            report.error(section.line, "{} appears again; the first counts", section.name);
            continue;
        }
        std::set<std::string> names;
        for (Entry entry : section.entries) {
            // In XML an id may be missing or repeated, and an item's must be unique.
            while (entry.name.empty() || !names.insert(entry.name).second)
                entry.name += fmt::format("_{}", names.size() + 1);
            read_entry(section, entry, profile, report);
        }
        if (section.kind == "prmset")
            mark_default(section.entry("default"), profile.sets[section.name], report);
    }
}

}  // namespace fieldframe::cclink
