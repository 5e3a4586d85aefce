#pragma once

// What follows from a device's values, in terms of no format: sizes, maps and bytes, as its DTM tabulates them.

#include "topology/finding.hpp"
#include "topology/json.hpp"

namespace fieldframe {

struct Sheet {
    std::string id;  ///< For scripts, such as "pdo-mapping".
    std::string title;
    std::vector<std::string> columns;
    std::vector<std::vector<std::string>> rows;
};

struct Layout {
    std::vector<Sheet> sheets;
    /// An error says that the device cannot be set up so. Their `line` is 0.
    std::vector<Finding> findings;
    Json facts = Json::object();  ///< The main figures as numbers and hex, for scripts.

    [[nodiscard]] std::vector<std::string> errors() const;
};

void to_json(Json& json, const Sheet& sheet);
void from_json(const Json& json, Sheet& sheet);
void to_json(Json& json, const Layout& layout);
void from_json(const Json& json, Layout& layout);

}  // namespace fieldframe
