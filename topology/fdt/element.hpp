#pragma once

// An FDT document as a tree. Such documents keep all their data in attributes.

#include <optional>
#include <stdexcept>

#include "topology/bytes.hpp"

namespace fieldframe::fdt {

/// Names carry the prefixes of `schemas`, whatever prefixes a file used. They are looked up without one, since
/// validation has settled the namespaces.
struct Element {
    using Attributes = std::vector<std::pair<std::string, std::string>>;

    std::string name;
    Attributes attributes;
    std::vector<Element> children;
    std::size_t line = 0;  ///< Of one that was read.

    Element& set(std::string attribute, std::string value);
    Element& set(std::string attribute, std::int64_t value);
    Element& set_hex(std::string attribute, Bytes value);
    /// Gives the child, which is valid until the next is added.
    Element& add(Element child);
    Element& add(const char* child) { return add(Element{child}); }

    [[nodiscard]] std::string_view local_name() const;
    /// Null if there is none.
    [[nodiscard]] const Element* find(std::string_view child) const;
    [[nodiscard]] std::vector<const Element*> all(std::string_view child) const;
    [[nodiscard]] std::optional<std::string> optional_text(std::string_view attribute) const;

    // A missing attribute gives nothing, zero or false. What is wrong otherwise throws a Fault.
    [[nodiscard]] const Element& child(std::string_view name) const;
    [[nodiscard]] std::string text(std::string_view attribute) const;
    [[nodiscard]] std::optional<std::uint32_t> optional_number(std::string_view attribute) const;
    [[nodiscard]] Buffer hex(std::string_view attribute) const;
    [[nodiscard]] bool flag(std::string_view attribute, bool otherwise = false) const;
    template <typename T = std::uint32_t>
    [[nodiscard]] T number(std::string_view attribute) const {
        return static_cast<T>(optional_number(attribute).value_or(0));
    }

    [[noreturn]] void reject(std::string_view why) const;
};

/// It is thrown inside a document's reader, and caught at its edge by parse_document.
struct Fault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// What stands before the colon, and what after it.
[[nodiscard]] std::string_view prefix_of(std::string_view name);
[[nodiscard]] std::string_view local_name_of(std::string_view name);

/// UTF-8, with what XML cannot hold replaced (A.1).
[[nodiscard]] std::string xml_text(const Element& root);

}  // namespace fieldframe::fdt
