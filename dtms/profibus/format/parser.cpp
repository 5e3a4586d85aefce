#include "dtms/profibus/format/parser.hpp"

#include <algorithm>

#include "dtms/profibus/format/data_type.hpp"
#include "dtms/profibus/format/statement.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

constexpr std::int64_t last_diagnosis_bit = 495;
/// Four times the standard's. Names are copied for each use.
constexpr std::size_t max_name_length = 128;
/// They become one JSON object, in which a reader searches for each key.
constexpr std::size_t max_keywords = 500;

/// What stands between a keyword and its End keyword.
enum Scope : std::uint8_t { in_module, in_definition, in_texts, in_slots, in_type, in_area, in_data_area };
constexpr std::array scope_names{"Module",       "ExtUserPrmData", "PrmText",  "SlotDefinition",
                                 "UnitDiagType", "Unit_Diag_Area", "Data_Area"};

/// These belong to blocks that a file may have several of, and that are not interpreted.
bool may_repeat(std::string_view keyword) {
    constexpr std::array starts{"physical_interface", "transmission_delay_", "reaction_delay_", "jokerblock_",
                                "version_",           "data_type",           "subsys_"};
    return std::ranges::any_of(starts, [&](const char* start) { return keyword.starts_with(start); });
}

class Parser {
  public:
    explicit Parser(description::Report& report) : report_(report) {}

    Gsd parse(std::string_view text) {
        Statements statements(text, report_);
        while (auto statement = statements.next()) {
            now_ = std::move(*statement);
            if (!take_statement())
                report_.error(now_.line, "{} is not understood, and is left out",
                              quote(lower_case(now_.whole)));
        }
        for (std::size_t scope = 0; scope < opened_.size(); ++scope) {
            if (opened_[scope] != 0)
                report_.error(opened_[scope], "the file ends inside this {}", scope_names[scope]);
        }
        return std::move(gsd_);
    }

  private:
    bool take_statement();

    /// What a scope holds goes to a spare object while its first line is unusable.
    template <typename T>
    struct Target {
        T spare;
        T* current = &spare;

        T* operator->() { return current; }
        void discard() { current = &(spare = {}); }
    };

    bool open(Scope scope) {
        leave({scope});
        opened_[scope] = now_.line;
        return true;
    }
    bool close(Scope scope) {
        if (opened_[scope] == 0) report_.warn(now_.line, "there is no {} to end", scope_names[scope]);
        opened_[scope] = 0;
        if (scope == in_module) leave({in_type, in_area, in_data_area});
        return true;
    }
    /// Ends what cannot reach into the scope that starts now.
    void leave(std::initializer_list<Scope> scopes) {
        for (const Scope scope : scopes) {
            if (is(scope)) report_.warn(opened_[scope], "this {} has no end", scope_names[scope]);
            opened_[scope] = 0;
        }
    }
    [[nodiscard]] bool is(Scope scope) const { return opened_[scope] != 0; }
    Unit& unit() { return is(in_module) ? static_cast<Unit&>(*module_.current) : gsd_; }
    DiagnosisTable& table() { return is(in_type) ? *table_.current : unit().diagnosis; }
    /// The whole value as one number.
    std::optional<std::int64_t> sole_number(std::int64_t maximum) {
        const auto number = now_.value.number(0, maximum);
        return now_.value.rest().empty() ? number : std::nullopt;
    }

    template <typename T>
    bool define(std::map<std::int64_t, T>& known, std::optional<std::int64_t> number, Target<T>& target) {
        target.discard();
        if (!number) return false;
        const auto [place, is_new] = known.try_emplace(*number);
        if (is_new) target.current = &place->second;
        if (!is_new)
            report_.error(now_.line, "{} {} is defined again; the first counts", now_.keyword, *number);
        return true;
    }

    bool start_module() {
        leave({in_definition, in_texts, in_slots, in_type, in_area, in_data_area});
        open(in_module);
        module_.discard();
        const auto name = now_.value.text();
        const auto config = now_.value.octets();
        if (!name || !config || config->size() > max_telegram) return false;
        module_.current = &gsd_.modules.emplace_back();
        module_->name = cut_to(*name, max_name_length);
        module_->config = *config;
        module_->line = now_.line;
        return true;
    }

    bool start_definition() {
        open(in_definition);
        const auto number = now_.value.number(0, UINT16_MAX);
        if (!define(gsd_.definitions, number, definition_)) return false;
        const std::string id = fmt::format("Prm{}", *number);
        const auto name = now_.value.text();
        if (!name) report_.warn(now_.line, "{} has no name in quotes", id);
        definition_->parameter = {.id = id, .name = cut_to(name.value_or(id), max_name_length)};
        definition_->is_slot_number = equals_in_any_case(name.value_or(""), "[SlotNumber]") ||
                                      equals_in_any_case(name.value_or(""), "[Slot_Number]");
        definition_->line = now_.line;
        return true;
    }

    bool take_definition_entry() {
        const auto number = sole_number(UINT16_MAX);
        if (!number || !is(in_definition)) return false;
        if (now_.keyword == "prm_text_ref") definition_->texts = number;
        if (now_.keyword == "visible") definition_->is_visible = *number != 0;
        if (now_.keyword == "changeable" && *number == 0) definition_->parameter.access = Access::read_only;
        return true;
    }

    bool take_text() {
        const auto value = now_.index.number();
        const auto text = now_.value.text();
        if (!value || !text || !is(in_texts)) return false;
        if (!texts_->emplace(*value, cut_to(*text, max_name_length)).second)
            report_.warn(now_.line, "text({}) appears again; the first counts", *value);
        return true;
    }

    Area& area() {
        const char prefix = now_.keyword.front();
        return unit().areas[prefix == 'x' ? extended_block : prefix == 'f' ? safety_block : user_block];
    }

    bool take_piece(bool is_constant) {
        const auto offset = now_.index.number(0, UINT8_MAX);
        const auto constant = is_constant ? now_.value.octets() : Buffer();
        const auto reference = is_constant ? 0 : sole_number(UINT16_MAX);
        if (!offset || !constant || !reference) return false;
        area().pieces.push_back({static_cast<std::size_t>(*offset), *constant, *reference, {}, now_.line});
        return true;
    }

    bool take_length() {
        const auto length = sole_number(UINT8_MAX);
        if (length && is(in_module)) area().length = static_cast<std::size_t>(*length);
        return length && is(in_module);
    }

    bool take_slot() {
        const auto number = now_.index.number(1, UINT8_MAX);
        const auto name = now_.value.text();
        const auto usual = now_.value.number(0, UINT16_MAX);
        const bool has_others = !now_.value.rest().empty();
        const auto allowed = has_others ? read_allowed(now_.value) : std::nullopt;
        if (!number || !name || !usual || (has_others && !allowed)) return false;
        const auto place = static_cast<std::size_t>(*number);
        if (gsd_.slots.size() < place) gsd_.slots.resize(place, {.takes_any = true});
        if (gsd_.slots[place - 1].line != 0) {
            report_.error(now_.line, "slot {} is defined again; the first counts", place);
        } else {
            gsd_.slots[place - 1] = {*name, *usual, 0, allowed, false, now_.line};
        }
        return true;
    }

    bool take_message(Messages& messages, std::int64_t last) {
        const auto number = now_.index.number(0, last);
        const auto text = now_.value.text();
        if (!number || !text) return false;
        std::string& place = now_.keyword.ends_with("_help") ? messages[*number].help : messages[*number].text;
        if (!place.empty() && place != *text)
            report_.warn(now_.line, "{}({}) appears again; the first counts", now_.keyword, *number);
        if (place.empty()) place = *text;
        return true;
    }

    bool start_area() {
        open(in_area);
        values_.discard();
        const auto first = now_.value.number(0, last_diagnosis_bit);
        const auto last = now_.value.take('-') ? sole_number(last_diagnosis_bit) : first;
        if (!first || !last || *last < *first || *last - *first >= 16) return false;
        values_.current = &table().areas[{*first, *last}];
        return true;
    }

    bool start_type() {
        leave({in_area});
        open(in_type);
        table_.discard();
        const auto type = sole_number(UINT8_MAX);
        if (type) table_.current = &unit().diagnosis_types[*type];
        return type.has_value();
    }

    bool start_data_area() {
        if (is(in_module)) module_->data_areas.emplace_back();
        return is(in_module) && open(in_data_area);
    }

    bool take_other();

    description::Report& report_;
    Gsd gsd_;
    Statement now_;
    std::array<std::size_t, scope_names.size()> opened_{};  ///< Their lines, or 0.
    Target<Module> module_;
    Target<Definition> definition_;
    Target<std::map<std::int64_t, std::string>> texts_;
    Target<DiagnosisTable> table_;
    Target<Messages> values_;
};

bool Parser::take_statement() {
    static const std::map<std::string_view, Scope> ends{
        {"endmodule", in_module},        {"endextuserprmdata", in_definition}, {"endprmtext", in_texts},
        {"endslotdefinition", in_slots}, {"endunitdiagtype", in_type},         {"unit_diag_area_end", in_area},
        {"data_area_end", in_data_area}};
    std::string_view word = now_.keyword;
    if (word.starts_with("x_") || word.starts_with("f_")) word.remove_prefix(2);
    const bool is_help = word.ends_with("_bit_help") || word == "value_help" || word == "channel_diag_help";
    if (is_help) word = word.substr(0, word.rfind('_'));

    if (const auto end = ends.find(word); end != ends.end()) return close(end->second);
    if (word == "module") return start_module();
    if (word == "extuserprmdata") return start_definition();
    if (is_data_type(word)) return is(in_definition) && read_data_type(now_, *definition_.current, report_);
    if (word == "prm_text_ref" || word == "changeable" || word == "visible") return take_definition_entry();
    if (word == "prmtext") return open(in_texts) && define(gsd_.texts, sole_number(UINT16_MAX), texts_);
    if (word == "text") return take_text();
    if (word == "ext_user_prm_data_const") return take_piece(true);
    if (word == "ext_user_prm_data_ref") return take_piece(false);
    if (word == "ext_module_prm_data_len") return take_length();
    if (word == "slotdefinition") return open(in_slots);
    if (word == "slot") return take_slot();
    if (word == "unitdiagtype") return start_type();
    if (word == "unit_diag_area") return start_area();
    if (word == "value") return is(in_area) && take_message(*values_.current, UINT16_MAX);
    if (word == "unit_diag_bit") return take_message(table().bits, last_diagnosis_bit);
    if (word == "unit_diag_not_bit") return take_message(table().not_bits, last_diagnosis_bit);
    if (word == "channel_diag") return take_message(unit().channel_errors, 31);
    if (word == "data_area_beg") return start_data_area();
    return take_other();
}

/// A module's reference, or a keyword that is kept as it is.
bool Parser::take_other() {
    if (Cursor bare(now_.whole); const auto reference = bare.number(0, UINT16_MAX)) {
        if (bare.rest().empty() && is(in_module) && !module_->reference) {
            module_->reference = reference;
            return true;
        }
    }
    const bool is_word =
        now_.keyword.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.") == std::string::npos &&
        now_.keyword.find_first_not_of("0123456789") != std::string::npos;
    if (!is_word || (!now_.has_equals && !now_.value.rest().empty())) return false;

    RawValue value = cut_to(now_.value.rest(), 2 * max_text_length);
    if (const auto text = now_.value.text()) {
        value = *text;
    } else if (const auto number = sole_number(UINT32_MAX)) {
        value = raw_integer(*number);
    }
    Keywords& keywords = is(in_data_area) ? module_->data_areas.back()
                         : is(in_module)  ? module_->keywords
                                          : gsd_.keywords;
    if (keywords.size() == max_keywords) {
        report_.error(now_.line, "{} is left out, since {} keywords are kept", quote(now_.keyword),
                      max_keywords);
        return true;
    }
    const auto [known, is_new] = keywords.emplace(now_.keyword, value);
    if (!is(in_module)) gsd_.lines.emplace(now_.keyword, now_.line);
    if (!is_new && known->second != value && now_.index.rest().empty() && !may_repeat(now_.keyword))
        report_.warn(now_.line, "{} appears again; the first counts", quote(now_.keyword));
    return true;
}

}  // namespace

Gsd parse_statements(std::string_view text, description::Report& report) { return Parser(report).parse(text); }

}  // namespace fieldframe::profibus
