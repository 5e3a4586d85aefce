#pragma once

// Documents with tens of thousands of parameters, to and from text without a Json for each.

#include "topology/parameter_json.hpp"

namespace fieldframe {

/// `head` with "parameters" in the form that crosses the ABI.
[[nodiscard]] std::string parameters_text(const Json& head, const std::vector<Parameter>& parameters);
/// The same in the form of shown_json, and indented. Those with one of `values` also have it, as "value".
[[nodiscard]] std::string shown_parameters_text(const Json& head, const ParameterList& list,
                                                const RawValues& values);

struct ParameterDocument {
    ParameterList list;  ///< Its "parameters" and "groups".
    Json rest;
};

/// Throws for a text that is no such document, as in json.hpp.
[[nodiscard]] ParameterDocument read_parameter_document(std::string_view text);

}  // namespace fieldframe
