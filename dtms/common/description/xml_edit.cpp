#include "dtms/common/description/xml_edit.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::description {
namespace {

constexpr std::string_view xml_space = " \t\r\n";

/// What stands between the quotes of an attribute in a start tag.
std::optional<std::string_view> quoted_value(std::string_view tag, std::string_view wanted) {
    tag.remove_prefix(std::min(tag.find_first_of(xml_space), tag.size()));
    for (;;) {
        const std::size_t open = tag.find_first_of("\"'");
        const std::size_t close = open == tag.npos ? open : tag.find(tag[open], open + 1);
        if (close == tag.npos) return std::nullopt;
        const std::string_view name = trim(tag.substr(0, tag.find('=')));
        if (equals_in_any_case(name.substr(name.find(':') + 1), wanted))
            return tag.substr(open + 1, close - open - 1);
        tag.remove_prefix(close + 1);
    }
}

void declare_utf8(std::string& text) {
    const std::string_view start = trim(text);
    if (!start.starts_with("<?xml")) return;
    const auto declared = quoted_value(start.substr(0, start.find("?>")), "encoding");
    if (!declared || equals_in_any_case(*declared, "utf-8")) return;
    // Plain ASCII is still in the code page that it declares.
    const bool is_ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
    if (is_ascii && !lower_case(*declared).starts_with('u')) return;
    text.replace(declared->data() - text.data(), declared->size(), "UTF-8");
}

}  // namespace

XmlEdit::XmlEdit(const XmlDocument& document)
    : document_(document), text_(document.text), line_end_(text_.find("\r\n") == text_.npos ? "\n" : "\r\n") {}

std::string_view XmlEdit::name_of(const XmlElement& element) const {
    const std::string_view tag = text_.substr(element.start + 1, element.tag_end - element.start - 1);
    return tag.substr(0, tag.find_first_of(xml_space));
}

std::string XmlEdit::prefix_of(const XmlElement& element) const {
    const std::string_view name = name_of(element);
    return std::string(name.substr(0, name.find(':') + 1));
}

std::size_t XmlEdit::before_space(std::size_t offset) const {
    return text_.substr(0, offset).find_last_not_of(xml_space) + 1;
}

std::string XmlEdit::indented(const Lines& lines, const XmlElement& like, std::string_view more) const {
    constexpr std::size_t deepest = 80;
    const std::string_view before =
        text_.substr(0, like.start).substr(like.start - std::min(like.start, deepest));
    const std::string_view indent = before.substr(before.find_last_not_of(" \t") + 1);
    std::string text;
    for (const std::string& line : lines) text.append(line_end_).append(indent).append(more).append(line);
    return text;
}

void XmlEdit::set_attribute(const XmlElement& element, std::string_view name, std::string_view value) {
    if (element.attribute(name) == value) return;
    if (const auto old = quoted_value(text_.substr(element.start, element.tag_end - element.start), name)) {
        const auto start = static_cast<std::size_t>(old->data() - text_.data());
        changes_.push_back({start, start + old->size(), xml_escaped(value)});
    } else {
        const std::size_t place = before_space(element.tag_end);
        changes_.push_back({place, place, fmt::format(" {}=\"{}\"", name, xml_escaped(value))});
    }
}

void XmlEdit::set_text(const XmlElement& element, std::string_view text) {
    changes_.push_back(
        {element.tag_end, element.end, fmt::format(">{}</{}>", xml_escaped(text), name_of(element))});
}

void XmlEdit::insert_before(const XmlElement& element, const Lines& lines) {
    const std::size_t place = before_space(element.start);
    changes_.push_back({place, place, indented(lines, element)});
}

void XmlEdit::append_to(const XmlElement& parent, const Lines& lines) {
    Lines& all = appended_[&parent];
    all.insert(all.end(), lines.begin(), lines.end());
}

void XmlEdit::remove(const XmlElement& element) {
    changes_.push_back({before_space(element.start), element.end, {}});
}

void XmlEdit::add_children(const XmlElement& parent, const Lines& lines) {
    std::string text =
        parent.children.empty() ? indented(lines, parent, "  ") : indented(lines, parent.children.back());
    if (text_[parent.tag_end] == '/') {
        changes_.push_back({parent.tag_end, parent.end,
                            ">" + text + indented({fmt::format("</{}>", name_of(parent))}, parent)});
    } else {
        const std::size_t place = before_space(text_.rfind('<', parent.end - 1));
        changes_.push_back({place, place, std::move(text)});
    }
}

std::string XmlEdit::finish() {
    for (const auto& [parent, lines] : appended_) add_children(*parent, lines);
    std::ranges::stable_sort(changes_, {}, [](const Change& each) { return std::pair(each.start, each.end); });
    std::string text;
    std::size_t copied = 0;
    for (const Change& change : changes_) {
        if (change.start < copied) continue;
        text.append(text_.substr(copied, change.start - copied)).append(change.text);
        copied = change.end;
    }
    text.append(text_.substr(copied));
    declare_utf8(text);
    return document_.has_byte_order_mark ? "\xEF\xBB\xBF" + text : text;
}

std::string xml_tag(std::string_view name, std::initializer_list<XmlElement::Attribute> attributes,
                    std::string_view end) {
    std::string tag = fmt::format("<{}", name);
    for (const auto& [key, value] : attributes) {
        if (!value.empty()) tag += fmt::format(" {}=\"{}\"", key, xml_escaped(value));
    }
    return tag.append(end);
}

}  // namespace fieldframe::description
