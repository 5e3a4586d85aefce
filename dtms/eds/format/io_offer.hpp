#pragma once

// An EDS's assemblies, connections, capacity and Modular rules as the frame's model of cyclic I/O.

#include "dtms/eds/format/path.hpp"
#include "topology/io_model.hpp"

namespace fieldframe::eds {

[[nodiscard]] IoModel offer_io(const Eds& eds, const PathChoices& choices = {});

/// A part of offer_io. The model must have the assemblies already.
void add_master_slave_set(IoModel& model, const IoInfo& info);

/// Adds to a module's model the connections that its adapter proxies for it, with their channels. `merged` is
/// from read_proxied, and `choices` has the values by the module's own ids.
void add_proxied_io(IoModel& module, const Eds& merged, const PathChoices& choices);

}  // namespace fieldframe::eds
