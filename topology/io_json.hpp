#pragma once

// Reading a document of the wrong shape throws, as in json.hpp.

#include "topology/connection_choice.hpp"
#include "topology/json.hpp"

namespace fieldframe {

/// The form that crosses the ABI.
void to_json(Json& json, const IoModel& model);
void from_json(const Json& json, IoModel& model);
void to_json(Json& json, const PossibleConnection& connection);
void to_json(Json& json, const ProcessChannel& channel);
void to_json(Json& json, const CompoNetIo& io);
void from_json(const Json& json, CompoNetIo& io);

/// The form in a project.
void to_json(Json& json, const ChosenConnection& chosen);
void to_json(Json& json, const IoSettings& settings);
void from_json(const Json& json, IoSettings& settings);

}  // namespace fieldframe
