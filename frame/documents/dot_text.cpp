#include "frame/documents/dot_text.hpp"

#include "topology/fdt/xml_writer.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {

std::string dot_string(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, "\n")) {
        std::string& escaped = lines.emplace_back();
        // Graphviz copies the text into SVG, and gives meaning to backslashes and entities.
        for (const char letter : fit_for_xml(line)) {
            if (letter == '"' || letter == '\\') escaped += '\\';
            escaped += letter;
            if (letter == '&') escaped += "amp;";
        }
    }
    return '"' + join(lines, "\\n") + '"';
}

}  // namespace fieldframe::frame
