#include "frame/cli/commands.hpp"
#include "frame/cli/scan_tree.hpp"
#include "frame/server/web_server.hpp"
#include "frame/services/catalog_import.hpp"
#include "frame/services/simulation.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

std::string link_for(const server::WebServer& server, UserRole role) {
    return fmt::format("http://127.0.0.1:{}/?token={}", server.port(), server.token(role));
}

void print_links(const server::WebServer& server, const Arguments& arguments) {
    const std::string engineer = link_for(server, UserRole::engineer);
    const std::string observer = link_for(server, UserRole::observer);
    if (arguments.json) {
        print_result(
            printable_json({{"format", output_format}, {"url", engineer}, {"observer_url", observer}}));
    } else {
        print_result("Open in a browser:  " + engineer);
        print_result("For an observer:    " + observer);
    }
    print_message("Ctrl-C stops it.");
}

/// `begin` is called once requests are taken.
Outcome<ExitCode> serve(Frame& frame, const Arguments& arguments, server::ServerSettings settings,
                        const std::function<Outcome<>(server::WebServer&)>& begin) {
    settings.port = arguments.port;
    settings.allowed_hosts = arguments.allowed_hosts;
    if (!arguments.projects_folder.empty()) settings.projects_folder = arguments.projects_folder;
    const auto server = server::WebServer::start(frame, settings);
    if (!server) return failure_of(server);

    bool is_interrupted = false;
    frame.loop.on_interrupt([&is_interrupted] { is_interrupted = true; });
    print_links(**server, arguments);
    const Outcome<> begun = begin(**server);
    frame.loop.run_until([&] { return is_interrupted || !begun; });
    const Outcome<> stopped = (*server)->stop();
    return (begun ? stopped : begun).map([] { return ExitCode::done; });
}

Outcome<ExitCode> serve_demo(Frame& frame, const Arguments& arguments) {
    // A home of its own keeps made-up devices out of the user's catalogue, projects and audit trail.
    const server::ServerSettings settings{.home = home_folder() / "demo"};
    frame.catalog = Catalog(settings.home);
    frame.history = History(settings.home);
    const auto imported = frame.loop.run(import_descriptions(frame, demo_catalog()));
    if (!imported) return failure_of(imported);

    return serve(frame, arguments, settings, [&](server::WebServer& server) {
        const ScanRequest request{{parse_target(demo_target).value()}, arguments.max_hops};
        return server.scan(request, [&](const ScanResult& result) {
            if (arguments.json || !result.is_final) return;
            print_scan_tree(result.devices);
            print_result("");
            print_links(server, arguments);
        });
    });
}

}  // namespace

Outcome<ExitCode> run_serve(Frame& frame, const Arguments& arguments) {
    server::ServerSettings settings;
    if (!arguments.operands.empty()) settings.project = arguments.operands.front();
    return serve(frame, arguments, settings, [](server::WebServer&) { return Outcome<>(); });
}

Outcome<ExitCode> run_demo(Frame& frame, const Arguments& arguments) {
    if (arguments.print_plant) {
        print_result(trim(demo_plant_file()));
        return ExitCode::done;
    }
    const auto simulation = simulate_demo_plant(frame);
    if (!simulation) return failure_of(simulation);
    print_message(fmt::format("A simulated plant of {} is running on this computer, at {}.",
                              count_of(simulation->simulator->model().devices.size(), "device"), demo_target));
    const bool names_result = !arguments.format.empty() || !arguments.output.empty() || !arguments.save.empty();
    if (!arguments.scan_only && !arguments.stream && !names_result) {
        const auto gateway = simulation->simulator->gateways().front();
        print_message(fmt::format("One of its DeviceNets has a CAN gateway: fieldframe scan {} --baud {}",
                                  gateway.target, gateway.kbit_per_second));
        return serve_demo(frame, arguments);
    }
    Arguments scan_arguments = arguments;
    scan_arguments.operands = {std::string(demo_target)};
    return run_scan(frame, scan_arguments);
}

}  // namespace fieldframe::frame::cli
