#include "frame/base/clock.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/table.hpp"
#include "frame/diagnosis/diagnose.hpp"
#include "frame/diagnosis/documents.hpp"
#include "frame/services/project_use.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// A folder that holds no project is named as such, and not looked up as a host.
bool names_a_folder(const std::string& subject) {
    std::error_code ignored;
    return !is_surely_a_path(subject) && std::filesystem::exists(subject, ignored);
}

Outcome<DiagnosisRequest> read_diagnosis_request(Frame& frame, const Arguments& arguments) {
    DiagnosisRequest request;
    if (!arguments.interval.empty()) {
        const auto interval = parse_duration(arguments.interval, DiagnosisRequest::longest_interval);
        if (!interval)
            return fail(dtm::Status::bad_input,
                        "--interval {} must be a time up to 10 minutes, such as 0, 5s or 1m",
                        quote(arguments.interval));
        request.interval = *interval;
    }
    const std::string& subject = arguments.operands.front();
    const bool is_whole = arguments.project.empty() && names_a_folder(subject);
    if (!is_whole) {
        const auto device = read_device(frame, arguments);
        if (!device) return failure_of(device);
        request.only = device->path;
        if (arguments.project.empty()) return request;
    }
    auto project = Project::open(is_whole ? subject : arguments.project, Project::Mode::read);
    if (!project) return failure_of(project);
    if (const auto in_use = frame.loop.run(use_project_to_read(frame, *project)); !in_use)
        return failure_of(in_use);
    request.plant = std::move(project->data.devices);
    return request;
}

std::string errors_on(const LinkHealth& link) {
    std::vector<std::string> counts;
    for (const ErrorCounter& each : link.counters) {
        if (each.value == 0) continue;
        counts.push_back(fmt::format("{} {}{}", each.name, each.value,
                                     each.rise.value_or(0) > 0 ? fmt::format(" (+{})", *each.rise) : ""));
    }
    return counts.empty() && !link.counters.empty() ? "none" : join(counts, ", ");
}

std::string status_of(const DiagnosedDevice& device) {
    if (!device.health) return device.failure ? "no answer" : "not asked";
    return std::string(device.health->status ? name_of(*device.health->status) : "unknown");
}

void print_health(const std::vector<DiagnosedDevice>& devices) {
    Table table;
    table.add({"PATH", "DEVICE", "STATUS", "LINK", "", "ERRORS"});
    for (const DiagnosedDevice& device : devices) {
        std::vector<std::string> head{to_string(device.path), device.name(), status_of(device)};
        if (!device.health || device.health->links.empty()) {
            head.resize(6);
            table.add(head);
            continue;
        }
        for (const LinkHealth& link : device.health->links) {
            table.add({head[0], head[1], head[2], link.name, link.summary, errors_on(link)});
            head.assign(3, "");
        }
    }
    table.print({1});
}

void print_ring(const Ring& ring) {
    print_result("");
    print_result(printable(fmt::format(
        "Ring{}: {}", ring.supervisor ? " of " + station_label(*ring.supervisor) : "", ring.state)));
    for (std::size_t index = 0; index < ring.members.size(); ++index)
        print_result(printable(fmt::format("{:>4}  {}", index + 1, station_label(ring.members[index]))));
}

void print_cables(const std::vector<Cable>& cables) {
    Table table;
    table.add({"CABLE FROM", "", "TO", "", "STATE"});
    for (const auto& [ends, state] : cables)
        table.add({station_label(ends[0].station), ends[0].port, station_label(ends[1].station), ends[1].port,
                   std::string(name_of(state))});
    print_result("");
    table.print();
}

void print_health_findings(const std::vector<HealthFinding>& findings) {
    Table table;
    table.add({"FINDING", "PATH", ""});
    for (const auto& [path, symptom] : findings)
        table.add({std::string(severity_names.at(static_cast<std::size_t>(symptom.severity))), to_string(path),
                   symptom.message});
    print_result("");
    table.print();
}

}  // namespace

Outcome<ExitCode> run_diagnose(Frame& frame, const Arguments& arguments) {
    const auto diagnosis = read_diagnosis_request(frame, arguments).and_then([&](DiagnosisRequest request) {
        return run_online(frame, diagnose, std::move(request));
    });
    if (!diagnosis) return failure_of(diagnosis);
    if (arguments.json) {
        print_document(diagnosis_document(*diagnosis));
    } else if (arguments.format == "dot") {
        print_result(cabling_dot(diagnosis->cables));
    } else {
        print_health(diagnosis->devices);
        std::ranges::for_each(diagnosis->rings, print_ring);
        if (!diagnosis->cables.empty()) print_cables(diagnosis->cables);
        if (!diagnosis->findings.empty()) print_health_findings(diagnosis->findings);
    }
    const auto answered = static_cast<std::size_t>(std::ranges::count_if(
        diagnosis->devices, [](const DiagnosedDevice& each) { return each.health.has_value(); }));
    const std::size_t troubles = diagnosis->trouble_count();
    print_message(fmt::format(
        "{} answered. {}.", count_of(answered, "device"),
        troubles == 0 ? "Nothing is amiss" : count_of(troubles, "warning or error", "warnings and errors")));
    return answered == 0 ? ExitCode::device_failed : troubles > 0 ? ExitCode::findings : ExitCode::done;
}

}  // namespace fieldframe::frame::cli
