#pragma once

// Device type identification (12.1, 12.4): which devices a DTM serves, and how well.

#include "topology/fdt/data_types.hpp"

namespace fieldframe::fdt {

/// The better one is the greater. A DTM with `ident` can only tell what a device is, so it comes last.
enum class SupportLevel : std::uint8_t { ident, generic, profile, block_specific_profile, specific };

inline constexpr std::array<std::string_view, 5> support_level_names{
    "identSupport", "genericSupport", "profileSupport", "blockspecificProfileSupport", "specificSupport"};

/// RegExpr. Each is RE2's syntax, and is held against the whole text.
struct Pattern {
    std::optional<std::string> match;
    std::optional<std::string> nomatch;

    bool operator==(const Pattern&) const = default;
};

/// With patterns, a text must meet one `match`, if there is any, and no `nomatch`; the value is then only an
/// example. Without, it must be the value. With neither, anything fits.
struct FieldRule {
    std::optional<std::string> value;
    std::vector<Pattern> patterns;

    [[nodiscard]] bool takes_anything() const;
    bool operator==(const FieldRule&) const = default;
};

struct Identification {
    SupportLevel level = SupportLevel::generic;
    FieldRule protocol;
    std::array<FieldRule, 7> identity;  ///< As `identity_texts`.
};

/// DeviceIdentifications.
struct DeviceTypes {
    std::string bus_category;
    std::vector<Identification> identifications;
};

/// A description file serves its product in all minor revisions of its major one.
[[nodiscard]] Identification identification_for_description(const Identity& described);

/// Why the device does not fit; empty if it does. A bus that has no protocol, as a backplane, fits any.
[[nodiscard]] std::string mismatch(const Identification& rule, const Identity& device, std::string_view bus);
[[nodiscard]] bool serves_bus(const Identification& rule, std::string_view bus);
/// "vendorID 26, productCode like "9|10"", or "any device".
[[nodiscard]] std::string to_string(const Identification& rule);
[[nodiscard]] std::string_view to_string(SupportLevel level);
[[nodiscard]] Result<> check_pattern(const Pattern& pattern);

/// IdBusProtocol, which two schemas have.
[[nodiscard]] Element protocol_element(const char* name, const FieldRule& rule);
[[nodiscard]] FieldRule read_protocol(const Element& element);

/// EtherNet/IP's have the identity of 8.2. Others have that of 8.1, unless it cannot say what they mean.
[[nodiscard]] Element to_element(const DeviceTypes& types);
[[nodiscard]] DeviceTypes read_device_types(const Element& root);

}  // namespace fieldframe::fdt
