#include "topology/fdt/xml_reader.hpp"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <array>
#include <memory>

#include "topology/encoding.hpp"
#include "topology/fdt/schemas.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::size_t largest_document = 64 << 20;
constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t most_elements = 2'000'000;
// libxml2 compares each attribute with each other one, and each name with each namespace in scope.
constexpr std::size_t most_attributes = 64;
constexpr int most_namespaces = 64;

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

std::string_view from_xml(const xmlChar* text) { return text ? reinterpret_cast<const char*>(text) : ""; }

std::string mended_name(const xmlChar* local, const xmlChar* uri) {
    std::string_view name = from_xml(local);
    for (const auto& [printed, meant] : errata) {
        if (name == printed) name = meant;
    }
    return uri ? fmt::format("{}:{}", prefix_for(from_xml(uri)), name) : std::string(name);
}

/// Without entity substitution, libxml2 leaves each ampersand as a character reference.
std::string attribute_value(const xmlChar* start, const xmlChar* end) {
    constexpr std::string_view ampersand = "&#38;";
    std::string_view rest(reinterpret_cast<const char*>(start), static_cast<std::size_t>(end - start));
    std::string value;
    for (std::size_t at = 0; (at = rest.find(ampersand)) != std::string_view::npos;) {
        value.append(rest.substr(0, at + 1));
        rest.remove_prefix(at + ampersand.size());
    }
    return value.append(rest);
}

struct TreeBuilder {
    xmlParserCtxt* parser = nullptr;
    std::vector<Element> open{1};  ///< The first holds the root.
    std::size_t count = 0;
    std::string fault;

    static TreeBuilder& of(void* self) { return *static_cast<TreeBuilder*>(self); }

    [[nodiscard]] std::size_t line() const { return static_cast<std::size_t>(xmlSAX2GetLineNumber(parser)); }

    void note(std::string_view cause) {
        if (fault.empty()) fault = fmt::format("line {}: {}", line(), printable(cut_to(cause, 300)));
    }

    void refuse(std::string_view cause) {
        note(cause);
        xmlStopParser(parser);
    }

    void start(const xmlChar* local, const xmlChar* uri, std::span<const xmlChar*> attributes) {
        if (!fault.empty()) return refuse("");
        if (open.size() > deepest_nesting) return refuse("it is nested deeper than the limit of 64 levels");
        if (++count > most_elements) return refuse("it has more than the limit of 2,000,000 elements");
        if (parser->nsNr / 2 > most_namespaces) return refuse("it has more than the limit of 64 namespaces");
        if (count == 1 && (!uri || prefix_for(from_xml(uri)) == foreign_prefix)) {
            return refuse(fmt::format("it is no FDT document for CIP: its root {} has the namespace {}",
                                      quote(from_xml(local)), quote(from_xml(uri))));
        }
        Element element{.name = mended_name(local, uri), .line = line()};
        for (; !attributes.empty(); attributes = attributes.subspan(5)) {
            // Such as xsi:schemaLocation, which an editor adds and we never follow.
            if (from_xml(attributes[2]) == "http://www.w3.org/2001/XMLSchema-instance") continue;
            std::string name = mended_name(attributes[0], attributes[2]);
            if (std::ranges::any_of(element.attributes, [&](const auto& each) { return each.first == name; }))
                return refuse(fmt::format("the attribute {} is given twice", quote(name)));
            element.set(std::move(name), attribute_value(attributes[3], attributes[4]));
        }
        open.push_back(std::move(element));
    }

    void end() {
        if (!fault.empty()) return;
        Element done = std::move(open.back());
        open.pop_back();
        open.back().add(std::move(done));
    }

    /// Four elements of 9.3 are declared as mixed, though their text means nothing.
    void text(std::string_view content) {
        const std::string_view name = open.back().local_name();
        if (content.find_first_not_of(" \t\r\n") == std::string_view::npos || name == "MasterSlaveConnection" ||
            name == "PossibleConnections" || name == "CurrentConnections" ||
            name == "AssemblyMemberDefinitions")
            return;
        refuse(fmt::format("{} may hold no text, and has {}", name, quote(trim(content))));
    }
};

xmlSAXHandler tree_handler() {
    xmlSAXHandler handler{};
    handler.initialized = XML_SAX2_MAGIC;
    handler.internalSubset = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
        TreeBuilder::of(self).refuse("a DOCTYPE is not allowed, and so no DTD or entity is");
    };
    handler.startElementNs = [](void* self, const xmlChar* local, const xmlChar*, const xmlChar* uri, int,
                                const xmlChar**, int count, int, const xmlChar** attributes) {
        TreeBuilder::of(self).start(local, uri, {attributes, static_cast<std::size_t>(count) * 5});
    };
    handler.endElementNs = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
        TreeBuilder::of(self).end();
    };
    handler.characters = handler.cdataBlock = [](void* self, const xmlChar* text, int size) {
        TreeBuilder::of(self).text({reinterpret_cast<const char*>(text), static_cast<std::size_t>(size)});
    };
    handler.serror = [](void* self, auto* error) {
        if (error->level < XML_ERR_ERROR) return;
        TreeBuilder& builder = TreeBuilder::of(self);
        builder.note(trim(split(error->message ? error->message : "it is no XML", "\n").front()));
        // Else it would read on to the end, past our limits. xmlStopParser would free what it still uses here.
        builder.parser->instate = XML_PARSER_EOF;
        builder.parser->disableSAX = 1;
    };
    return handler;
}

/// The parser has no hook before it has compared a tag's attributes. No value holds a "<".
Result<> check_attribute_counts(std::string_view text) {
    std::size_t line = 1;
    std::size_t count = 0;
    char closing_quote = 0;
    bool is_in_tag = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '\n') ++line;
        if (letter == '\0') return fail(Errc::bad_input, "line {}: XML cannot hold a zero byte", line);
        if (letter == '<') {
            is_in_tag = !text.substr(at).starts_with("<!");
            count = 0;
            closing_quote = 0;
        } else if (closing_quote != 0) {
            if (letter == closing_quote) closing_quote = 0;
        } else if (is_in_tag && (letter == '"' || letter == '\'')) {
            closing_quote = letter;
            if (++count > most_attributes)
                return fail(Errc::bad_input, "line {}: an element has more than the limit of 64 attributes",
                            line);
        } else if (letter == '>') {
            is_in_tag = false;
        }
    }
    return {};
}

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
    if (text->empty()) return fail(Errc::bad_input, "line 1: it is empty");
    if (const auto counted = check_attribute_counts(*text); !counted) return failure_of(counted);

    xmlInitParser();
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(
        xmlCreateMemoryParserCtxt(text->data(), static_cast<int>(text->size())), xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    // HUGE lifts libxml2's limit on a value's length. Its other limits concern entities and depth, as ours do.
    xmlCtxtUseOptions(parser.get(), XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    TreeBuilder builder{.parser = parser.get()};
    *parser->sax = tree_handler();
    parser->userData = &builder;
    xmlParseDocument(parser.get());
    if (builder.open.front().children.empty() || parser->wellFormed == 0) builder.note("it is no XML");
    if (!builder.fault.empty()) return fail(Errc::bad_input, "{}", builder.fault);
    return std::move(builder.open.front().children.front());
}

}  // namespace fieldframe::fdt
