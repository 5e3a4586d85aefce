#include "frame/services/project_use.hpp"

#include "frame/base/log.hpp"
#include "topology/bus_category.hpp"
#include "topology/file_set.hpp"

namespace fieldframe::frame {
namespace {

Outcome<std::string> description_file_of(const Project& project, const ProjectDevice& device) {
    if (!device.description.empty()) return project.read_description(device.description);
    return fail(dtm::Status::bad_input,
                "the project has no description of {} at {}; add one to the catalogue, and scan into "
                "the project again",
                product_label_of(device.identity), to_string(device.path));
}

tl::unexpected<Failure> unusable_in_project(const ProjectDevice& device, const Failure& why) {
    return fail(dtm::Status::bad_input, "the project's description {} cannot be used: {}", device.description,
                why.reason);
}

}  // namespace

Task<Outcome<>> use_project(Frame& frame, const Project& project) {
    frame.history = History(project.folder());
    // Opened now, so that a history that cannot be used shows before any work is done.
    if (const auto last = frame.history.last_scan(); !last) co_return failure_of(last);
    co_return co_await use_project_to_read(frame, project);
}

Task<Outcome<>> use_project_to_read(Frame& frame, const Project& project) {
    std::set<std::string> names;
    for (const ProjectDevice& device : project.data.devices) {
        if (!device.description.empty() && device.presence != Presence::offline)
            names.insert(device.description);
    }
    for (const std::string& name : names) {
        if (frame.catalog.is_lent(name)) continue;
        auto content = project.read_description(name);
        if (!content) {
            log_warning("project", content.error().reason);
            continue;
        }
        auto description = co_await describe(frame, name, *content, Depth::summary);
        if (description) frame.catalog.lend(std::move(description->entry), std::move(*content));
    }
    co_return Outcome<>();
}

Outcome<DeviceOrder> order_for(const Project& project, const ProjectDevice& device) {
    const std::string path = to_string(device.path);
    if (device.presence == Presence::displaced)
        return fail(dtm::Status::bad_input, "{} is displaced, and no longer expected at {}",
                    label_of(device.identity), path);
    if (device.presence == Presence::offline)
        return fail(dtm::Status::bad_input,
                    "{} at {} is offline only, since we cannot reach {}; see \"project get\" and \"device\"",
                    label_of(device.identity), path, bus_title(device.network));
    std::map<DeviceKey, std::string> others;
    for (const ProjectDevice& other : project.data.devices) {
        const auto key = key_of(other.identity);
        // One that holds no work may be a spare that has been moved here.
        if (key && &other != &device && other.holds_work())
            others.emplace(*key, other.tag.empty() ? to_string(other.path) : other.tag);
    }
    const auto check = [meant = device.identity, path,
                        others = std::move(others)](const Identity& found) -> Outcome<> {
        const auto other = others.find(key_of(found).value_or(DeviceKey()));
        if (meant.is_same_product(found) && other == others.end()) return {};
        return fail(dtm::Status::bad_input,
                    "{} is expected at {}, but {} answers there; scan again, and save that scan",
                    meant.is_same_product(found) ? label_of(meant) : product_label_of(meant), path,
                    other == others.end() ? product_label_of(found) : "its device " + other->second);
    };
    return DeviceOrder{.path = device.path,
                       .dtm = device.dtm,
                       .check_identity = check,
                       .stored = device.snapshot().value_or(Snapshot())};
}

Outcome<> attach_description(Frame& frame, Project& project, ProjectDevice& device, DescriptionFile file) {
    const auto choice = dtm_for(frame.registry, file);
    if (!choice) return failure_of(choice);
    const auto& extensions = choice->type->extensions;
    if (file.extension.empty() && !extensions.empty()) file.extension = extensions.front();
    if (file.content.starts_with(file_set_mark)) file.extension = ".set";
    device.description = project.add_description(device.identity, file.extension, std::move(file.content));
    return {};
}

Outcome<> check_dtm_of(const Frame& frame, const ProjectDevice& device) {
    if (device.data_set.is_null() || frame.registry.device_dtm(device.data_set_dtm())) return {};
    return fail(dtm::Status::bad_input,
                "the data set of {} belongs to the DTM {}, which is not loaded; it is kept as it is",
                to_string(device.path), device.data_set_dtm());
}

Task<Outcome<Subject>> subject_in_project(Frame& frame, const Project& project, const ProjectDevice& device) {
    const auto snapshot = check_dtm_of(frame, device).and_then([&] { return device.snapshot(); });
    if (!snapshot) co_return failure_of(snapshot);
    auto content = description_file_of(project, device);
    if (!content) co_return failure_of(content);
    auto description = co_await describe(frame, device.description, *content, Depth::summary);
    if (!description) co_return unusable_in_project(device, description.error());
    const NodeId address = device.path.own_address();
    const auto* number = std::get_if<ShortIdentifier>(&address);
    DescriptionFile file{description->entry.dtm, device.description, std::move(*content)};
    co_return Subject{std::move(description->entry), std::move(file), snapshot->values(),
                      number ? std::optional<unsigned>(*number) : std::nullopt, device.tag};
}

Task<Outcome<Description>> describe_in_project(Frame& frame, const Project& project,
                                               const ProjectDevice& device) {
    if (device.presence == Presence::offline) {
        auto subject = co_await subject_in_project(frame, project, device);
        if (!subject) co_return failure_of(subject);
        auto arranged = co_await arrange(frame, *subject);
        if (!arranged) co_return failure_of(arranged);
        co_return Description{.entry = std::move(subject->entry),
                              .parameters = std::move(arranged->parameters),
                              .layout = std::move(arranged->layout)};
    }
    const auto content = description_file_of(project, device);
    if (!content) co_return failure_of(content);
    auto description = co_await describe(frame, device.description, *content, Depth::whole);
    if (!description) co_return unusable_in_project(device, description.error());
    co_return description;
}

}  // namespace fieldframe::frame
