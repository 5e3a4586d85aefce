#pragma once

#include "frame/cli/arguments.hpp"

namespace fieldframe::frame::cli {

/// Sets of options that commands share.
enum class Options : std::uint8_t {
    scan,
    scan_targets,
    online,
    send,
    device,
    running,
    output,
    strict,
    tag,
    branch,
    parameters,
    keying,
    verify,
    watch,
    diagnose,
    exports,
    io_map,
    optional_output,
    wait,
    reset,
    assign,
    serve,
    demo,
    sim,
};

/// An option that only one feature has. Its value is in Arguments::flags.
struct Flag {
    std::string_view name;   ///< "--rpi".
    std::string_view value;  ///< What the help calls its value. Empty if it takes none.
    std::string_view help;
};

struct CommandEntry {
    std::string_view words;     ///< "param get".
    std::string_view operands;  ///< "PATH NAME...". One in brackets is optional.
    Command command;            ///< Null for a word that only groups others.
    std::vector<Options> options;
    std::string_view help;
    std::vector<Flag> flags;
};

[[nodiscard]] std::vector<CommandEntry> command_table();

// Its parts that stand beside their commands.
[[nodiscard]] std::vector<CommandEntry> config_commands();
[[nodiscard]] std::vector<CommandEntry> device_commands();
[[nodiscard]] std::vector<CommandEntry> monitor_commands();
[[nodiscard]] std::vector<CommandEntry> fdt_commands();
[[nodiscard]] std::vector<CommandEntry> dtm_commands();
[[nodiscard]] std::vector<CommandEntry> function_commands();
[[nodiscard]] std::vector<CommandEntry> help_commands();

/// What the help says of an operand.
[[nodiscard]] std::string_view help_for_operand(std::string_view name);

}  // namespace fieldframe::frame::cli
