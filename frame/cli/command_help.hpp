#pragma once

// The command line as its parser knows it. The man page and the completions are made of this, so they cannot
// go stale.

#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace fieldframe::frame::cli {

struct OptionHelp {
    std::vector<std::string> names;  ///< "-o", "--output". An operand has one, with no dash.
    std::string value;               ///< "FILE". Empty if it takes none.
    std::vector<std::string> choices;
    std::string help;
};

struct CommandHelp {
    std::string words;  ///< "param get". Empty for the program itself.
    std::string usage;  ///< Of its operands.
    std::string help;
    std::vector<OptionHelp> operands;
    std::vector<OptionHelp> options;
    std::vector<std::string> subcommands;
};

/// The program first, whose options go with every command, and then each command.
using CommandLineHelp = std::vector<CommandHelp>;

[[nodiscard]] CommandLineHelp help_of(const CLI::App& program);

[[nodiscard]] std::string man_page(const CommandLineHelp& commands);
[[nodiscard]] std::string bash_completion(const CommandLineHelp& commands);
[[nodiscard]] std::string zsh_completion(const CommandLineHelp& commands);
[[nodiscard]] std::string fish_completion(const CommandLineHelp& commands);

}  // namespace fieldframe::frame::cli
