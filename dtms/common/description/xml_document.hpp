#pragma once

// An XML description as a tree. Real files and the printed schemas disagree on prefixes and letter case, so
// names are looked up without a prefix, in any case.

#include <memory>
#include <memory_resource>
#include <optional>
#include <span>

#include "dtms/common/description/report.hpp"
#include "topology/result.hpp"

namespace fieldframe::description {

/// All that it refers to lives as long as its document.
struct XmlElement {
    struct Attribute {
        std::string_view name;
        std::string_view value;
    };

    std::string_view name;  ///< Empty for the element that stands for a missing one.
    std::string_view uri;
    std::span<const Attribute> attributes;
    std::string_view text;  ///< Its own, trimmed.
    std::vector<XmlElement> children;
    std::size_t line = 0;
    // In the document's text: its "<", the ">" or "/>" that ends its start tag, and the place just past it.
    std::size_t start = 0;
    std::size_t tag_end = 0;
    std::size_t end = 0;

    [[nodiscard]] bool exists() const { return !name.empty(); }
    [[nodiscard]] bool is(std::string_view wanted) const;

    [[nodiscard]] std::optional<std::string_view> attribute(std::string_view wanted) const;
    /// An attribute's value, trimmed. Empty if there is none.
    [[nodiscard]] std::string_view get(std::string_view wanted) const;

    // These two give an empty element if there is none, so that calls can be chained.
    [[nodiscard]] const XmlElement& child(std::string_view wanted) const;
    [[nodiscard]] const XmlElement& descendant(std::string_view wanted) const;
    [[nodiscard]] std::vector<const XmlElement*> all(std::string_view wanted) const;
    /// In the document's order. It does not look inside those that it finds.
    [[nodiscard]] std::vector<const XmlElement*> descendants(std::string_view wanted) const;
};

struct XmlDocument {
    std::string text;  ///< UTF-8.
    bool has_byte_order_mark = false;
    bool is_whole = true;  ///< Else a fault ended the reading, and `root` has what came before.
    XmlElement root;
    std::unique_ptr<std::pmr::monotonic_buffer_resource> storage;
};

/// Reads the bytes of a file, as far as they are usable. It fails only if not even the root is.
[[nodiscard]] Result<XmlDocument> read_xml(std::string_view saved, Report& report);

/// For an attribute's value or an element's text. What XML cannot hold is replaced.
[[nodiscard]] std::string xml_escaped(std::string_view text);

}  // namespace fieldframe::description
