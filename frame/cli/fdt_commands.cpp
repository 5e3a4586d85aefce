#include "frame/cli/command_table.hpp"

namespace fieldframe::frame::cli {

std::vector<CommandEntry> fdt_commands() { return {}; }

}  // namespace fieldframe::frame::cli
