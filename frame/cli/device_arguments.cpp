#include "frame/cli/device_arguments.hpp"

#include <iostream>

#include "frame/services/project_use.hpp"
#include "topology/ipv4.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

bool ask_on_terminal() {
    std::fflush(stdout);
    std::fputs("Go ahead? [y/N] ", stderr);
    std::string answer;
    std::getline(std::cin, answer);
    answer = lower_case(trim(answer));
    return answer == "y" || answer == "yes";
}

Outcome<CipPath> path_named(const std::string& word, std::optional<Project>& project) {
    const auto path = parse_path(word);
    const bool is_surely_a_path = path && (path->hops() > 0 || parse_endpoint(path->node));
    if (!project || is_surely_a_path) return path ? Outcome<CipPath>(*path) : bad_input(path.error());
    // A misspelt tag must not be looked up as a host name.
    const auto device = project->find(word);
    if (!device) return failure_of(device);
    if ((*device)->presence == Presence::displaced)
        return fail(dtm::Status::bad_input, "another device is at the path of {} now", quote(word));
    return (*device)->path;
}

}  // namespace

Outcome<std::vector<DeviceOrder>> read_devices(Frame& frame, const Arguments& arguments,
                                               const std::vector<std::string>& words) {
    std::optional<Project> project;
    if (!arguments.project.empty()) {
        auto opened = Project::open(arguments.project, Project::Mode::read);
        if (!opened) return failure_of(opened);
        project = std::move(*opened);
        if (const auto in_use = frame.loop.run(use_project(frame, *project)); !in_use)
            return failure_of(in_use);
    }
    std::vector<DeviceOrder> orders;
    for (const std::string& word : words) {
        const auto path = path_named(word, project);
        if (!path) return failure_of(path);
        DeviceOrder& order = orders.emplace_back(DeviceOrder{*path});
        if (!arguments.description.empty()) order.description = arguments.description;
    }
    return orders;
}

Outcome<DeviceOrder> read_device(Frame& frame, const Arguments& arguments) {
    return read_devices(frame, arguments, {arguments.operands.front()}).map([](auto orders) {
        return orders.front();
    });
}

Consent consent_from(const Arguments& arguments) {
    Consent consent{.is_given = arguments.yes};
    if (is_terminal(stdin)) consent.ask = ask_on_terminal;
    return consent;
}

}  // namespace fieldframe::frame::cli
