#pragma once

// Reading a document of the wrong shape throws, as in json.hpp.

#include "topology/finding.hpp"
#include "topology/json.hpp"
#include "topology/parameter_list.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe {

/// What JSON has no number for becomes {"real": "nan"}, "inf" or "-inf".
[[nodiscard]] Json raw_to_json(const std::optional<RawValue>& raw);
[[nodiscard]] RawValue raw_from_json(const Json& json);

/// A list of {"id", "raw"}.
[[nodiscard]] Json values_to_json(const RawValues& values);
[[nodiscard]] RawValues values_from_json(const Json& json);

[[nodiscard]] std::string_view to_string(Access access);
[[nodiscard]] std::string_view to_string(Role role);
[[nodiscard]] std::string_view to_string(ValueKind kind);
[[nodiscard]] std::string_view to_string(Finding::Severity severity);

/// The form that crosses the ABI, with raw limits.
void to_json(Json& json, const Parameter& parameter);
void from_json(const Json& json, Parameter& parameter);
void to_json(Json& json, const ParameterGroup& group);
void from_json(const Json& json, ParameterGroup& group);
/// From a document's "parameters" and "groups".
void from_json(const Json& json, ParameterList& list);
void to_json(Json& json, const Finding& finding);
void from_json(const Json& json, Finding& finding);

/// The form for people and scripts, with limits and default in engineering units.
[[nodiscard]] Json shown_json(const Parameter& parameter, const RawValues& links);

// The same forms field by field, for parameter_document.hpp.
class JsonListText;
void put_fields(JsonListText& record, const Parameter& parameter);
void put_shown_fields(JsonListText& record, const Parameter& parameter, const RawValues& links);
/// Passes over a field that it does not know.
void read_field(Parameter& parameter, std::string_view name, const Json& value);

}  // namespace fieldframe
