#pragma once

// The JSON forms that cross the DTM ABI and appear in the program's output. Reading a document of the wrong
// shape throws nlohmann::json::exception or std::invalid_argument.

#include <nlohmann/json.hpp>

#include "topology/scan_result.hpp"

namespace fieldframe {

using Json = nlohmann::ordered_json;

/// Compact, or indented by `indent`. Bytes that are not UTF-8 are replaced.
[[nodiscard]] std::string json_text(const Json& json, int indent = -1);

/// For a stored file that should diff well: each plain record on a line of its own.
[[nodiscard]] std::string json_file_text(const Json& json);

/// Parses a file that a person wrote. Comments are allowed; the error names line and column.
[[nodiscard]] Result<Json> parse_json(std::string_view text);

[[nodiscard]] Json node_to_json(const NodeId& node);
[[nodiscard]] NodeId node_from_json(const Json& json);

void to_json(Json& json, const Revision& revision);
void from_json(const Json& json, Revision& revision);
void to_json(Json& json, const Identity& identity);
void from_json(const Json& json, Identity& identity);
void to_json(Json& json, const Port& port);
void from_json(const Json& json, Port& port);
void to_json(Json& json, const Owner& owner);
void from_json(const Json& json, Owner& owner);
void to_json(Json& json, const DeviceReport& report);
void from_json(const Json& json, DeviceReport& report);
void to_json(Json& json, const ScannedDevice& device);
void to_json(Json& json, const Problem& problem);

}  // namespace fieldframe
