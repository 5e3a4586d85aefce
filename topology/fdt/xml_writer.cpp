#include "topology/fdt/xml_writer.hpp"

#include <libxml/xmlwriter.h>

#include <algorithm>

#include "topology/json.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

const xmlChar* xml_chars(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

/// Writing to memory fails only when there is none.
void check_written(int status) {
    if (status < 0) throw std::bad_alloc();
}

}  // namespace

std::string fit_for_xml(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; }))
        return std::string(text);
    // The way through JSON replaces what is not UTF-8.
    std::string fit = Json::parse(json_text(printable(text)));
    for (const std::string_view no_character : {"\uFFFE", "\uFFFF"}) {
        for (std::size_t at = 0; (at = fit.find(no_character, at)) != std::string::npos;)
            fit.replace(at, no_character.size(), "\uFFFD");
    }
    return fit;
}

struct XmlWriter::State {
    Syntax syntax = Syntax::xml;
    std::unique_ptr<xmlBuffer, void (*)(xmlBuffer*)> buffer{xmlBufferCreate(), xmlBufferFree};
    std::unique_ptr<xmlTextWriter, void (*)(xmlTextWriter*)> writer{xmlNewTextWriterMemory(buffer.get(), 0),
                                                                    xmlFreeTextWriter};
};

XmlWriter::XmlWriter(Syntax syntax) : state_(std::make_unique<State>()) {
    state_->syntax = syntax;
    xmlBufferSetAllocationScheme(state_->buffer.get(), XML_BUFFER_ALLOC_DOUBLEIT);
    if (syntax == Syntax::html) {
        verbatim("<!DOCTYPE html>\n");
        return;
    }
    check_written(xmlTextWriterSetIndent(state_->writer.get(), 1));
    check_written(xmlTextWriterStartDocument(state_->writer.get(), nullptr, "UTF-8", nullptr));
}

XmlWriter::~XmlWriter() = default;

void XmlWriter::open(const char* element, const Attributes& attributes) {
    check_written(xmlTextWriterStartElement(state_->writer.get(), xml_chars(element)));
    for (const auto& [name, value] : attributes)
        check_written(xmlTextWriterWriteAttribute(state_->writer.get(), xml_chars(name),
                                                  xml_chars(fit_for_xml(value).c_str())));
}

void XmlWriter::text(const std::string& content) {
    check_written(xmlTextWriterWriteString(state_->writer.get(), xml_chars(fit_for_xml(content).c_str())));
}

void XmlWriter::close() {
    if (state_->syntax == Syntax::xml) return check_written(xmlTextWriterEndElement(state_->writer.get()));
    check_written(xmlTextWriterFullEndElement(state_->writer.get()));
    verbatim("\n");
}

void XmlWriter::element(const char* name, const std::string& content, const Attributes& attributes) {
    open(name, attributes);
    text(content);
    check_written(xmlTextWriterFullEndElement(state_->writer.get()));
}

void XmlWriter::void_element(const char* name, const Attributes& attributes) {
    open(name, attributes);
    check_written(xmlTextWriterEndElement(state_->writer.get()));
}

void XmlWriter::verbatim(std::string_view content) {
    check_written(xmlTextWriterWriteRawLen(state_->writer.get(), xml_chars(content.data()),
                                           static_cast<int>(content.size())));
}

std::string XmlWriter::finish() {
    check_written(xmlTextWriterEndDocument(state_->writer.get()));
    return reinterpret_cast<const char*>(xmlBufferContent(state_->buffer.get()));
}

}  // namespace fieldframe
