#pragma once

#include <algorithm>

#include "dtms/common/description/xml_document.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {

/// An XML element to be written. It has text or children.
struct OutputNode {
    std::string name;
    std::string text;
    std::string attributes;
    std::vector<OutputNode> children;

    OutputNode& add(std::string_view child, std::string content = {}) {
        return children.emplace_back(OutputNode{std::string(child), std::move(content)});
    }
    OutputNode& set(std::string_view key, std::string_view value) {
        attributes += fmt::format(" {}=\"{}\"", key, description::xml_escaped(value));
        return *this;
    }
    /// Makes the elements on the way that are not there yet.
    OutputNode& at(std::string_view path) {
        OutputNode* node = this;
        for (const std::string_view step : split(path, "/")) {
            const auto found = std::ranges::find(node->children, step, &OutputNode::name);
            node = found == node->children.end() ? &node->add(step) : &*found;
        }
        return *node;
    }
    void write(std::string& out, std::size_t indent) const {
        out += fmt::format("{:{}}<{}{}", "", indent, name, attributes);
        if (text.empty() && children.empty()) {
            out += "/>\n";
            return;
        }
        out += children.empty() ? ">" + description::xml_escaped(text) : ">\n";
        for (const OutputNode& each : children) each.write(out, indent + 2);
        out += fmt::format("{:{}}</{}>\n", "", children.empty() ? 0 : indent, name);
    }
};

}  // namespace fieldframe::eds
