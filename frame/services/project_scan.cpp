#include "frame/services/project_scan.hpp"

#include <algorithm>

#include "frame/base/log.hpp"
#include "frame/services/project_use.hpp"

namespace fieldframe::frame {
namespace {

bool is_of_kind(const Frame& frame, bool DtmOption::* kind, const std::string& name) {
    return std::ranges::any_of(frame.registry.types(), [&](const DtmChoice& choice) {
        return std::ranges::any_of(
            choice.type->options, [&](const DtmOption& option) { return option.name == name && option.*kind; });
    });
}

Outcome<std::vector<Target>> targets_of(const ProjectData& project) {
    std::vector<Target> targets;
    for (const std::string& text : project.targets) {
        auto target = parse_target(text);
        if (!target)
            return fail(dtm::Status::bad_input, "a target of the project is wrong: {}", target.error().message);
        targets.push_back(std::move(*target));
    }
    // Devices that were added by hand, or found by broadcast.
    for (const ProjectDevice& device : project.devices) {
        if (device.presence != Presence::offline && !is_covered(device.path, targets))
            targets.emplace_back(device.path.prefix(0));
    }
    return targets;
}

}  // namespace

void attach_descriptions(Frame& frame, Project& project) {
    std::map<const CatalogEntry*, std::string> attached;
    for (ProjectDevice& device : project.data.devices) {
        if (device.presence != Presence::present || (!device.data_set.is_null() && !device.description.empty()))
            continue;
        const auto match = frame.catalog.match(device.identity);
        if (!match || !match->is_usable() || !check_dtm_of(frame, device)) continue;
        if (const auto known = attached.find(match->entry.get()); known != attached.end()) {
            device.description = known->second;
            continue;
        }
        const auto done = frame.catalog.file_of(*match->entry).and_then([&](DescriptionFile file) {
            return attach_description(frame, project, device, std::move(file));
        });
        if (done) attached.emplace(match->entry.get(), device.description);
    }
}

Outcome<> prepare_rescan(const Frame& frame, const ProjectData& project, ScanRequest& request) {
    for (const ProjectDevice& device : project.devices) {
        if (device.presence != Presence::present && device.presence != Presence::missing) continue;
        request.known.push_back(device.path);
        request.known.insert(request.known.end(), device.other_paths.begin(), device.other_paths.end());
    }
    const auto is_target = [&](const auto& option) {
        return is_of_kind(frame, &DtmOption::is_target, option.first);
    };
    request.options.merge(DtmOptions(frame.conduct.dtm_options));
    const bool has_targets = !request.targets.empty() || std::ranges::any_of(request.options, is_target);
    request.options.insert(project.dtm_options.begin(), project.dtm_options.end());
    if (has_targets) return {};
    return targets_of(project).map([&](std::vector<Target> targets) { request.targets = std::move(targets); });
}

MergeCounts take_scan(const Frame& frame, ProjectData& project, const ScanRequest& request,
                      const ScanResult& result) {
    // Neither a mistyped target nor a branch that is scanned again belongs among the project's targets.
    std::vector<Target> known;
    for (const std::string& text : project.targets) {
        if (const auto target = parse_target(text)) known.push_back(*target);
    }
    for (const Target& target : request.targets) {
        const auto* path = std::get_if<CipPath>(&target);
        if (!result.devices.empty() && std::ranges::count(known, target) == 0 &&
            !(path && is_covered(*path, known)))
            project.targets.push_back(to_string(known.emplace_back(target)));
    }
    for (const auto& [name, values] : request.options) {
        if (is_of_kind(frame, &DtmOption::is_required, name)) project.dtm_options[name] = values;
    }
    return merge_scan(project.devices, result, request.targets);
}

Outcome<MergeCounts> save_scan(Frame& frame, Project& project, const ScanRequest& request,
                               const ScanResult& result) {
    const MergeCounts counts = take_scan(frame, project.data, request, result);
    attach_descriptions(frame, project);
    if (const auto saved = project.save(); !saved) return failure_of(saved);

    const Json record{{"state", result.is_final ? "final" : "provisional"},
                      {"devices", result.devices},
                      {"problems", result.problems}};
    Observations seen = frame.history.observations().value_or(Observations());
    seen.take(result, request.targets, project.data.devices);
    const auto kept =
        frame.history.add_scan(json_text(record)).and_then([&] { return frame.history.keep(seen); });
    if (!kept) log_warning("project", kept.error().reason);
    return counts;
}

}  // namespace fieldframe::frame
