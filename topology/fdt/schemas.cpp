#include "topology/fdt/schemas.hpp"

#include <libxml/parserInternals.h>
#include <libxml/xmlschemas.h>

#include <algorithm>
#include <array>
#include <memory>

#include "topology/text.hpp"

namespace fieldframe {
std::string_view embedded_fdt_schemas();
}

namespace fieldframe::fdt {
namespace {

struct Namespace {
    std::string_view prefix;
    const char* uri;
};

/// The first of a prefix is the one that we write.
constexpr auto namespaces = std::to_array<Namespace>({
    {"fdt", "x-schema:FDTDataTypesSchema.xml"},
    {"fdtpar", "x-schema:DTMParameterSchema.xml"},
    {"cip", "x-schema:DTMCIPDataTypeSchema.xml"},
    {"eip", "x-schema:DTMEIPDataTypeSchema.xml"},
    {"cipident", "x-schema:FDTCIPIdentSchema.xml"},
    {"cippar", "x-schema:FDTCIPDTMParameterSchema.xml"},
    {"com", "x-schema:FDTCIPCommunicationSchema.xml"},
    {"chn", "x-schema:FDTCIPChannelParameterSchema.xml"},
    {"scan", "x-schema:FDTCIPScanIdentSchema.xml"},
    {"types", "x-schema:FDTCIPDeviceTypeIdentSchema.xml"},
    {"ff", "urn:fieldframe:topology"},
    {foreign_prefix, "urn:fieldframe:foreign"},
    {"cip", "x-schema:DTMCIPDataTypesSchema.xml"},
    {"fdtpar", "x-schema:DTMPParameterSchema.xml"},
    {"cippar", "x-schema:FDTCIPDTMPParameterSchema.xml"},
    {"cippar", "x-schema:FDTEIPDTMParameterSchema.xml"},
    {"cippar", "x-schema:FDTEIPDTMPParameterSchema.xml"},
    {"types", "x-schema:FDTCIPDeviceTypeldentSchema.xml"},
    {"types", "x-schema:FDTCIPDeviceTypIdentSchema.xml"},
});

const xmlChar* as_xml(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

xmlParserInput* load_built_in(const char* url, const char* /*id*/, xmlParserCtxt* parser) {
    for (const SchemaFile& file : schema_files()) {
        if (!url || file.name != url) continue;
        xmlParserInputBuffer* const buffer = xmlParserInputBufferCreateMem(
            file.text.data(), static_cast<int>(file.text.size()), XML_CHAR_ENCODING_NONE);
        return xmlNewIOInputStream(parser, buffer, XML_CHAR_ENCODING_NONE);
    }
    return nullptr;
}

xmlSchema* compile_schemas() {
    xmlInitParser();
    // The loader is the whole process's, and a DTM may use libxml2 too.
    const xmlExternalEntityLoader before = xmlGetExternalEntityLoader();
    xmlSetExternalEntityLoader(load_built_in);
    xmlSchemaParserCtxt* const parser = xmlSchemaNewParserCtxt(std::string(main_schema).c_str());
    xmlSchema* const schema = xmlSchemaParse(parser);
    xmlSchemaFreeParserCtxt(parser);
    xmlSetExternalEntityLoader(before);
    return schema;
}

/// libxml2 writes each name with its namespace in braces.
std::string with_prefixes(std::string message) {
    for (const Namespace& each : namespaces) {
        const std::string braced = fmt::format("{{{}}}", each.uri);
        for (std::size_t at = 0; (at = message.find(braced, at)) != std::string::npos;)
            message.replace(at, braced.size(), std::string(each.prefix) + ":");
    }
    return message;
}

/// Plays a tree to libxml2's validator as a parser would, so that errata are mended by then.
struct Validation {
    xmlSAXHandler* handler = nullptr;
    void* validator = nullptr;
    std::size_t line = 0;
    std::string fault;

    void play(const Element& element) {
        const auto local = [](const std::string& name) { return as_xml(local_name_of(name).data()); };
        const auto uri = [](const std::string& name) {
            return prefix_of(name).empty() ? nullptr : as_xml(namespace_of(prefix_of(name)));
        };
        std::vector<const xmlChar*> attributes;
        for (const auto& [name, value] : element.attributes) {
            const xmlChar* const start = as_xml(value.c_str());
            attributes.insert(attributes.end(), {local(name), nullptr, uri(name), start, start + value.size()});
        }
        line = element.line;
        handler->startElementNs(validator, local(element.name), nullptr, uri(element.name), 0, nullptr,
                                static_cast<int>(element.attributes.size()), 0, attributes.data());
        for (const Element& child : element.children) {
            if (fault.empty()) play(child);
        }
        line = element.line;
        handler->endElementNs(validator, local(element.name), nullptr, uri(element.name));
    }

    void note(const char* message) {
        constexpr std::size_t longest = 400;
        if (!fault.empty() || !message) return;
        const std::string cause = with_prefixes(std::string(first_characters(trim(message), 4 * longest)));
        fault = fmt::format("line {}: {}", line, printable(cut_to(cause, longest)));
    }
};

}  // namespace

std::vector<SchemaFile> schema_files() {
    std::vector<SchemaFile> files;
    for (const std::string_view piece : split(embedded_fdt_schemas().substr(1), "\f")) {
        const std::size_t line_end = piece.find('\n');
        files.push_back({piece.substr(0, line_end), piece.substr(line_end + 1)});
    }
    return files;
}

const char* namespace_of(std::string_view prefix) {
    const auto* found = std::ranges::find(namespaces, prefix, &Namespace::prefix);
    return found == namespaces.end() ? namespace_of(foreign_prefix) : found->uri;
}

std::string_view prefix_for(std::string_view uri) {
    const auto* found =
        std::ranges::find_if(namespaces, [&](const Namespace& each) { return each.uri == uri; });
    return found == namespaces.end() ? foreign_prefix : found->prefix;
}

Result<> validate(const Element& root) {
    static xmlSchema* const schema = compile_schemas();
    const std::unique_ptr<xmlSchemaValidCtxt, void (*)(xmlSchemaValidCtxt*)> context(
        schema ? xmlSchemaNewValidCtxt(schema) : nullptr, xmlSchemaFreeValidCtxt);
    Validation validation;
    xmlSchemaSAXPlugStruct* const plug =
        xmlSchemaSAXPlug(context.get(), &validation.handler, &validation.validator);
    if (!plug) return fail(Errc::unsupported, "the built-in schemas cannot be loaded");
    const xmlStructuredErrorFunc on_error = [](void* self, auto* error) {
        static_cast<Validation*>(self)->note(error->message);
    };
    xmlSchemaSetValidStructuredErrors(context.get(), on_error, &validation);
    validation.play(root);
    xmlSchemaSAXUnplug(plug);
    if (!validation.fault.empty()) return fail(Errc::bad_input, "{}", validation.fault);
    return {};
}

}  // namespace fieldframe::fdt
