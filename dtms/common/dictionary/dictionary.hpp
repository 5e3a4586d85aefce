#pragma once

// An object dictionary. A reader fills objects with the texts of its file, and `Dictionary::add` checks them.

#include <map>
#include <memory>

#include "dtms/common/description/xml_document.hpp"
#include "dtms/common/dictionary/data_type.hpp"

namespace fieldframe::dictionary {

using description::Report;
using description::XmlElement;

/// `rwr` is meant for transmit PDOs, and `rww` for receive PDOs.
enum class AccessType : std::uint8_t { unknown, constant, ro, wo, rw, rwr, rww };
inline constexpr std::array<std::string_view, 7> access_names{"", "const", "ro", "wo", "rw", "rwr", "rww"};
[[nodiscard]] AccessType read_access(std::string_view text);

enum class Mappable : std::uint8_t { no, optional, by_default, transmit, receive };
inline constexpr std::array<std::string_view, 5> mappable_names{"no", "optional", "default", "TPDO", "RPDO"};
/// One of those names, "yes", or a flag.
[[nodiscard]] Mappable read_mappable(std::string_view text);

/// What few entries have.
struct Meaning {
    /// A part of a structured value.
    struct Field {
        std::string name;
        std::uint64_t offset = 0;
        std::uint64_t bits = 0;
    };
    struct Range {
        RawValue minimum;
        RawValue maximum;
        std::uint64_t step = 0;
    };

    std::string help;
    std::string units;
    std::optional<Scaling> scaling;
    std::vector<Choice> choices;
    std::vector<Range> ranges;  ///< With the choices, all that is allowed. Without either, anything is.
    std::vector<Field> fields;
    unsigned bits = 0;     ///< Of a run of bytes whose size is known.
    std::size_t size = 0;  ///< About what a copy takes, in bytes.
};

/// A variable or a sub-object. Its texts must live as long as the dictionary: see `Dictionary::keep`.
struct Entry {
    std::uint8_t sub_index = 0;
    AccessType access = AccessType::unknown;
    Mappable mappable = Mappable::no;
    std::uint16_t type_code = 0;
    std::string_view name;
    std::string_view default_value;
    std::string_view actual_value;
    std::string_view low_limit;
    std::string_view high_limit;
    std::string_view denotation;
    std::string_view id;  ///< Takes the place of the one that its address gives.
    std::shared_ptr<const Meaning> meaning;
    const XmlElement* element = nullptr;
    std::size_t line = 0;

    [[nodiscard]] const DataType& type() const { return data_type(type_code); }
    [[nodiscard]] bool is_writable() const { return access >= AccessType::wo; }
    /// 0 if its size varies.
    [[nodiscard]] unsigned bits() const;
    /// About what its parameter takes, in bytes.
    [[nodiscard]] std::size_t weight() const;
};

inline constexpr std::uint8_t domain_object = 2, structure_object = 6, variable_object = 7, array_object = 8,
                              record_object = 9;

struct Object {
    std::uint16_t index = 0;
    std::uint8_t code = variable_object;
    std::string_view name;
    std::vector<Entry> entries;  ///< A variable has one, with the sub-index 0.
    const XmlElement* element = nullptr;
    std::size_t line = 0;

    [[nodiscard]] bool is_variable() const { return code != structure_object && code < array_object; }
    [[nodiscard]] const Entry* find(unsigned sub_index) const;
    /// "0x1017" or "0x1018sub1". Both numbers are hexadecimal.
    [[nodiscard]] std::string address_of(const Entry& entry) const;
    [[nodiscard]] std::string id_of(const Entry& entry) const;
};

/// Bounds what a file makes out of little: compact objects, and whatever many references repeat.
class Allowance {
  public:
    /// False, with one finding, once it is used up.
    [[nodiscard]] bool spend(std::size_t bytes, std::size_t line, Report& report);
    /// What a file spells out is not held against it.
    void grant(std::size_t bytes) { limit_ += bytes; }
    [[nodiscard]] std::size_t spent() const { return spent_; }

  private:
    std::size_t limit_ = std::size_t{32} << 20;
    std::size_t spent_ = 0;
};

class Dictionary {
  public:
    Notation notation = Notation::xml;
    std::map<std::uint16_t, Object> objects;
    /// First and last index of the objects that a device makes when they are mapped.
    std::map<std::uint16_t, std::uint16_t> dynamic_ranges;

    /// For as long as the dictionary or a copy of it lives.
    [[nodiscard]] std::string_view keep(std::string text);

    /// Sorts the entries, fills in what they lack, and reports their faults.
    void check(Object& object, Report& report) const;
    /// Checks it too. The first with an index stays.
    void add(Object object, Report& report);

    [[nodiscard]] const Object* find(unsigned index) const;
    [[nodiscard]] const Entry* find(unsigned index, unsigned sub_index) const;
    /// One of the entry's texts as a value.
    [[nodiscard]] std::optional<RawValue> value(const Entry& entry, std::string_view text,
                                                unsigned node_id = 0) const;
    /// Its actual value, else its default.
    [[nodiscard]] std::optional<RawValue> held_value(const Entry& entry, unsigned node_id = 0) const;

  private:
    void check_values(const Object& object, Entry& entry, Report& report) const;

    std::vector<std::shared_ptr<const std::string>> texts_;
};

}  // namespace fieldframe::dictionary
