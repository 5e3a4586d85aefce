#pragma once

// For the readers of text formats, whose keywords random bytes seldom spell.

#include <algorithm>
#include <set>

#include "dtms/common/description/described_device.hpp"
#include "tests/fuzz/must.hpp"
#include "topology/bytes.hpp"

namespace fieldframe::test {

/// A byte above 0x3F stands for a phrase, so that most of a random recipe means something.
inline std::string text_from_recipe(std::string_view head, std::span<const std::string_view> phrases,
                                    Bytes recipe) {
    std::string text(head);
    for (const std::uint8_t byte : recipe) {
        if (byte >= 0x40) text += phrases[(byte - 0x40U) % phrases.size()];
        if (byte > 0 && byte < 0x40) text += static_cast<char>(byte);
    }
    return text;
}

/// Sets its parameters by `dice`, as a hand-edited project might have them, and uses all that it offers.
inline void use_described(const Result<std::unique_ptr<description::DescribedDevice>>& read, Bytes dice) {
    if (!read) return must(read.error().code == Errc::unsupported || read.error().code == Errc::bad_input);
    const description::DescribedDevice& device = **read;
    must(std::ranges::is_sorted(device.summary().findings, {}, &Finding::line));
    if (dice.size() % 4 == 0) must(device.contents().details.is_object());
    Reader rolls(dice);
    description::Setup setup{.values = {{"Slot1", raw_integer(rolls.u8() % 3)}}, .address = rolls.u8() % 70U};
    std::set<std::string> ids;
    for (const Parameter& each : device.parameters(setup).parameters) {
        must(ids.insert(each.id).second && each.id.find_first_of("= ") == std::string::npos);
        const std::uint8_t roll = rolls.u8();
        setup.values[each.id] = roll % 7 == 0 ? RawValue("01 02 03") : raw_integer(roll % 5 - 1);
    }
    const Layout layout = device.layout(setup);
    for (const Sheet& sheet : layout.sheets)
        must(std::ranges::all_of(sheet.rows,
                                 [&](const auto& row) { return row.size() == sheet.columns.size(); }));
    if (layout.errors().empty() && !device.summary().exports.empty()) {
        const auto exported = device.export_as(device.summary().exports.front().id, setup);
        must(exported ? !exported->empty() : exported.error().code == Errc::bad_input);
    }
    if (!device.summary().decodes.empty())
        must(device.decode(to_hex(dice), setup).has_value() == (dice.size() >= 6 && dice.size() <= 244));
}

}  // namespace fieldframe::test
