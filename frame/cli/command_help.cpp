#include "frame/cli/command_help.hpp"

#include <CLI/CLI.hpp>

#include "frame/cli/command_table.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// CLI11 calls a value with choices "TEXT:{a,b}", and some of ours are called "a|b".
std::vector<std::string> choices_in(std::string_view type) {
    const std::size_t brace = type.find('{');
    if (brace != std::string_view::npos) {
        type = type.substr(brace + 1, type.find('}') - brace - 1);
    } else if (type.find('|') == std::string_view::npos) {
        return {};
    }
    const auto pieces = split(type, ",|");
    return {pieces.begin(), pieces.end()};
}

OptionHelp help_of_option(const CLI::Option& option) {
    OptionHelp help{.help = option.get_description()};
    for (const std::string& name : option.get_snames()) help.names.push_back("-" + name);
    for (const std::string& name : option.get_lnames()) help.names.push_back("--" + name);
    if (help.names.empty()) {
        help.names.push_back(option.get_name());
    } else if (option.get_items_expected_max() > 0) {
        const std::string type = option.get_type_name();
        help.choices = choices_in(type);
        help.value = help.choices.empty() ? type.substr(0, type.find(':')) : join(help.choices, "|");
    }
    return help;
}

void add_help_of(const CLI::App& command, const std::string& words, const std::vector<CommandEntry>& table,
                 CommandLineHelp& all) {
    CommandHelp help{.words = words, .help = command.get_description()};
    const auto entry = std::ranges::find(table, words, &CommandEntry::words);
    if (entry != table.end()) help.usage = entry->operands;
    for (const CLI::Option* option : command.get_options()) {
        if (!words.empty() && option == command.get_help_ptr()) continue;
        (option->get_positional() ? help.operands : help.options).push_back(help_of_option(*option));
    }
    const auto children = command.get_subcommands([](const CLI::App*) { return true; });
    for (const CLI::App* child : children) help.subcommands.push_back(child->get_name());
    all.push_back(std::move(help));
    for (const CLI::App* child : children)
        add_help_of(*child, std::string(trim(words + " " + child->get_name())), table, all);
}

Outcome<ExitCode> run_manual(Frame& frame, const Arguments& /*arguments*/) {
    print_bytes(man_page(describe_command_line(frame.registry)));
    return ExitCode::done;
}

Outcome<ExitCode> run_completion(Frame& frame, const Arguments& arguments) {
    const std::string& shell = arguments.operands.front();
    const auto write = shell == "bash"   ? bash_completion
                       : shell == "zsh"  ? zsh_completion
                       : shell == "fish" ? fish_completion
                                         : nullptr;
    if (!write) return fail(dtm::Status::bad_input, "{} must be bash, zsh or fish", quote(shell));
    print_bytes(write(describe_command_line(frame.registry)));
    return ExitCode::done;
}

}  // namespace

CommandLineHelp help_of(const CLI::App& program) {
    CommandLineHelp all;
    add_help_of(program, "", command_table(), all);
    return all;
}

std::vector<CommandEntry> help_commands() {
    return {{"manual", "", run_manual, {}, "Print the man page"},
            {"completion",
             "SHELL",
             run_completion,
             {},
             "Print the script that completes these commands in a shell"}};
}

}  // namespace fieldframe::frame::cli
