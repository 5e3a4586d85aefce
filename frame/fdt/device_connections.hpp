#pragma once

// A project device's connections and channel assignments, from its documents.

#include "frame/services/device_io.hpp"
#include "topology/fdt/parameter_document.hpp"

namespace fieldframe::frame {

/// Makes the device's connections those that the document has as current, less its modules'. One that no
/// document can state, since its description no longer allows it, is kept. `io` is the device's.
Task<Outcome<>> take_connections(Frame& frame, ProjectDevice& device, const DeviceIo& io,
                                 const fdt::ParameterDocument& document);

}  // namespace fieldframe::frame
