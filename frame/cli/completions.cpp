// Each script finds the command in the words so far, and then offers its subcommands, its options, an option's
// choices, or else files.

#include <algorithm>

#include <fmt/core.h>

#include "frame/cli/command_help.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// A DTM brings options, and nothing of theirs may be code to a shell.
std::string shell_words(std::vector<std::string> words) {
    std::erase_if(words, [](const std::string& word) {
        return lower_case(word).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_.") !=
               std::string::npos;
    });
    return join(words, " ");
}

std::string option_words(const CommandHelp& command) {
    std::vector<std::string> names;
    for (const OptionHelp& option : command.options)
        names.insert(names.end(), option.names.begin(), option.names.end());
    return shell_words(std::move(names));
}

/// Sets `commands`, `options` and `choices` from `typed` and `previous`, in what bash and zsh have in common.
std::string shell_lookup(const CommandLineHelp& commands) {
    std::string known;
    std::string offers;
    std::string choices;
    for (const CommandHelp& command : commands) {
        if (!command.words.empty()) known += fmt::format("{}'{}'", known.empty() ? "" : "|", command.words);
        offers +=
            fmt::format("        '{}') commands='{}' options='{}' ;;\n", command.words,
                        shell_words(command.subcommands), command.words.empty() ? "" : option_words(command));
        for (const OptionHelp& option : command.options) {
            if (option.value.empty()) continue;
            for (const std::string& name : option.names) {
                const std::string within = command.words.empty() ? "*" : fmt::format("'{}'", command.words);
                choices += fmt::format("        {}' {}') commands='' choices='{}' ;;\n", within, name,
                                       shell_words(option.choices));
            }
        }
    }
    return fmt::format(R"(    local at='' word commands='' options='' choices=''
    for word in "${{typed[@]}}"; do
        case "${{at:+$at }}$word" in {}) at="${{at:+$at }}$word" ;; esac
    done
    case "$at" in
{}    esac
    case "$at $previous" in
{}    esac
    options="$options {}"
)",
                       known, offers, choices, option_words(commands.front()));
}

std::string fish_quoted(std::string_view text) {
    std::string quoted = "'";
    for (const char letter : printable(text)) {
        if (letter == '\'' || letter == '\\') quoted += '\\';
        quoted += letter;
    }
    return quoted + "'";
}

std::string fish_option(const std::string& condition, const OptionHelp& option) {
    std::string line = "complete -c fieldframe" + condition;
    for (const std::string& name : option.names)
        line += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
    if (!option.choices.empty()) {
        line += fmt::format(" -x -a '{}'", shell_words(option.choices));
    } else if (!option.value.empty()) {
        line += " -r";
    }
    return fmt::format("{} -d {}\n", line, fish_quoted(option.help));
}

}  // namespace

std::string bash_completion(const CommandLineHelp& commands) {
    return fmt::format(R"script(# Made by "fieldframe completion bash".
_fieldframe() {{
    local typed=("${{COMP_WORDS[@]:1:COMP_CWORD-1}}") current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}}
{}    [[ $current != -* ]] || choices=$options
    mapfile -t COMPREPLY < <(compgen -W "${{choices:-$commands}}" -- "$current")
}}
complete -o default -F _fieldframe fieldframe
)script",
                       shell_lookup(commands));
}

std::string zsh_completion(const CommandLineHelp& commands) {
    return fmt::format(R"(#compdef fieldframe
# Made by "fieldframe completion zsh".
_fieldframe() {{
    local -a typed=("${{(@)words[2,CURRENT-1]}}")
    local previous=$words[CURRENT-1]
{}    [[ $words[CURRENT] != -* ]] || choices=$options
    if [[ -n $choices$commands ]]; then compadd -- ${{=choices:-$commands}}; else _files; fi
}}
if [[ $funcstack[1] == _fieldframe ]]; then _fieldframe; else compdef _fieldframe fieldframe; fi
)",
                       shell_lookup(commands));
}

std::string fish_completion(const CommandLineHelp& commands) {
    std::string known;
    std::string lines;
    for (const CommandHelp& command : commands) {
        const auto at = [](std::string_view words) { return fmt::format(" -n '__fieldframe_at {}'", words); };
        for (const OptionHelp& option : command.options)
            lines += fish_option(command.words.empty() ? "" : at(command.words), option);
        if (command.words.empty()) continue;
        known += fmt::format(" '{}'", command.words);
        const auto words = split(command.words, " ");
        lines +=
            fmt::format("complete -c fieldframe{} -f -a {} -d {}\n", at(words.size() > 1 ? words.front() : ""),
                        words.back(), fish_quoted(command.help));
    }
    return fmt::format(R"(# Made by "fieldframe completion fish".
function __fieldframe_at
    set -l at
    for word in (commandline -opc)[2..]
        set -l longer $at $word
        contains -- "$longer"{}; and set at $longer
    end
    test "$at" = "$argv"
end
{})",
                       known, lines);
}

}  // namespace fieldframe::frame::cli
