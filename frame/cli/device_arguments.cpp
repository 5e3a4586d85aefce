#include "frame/cli/device_arguments.hpp"

#include <iostream>

#include "frame/services/project_use.hpp"
#include "topology/ipv4.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Task<bool> ask_on_terminal() {
    std::fflush(stdout);
    std::fputs("Go ahead? [y/N] ", stderr);
    std::string answer;
    std::getline(std::cin, answer);
    answer = lower_case(trim(answer));
    co_return answer == "y" || answer == "yes";
}

Outcome<DeviceOrder> device_named(const std::string& word, std::optional<Project>& project) {
    const auto path = parse_path(word);
    if (!project || is_surely_a_path(word)) {
        if (!path) return bad_input(path.error());
        const ProjectDevice* known = project ? project->at(*path) : nullptr;
        if (known && known->presence == Presence::offline) return order_for(*project, *known);
        return DeviceOrder{.path = *path,
                           .dtm = known ? known->dtm : "",
                           .stored = known ? known->snapshot().value_or(Snapshot()) : Snapshot()};
    }
    // A misspelt tag must not be looked up as a host name.
    return project->find(word).and_then(
        [&](const ProjectDevice* device) { return order_for(*project, *device); });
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
        auto order = device_named(word, project);
        if (!order) return failure_of(order);
        if (!arguments.description.empty()) order->description = arguments.description;
        if (!arguments.dtm.empty()) order->dtm = arguments.dtm;
        orders.push_back(std::move(*order));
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
