#pragma once

// Others' programs, which read our exports.

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {

/// A complaint counts as a failure.
inline Json read_with(const Words& reader) {
    const Finished read = run(reader);
    if (read.exit_code != 0 || !read.err.empty())
        throw std::runtime_error(reader.front() + " says: " + read.err);
    return read.json();
}

/// The rows of each sheet, by their headings. A CSV file has the one sheet "CSV".
inline Json read_sheets(const std::string& file) {
    // Debian's openpyxl is for Debian's Python.
    return read_with({"/usr/bin/python3", SOURCE_DIR "/tests/exports/read_sheets.py", file});
}

/// What Graphviz draws.
class Drawn {
  public:
    explicit Drawn(const std::string& file) : graph_(read_with({"dot", "-Tjson", file})) {}

    /// The lines of each node and cluster, joined by " / ".
    [[nodiscard]] std::set<std::string> texts() const {
        std::set<std::string> texts;
        for (const Json& object : graph_["objects"]) texts.insert(join(lines_on(object), " / "));
        return texts;
    }

    /// The visible ones, as "A - B" of the first lines of their ends, with " dashed" if so.
    [[nodiscard]] std::set<std::string> edges() const {
        std::set<std::string> edges;
        for (const Json& edge : graph_["edges"]) {
            const std::string style = edge.value("style", "");
            if (style == "invis") continue;
            edges.insert(name_at(edge["tail"]) + " - " + name_at(edge["head"]) + (style.empty() ? "" : " ") +
                         style);
        }
        return edges;
    }

    /// The first lines of the nodes in the cluster whose first line is `title`, from the top down.
    [[nodiscard]] Words inside(const std::string& title) const {
        std::multimap<double, std::string, std::greater<>> by_height;
        for (const Json& object : graph_["objects"]) {
            if (!object.contains("nodes") || !join(lines_on(object), "\n").starts_with(title + "\n")) continue;
            for (const Json& node : object["nodes"]) {
                const std::string place = entry_with(graph_["objects"], "_gvid", node)["pos"];
                by_height.emplace(std::stod(place.substr(place.find(',') + 1)), name_at(node));
            }
        }
        Words names;
        for (const auto& [height, name] : by_height) names.push_back(name);
        return names;
    }

  private:
    static Words lines_on(const Json& object) {
        Words lines;
        for (const Json& step : object.value("_ldraw_", Json::array())) {
            if (step["op"] == "T") lines.push_back(step["text"]);
        }
        return lines;
    }

    [[nodiscard]] std::string name_at(const Json& id) const {
        return lines_on(entry_with(graph_["objects"], "_gvid", id)).at(0);
    }

    Json graph_;
};

}  // namespace fieldframe::test
