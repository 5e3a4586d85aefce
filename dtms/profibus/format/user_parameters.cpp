#include <algorithm>
#include <bitset>

#include "dtms/profibus/format/parser.hpp"
#include "dtms/profibus/format/statement.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

using description::Report;

constexpr std::size_t dpv1_status_size = 3;

/// The bits of the three DP-V1 status bytes that a configuration tool sets, as IEC 61158-6 places them.
struct StatusBit {
    std::string_view name;
    std::size_t byte = 0;
    unsigned bit = 0;
    std::string_view offered_by;
    std::string_view forced_by;
};

constexpr auto status_bits = std::to_array<StatusBit>({
    {"DPV1_Enable", 0, 7, "c1_read_write_supp", "c1_read_write_required"},
    {"Fail_Safe", 0, 6, "fail_safe", "fail_safe_required"},
    {"Publisher_Enable", 0, 5, "publisher_supp", ""},
    {"WD_Base_1ms", 0, 2, "wd_base_1ms_supp", ""},
    {"Pull_Plug_Alarm", 1, 7, "pull_plug_alarm_supp", "pull_plug_alarm_required"},
    {"Process_Alarm", 1, 6, "process_alarm_supp", "process_alarm_required"},
    {"Diagnostic_Alarm", 1, 5, "diagnostic_alarm_supp", "diagnostic_alarm_required"},
    {"Manufacturer_Alarm", 1, 4, "manufacturer_specific_alarm_supp", "manufacturer_specific_alarm_required"},
    {"Status_Alarm", 1, 3, "status_alarm_supp", "status_alarm_required"},
    {"Update_Alarm", 1, 2, "update_alarm_supp", "update_alarm_required"},
    {"Check_Cfg_Mode", 1, 0, "check_cfg_mode", ""},
    {"Prm_Structure", 2, 3, "", "prm_block_structure_supp"},
});

/// The first bit that it takes of its area, and how many.
std::pair<std::size_t, std::size_t> bits_taken(const Gsd& gsd, const Piece& piece) {
    if (!piece.constant.empty()) return {8 * piece.offset, 8 * piece.constant.size()};
    const Definition& definition = gsd.definitions.at(piece.reference);
    return {8 * piece.offset + definition.first_bit, definition.parameter.width};
}

void add_choices(Definition& definition, const std::map<std::int64_t, std::string>& texts) {
    const Allowed& allowed = definition.allowed;
    std::vector<Choice>& choices = definition.parameter.choices;
    for (const std::int64_t value : allowed.list) {
        const auto text = texts.find(value);
        choices.push_back({raw_integer(value), text == texts.end() ? std::to_string(value) : text->second});
    }
    for (const auto& [value, text] : texts) {
        if (allowed.list.empty() && allowed.has(value)) choices.push_back({raw_integer(value), text});
    }
    definition.parameter.has_only_choices =
        !allowed.list.empty() || std::cmp_equal(choices.size(), allowed.maximum - allowed.minimum + 1);
}

void resolve_definitions(Gsd& gsd, Report& report) {
    std::erase_if(gsd.definitions, [&](const auto& entry) {
        const Definition& each = entry.second;
        if (each.parameter.width == 0)
            report.error(each.line, "{} has no type, and is left out", each.parameter.id);
        return each.parameter.width == 0;
    });
    const std::map<std::int64_t, std::string> none;
    std::size_t count = 0;
    for (auto& [number, each] : gsd.definitions) {
        const auto texts = each.texts ? gsd.texts.find(*each.texts) : gsd.texts.end();
        const bool has_texts = texts != gsd.texts.end();
        if (each.texts && !has_texts) report.error(each.line, "PrmText {} is not defined", *each.texts);
        if (has_texts) count += texts->second.size();
        if (has_texts && count > max_choices)
            report.error(each.line, "Prm{} gets no texts, since all parameters may have {}", number,
                         max_choices);
        add_choices(each, has_texts && count <= max_choices ? texts->second : none);
        if (each.is_slot_number) each.parameter.access = Access::read_only;
    }
}

/// Leaves out what does not count, which also bounds the pieces of an area by its bits.
void drop_overwritten(const Gsd& gsd, Area& area, Report& report) {
    std::bitset<8 * UINT8_MAX> taken;
    std::vector<Piece> kept;
    for (auto piece = area.pieces.rbegin(); piece != area.pieces.rend(); ++piece) {
        const auto [first, count] = bits_taken(gsd, *piece);
        bool counts = false;
        for (std::size_t bit = first; bit < first + count; ++bit) {
            counts = counts || !taken[bit];
            taken[bit] = true;
        }
        if (counts) {
            kept.push_back(std::move(*piece));
        } else if (piece->constant.empty()) {
            report.warn(piece->line, "Prm{} has no effect here, since a later line overwrites it",
                        piece->reference);
        }
    }
    area.pieces.assign(kept.rbegin(), kept.rend());
}

void resolve_area(const Gsd& gsd, Area& area, Report& report) {
    const std::size_t room = area.length.value_or(UINT8_MAX);
    std::size_t extent = 0;
    std::vector<Piece> usable;
    for (Piece& piece : area.pieces) {
        if (piece.constant.empty() && !gsd.definitions.contains(piece.reference)) {
            report.error(piece.line, "ExtUserPrmData {} is not defined", piece.reference);
            continue;
        }
        const auto [first, count] = bits_taken(gsd, piece);
        const std::size_t end = (first + count + 7) / 8;
        if (end > room) {
            report.error(piece.line, "what lies beyond the {} of this area is left out",
                         count_of(room, "byte"));
            if (piece.constant.empty() || piece.offset >= room) continue;
            piece.constant.resize(room - piece.offset);
        }
        extent = std::max(extent, std::min(end, room));
        usable.push_back(std::move(piece));
    }
    area = {area.length.value_or(extent), std::move(usable)};
    drop_overwritten(gsd, area, report);
}

void resolve_unit(const Gsd& gsd, Unit& unit, Report& report) {
    std::map<std::int64_t, std::size_t> uses;
    for (Area& area : unit.areas) {
        resolve_area(gsd, area, report);
        for (Piece& piece : area.pieces) {
            if (!piece.constant.empty()) continue;
            piece.id = gsd.definitions.at(piece.reference).parameter.id;
            if (const std::size_t use = ++uses[piece.reference]; use > 1) piece.id += fmt::format("_{}", use);
        }
    }
}

/// User_Prm_Data counts only in a file that has none of the keywords that replaced it.
void take_legacy_data(Gsd& gsd, Report& report) {
    const auto has_pieces = [](const Unit& unit) { return !unit.areas[user_block].pieces.empty(); };
    const bool is_replaced = gsd.keywords.contains("max_user_prm_data_len") || !gsd.definitions.empty() ||
                             has_pieces(gsd) || std::ranges::any_of(gsd.modules, has_pieces);
    Area& area = gsd.areas[user_block];
    const auto length = number_in(gsd.keywords, "user_prm_data_len");
    if (length && !is_replaced) area.length = std::min<std::size_t>(*length, UINT8_MAX);
    const auto line = gsd.lines.find("user_prm_data");
    if (line == gsd.lines.end()) return;
    const std::string text = text_in(gsd.keywords, "user_prm_data");
    const auto bytes = Cursor(text).octets();
    if (is_replaced) {
        if (!has_pieces(gsd))
            report.warn(line->second, "User_Prm_Data is ignored, since newer keywords replace it");
    } else if (bytes) {
        area.pieces.push_back({.constant = *bytes, .line = line->second});
    } else if (!text.empty()) {
        report.error(line->second, "User_Prm_Data is no list of bytes, and is left out");
    }
}

/// The last piece that covers a bit.
const Piece* piece_over(const Gsd& gsd, std::size_t bit) {
    const Piece* last = nullptr;
    for (const Piece& piece : gsd.areas[user_block].pieces) {
        const auto [first, count] = bits_taken(gsd, piece);
        if (bit >= first && bit < first + count) last = &piece;
    }
    return last;
}

/// Alarms need the acyclic channel, so they count for its bit too.
bool is_called_for(const Gsd& gsd, const StatusBit& bit, std::string_view StatusBit::* keyword) {
    const auto is_wanted_alarm = [&](const StatusBit& each) {
        return each.name.ends_with("_Alarm") && gsd.has(each.*keyword);
    };
    return gsd.has(bit.*keyword) ||
           (bit.name == "DPV1_Enable" && std::ranges::any_of(status_bits, is_wanted_alarm));
}

void add_status_bits(Gsd& gsd, Report& report) {
    Area& area = gsd.areas[user_block];
    area.length = std::max(area.length.value_or(0), dpv1_status_size);
    std::int64_t key = 0;
    for (const StatusBit& each : status_bits) {
        const bool is_forced = is_called_for(gsd, each, &StatusBit::forced_by);
        const Piece* piece = piece_over(gsd, 8 * each.byte + each.bit);
        const bool is_parameter_already = piece != nullptr && piece->constant.empty();
        if (!is_forced && (is_parameter_already || !is_called_for(gsd, each, &StatusBit::offered_by))) continue;
        const bool is_set = is_forced || (piece != nullptr &&
                                          (piece->constant[each.byte - piece->offset] >> each.bit & 1) != 0);
        const std::string name(each.name);
        const Parameter parameter{.id = name,
                                  .name = name,
                                  .help = "A bit of the DP-V1 status bytes",
                                  .type = fmt::format("Bit({})", each.bit),
                                  .kind = ValueKind::boolean,
                                  .width = 1,
                                  .default_value = raw_integer(is_set ? 1 : 0),
                                  .access = is_forced ? Access::read_only : Access::read_write};
        gsd.definitions[--key] = {.parameter = parameter, .first_bit = each.bit, .usual = is_set ? 1 : 0};
        area.pieces.push_back({.offset = each.byte, .reference = key, .id = name});
    }
    drop_overwritten(gsd, area, report);
}

}  // namespace

void resolve_parameters(Gsd& gsd, Report& report) {
    take_legacy_data(gsd, report);
    resolve_definitions(gsd, report);
    resolve_unit(gsd, gsd, report);
    for (Module& module : gsd.modules) {
        if (!module.areas[user_block].length && !module.areas[user_block].pieces.empty())
            report.tally(module.line, quote(module.name), "has no Ext_Module_Prm_Data_Len");
        resolve_unit(gsd, module, report);
    }
    if (gsd.has("dpv1_slave")) add_status_bits(gsd, report);
}

}  // namespace fieldframe::profibus
