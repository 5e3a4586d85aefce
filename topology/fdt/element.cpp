#include "topology/fdt/element.hpp"

#include <algorithm>
#include <set>

#include "topology/fdt/schemas.hpp"
#include "topology/fdt/xml_writer.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

/// An attribute never takes the default namespace, so its prefix is always declared.
void collect_prefixes(const Element& element, std::string_view usual, std::set<std::string_view>& prefixes) {
    if (prefix_of(element.name) != usual) prefixes.insert(prefix_of(element.name));
    for (const auto& [name, value] : element.attributes) prefixes.insert(prefix_of(name));
    for (const Element& child : element.children) collect_prefixes(child, usual, prefixes);
}

void write_element(XmlWriter& writer, const Element& element, std::string_view usual,
                   const Element::Attributes& declarations) {
    XmlWriter::Attributes attributes;
    for (const auto* list : {&declarations, &element.attributes}) {
        for (const auto& [name, value] : *list) attributes.emplace_back(name.c_str(), value);
    }
    const std::string name(prefix_of(element.name) == usual ? element.local_name() : element.name);
    writer.open(name.c_str(), attributes);
    for (const Element& child : element.children) write_element(writer, child, usual, {});
    writer.close();
}

}  // namespace

std::string_view prefix_of(std::string_view name) {
    const std::size_t colon = name.find(':');
    return name.substr(0, colon == std::string_view::npos ? 0 : colon);
}

std::string_view local_name_of(std::string_view name) { return name.substr(name.find(':') + 1); }

Element& Element::set(std::string attribute, std::string value) {
    attributes.emplace_back(std::move(attribute), std::move(value));
    return *this;
}

Element& Element::set(std::string attribute, std::int64_t value) {
    return set(std::move(attribute), std::to_string(value));
}

Element& Element::set_hex(std::string attribute, Bytes value) {
    return set(std::move(attribute), to_hex(value, ""));
}

Element& Element::add(Element child) { return children.emplace_back(std::move(child)); }

std::string_view Element::local_name() const { return local_name_of(name); }

const Element* Element::find(std::string_view child) const {
    const auto found = std::ranges::find(children, child, &Element::local_name);
    return found == children.end() ? nullptr : &*found;
}

std::vector<const Element*> Element::all(std::string_view child) const {
    std::vector<const Element*> found;
    for (const Element& each : children) {
        if (each.local_name() == child) found.push_back(&each);
    }
    return found;
}

const Element& Element::child(std::string_view wanted) const {
    const Element* found = find(wanted);
    if (!found) reject(fmt::format("it has no {}", wanted));
    return *found;
}

std::optional<std::string> Element::optional_text(std::string_view attribute) const {
    for (const auto& [each, value] : attributes) {
        if (local_name_of(each) == attribute) return value;
    }
    return std::nullopt;
}

std::string Element::text(std::string_view attribute) const { return optional_text(attribute).value_or(""); }

std::optional<std::uint32_t> Element::optional_number(std::string_view attribute) const {
    const auto stated = optional_text(attribute);
    if (!stated) return std::nullopt;
    const std::string_view digits = trim(*stated);
    const auto value = parse_decimal(digits.substr(digits.starts_with('+') ? 1 : 0), UINT32_MAX);
    if (!value) reject(fmt::format("its {} {} is no whole number", attribute, quote(*stated)));
    return value;
}

Buffer Element::hex(std::string_view attribute) const {
    auto bytes = parse_hex(text(attribute));
    if (!bytes) reject(fmt::format("its {} is wrong: {}", attribute, bytes.error().message));
    return std::move(*bytes);
}

bool Element::flag(std::string_view attribute, bool otherwise) const {
    const auto stated = optional_text(attribute);
    return stated ? trim(*stated) == "1" || trim(*stated) == "true" : otherwise;
}

void Element::reject(std::string_view why) const {
    throw Fault(fmt::format("line {}: {}: {}", line, local_name(), why));
}

std::string xml_text(const Element& root) {
    const std::string_view usual = prefix_of(root.name);
    std::set<std::string_view> prefixes;
    collect_prefixes(root, usual, prefixes);
    Element::Attributes declarations{{"xmlns", namespace_of(usual)}};
    for (const std::string_view prefix : prefixes) {
        if (!prefix.empty()) declarations.emplace_back(fmt::format("xmlns:{}", prefix), namespace_of(prefix));
    }
    XmlWriter writer;
    write_element(writer, root, usual, declarations);
    return writer.finish();
}

}  // namespace fieldframe::fdt
