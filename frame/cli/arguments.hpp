#pragma once

#include <span>

#include "frame/channels/frame.hpp"
#include "topology/scan_planner.hpp"

namespace fieldframe::frame::cli {

enum class Command : std::uint8_t { none, scan, send, demo, sim, dtm_list, audit };

/// The command line, parsed.
struct Arguments {
    Command command = Command::none;  ///< None once help or the version has been printed.
    Conduct conduct;
    bool json = false;
    bool yes = false;
    bool verbose = false;
    std::string trace;

    std::vector<std::string> targets;
    std::size_t max_hops = default_max_hops;
    bool stream = false;
    bool print_plant = false;

    std::string path;
    std::string service;
    std::vector<std::string> object;
    std::string data;
    bool connected = false;

    std::string plant;
    bool any_address = false;
};

/// The value of --plugins. It is needed before the rest can be parsed, since DTMs bring options.
[[nodiscard]] std::optional<std::filesystem::path> find_plugin_list(std::span<const std::string> words);

[[nodiscard]] Outcome<Arguments> parse_arguments(std::span<const std::string> words, const Registry& registry);

}  // namespace fieldframe::frame::cli
