#pragma once

// The calls that each kind of DTM is put through. Each is made once here, on a sound channel.

#include "frame/conformance/bench.hpp"

namespace fieldframe::frame::conformance {

/// For an instance that is online. They return the calls that use the channel, for the checks that spoil it.
Task<std::vector<Exercise>> exercise_device(Bench& bench, bool lacks_its_description);
Task<std::vector<Exercise>> exercise_gateway(Bench& bench, std::uint16_t port);
Task<std::vector<Exercise>> exercise_communication(Bench& bench);

/// For a new instance of an interpreter. It gives the channel's device the objects that the file describes.
/// Whether the description is of an offline device.
Task<bool> exercise_interpreter(Bench& bench, Buffer description);

}  // namespace fieldframe::frame::conformance
