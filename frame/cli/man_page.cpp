#include <fmt/core.h>

#include <fieldframe_version.hpp>

#include "frame/cli/command_help.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::string_view man_page_start = R"(.SH NAME
fieldframe \- browse and commission CIP networks
.SH SYNOPSIS
.B fieldframe
.I COMMAND
.RI [ OPERAND ...]
.RI [ OPTION ...]
.SH DESCRIPTION
Fieldframe finds the devices on EtherNet/IP and on the networks behind its bridges,
and reads, sets, backs up and verifies their parameters.
Nothing is sent to an address that you did not name.
A write shows what will change, asks, and lands in an audit trail.
.PP
A path is a host and then pairs of port and address, as in 10.0.0.5,1,3,2,12.
A CAN gateway and a node number may stand for the host, as in slcan://10.0.0.9:4001,12.
Results go to standard output, and messages to standard error.
)";

constexpr std::string_view man_page_end = R"(.SH EXIT STATUS
0 done, 1 differences or findings, 2 bad usage or input, 3 the device or network failed.
.SH ENVIRONMENT
.TP
.B FIELDFRAME_HOME
The folder of the catalogue, the audit trail and the list of added DTMs.
The default is fieldframe in XDG_DATA_HOME, or else \(ti/.local/share/fieldframe.
.SH FILES
These are relative to the folder above the program's.
.TP
.I lib/fieldframe/plugins.json
The installed DTMs.
.TP
.I share/doc/fieldframe
The full documentation.
)";

/// Text that roff takes as it is, also at the start of a line.
std::string roff_text(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : printable(text)) {
        escaped += letter == '\\'  ? "\\e"
                   : letter == '-' ? "\\-"
                   : letter == '"' ? "\\(dq"
                                   : std::string(1, letter);
    }
    return escaped;
}

std::string roff_items(const std::vector<OptionHelp>& items) {
    std::string text;
    for (const OptionHelp& item : items) {
        if (item.help.empty()) continue;
        const std::string value = item.value.empty() ? "" : fmt::format(" \\fI{}\\fR", roff_text(item.value));
        text += fmt::format(".TP\n\\fB{}\\fR{}\n{}\n", roff_text(join(item.names, ", ")), value,
                            roff_text(item.help));
    }
    return text;
}

}  // namespace

std::string man_page(const CommandLineHelp& commands) {
    std::string page = fmt::format(
        ".TH FIELDFRAME 1 \"\" \"Fieldframe {}\"\n.nh\n.ad l\n{}.SH OPTIONS\nThese go with every "
        "command.\n{}.SH COMMANDS\n",
        product_version, man_page_start, roff_items(commands.front().options));
    for (const CommandHelp& command : commands) {
        if (!command.subcommands.empty()) continue;
        page += fmt::format(".SS \"{}\"\n{}.\n{}{}", roff_text(trim(command.words + " " + command.usage)),
                            roff_text(command.help), roff_items(command.operands), roff_items(command.options));
    }
    return page + std::string(man_page_end);
}

}  // namespace fieldframe::frame::cli
