#include "frame/cli/command_table.hpp"

#include "frame/cli/commands.hpp"

namespace fieldframe::frame::cli {
namespace {

std::vector<CommandEntry> core_commands() {
    using enum Options;
    // clang-format off
    return {
        {"scan", "[TARGET...]", run_scan, {scan, scan_targets}, "Find every device at the targets and behind them"},
        {"send", "PATH SERVICE OBJECT...", run_send, {send, online}, "Send one CIP request to one device"},
        {"describe", "FILE", run_describe, {strict}, "Show what a description file holds, and what is wrong with it"},
        {"catalog", "", nullptr, {}, "The description files that devices are matched with"},
        {"catalog add", "SOURCE...", run_catalog_add, {}, "Add description files"},
        {"catalog pull", "PATH", run_catalog_pull, {online}, "Add the description that a device stores"},
        {"catalog list", "[TEXT]", run_catalog_list, {}, "Show the entries, or those that have the text"},
        {"catalog remove", "ENTRY...", run_catalog_remove, {}, "Remove entries"},
        {"param", "", nullptr, {}, "The parameters of a device"},
        {"param list", "PATH", run_param_get, {device, online}, "Show all, with their values"},
        {"param get", "PATH NAME...", run_param_get, {device, online}, "Show some, with their limits and help"},
        {"param set", "PATH NAME=VALUE...", run_param_set, {device, online}, "Write values, and read them back"},
        {"param save", "PATH", run_param_save, {device, online}, "Finish a change that was cut off before its Save"},
        {"backup", "PATH", run_backup, {output, device, online}, "Save the settings of a device to a file"},
        {"restore", "PATH FILE", run_restore, {running, device, online}, "Write a backup to a device"},
        {"compare", "A B", run_compare, {device, online}, "Show how the settings of two devices or backups differ"},
        {"project", "", nullptr, {}, "A saved plant, with its tags, notes and data sets"},
        {"project list", "PROJECT", run_project_list, {}, "Show its devices"},
        {"project add", "PROJECT PATH PRODUCT", run_project_add, {tag}, "Add a device that is not there yet"},
        {"project remove", "PROJECT DEVICE", run_project_remove, {}, "Remove a device, with its data set"},
        {"project tag", "PROJECT DEVICE TEXT", run_project_tag, {}, "Name a device"},
        {"project note", "PROJECT DEVICE TEXT", run_project_note, {}, "Replace the notes on a device"},
        {"project get", "PROJECT DEVICE [NAME...]", run_project_get, {}, "Show a device's data set"},
        {"project set", "PROJECT DEVICE NAME=VALUE...", run_project_set, {}, "Change a device's data set, offline"},
        {"project upload", "PROJECT [DEVICE]", run_upload, {branch, online},
         "Read the settings of a device, or of all, into their data sets"},
        {"project download", "PROJECT [DEVICE]", run_download, {branch, running, online},
         "Write the data set of a device, or of all"},
        {"project accept", "PROJECT", run_project_accept, {parameters, online},
         "Verify it, and take what differs into the project"},
        {"project export", "PROJECT", run_project_export, {exports}, "Write its devices as a table or a drawing"},
        {"project timeline", "PROJECT", run_project_timeline, {}, "Show the scans that watch has kept"},
        {"project diff", "PROJECT FROM TO", run_project_diff, {}, "Show what changed between two of those scans"},
        {"verify", "PROJECT", run_verify, {parameters, keying, verify, online}, "Show how the plant differs from a project"},
        {"watch", "PROJECT", run_watch, {parameters, keying, watch, online},
         "Verify it again and again, and print each change"},
        {"report", "PROJECT", run_report, {optional_output}, "Write one printable HTML file for handover"},
        {"diagnose", "SUBJECT", run_diagnose, {diagnose, online}, "Show the health of devices, links and rings"},
        {"address", "", nullptr, {}, "The network addresses of devices"},
        {"address show", "PATH", run_address_show, {device, online}, "Show a device's IP or DeviceNet settings"},
        {"address set", "PATH SETTING=VALUE...", run_address_set, {running, Options::wait, device, online},
         "Change them, and read them back"},
        {"address reset", "PATH", run_address_reset, {reset, running, Options::wait, device, online},
         "Restart a device, or give it its factory defaults"},
        {"address interfaces", "", run_address_interfaces, {}, "Show this computer's network interfaces"},
        {"address listen", "INTERFACE", run_address_listen, {Options::wait}, "Show who asks for an address by BOOTP or DHCP"},
        {"address assign", "INTERFACE OFFER...", run_address_assign, {assign, Options::wait, online},
         "Answer the devices that you name, and make their addresses static"},
        {"audit", "[PROJECT]", run_audit, {}, "Show the writes that were made to devices"},
        {"serve", "[PROJECT]", run_serve, {serve, online}, "Browse and commission in a browser, until Ctrl-C"},
        {"demo", "", run_demo, {demo, serve, scan}, "Start a simulated plant, scan it, and serve it to a browser"},
        {"sim", "PLANT", run_sim, {sim}, "Run a simulated plant until Ctrl-C"},
        {"dtm", "", nullptr, {}, "The device managers"},
        {"dtm list", "", run_dtm_list, {}, "Show the DTMs, and why any did not load"},
    };
    // clang-format on
}

}  // namespace

std::vector<CommandEntry> command_table() {
    std::vector<CommandEntry> table = core_commands();
    for (const auto part : {device_commands, config_commands, monitor_commands, function_commands, dtm_commands,
                            fdt_commands, help_commands})
        std::ranges::move(part(), std::back_inserter(table));
    return table;
}

std::string_view help_for_operand(std::string_view name) {
    static const std::map<std::string_view, std::string_view> helps{
        {"TARGET", "A host, a path, 10.0.0.0/24, 10.0.0.10-40, a CAN gateway as slcan://HOST:PORT, or @FILE"},
        {"PATH", "The device, as 10.0.0.5,1,3,2,12"},
        {"SERVICE", "A code such as 0x0E, or a name such as Get_Attribute_Single"},
        {"OBJECT", "CLASS INSTANCE [ATTRIBUTE], or symbol:NAME, or epath:HEX"},
        {"SOURCE", "A file, a folder or a zip archive"},
        {"ENTRY", "Its id, file name or product name"},
        {"NAME", "An id such as Param3, or a name, in any letter case"},
        {"NAME=VALUE", "The value is in engineering units, or a text of the parameter's list"},
        {"A", "A path, a backup, or the description or configuration file of an offline device"},
        {"B", "A path, a backup, or the description or configuration file of an offline device"},
        {"PROJECT", "The project's folder"},
        {"DEVICE", "Its tag or path"},
        {"PRODUCT", "A description file, or the id, file name or product name of an entry of the catalogue"},
        {"SUBJECT", "A path, or a project's folder"},
        {"FROM", "The number of a scan in the timeline"},
        {"TO", "The number of a scan in the timeline"},
        {"SETTING=VALUE",
         "ip, mask, gateway, name, method (static, bootp or dhcp); on DeviceNet node or baud_rate"},
        {"INTERFACE", "One of this computer's, such as eth0"},
        {"OFFER", "MAC=IP[/PREFIX][,NAME], or a CSV file of MAC, IP, mask and name"},
        {"CONNECTION", "The id or name of one that the description offers"},
        {"ID", "That of a chosen connection, such as C1"},
        {"CHOICE=VALUE",
         "rpi, input-size, output-size, keying, scanner and others; a wrong one lists them all"},
        {"CHANNEL", "The id or name of a process channel"},
        {"SCANNER", "Its tag or path"},
        {"MEMBER", "The id or name of a process value; without any, all are shown"},
        {"DOCUMENT", "An FDT document, or a folder of them"},
        {"FUNCTION", "Its id or name, as \"function list\" shows them"},
        {"INPUT=VALUE", "In engineering units. An input that is left out gets its default"},
        {"SLOT", "Its id or name, as \"project get\" shows them"},
        {"MODULE", "Its name, as \"describe\" lists them"},
        {"REPORT", "Diagnostic bytes in hex, or an error code"},
        {"SHELL", "bash, zsh or fish"},
        {"LIBRARY", "A DTM's shared library"},
        {"DTM", "Its name, as \"dtm list\" shows it"},
        {"PLANT", "A plant file or a project"},
    };
    const auto found = helps.find(name);
    return found == helps.end() ? "" : found->second;
}

}  // namespace fieldframe::frame::cli
