#include "frame/cli/command_table.hpp"

namespace fieldframe::frame::cli {

std::vector<CommandEntry> monitor_commands() { return {}; }

}  // namespace fieldframe::frame::cli
