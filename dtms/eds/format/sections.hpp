#pragma once

// The readers of the sections, in the order in which they run: later ones refer to what earlier ones define.

#include "dtms/eds/format/entry_reader.hpp"

namespace fieldframe::eds {

void read_file_section(Reading& reading);
[[nodiscard]] Result<> read_device(Reading& reading);
void read_classification(Reading& reading);
void read_parameter_class(Reading& reading);
void read_parameters(Reading& reading);
void read_enumerations(Reading& reading);
void read_groups(Reading& reading);
void read_assemblies(Reading& reading);
/// Works out each assembly's size and soundness, and cuts cycles.
void measure_assemblies(Eds& eds, Report& report);
void read_connections(Reading& reading);
void read_io_info(Reading& reading);
void read_capacity(Reading& reading);
void read_ports(Reading& reading);
void read_modular(Reading& reading);
void read_physical_layer(Reading& reading);

/// Completes the adapter's Proxy entries, and gives their keywords. The adapter then borrows from `module`.
std::vector<std::string> merge_proxied(Document& adapter, Document& module);

}  // namespace fieldframe::eds
