#pragma once

// A GSD as ISO 15745-3 defines it, with its references resolved.

#include <array>
#include <map>
#include <optional>

#include "dtms/common/description/report.hpp"
#include "topology/bytes.hpp"
#include "topology/parameter.hpp"

namespace fieldframe::profibus {

/// What one telegram holds: of inputs, outputs, identifiers or diagnosis.
inline constexpr std::size_t max_telegram = 244;
inline constexpr std::size_t max_user_parameters = 237;
/// Parameters share their texts, and slots their modules, so a small file could make any number of these.
inline constexpr std::size_t max_choices = 100'000;

struct Allowed {
    std::int64_t minimum = 0;
    std::int64_t maximum = 0;
    std::vector<std::int64_t> list;  ///< Sorted. Empty for all of the range.

    [[nodiscard]] bool has(std::int64_t value) const;
};

/// An ExtUserPrmData.
struct Definition {
    Parameter parameter;
    unsigned first_bit = 0;
    std::int64_t usual = 0;
    Allowed allowed;
    std::optional<std::int64_t> texts;  ///< Its Prm_Text_Ref.
    bool is_visible = true;
    bool is_slot_number = false;
    std::size_t line = 0;
};

/// Constant bytes, or else the place of a parameter.
struct Piece {
    std::size_t offset = 0;
    Buffer constant;
    std::int64_t reference = 0;  ///< A key of Gsd::definitions.
    std::string id;              ///< Of the parameter; unique within the module or device.
    std::size_t line = 0;
};

/// The station's or a module's share of a parameter block. A later piece overwrites an earlier one.
struct Area {
    std::optional<std::size_t> length;
    std::vector<Piece> pieces;
};

enum Block : std::uint8_t { user_block, extended_block, safety_block };
inline constexpr std::array blocks{user_block, extended_block, safety_block};

struct Message {
    std::string text;
    std::string help;
};

using Messages = std::map<std::int64_t, Message>;

/// What the bits of a device-related diagnosis mean. Bit 0 is the lowest after the header byte.
struct DiagnosisTable {
    Messages bits;
    Messages not_bits;
    std::map<std::pair<std::int64_t, std::int64_t>, Messages> areas;  ///< By first and last bit.

    [[nodiscard]] bool empty() const { return bits.empty() && not_bits.empty() && areas.empty(); }
};

/// What a module and the device itself both have.
struct Unit {
    std::array<Area, blocks.size()> areas;
    DiagnosisTable diagnosis;
    std::map<std::int64_t, DiagnosisTable> diagnosis_types;
    Messages channel_errors;
};

/// By keyword in lower case. A value is a number or a text.
using Keywords = std::map<std::string, RawValue, std::less<>>;

struct Module : Unit {
    std::string name;
    Buffer config;
    std::optional<std::int64_t> reference;
    std::size_t inputs = 0;  ///< In bytes.
    std::size_t outputs = 0;
    std::size_t identifiers = 0;
    Keywords keywords;
    std::vector<Keywords> data_areas;
    std::size_t line = 0;
};

/// One that is never empty: of a SlotDefinition, a preset module or a compact station.
struct Slot {
    std::string name;
    std::int64_t usual_reference = 0;
    std::size_t usual = 0;           ///< The place of that module in the file, from 1. 0 if it is not there.
    std::optional<Allowed> allowed;  ///< The references of other modules that it takes.
    bool takes_any = false;
    std::size_t line = 0;
};

struct Limits {
    std::size_t modules = 0;
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    std::size_t data = 0;
    std::size_t parameters = 0;
    std::size_t extended_parameters = 0;
    std::size_t all_parameters = 0;
};

struct Gsd : Unit {
    Keywords keywords;
    std::map<std::string, std::size_t, std::less<>> lines;  ///< Of the keywords.
    std::map<std::int64_t, std::map<std::int64_t, std::string>> texts;
    /// By reference. The bits of the DP-V1 status bytes are added under negative ones.
    std::map<std::int64_t, Definition> definitions;
    std::vector<Module> modules;
    std::vector<Slot> slots;
    Limits limits;
    std::size_t first_slot = 0;  ///< The number that people see on it.

    [[nodiscard]] bool has(std::string_view flag) const;
};

[[nodiscard]] std::optional<std::size_t> number_in(const Keywords& keywords, std::string_view keyword);
[[nodiscard]] std::string text_in(const Keywords& keywords, std::string_view keyword);

/// `text` is UTF-8. Fails if it has no usable Ident_Number.
[[nodiscard]] Result<Gsd> read_gsd(std::string_view text, description::Report& report);

}  // namespace fieldframe::profibus
