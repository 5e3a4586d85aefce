#include "topology/fdt/xml_reader.hpp"

#include <algorithm>
#include <array>

#include "topology/encoding.hpp"
#include "topology/fdt/schemas.hpp"
#include "topology/text.hpp"
#include "topology/xml/scan.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::size_t largest_document = 64 << 20;
constexpr std::size_t most_attributes = 64;

constexpr auto errata = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"CIPPPath", "CIPPath"},
    {"CIPObjecId", "CIPObjectId"},
    {"CIPObjecAddress", "CIPObjectAddress"},
    {"nodeld", "nodeId"},
    {"nodId", "nodeId"},
    {"attributeld", "attributeId"},
    {"rpl", "rpi"},
    {"SematicInformation", "SemanticInformation"},
});

std::string mended_name(xml::Name name) {
    for (const auto& [printed, meant] : errata) {
        if (name.local == printed) name.local = meant;
    }
    return name.uri.empty() ? std::string(name.local) : fmt::format("{}:{}", prefix_for(name.uri), name.local);
}

struct TreeBuilder final : xml::Visitor {
    std::vector<Element> open{1};  ///< The first holds the root.

    std::string start(const xml::Name& name, std::span<const xml::Attribute> attributes,
                      xml::Position at) override {
        if (open.size() == 1 && (name.uri.empty() || prefix_for(name.uri) == foreign_prefix)) {
            return fmt::format("it is no FDT document for CIP: its root {} has the namespace {}",
                               quote(name.local), quote(name.uri));
        }
        Element element{.name = mended_name(name), .line = at.line};
        for (const xml::Attribute& attribute : attributes) {
            // Such as xsi:schemaLocation, which an editor adds and we never follow.
            if (attribute.name.uri == "http://www.w3.org/2001/XMLSchema-instance") continue;
            std::string key = mended_name(attribute.name);
            if (std::ranges::any_of(element.attributes, [&](const auto& each) { return each.first == key; }))
                return fmt::format("the attribute {} is given twice", quote(key));
            element.set(std::move(key), std::string(attribute.value));
        }
        open.push_back(std::move(element));
        return {};
    }

    void end(xml::Position /*at*/) override {
        Element done = std::move(open.back());
        open.pop_back();
        open.back().add(std::move(done));
    }

    /// Four elements of 9.3 are declared as mixed, though their text means nothing.
    std::string text(std::string_view content) override {
        const std::string_view name = open.back().local_name();
        if (content.find_first_not_of(" \t\r\n") == std::string_view::npos || name == "MasterSlaveConnection" ||
            name == "PossibleConnections" || name == "CurrentConnections" ||
            name == "AssemblyMemberDefinitions")
            return {};
        return fmt::format("{} may hold no text, and has {}", name, quote(trim(content)));
    }
};

/// A document that came through COM often declares UTF-16 and is saved as UTF-8, so the bytes decide.
Result<std::string> decode_xml(std::string_view saved) {
    const std::string head = lower_case(saved.substr(0, std::min(saved.find('>'), std::size_t{200})));
    const bool is_western = head.find("iso-8859-1\"") != std::string::npos ||
                            head.find("iso-8859-1'") != std::string::npos ||
                            head.find("windows-1252") != std::string::npos;
    return is_western ? decode_text(saved) : decode_unicode(saved);
}

}  // namespace

Result<Element> parse_xml(std::string_view saved) {
    if (saved.size() > largest_document) return fail(Errc::bad_input, "it is larger than the limit of 64 MiB");
    const auto text = decode_xml(saved);
    if (!text) return failure_of(text);
    TreeBuilder builder;
    if (const auto fault = xml::scan(*text, builder, most_attributes))
        return fail(Errc::bad_input, "line {}: {}", fault->line, fault->cause);
    return std::move(builder.open.front().children.front());
}

}  // namespace fieldframe::fdt
