#include "topology/xml/scan.hpp"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <deque>
#include <memory>
#include <vector>

#include <fmt/core.h>

#include "topology/text.hpp"

namespace fieldframe::xml {
namespace {

constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t most_elements = 2'000'000;
// libxml2 compares each name with each namespace in scope.
constexpr int most_namespaces = 64;

std::string_view from_xml(const xmlChar* text) { return text ? reinterpret_cast<const char*>(text) : ""; }

std::string_view from_xml(const xmlChar* start, const xmlChar* end) {
    return {reinterpret_cast<const char*>(start), static_cast<std::size_t>(end - start)};
}

struct Scanner {
    xmlParserCtxt* parser = nullptr;
    Visitor& visitor;
    std::optional<Fault> fault;
    std::size_t depth = 0;
    std::size_t count = 0;
    std::vector<Attribute> attributes;
    std::deque<std::string> mended_values;

    static Scanner& of(void* self) { return *static_cast<Scanner*>(self); }

    [[nodiscard]] Position position() const {
        const xmlParserInput& input = *parser->input;
        return {static_cast<std::size_t>(input.line),
                input.consumed + static_cast<std::size_t>(input.cur - input.base)};
    }

    [[nodiscard]] Fault fault_here(std::string_view cause) const {
        return {position().line, printable(cut_to(cause, 300))};
    }

    void refuse(std::string_view cause) {
        if (!fault) fault = fault_here(cause);
        xmlStopParser(parser);
    }

    /// Without entity substitution, libxml2 leaves each ampersand as a character reference.
    std::string_view mended(std::string_view rest) {
        constexpr std::string_view ampersand = "&#38;";
        if (rest.find('&') == std::string_view::npos) return rest;
        std::string& value = mended_values.emplace_back();
        for (std::size_t at = 0; (at = rest.find(ampersand)) != std::string_view::npos;) {
            value.append(rest.substr(0, at + 1));
            rest.remove_prefix(at + ampersand.size());
        }
        return value.append(rest);
    }

    void start(const Name& name, std::span<const xmlChar*> fields) {
        if (fault) return refuse("");
        if (++depth > deepest_nesting) return refuse("it is nested deeper than the limit of 64 levels");
        if (++count > most_elements) return refuse("it has more than the limit of 2,000,000 elements");
        if (parser->nsNr / 2 > most_namespaces) return refuse("it has more than the limit of 64 namespaces");
        attributes.clear();
        mended_values.clear();
        for (; !fields.empty(); fields = fields.subspan(5))
            attributes.push_back(
                {{from_xml(fields[0]), from_xml(fields[2])}, mended(from_xml(fields[3], fields[4]))});
        if (const std::string cause = visitor.start(name, attributes, position()); !cause.empty())
            refuse(cause);
    }

    void on_error(const xmlError& error) {
        if (error.level < XML_ERR_ERROR) return;
        const Fault found =
            fault_here(trim(split(error.message ? error.message : "it is no XML", "\n").front()));
        if (error.level == XML_ERR_ERROR && !fault && visitor.forgives(found)) return;
        if (!fault) fault = found;
        // Else it would read on to the end, past our limits. xmlStopParser would free what it still uses here.
        parser->instate = XML_PARSER_EOF;
        parser->disableSAX = 1;
    }
};

xmlSAXHandler event_handler() {
    xmlSAXHandler handler{};
    handler.initialized = XML_SAX2_MAGIC;
    handler.internalSubset = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
        Scanner::of(self).refuse("a DOCTYPE is not allowed, and so no DTD or entity is");
    };
    handler.startElementNs = [](void* self, const xmlChar* local, const xmlChar*, const xmlChar* uri, int,
                                const xmlChar**, int count, int, const xmlChar** attributes) {
        Scanner::of(self).start({from_xml(local), from_xml(uri)},
                                {attributes, static_cast<std::size_t>(count) * 5});
    };
    handler.endElementNs = [](void* self, const xmlChar*, const xmlChar*, const xmlChar*) {
        Scanner& scanner = Scanner::of(self);
        --scanner.depth;
        if (!scanner.fault) scanner.visitor.end(scanner.position());
    };
    handler.characters = handler.cdataBlock = [](void* self, const xmlChar* text, int size) {
        Scanner& scanner = Scanner::of(self);
        if (const std::string cause = scanner.visitor.text(from_xml(text, text + size)); !cause.empty())
            scanner.refuse(cause);
    };
    handler.serror = [](void* self, auto* error) { Scanner::of(self).on_error(*error); };
    return handler;
}

/// The parser has no hook before it has compared a tag's attributes. No value holds a "<".
std::optional<Fault> check_attribute_counts(std::string_view text, std::size_t most_attributes) {
    std::size_t line = 1;
    std::size_t count = 0;
    char closing_quote = 0;
    bool is_in_tag = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '\n') ++line;
        if (letter == '\0') return Fault{line, "XML cannot hold a zero byte"};
        if (letter == '<') {
            is_in_tag = !text.substr(at).starts_with("<!");
            count = 0;
            closing_quote = 0;
        } else if (closing_quote != 0) {
            if (letter == closing_quote) closing_quote = 0;
        } else if (is_in_tag && (letter == '"' || letter == '\'')) {
            closing_quote = letter;
            if (++count > most_attributes)
                return Fault{
                    line, fmt::format("an element has more than the limit of {} attributes", most_attributes)};
        } else if (letter == '>') {
            is_in_tag = false;
        }
    }
    return {};
}

}  // namespace

std::optional<Fault> scan(std::string_view text, Visitor& visitor, std::size_t most_attributes) {
    if (text.empty()) return Fault{1, "it is empty"};
    if (auto fault = check_attribute_counts(text, most_attributes)) return fault;

    xmlInitParser();
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(
        xmlCreateMemoryParserCtxt(text.data(), static_cast<int>(text.size())), xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    // HUGE lifts libxml2's limit on a value's length. Its other limits concern entities and depth, as ours do.
    xmlCtxtUseOptions(parser.get(), XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    Scanner scanner{.parser = parser.get(), .visitor = visitor};
    *parser->sax = event_handler();
    parser->userData = &scanner;
    xmlParseDocument(parser.get());
    if (!scanner.fault && (scanner.count == 0 || parser->wellFormed == 0))
        return scanner.fault_here("it is no XML");
    return scanner.fault;
}

}  // namespace fieldframe::xml
