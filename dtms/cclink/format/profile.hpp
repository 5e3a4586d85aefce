#pragma once

// A CC-Link station as ISO 15745-5 describes it.

#include <map>

#include "dtms/cclink/format/fields.hpp"
#include "dtms/common/description/described_device.hpp"

namespace fieldframe::cclink {

/// Entries share their selections, so a small file could make any number of these.
inline constexpr std::size_t max_choices = 100'000;

/// An SEntry.
struct Option {
    std::string name;
    std::optional<std::uint32_t> code;
    std::string units;
    std::string link;  ///< The name of a selection, parameter set or command pattern.
    std::size_t line = 0;
};

/// A signal, a word entry, or a bit of one.
struct Point : Datum {
    std::optional<Register> place;  ///< A dummy has none.
    unsigned registers = 1;
    std::string pattern;  ///< It holds only while this command pattern is chosen.
    std::string link;
    std::vector<Option> options;  ///< One for each of the parameter's choices, if it links to a selection.
    std::vector<Condition> conditions;
    std::optional<Register> read_back;
    unsigned named_bits = 0;  ///< A mask of those that are points themselves. Then this one is no parameter.
    std::size_t line = 0;

    [[nodiscard]] bool is_parameter() const { return named_bits == 0 && (place || !options.empty()); }
};

/// A PEntry: a parameter that a method reads and writes through the registers.
struct Item : Datum {
    std::string number;
    std::vector<Register> read_at;
    std::vector<Register> written_at;
    std::string method;
    std::size_t line = 0;
};

struct Group {
    std::string id;
    std::string name;
    std::string items;   ///< The name of their section.
    std::string method;  ///< It switches the station to this group.
    bool is_default = false;
    std::size_t line = 0;
};

struct Method {
    struct Step {
        Register place;
        std::string read_code;
        std::string write_code;  ///< A number, or "Input" for the value.
    };

    std::vector<Step> steps;
    std::vector<Condition> conditions;
    std::optional<Register> reply;
    std::string success;  ///< What the reply must be, such as "== 0".
    std::optional<Register> error_code;
};

struct Profile {
    description::ProductIdentity identity;
    std::map<std::string, std::string> stated;  ///< All of [File] and [Device], by keyword in lower case.
    unsigned station_type = 1;
    unsigned stations = 1;
    unsigned cycles = 1;  ///< Of version 2's extended cyclic transfer.
    bool is_lt = false;
    std::optional<unsigned> station_number;

    std::vector<Point> points;
    // By the names of their sections or entries.
    std::map<std::string, std::vector<Option>> selections;
    std::map<std::string, std::vector<Group>> sets;
    std::map<std::string, std::vector<Item>> items;
    std::map<std::string, Method> methods;
    std::map<std::string, std::string> patterns;  ///< Their comments.

    /// How many bits or words it has of an area.
    [[nodiscard]] unsigned size_of(Area area) const;
};

/// Fails if it names neither a vendor nor a model.
[[nodiscard]] Result<Profile> read_profile(const std::vector<Section>& sections, description::Report& report);

// Its steps, in this order.
void read_procedures(const std::vector<Section>& sections, Profile& profile, description::Report& report);
void read_points(const std::vector<Section>& sections, Profile& profile, description::Report& report);

}  // namespace fieldframe::cclink
