#include "frame/server/call.hpp"

#include "frame/server/device_document.hpp"
#include "frame/services/project_use.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {

JsonFields Call::body() {
    if (request.body.size() > largest_json_body)
        throw FormatError("its JSON is larger than the limit of 1 MiB");
    auto parsed = parse_json(request.body.empty() ? "{}" : request.body);
    if (!parsed) throw FormatError(parsed.error().message);
    body_ = std::move(*parsed);
    return {body_, ""};
}

Outcome<DeviceOrder> Call::device(const std::string& key) const {
    const std::shared_ptr<Project> project = site.workspace.project();
    const auto known = find_device(*project, key);
    if (known) return order_for(*project, **known);
    if (role == UserRole::observer && !site.scan.has_found(key)) return failure_of(known);
    const auto path = parse_path(key);
    if (!path) return bad_input(path.error());
    return DeviceOrder{*path};
}

Outcome<ProjectDevice*> find_device(Project& project, const std::string& key) {
    if (ProjectDevice* device = device_with_key(project, key)) return device;
    return not_found(fmt::format("the plant has no device at {}", quote(key)));
}

std::vector<Assignment> read_assignments(JsonFields& body) {
    std::vector<Assignment> assignments;
    for (JsonFields& each : body.objects("assignments")) {
        assignments.push_back({each.text("name"), each.text("value")});
        each.reject_unknown();
    }
    if (assignments.empty()) body.reject("assignments", "must list at least one name with its value");
    return assignments;
}

}  // namespace fieldframe::frame::server
