#include "frame/cli/arguments.hpp"

#include <charconv>
#include <cmath>

#include <CLI/CLI.hpp>
#include <fieldframe_version.hpp>

#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::size_t most_hops = 32;

/// Seconds, or a number with "s" or "ms".
std::chrono::milliseconds parse_timeout(const std::string& text) {
    constexpr double longest_ms = 600'000;
    double value = 0;
    const char* const end = text.data() + text.size();
    const std::string_view unit(std::from_chars(text.data(), end, value).ptr, end);
    const double ms = unit == "ms" ? value : value * 1000;
    if ((unit != "ms" && unit != "s" && !unit.empty()) || !(ms >= 1 && ms <= longest_ms)) {
        throw CLI::ValidationError(
            "--timeout", quote(text) + " must be a time up to 600 seconds, such as 5, 2.5s or 1500ms");
    }
    return std::chrono::milliseconds(std::lround(ms));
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
        add_scan();
        add_send();
        add_simulation();
        add_command(*app_.add_subcommand("dtm", "The device managers")->require_subcommand(1), "list",
                    Command::dtm_list, "Show the DTMs, and why any did not load");
        add_command(app_, "audit", Command::audit, "Show the writes that were made to devices");
    }

    Outcome<Arguments> parse(std::span<const std::string> words) {
        try {
            app_.parse(std::vector<std::string>(words.rbegin(), words.rend()));
        } catch (const CLI::Success& request) {
            app_.exit(request);
            return Arguments();
        } catch (const CLI::ParseError& error) {
            return fail(dtm::Status::bad_input, "{}; see \"fieldframe{} --help\"", error.what(),
                        app_.get_subcommands().empty() ? "" : " " + app_.get_subcommands().front()->get_name());
        }
        if (arguments_.command != Command::none) return arguments_;
        return fail(dtm::Status::bad_input,
                    "name a command; try \"fieldframe demo\", or see \"fieldframe --help\"");
    }

  private:
    CLI::App& add_command(CLI::App& parent, const std::string& name, Command command, const std::string& help) {
        return *parent.add_subcommand(name, help)
                    ->footer(
                        "With every command: --json, --plugins FILE, --read-only, --yes, --trace FILE.pcapng, "
                        "--verbose.")
                    ->callback([this, command] { arguments_.command = command; });
    }

    void add_scan() {
        CLI::App& scan =
            add_command(app_, "scan", Command::scan, "Find every device at the targets and behind them");
        scan.add_option("TARGET", arguments_.targets, "A host, a path, 10.0.0.0/24, 10.0.0.10-40 or @FILE")
            ->type_name("");
        add_scan_options(scan);
        add_dtm_options(scan, true);
    }

    void add_scan_options(CLI::App& command) {
        const auto set_format = [this](const std::string& format) {
            arguments_.json = arguments_.json || format == "json";
        };
        command.add_option_function<std::string>("--format", set_format, "How to print the result")
            ->check(CLI::IsMember({"tree", "json"}));
        command.add_flag("--stream", arguments_.stream, "Print each device as a line of JSON when it is found");
        command.add_option("--max-hops", arguments_.max_hops, "The longest route to follow (default 8)")
            ->check(CLI::Range(std::size_t{0}, most_hops).description(""))
            ->type_name("N");
        add_conduct_options(command);
    }

    void add_conduct_options(CLI::App& command) {
        const auto set_pace = [this](const std::string& name) {
            arguments_.conduct.pace = name == "gentle" ? Pace::gentle
                                      : name == "fast" ? Pace::fast
                                                       : Pace::normal;
        };
        const auto set_timeout = [this](const std::string& text) {
            arguments_.conduct.timeout = parse_timeout(text);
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
                const bool is_for_scans = option.is_target || option.is_required;
                if ((is_for_scans && !is_scan) || command.get_option_no_throw(flag) ||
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

    void add_send() {
        CLI::App& send = add_command(app_, "send", Command::send, "Send one CIP request to one device");
        send.add_option("PATH", arguments_.path, "The device, as 10.0.0.5,1,3,2,12")->required()->type_name("");
        send.add_option("SERVICE", arguments_.service,
                        "A code such as 0x0E, or a name such as Get_Attribute_Single")
            ->required()
            ->type_name("");
        send.add_option("OBJECT", arguments_.object, "CLASS INSTANCE [ATTRIBUTE], or symbol:NAME, or epath:HEX")
            ->required()
            ->type_name("");
        send.add_option("--data", arguments_.data, "The request's data, low byte first")->type_name("HEX");
        send.add_flag("--connected", arguments_.connected, "Send it over a class 3 connection");
        add_conduct_options(send);
        add_dtm_options(send, false);
    }

    void add_simulation() {
        CLI::App& demo =
            add_command(app_, "demo", Command::demo, "Start a simulated plant, scan it and print the tree");
        demo.add_flag("--print-plant", arguments_.print_plant, "Print the demo's plant file instead");
        add_scan_options(demo);
        CLI::App& sim = add_command(app_, "sim", Command::sim, "Run a simulated plant until Ctrl-C");
        sim.add_option("PLANT", arguments_.plant, "The plant file")->required()->type_name("");
        sim.add_flag("--any-address", arguments_.any_address, "Listen on addresses outside 127.0.0.0/8 too");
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

}  // namespace fieldframe::frame::cli
