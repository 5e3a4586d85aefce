#pragma once

// What one FDCML file says of an INTERBUS device or module. It refers into its documents.

#include "dtms/common/fdcml/items.hpp"

namespace fieldframe::interbus {

using description::XmlElement;
using Rows = std::vector<std::vector<std::string>>;

inline constexpr std::size_t max_slots = 256;
inline constexpr std::size_t max_module_files = 256;

/// An element and those around it, any of which may be disabled.
using Scope = std::vector<const XmlElement*>;

struct Setting {
    fdcml::Item item;
    Scope scope;
    std::string group;
    std::string bus_key;                 ///< For a dedicatedCfgItem, its type in lower case and without "IB:".
    std::optional<std::uint32_t> index;  ///< On the parameter channel.
    std::uint32_t subindex = 0;
    bool is_little_endian = false;
};

struct Signal {
    Scope scope;
    bool is_output = false;
    std::uint32_t offset = 0;  ///< In bits.
    std::uint32_t bits = 0;
    std::string type;
    std::string name;
};

struct Slot {
    Scope scope;
    std::uint32_t number = 0;
    std::string name;
    std::vector<std::size_t> modules;  ///< Places in Unit::module_files.
    std::optional<std::size_t> usual;
};

struct Unit {
    description::ProfileSet profiles;
    description::ProductIdentity identity;
    std::vector<Setting> settings;
    std::vector<Signal> signals;
    std::vector<Slot> slots;
    std::vector<const XmlElement*> module_files;  ///< The first that names each.
    Rows structure;                               ///< Channels, interfaces and indicators.
    std::map<std::string, std::uint64_t> bus;     ///< From the network profile, by Setting::bus_key.
    std::size_t weight = 0;                       ///< Roughly the bytes that it takes to lay it out.
};

/// Reads the bodies in `unit.profiles`. The links of its dictionaries are added to `links`.
void read_unit(Unit& unit, const FileSet& files, std::vector<description::Link>& links);

struct Rate {
    std::uint64_t kilobits = 0;
    std::string_view text;
    std::string_view bus_key;
    std::string_view attribute;
};

inline constexpr std::array<Rate, 4> rates{{{500, "500 kbit/s", "500kbaudsupp", "baud500k"},
                                            {2000, "2 Mbit/s", "2mbaudsupp", "baud2M"},
                                            {8000, "8 Mbit/s", "8mbaudsupp", "baud8M"},
                                            {16000, "16 Mbit/s", "16mbaudsupp", "baud16M"}}};

}  // namespace fieldframe::interbus
