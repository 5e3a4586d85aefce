#pragma once

// The small languages inside an entry's fields: registers, conditions, data types and ranges.

#include "dtms/cclink/format/sections.hpp"
#include "topology/parameter.hpp"

namespace fieldframe::cclink {

/// Bits and words; x and r go to the master, y and w come from it.
enum Area : std::uint8_t { rx, ry, rwr, rww };
inline constexpr std::array areas{rx, ry, rwr, rww};
inline constexpr std::array area_names{"RX", "RY", "RWr", "RWw"};

struct Register {
    Area area = rx;
    unsigned number = 0;
    std::optional<unsigned> bit;  ///< Of a word.

    [[nodiscard]] bool is_word() const { return area == rwr || area == rww; }
    /// Such as "RX1A" or "RWw5Bit0", with `base` added to its number.
    [[nodiscard]] std::string name(unsigned base = 0) const;
};

/// A signal's part in a handshake, or an interlock.
struct Condition {
    std::string_view role;
    Register signal;
    bool is_on = true;
};

inline constexpr unsigned bits_type = 3;
inline constexpr unsigned byte_array_type = 14;
inline constexpr unsigned dummy_type = 16;

/// A value, as DatTypFlg, Default, Range and UnitStr describe it.
struct Datum {
    Parameter parameter;
    unsigned type = 0;
    unsigned shift = 0;  ///< Its lowest bit in the register.
    unsigned width = 0;  ///< In bits. 0 for arrays and dummies.
    std::vector<std::pair<RawValue, RawValue>> ranges;
};

[[nodiscard]] std::optional<Register> parse_register(std::string_view text);
/// With or without "0x".
[[nodiscard]] std::optional<std::uint32_t> parse_hex_number(std::string_view text, std::uint32_t maximum);
/// What stands in each pair of angle brackets, or else the whole text if there is any.
[[nodiscard]] std::vector<std::string_view> listed_in(std::string_view text);

/// These report what they leave out.
[[nodiscard]] std::vector<Register> read_registers(const Entry& entry, std::string_view text,
                                                   description::Report& report);
void read_conditions(const Entry& entry, std::size_t field, std::string_view role, std::vector<Condition>& into,
                     description::Report& report);
/// Its name is the first field. Range and unit follow the default.
[[nodiscard]] std::optional<Datum> read_datum(const Entry& entry, std::size_t type_field,
                                              std::size_t default_field, description::Report& report);

[[nodiscard]] bool is_in_ranges(const Datum& datum, const RawValue& value);
[[nodiscard]] std::string ranges_text(const Datum& datum);

}  // namespace fieldframe::cclink
