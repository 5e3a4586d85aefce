#include "frame/cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <fieldframe_version.hpp>

#include "frame/base/clock.hpp"
#include "frame/cli/command_table.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

std::chrono::milliseconds parse_wait(const char* flag, const std::string& text) {
    const auto timeout = parse_duration(text, std::chrono::seconds(600));
    if (timeout && timeout->count() > 0) return *timeout;
    throw CLI::ValidationError(flag,
                               quote(text) + " must be a time up to 600 seconds, such as 5, 2.5s or 1500ms");
}

class Parser {
  public:
    explicit Parser(const Registry& registry) : registry_(registry) {
        app_.fallthrough()->require_subcommand(0, 1);
        app_.set_version_flag("--version", fmt::format("fieldframe {}", product_version));
        app_.footer(
            "Exit codes: 0 done, 1 differences or findings, 2 bad usage or input, 3 the device or network "
            "failed.");
        app_.add_flag("--json", arguments_.json, "Print results as JSON");
        app_.add_option("--plugins", "Load the DTMs of this plugins.json")->type_name("FILE")->expected(1);
        app_.add_flag("--read-only", arguments_.conduct.is_read_only, "Refuse every write");
        app_.add_flag("-y,--yes", arguments_.yes, "Write without asking");
        app_.add_option("--trace", arguments_.trace, "Record the traffic for Wireshark")
            ->type_name("FILE.pcapng");
        app_.add_flag("-v,--verbose", arguments_.verbose, "Log each request and its answer");
        for (const CommandEntry& entry : command_table()) add_command(entry);
    }

    Outcome<Arguments> parse(std::span<const std::string> words) {
        try {
            app_.parse(std::vector<std::string>(words.rbegin(), words.rend()));
        } catch (const CLI::Success& request) {
            app_.exit(request);
            return Arguments();
        } catch (const CLI::ParseError& error) {
            std::string words_so_far = "fieldframe";
            for (const CLI::App* at = &app_; !at->get_subcommands().empty();
                 words_so_far += " " + at->get_name())
                at = at->get_subcommands().front();
            return fail(dtm::Status::bad_input, "{}; see \"{} --help\"", error.what(), words_so_far);
        }
        if (arguments_.command) return arguments_;
        return fail(dtm::Status::bad_input,
                    "name a command; try \"fieldframe demo\", or see \"fieldframe --help\"");
    }

    [[nodiscard]] CommandLineHelp describe() const { return help_of(app_); }

  private:
    void add_command(const CommandEntry& entry) {
        const auto words = split(entry.words, " ");
        CLI::App& parent = words.size() == 1 ? app_ : *app_.get_subcommand(std::string(words.front()));
        CLI::App& command = *parent.add_subcommand(std::string(words.back()), std::string(entry.help));
        command.footer(
            "With every command: --json, --plugins FILE, --read-only, --yes, --trace FILE.pcapng, --verbose.");
        if (!entry.command) {
            command.require_subcommand(1);
            return;
        }
        command.callback([this, run = entry.command] { arguments_.command = run; });
        for (const std::string_view usage : split(entry.operands, " ")) {
            if (!usage.empty()) add_operand(command, usage);
        }
        for (const Options options : entry.options) add_options(command, options);
        for (const Flag& flag : entry.flags) add_flag(command, flag);
    }

    void add_flag(CLI::App& command, const Flag& flag) {
        const std::string name(flag.name);
        const std::string help(flag.help);
        const auto set = [this, name](const std::string& value) { arguments_.flags[name] = value; };
        if (flag.value.empty()) {
            command.add_flag_callback(name, [set] { set(""); }, help);
        } else {
            command.add_option_function<std::string>(name, set, help)->type_name(std::string(flag.value));
        }
    }

    void add_operand(CLI::App& command, std::string_view usage) {
        const bool is_optional = usage.starts_with('[');
        usage.remove_prefix(is_optional ? 1 : 0);
        const std::string name(usage.substr(0, usage.find_first_of(".]")));
        const std::string help(help_for_operand(name));
        CLI::Option* const operand = command.add_option(
            name, CLI::callback_t([this](const CLI::results_t& words) {
                arguments_.operands.insert(arguments_.operands.end(), words.begin(), words.end());
                return true;
            }),
            help);
        operand->required(!is_optional);
        if (usage.find("...") != std::string_view::npos) operand->expected(1, -1)->allow_extra_args();
    }

    void add_options(CLI::App& command, Options options) {
        const auto text = [&](const char* flag, std::string& value, const char* name, const char* help) {
            return command.add_option(flag, value, help)->type_name(name);
        };
        const auto flag = [&](const char* name, bool& value, const char* help) {
            command.add_flag(name, value, help);
        };
        switch (options) {
        case Options::scan: return add_scan_options(command);
        case Options::scan_targets: return add_dtm_options(command, true);
        case Options::online: add_conduct_options(command); return add_dtm_options(command, false);
        case Options::send: return add_send_options(command);
        case Options::device:
            text("--project", arguments_.project, "PROJECT", "Use its tags, descriptions and audit trail");
            text("--dtm", arguments_.dtm, "NAME", "Use this DTM, and not the one that suits the device best")
                ->excludes(text("--description", arguments_.description, "FILE",
                                "Use this file, and not the catalogue's match"));
            return;
        case Options::output:
            text("-o,--output", arguments_.output, "FILE", "The file to write")->required();
            return;
        case Options::tag: text("--tag", arguments_.tag, "TEXT", "A name for the device"); return;
        case Options::running:
            return flag("--running", arguments_.running, "Go on even if a controller owns the device");
        case Options::strict:
            return flag("--strict", arguments_.strict, "Exit with 1 if there is a warning or an error");
        case Options::branch:
            return flag("--branch", arguments_.branch, "Take in all devices behind the one named");
        case Options::parameters:
            return flag("--parameters", arguments_.parameters, "Also compare the values of the data sets");
        case Options::keying:
            text("--keying", arguments_.keying, "exact|compatible|off",
                 "How closely product and revision must match");
            return;
        case Options::verify: return add_format_option(command, {"table", "json", "junit"});
        case Options::watch: return add_watch_options(command);
        case Options::diagnose: return add_diagnose_options(command);
        case Options::exports:
            add_format_option(command, {"csv", "xlsx", "html", "dot"});
            return add_optional_output(command);
        case Options::io_map:
            add_format_option(command, {"table", "json", "csv"});
            return add_optional_output(command);
        case Options::optional_output: return add_optional_output(command);
        case Options::wait:
        case Options::reset:
        case Options::assign: return add_address_options(command, options);
        case Options::serve: return add_serve_options(command);
        case Options::demo:
            flag("--scan-only", arguments_.scan_only,
                 "End after the scan, as --save, --stream, --format and -o do");
            return flag("--print-plant", arguments_.print_plant, "Print the demo's plant file instead");
        case Options::sim:
            return flag("--any-address", arguments_.any_address, "Listen on addresses outside 127.0.0.0/8 too");
        }
    }

    void add_format_option(CLI::App& command, const std::vector<std::string>& formats) {
        const auto set_format = [this](const std::string& format) {
            arguments_.json = arguments_.json || format == "json";
            arguments_.format = format;
        };
        command.add_option_function<std::string>("--format", set_format, "How to print the result")
            ->check(CLI::IsMember(formats));
    }

    void add_optional_output(CLI::App& command) {
        command.add_option("-o,--output", arguments_.output, "Write to this file, and not to stdout")
            ->type_name("FILE");
    }

    void add_send_options(CLI::App& command) {
        command.add_option("--data", arguments_.data, "The request's data, low byte first")->type_name("HEX");
        command.add_flag("--connected", arguments_.connected, "Send it over a class 3 connection");
        command
            .add_option("--project", arguments_.project, "Take tags for paths, and keep the audit trail there")
            ->type_name("PROJECT");
    }

    void add_diagnose_options(CLI::App& command) {
        command
            .add_option("--project", arguments_.project, "Take a tag for the path, and name devices by theirs")
            ->type_name("PROJECT");
        command
            .add_option("--interval", arguments_.interval,
                        "How long to look for rising error counts (default 2s); 0 reads them once")
            ->type_name("TIME");
        add_format_option(command, {"table", "json", "dot"});
    }

    void add_watch_options(CLI::App& command) {
        const auto count = CLI::Range(std::uint32_t{1}, UINT32_MAX).description("");
        command
            .add_option("--interval", arguments_.interval,
                        "The rest between two rounds, as 30s, 5m (the default) or 1h")
            ->type_name("TIME");
        command.add_option("--rounds", arguments_.rounds, "End after so many")->check(count)->type_name("N");
        command
            .add_option("--keep", arguments_.scans_kept,
                        "How many different scans the timeline keeps (default 1000)")
            ->check(count)
            ->type_name("N");
        command
            .add_option("--metrics", arguments_.metrics_port,
                        "Serve /metrics for Prometheus on this port of 127.0.0.1")
            ->type_name("PORT");
        command.add_option("--allow-host", arguments_.allowed_hosts, "A name that a proxy serves them under")
            ->allow_extra_args(false)
            ->type_name("NAME");
    }

    void add_address_options(CLI::App& command, Options options) {
        if (options == Options::wait) {
            const auto set = [this](const std::string& text) { arguments_.wait = parse_wait("--wait", text); };
            command
                .add_option_function<std::string>("--wait", set, "How long to wait for devices (default 60)")
                ->type_name("SECONDS");
        } else if (options == Options::reset) {
            command.add_option("--type", arguments_.reset_type, "What it is reset to (default power-cycle)")
                ->check(CLI::IsMember({"power-cycle", "defaults", "defaults-but-address"}));
        } else {
            command.add_option("--gateway", arguments_.gateway, "For each device that is given none")
                ->type_name("IP");
            command.add_flag("--keep-dynamic", arguments_.keep_dynamic,
                             "Only answer, as for a device without EtherNet/IP");
            command.add_option("--project", arguments_.project, "Keep the audit trail there")
                ->type_name("PROJECT");
        }
    }

    void add_scan_options(CLI::App& command) {
        add_format_option(command, {"tree", "json", "csv", "xlsx", "html", "dot", "fdt"});
        add_optional_output(command);
        command.add_option("--save", arguments_.save, "Make or update this project")->type_name("PROJECT");
        command.add_flag("--stream", arguments_.stream, "Print each device as a line of JSON when it is found");
        command.add_option("--max-hops", arguments_.max_hops, "The longest route to follow (default 8)")
            ->check(CLI::Range(std::size_t{0}, most_hops).description(""))
            ->type_name("N");
        add_conduct_options(command);
    }

    void add_serve_options(CLI::App& command) {
        command.add_option("--port", arguments_.port, "The port on 127.0.0.1; 0 for any that is free")
            ->type_name("N");
        command
            .add_option("--projects", arguments_.projects_folder,
                        "Where the browser keeps projects and backups")
            ->type_name("FOLDER");
        command.add_option("--allow-host", arguments_.allowed_hosts, "A name that a TLS proxy serves it under")
            ->allow_extra_args(false)
            ->type_name("NAME");
    }

    void add_conduct_options(CLI::App& command) {
        const auto set_pace = [this](const std::string& name) {
            arguments_.conduct.pace = name == "gentle" ? Pace::gentle
                                      : name == "fast" ? Pace::fast
                                                       : Pace::normal;
        };
        const auto set_timeout = [this](const std::string& text) {
            arguments_.conduct.timeout = parse_wait("--timeout", text);
        };
        command.add_option_function<std::string>("--pace", set_pace, "How hard to load the plant")
            ->check(CLI::IsMember({"gentle", "normal", "fast"}));
        command
            .add_option_function<std::string>("--timeout", set_timeout,
                                              "Wait at least so long for any answer, for slow links")
            ->type_name("SECONDS");
    }

    void add_dtm_options(CLI::App& command, bool is_scan) {
        for (const DtmChoice& choice : registry_.types()) {
            for (const DtmOption& option : choice.type->options) {
                const std::string flag = "--" + option.name;
                if ((option.is_for_scans() && !is_scan) || command.get_option_no_throw(flag) ||
                    app_.get_option_no_throw(flag))
                    continue;
                const auto set = [this, name = option.name](const std::vector<std::string>& values) {
                    arguments_.conduct.dtm_options[name] = values;
                };
                command.add_option_function<std::vector<std::string>>(flag, set, printable(option.help))
                    ->allow_extra_args(false)
                    ->type_name(printable(option.value));
            }
        }
    }

    const Registry& registry_;
    Arguments arguments_;
    CLI::App app_{"Fieldframe: browse and commission CIP networks.", "fieldframe"};
};

}  // namespace

std::optional<std::filesystem::path> find_plugin_list(std::span<const std::string> words) {
    constexpr std::string_view joined = "--plugins=";
    for (std::size_t index = 0; index < words.size() && words[index] != "--"; ++index) {
        if (words[index] == "--plugins" && index + 1 < words.size()) return words[index + 1];
        if (words[index].starts_with(joined)) return words[index].substr(joined.size());
    }
    return std::nullopt;
}

Outcome<Arguments> parse_arguments(std::span<const std::string> words, const Registry& registry) {
    return Parser(registry).parse(words);
}

CommandLineHelp describe_command_line(const Registry& registry) { return Parser(registry).describe(); }

}  // namespace fieldframe::frame::cli
