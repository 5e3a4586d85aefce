#pragma once

// Whether a simulated device takes an I/O connection.

#include "comm/cip/connection_manager.hpp"
#include "comm/sim/device.hpp"

namespace fieldframe::sim {

/// The point that the request is for, or the status that refuses it.
[[nodiscard]] tl::expected<const IoPoint*, Status> admit_io(const cip::ForwardOpen& open, const Device& target);

/// Something that a listen-only connection can listen to. A status word that says "owned" stands for a
/// controller that is not simulated.
[[nodiscard]] bool has_a_producer(const Device& device);

/// Null if the path has no configuration data.
[[nodiscard]] const Buffer* configuration_in(const EPath& path);

}  // namespace fieldframe::sim
