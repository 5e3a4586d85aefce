#pragma once

// Changes to a document that leave every other byte of its text as it is.

#include <map>

#include "dtms/common/description/xml_document.hpp"

namespace fieldframe::description {

/// Markup is given as lines, which get the document's indentation and line ends. What lies in a removed
/// element is not changed any further.
class XmlEdit {
  public:
    using Lines = std::vector<std::string>;

    /// The document must be whole, and outlive this.
    explicit XmlEdit(const XmlDocument& document);

    /// At most once for an attribute.
    void set_attribute(const XmlElement& element, std::string_view name, std::string_view value);
    /// Takes the place of all that the element holds.
    void set_text(const XmlElement& element, std::string_view text);
    void insert_before(const XmlElement& element, const Lines& lines);
    void append_to(const XmlElement& parent, const Lines& lines);
    void remove(const XmlElement& element);

    /// Such as "q1:", for a new element in the same namespace.
    [[nodiscard]] std::string prefix_of(const XmlElement& element) const;

    /// In UTF-8, and declared so.
    [[nodiscard]] std::string finish();

  private:
    struct Change {
        std::size_t start = 0;
        std::size_t end = 0;
        std::string text;
    };

    [[nodiscard]] std::string_view name_of(const XmlElement& element) const;
    [[nodiscard]] std::size_t before_space(std::size_t offset) const;
    [[nodiscard]] std::string indented(const Lines& lines, const XmlElement& like,
                                       std::string_view more = "") const;
    void add_children(const XmlElement& parent, const Lines& lines);

    const XmlDocument& document_;
    std::string_view text_;
    std::string_view line_end_;
    std::vector<Change> changes_;
    std::map<const XmlElement*, Lines> appended_;
};

/// Such as `<name key="value"/>`, with `end` for its "/>". Attributes without a value are left out.
[[nodiscard]] std::string xml_tag(std::string_view name,
                                  std::initializer_list<XmlElement::Attribute> attributes,
                                  std::string_view end = "/>");

}  // namespace fieldframe::description
