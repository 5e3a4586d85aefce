#include "frame/cli/command_table.hpp"

namespace fieldframe::frame::cli {

std::vector<CommandEntry> function_commands() { return {}; }

}  // namespace fieldframe::frame::cli
