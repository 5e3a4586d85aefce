#include "dtms/common/description/xml_document.hpp"

#include <algorithm>

#include "topology/encoding.hpp"
#include "topology/text.hpp"
#include "topology/xml/scan.hpp"

namespace fieldframe::description {
namespace {

const XmlElement& missing_element() {
    static const XmlElement missing;
    return missing;
}

/// Counts lines by any of the three line ends, moving only forwards.
class LineCounter {
  public:
    explicit LineCounter(std::string_view text)
        : text_(text), line_end_(text.find('\n') == std::string_view::npos ? '\r' : '\n') {}

    std::size_t line_at(std::size_t offset) {
        if (offset <= counted_) return line_;
        line_ += std::ranges::count(text_.substr(counted_, offset - counted_), line_end_);
        counted_ = std::min(offset, text_.size());
        return line_;
    }

  private:
    std::string_view text_;
    char line_end_;
    std::size_t counted_ = 0;
    std::size_t line_ = 1;
};

class DocumentBuilder final : public xml::Visitor {
  public:
    /// The scan starts `skipped` bytes into the document's text.
    DocumentBuilder(XmlDocument& document, std::size_t skipped, Report& report)
        : document_(document), skipped_(skipped), report_(report), lines_(document.text) {}

    std::string start(const xml::Name& name, std::span<const xml::Attribute> attributes,
                      xml::Position at) override {
        std::pmr::polymorphic_allocator<XmlElement::Attribute> allocator(document_.storage.get());
        const std::span kept(allocator.allocate(attributes.size()), attributes.size());
        for (std::size_t index = 0; index < kept.size(); ++index)
            allocator.construct(&kept[index], keep(attributes[index].name.local),
                                keep(attributes[index].value));
        const std::size_t tag_end = skipped_ + at.offset;
        const std::size_t start = document_.text.rfind('<', tag_end);
        const std::string_view outer_uri = open_.back().element.uri;
        open_.push_back({{.name = keep(name.local.substr(name.local.find(':') + 1)),
                          .uri = name.uri == outer_uri ? outer_uri : keep(name.uri),
                          .attributes = kept,
                          .line = lines_.line_at(start),
                          .start = start,
                          .tag_end = tag_end}});
        return {};
    }

    std::string text(std::string_view content) override {
        std::string& text = open_.back().text;
        if (!text.empty() || !trim(content).empty()) text += content;
        return {};
    }

    void end(xml::Position at) override {
        Open done = std::move(open_.back());
        open_.pop_back();
        done.element.text = keep(trim(done.text));
        done.element.end = skipped_ + at.offset;
        open_.back().element.children.push_back(std::move(done.element));
    }

    bool forgives(const xml::Fault& fault) override {
        report_.warn(line_of(fault), "{}", fault.cause);
        return true;
    }

    /// Also ends what a fault has left open.
    XmlElement take_root() {
        while (open_.size() > 1) end({0, document_.text.size() - skipped_});
        auto& found = open_.front().element.children;
        return found.empty() ? XmlElement() : std::move(found.front());
    }

    /// libxml2 does not count a lone CR.
    [[nodiscard]] std::size_t line_of(const xml::Fault& fault) {
        return std::max(LineCounter(document_.text).line_at(skipped_) + fault.line - 1, lines_.line_at(0));
    }

  private:
    struct Open {
        XmlElement element;
        std::string text;
    };

    std::string_view keep(std::string_view text) {
        if (text.empty()) return {};
        auto* copy = static_cast<char*>(document_.storage->allocate(text.size(), 1));
        std::ranges::copy(text, copy);
        return {copy, text.size()};
    }

    XmlDocument& document_;
    std::size_t skipped_;
    Report& report_;
    LineCounter lines_;
    std::vector<Open> open_{1};  ///< The first holds the root.
};

/// Passes over the declaration, comments, and the stray text that some generators leave there.
std::size_t start_of_root(std::string_view text, Report& report) {
    for (std::size_t at = 0;;) {
        const std::size_t next = std::min(text.find('<', at), text.size());
        if (const auto stray = trim(text.substr(at, next - at)); !stray.empty()) {
            report.warn(LineCounter(text).line_at(static_cast<std::size_t>(stray.data() - text.data())),
                        "the text {} stands before the root element, and is passed over", quote(stray));
        }
        const std::string_view rest = text.substr(next);
        const std::string_view closing = rest.starts_with("<?") ? "?>" : rest.starts_with("<!--") ? "-->" : "";
        const std::size_t size = closing.empty() ? std::string_view::npos : rest.find(closing);
        if (size == std::string_view::npos) return next;
        at = next + size + closing.size();
    }
}

void collect(const XmlElement& parent, std::string_view wanted, std::vector<const XmlElement*>& found) {
    for (const XmlElement& each : parent.children)
        each.is(wanted) ? found.push_back(&each) : collect(each, wanted, found);
}

}  // namespace

bool XmlElement::is(std::string_view wanted) const { return equals_in_any_case(name, wanted); }

std::optional<std::string_view> XmlElement::attribute(std::string_view wanted) const {
    for (const Attribute& each : attributes) {
        if (each.name.size() == wanted.size() && equals_in_any_case(each.name, wanted)) return each.value;
    }
    return std::nullopt;
}

std::string_view XmlElement::get(std::string_view wanted) const { return trim(attribute(wanted).value_or("")); }

const XmlElement& XmlElement::child(std::string_view wanted) const {
    const auto found = std::ranges::find_if(children, [&](const XmlElement& each) { return each.is(wanted); });
    return found == children.end() ? missing_element() : *found;
}

const XmlElement& XmlElement::descendant(std::string_view wanted) const {
    for (const XmlElement& each : children) {
        if (each.is(wanted)) return each;
        if (const XmlElement& inner = each.descendant(wanted); inner.exists()) return inner;
    }
    return missing_element();
}

std::vector<const XmlElement*> XmlElement::all(std::string_view wanted) const {
    std::vector<const XmlElement*> found;
    for (const XmlElement& each : children) {
        if (each.is(wanted)) found.push_back(&each);
    }
    return found;
}

std::vector<const XmlElement*> XmlElement::descendants(std::string_view wanted) const {
    std::vector<const XmlElement*> found;
    collect(*this, wanted, found);
    return found;
}

Result<XmlDocument> read_xml(std::string_view saved, Report& report) {
    auto text = decode_text(saved);
    if (!text) return failure_of(text);
    XmlDocument document{.text = std::move(*text),
                         .has_byte_order_mark = saved.starts_with("\xEF\xBB\xBF"),
                         .storage = std::make_unique<std::pmr::monotonic_buffer_resource>()};
    const std::size_t skipped = start_of_root(document.text, report);
    DocumentBuilder builder(document, skipped, report);
    constexpr std::size_t most_attributes = 256;  // a POWERLINK device's features may be near a hundred
    const auto fault = xml::scan(std::string_view(document.text).substr(skipped), builder, most_attributes);
    document.root = builder.take_root();
    if (!fault) return document;
    if (!document.root.exists())
        return fail(Errc::bad_input, "line {}: {}", builder.line_of(*fault), fault->cause);
    report.error(builder.line_of(*fault), "the rest of the file is left out: {}", fault->cause);
    document.is_whole = false;
    return document;
}

std::string xml_escaped(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        switch (letter) {
        case '&': escaped += "&amp;"; break;
        case '<': escaped += "&lt;"; break;
        case '>': escaped += "&gt;"; break;
        case '"': escaped += "&quot;"; break;
        case '\'': escaped += "&apos;"; break;
        case '\t':
        case '\n':
        case '\r': escaped += fmt::format("&#{};", static_cast<int>(letter)); break;
        default: escaped += static_cast<unsigned char>(letter) < ' ' ? '?' : letter;
        }
    }
    return escaped;
}

}  // namespace fieldframe::description
