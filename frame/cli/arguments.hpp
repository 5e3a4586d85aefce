#pragma once

#include <span>

#include "frame/channels/frame.hpp"
#include "frame/cli/command_help.hpp"
#include "frame/cli/output.hpp"
#include "topology/scan_planner.hpp"

namespace fieldframe::frame::cli {

struct Arguments;

/// A command prints its results. It leaves a failure for its caller to print.
using Command = Outcome<ExitCode> (*)(Frame&, const Arguments&);

/// The command line, parsed.
struct Arguments {
    Command command = nullptr;          ///< Null once help or the version has been printed.
    std::vector<std::string> operands;  ///< As many as the command's usage asks for.
    Conduct conduct;
    bool json = false;
    std::string format;  ///< Empty for the command's usual one.
    bool yes = false;
    bool verbose = false;
    std::string trace;

    std::size_t max_hops = default_max_hops;
    bool stream = false;
    std::string save;
    bool print_plant = false;
    bool scan_only = false;
    bool any_address = false;

    std::optional<std::uint16_t> port;
    std::string projects_folder;
    std::vector<std::string> allowed_hosts;

    std::string keying = "exact";
    bool parameters = false;

    std::string interval;
    std::optional<std::uint32_t> rounds;
    std::optional<std::uint32_t> scans_kept;
    std::optional<std::uint16_t> metrics_port;

    std::string data;
    bool connected = false;

    std::optional<std::chrono::milliseconds> wait;
    std::string reset_type = "power-cycle";
    std::string gateway;
    bool keep_dynamic = false;

    bool strict = false;
    std::string project;
    std::string description;
    std::string dtm;
    std::string output;
    std::string tag;
    bool running = false;
    bool branch = false;

    /// Those of CommandEntry::flags that were given, by name. One that takes no value has an empty one.
    std::map<std::string, std::string, std::less<>> flags;

    [[nodiscard]] std::optional<std::string> flag(std::string_view name) const {
        const auto given = flags.find(name);
        return given == flags.end() ? std::nullopt : std::optional(given->second);
    }

    [[nodiscard]] std::vector<std::string> operands_from(std::ptrdiff_t first) const {
        return {operands.begin() + first, operands.end()};
    }
};

/// The value of --plugins. It is needed before the rest can be parsed, since DTMs bring options.
[[nodiscard]] std::optional<std::filesystem::path> find_plugin_list(std::span<const std::string> words);

[[nodiscard]] Outcome<Arguments> parse_arguments(std::span<const std::string> words, const Registry& registry);

[[nodiscard]] CommandLineHelp describe_command_line(const Registry& registry);

}  // namespace fieldframe::frame::cli
