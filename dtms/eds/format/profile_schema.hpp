#pragma once

// Where each entry of an EDS stands in the XML profiles of ISO 15745-2 and -3, annex A. It serves both ways.

#include "comm/cip/data_type.hpp"
#include "dtms/eds/format/syntax.hpp"

namespace fieldframe::eds {

enum class XmlForm : std::uint8_t {
    number,  ///< Or a word, such as Param3.
    factor,  ///< A signed number.
    link,    ///< The N of ParamN.
    word_bits,
    dword_bits,
    text,
    label,  ///< A text that the schema requires.
    path,
    type,
    limit,
    value,
    notation,  ///< As an EDS writes it.
    // These stand for all further fields.
    numbers,
    members,
    packets,
    // And these for none.
    nested,  ///< An entry of its own.
    empty,
};

struct FieldMap {
    std::string_view element;  ///< Empty for the entry's own element.
    std::size_t place = 0;     ///< From 1.
    XmlForm form = XmlForm::number;
};

/// Which profile has an entry.
enum class ProfilePart : std::uint8_t { device, device_net, control_net, any_network };

struct EntryMap {
    ProfilePart part = ProfilePart::device;
    std::string_view section;
    std::string_view holder;  ///< The path from the ProfileBody.
    std::string_view element;
    std::span<const FieldMap> fields;
    /// Empty if it is the element's name, and "#" if it is that name with a number, in the attribute "id".
    std::string_view keyword;

    [[nodiscard]] bool is_numbered() const { return keyword == "#"; }
    [[nodiscard]] std::string_view stem() const { return keyword.size() > 1 ? keyword : element; }
};

/// In the order of the schemas.
[[nodiscard]] std::span<const EntryMap> entry_maps();

inline constexpr std::array<FieldMap, 3> size_adder_fields{
    {{"MinimumValue", 1}, {"MaximumValue", 2}, {"DefaultValue", 3}}};

/// Ours: the field after the last of ParamN holds the value that a device was given.
inline constexpr std::size_t actual_value_place = 25;
/// Ours: it holds, as an EDS writes it, an entry that the schemas have no place for.
inline constexpr std::string_view spare_entry_element = "EdsEntry";

/// The type that a parameter's entry states.
[[nodiscard]] std::optional<cip::DataType> stated_type(const Entry& entry);

}  // namespace fieldframe::eds
