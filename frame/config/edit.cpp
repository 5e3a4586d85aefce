#include "frame/config/edit.hpp"

#include <algorithm>

#include "frame/config/choices.hpp"
#include "frame/config/connection_rules.hpp"
#include "frame/services/project_use.hpp"
#include "frame/services/protected_channels.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::config {
namespace {

using Connections = std::vector<ChosenConnection>;
using Ids = std::vector<std::string>;

constexpr std::string_view componet_id = connection_kind_names.back();

Outcome<Connections::iterator> find_chosen(ProjectDevice& device, const std::string& id) {
    Connections& all = device.io.connections;
    const auto found = std::ranges::find(all, lower_case(id),
                                         [](const ChosenConnection& each) { return lower_case(each.id); });
    if (found != all.end()) return found;
    Ids ids;
    for (const ChosenConnection& each : all) ids.push_back(each.id);
    return fail(dtm::Status::bad_input, "{} has no connection {}; it has {}", name_of(device), quote(id),
                ids.empty() ? "none" : join(ids, ", "));
}

/// The ids of the possible connections that `name` stands for.
Outcome<Ids> possible_ids(const ProjectDevice& device, const DeviceIo& io, const std::string& name) {
    if (device.network == componet_id && (name.empty() || lower_case(name) == componet_id))
        return Ids{std::string(componet_id)};
    if (!io.subject) {
        return fail(
            dtm::Status::bad_input,
            "the project has no description of {}; add one to the catalogue, and scan into the project again",
            name_of(device));
    }
    if (!name.empty()) {
        const auto found = find_connection(io.model, name);
        if (!found) return bad_input(found.error());
        return Ids{(*found)->id};
    }
    Ids defaults;
    Ids others;
    for (const PossibleConnection& each : io.model.connections) {
        if (!is_safety(each.kind) && suits_network(each.kind, device.network))
            (each.is_default ? defaults : others).push_back(each.id);
    }
    if (!defaults.empty()) return defaults;
    if (!others.empty()) return Ids{others.front()};
    return fail(dtm::Status::bad_input, "{} offers no connection for its network", name_of(device));
}

ChosenConnection& add_chosen(IoSettings& settings, const std::string& possible) {
    const auto is_taken = [&settings](const std::string& id) {
        return std::ranges::count(settings.connections, id, &ChosenConnection::id) > 0;
    };
    ChosenConnection chosen{.connection = possible};
    while (chosen.id.empty() || is_taken(chosen.id))
        chosen.id = fmt::format("C{}", ++settings.last_connection_number);
    // The category of the standard's only example, a word device.
    if (possible == componet_id) chosen.componet = CompoNetIo{.device_category = 2};
    return settings.connections.emplace_back(std::move(chosen));
}

/// Fails unless each of these connections can be used, beside the device's others.
Task<Outcome<>> check_connections(Frame& frame, const Project& project, const ProjectDevice& device, Ids ids) {
    const auto io = co_await device_io(frame, project, device);
    if (!io) co_return failure_of(io);
    const auto is_edited = [&](std::size_t index) {
        return std::ranges::count(ids, device.io.connections[index].id) > 0;
    };
    std::vector<ResolvedConnection> others;
    for (std::size_t index = 0; index < io->connections.size(); ++index) {
        if (!is_edited(index) && io->connections[index]) others.push_back(*io->connections[index]);
    }
    for (std::size_t index = 0; index < io->connections.size(); ++index) {
        if (!is_edited(index)) continue;
        const auto& resolved = io->connections[index];
        if (!resolved) co_return failure_of(resolved);
        if (auto fit = check_fit(device, *resolved, others); !fit) co_return fit;
        others.push_back(*resolved);
    }
    co_return Outcome<>();
}

/// Writes down where each connection lies and how large it is, so that nothing but its own edit changes that.
void keep_offsets(Project& project, const Configuration& laid_out) {
    for (const ScanList& list : laid_out.scan_lists) {
        for (const ScanListEntry& entry : list.entries) {
            ProjectDevice& device = project.data.devices[entry.device - project.data.devices.data()];
            ChosenConnection& chosen = **find_chosen(device, entry.connection.chosen.id);
            const auto keep = [](ChosenFlow& flow, const ImageRange& range, std::uint32_t stated_size) {
                flow.offset = range.size > 0 ? std::optional(range.offset) : std::nullopt;
                if (range.size > 0) flow.size = stated_size;
            };
            keep(chosen.input, entry.input, entry.connection.input.size);
            keep(chosen.output, entry.output, entry.output.size);
        }
    }
}

/// Only a tag follows a device that is moved or swapped, so each scanner that is named gets one.
void tag_scanners(Project& project) {
    for (ProjectDevice& scanner : project.data.devices) {
        if (!scanner.tag.empty() || scanned_devices(project, scanner).empty()) continue;
        std::string tag;
        for (int number = 1; tag.empty() || project.find(tag); ++number) tag = fmt::format("Scanner{}", number);
        retag(project, scanner, std::move(tag));
    }
}

std::size_t count_of_kind(const Configuration& configuration, std::string_view kind) {
    return std::ranges::count(configuration.findings, kind, &ConfigFinding::kind);
}

/// An edit that makes data grow into its neighbour's moves it to a gap, unless the edit names its offset.
Task<Outcome<>> place_edited(Frame& frame, Project& project, ProjectDevice& device, const ConnectionEdit& edit,
                             const Configuration& before) {
    Configuration after = co_await lay_out(frame, project);
    for (const Direction direction : {Direction::input, Direction::output}) {
        const std::string offset = fmt::format("{}-offset", to_string(direction));
        const auto is_named = [&offset](const Assignment& each) {
            return lower_case(trim(each.name)) == offset;
        };
        const bool overlaps = count_of_kind(after, offset) > count_of_kind(before, offset);
        if (edit.id.empty() || !overlaps || std::ranges::any_of(edit.choices, is_named)) continue;
        ChosenConnection& chosen = **find_chosen(device, edit.id);
        (direction == Direction::input ? chosen.input : chosen.output).offset.reset();
        after = co_await lay_out(frame, project);
    }
    for (const std::string_view kind : {"input-offset", "output-offset", "scanner"}) {
        if (count_of_kind(after, kind) <= count_of_kind(before, kind)) continue;
        const auto added = std::ranges::find_if(after.findings, [&](const ConfigFinding& each) {
            return each.kind == kind && std::ranges::none_of(before.findings, [&](const ConfigFinding& old) {
                       return old.path == each.path && old.message == each.message;
                   });
        });
        if (added != after.findings.end())
            co_return fail(dtm::Status::bad_input, "nothing was changed. {}", added->message);
    }
    keep_offsets(project, after);
    tag_scanners(project);
    co_return Outcome<>();
}

Task<Outcome<Ids>> apply_edit(Frame& frame, const Project& project, ProjectDevice& device,
                              const ConnectionEdit& edit) {
    const auto io = co_await device_io(frame, project, device);
    if (!io) co_return failure_of(io);
    Outcome<Ids> possible = Ids();
    if (edit.id.empty() || !edit.connection.empty()) possible = possible_ids(device, *io, edit.connection);
    if (!possible) co_return failure_of(possible);
    Outcome<Description> description;
    if (io->subject && !edit.choices.empty())
        description = co_await describe_in_project(frame, project, device);
    if (!description) co_return failure_of(description);

    Ids ids;
    if (edit.id.empty()) {
        for (const std::string& each : *possible) ids.push_back(add_chosen(device.io, each).id);
    } else {
        const auto found = find_chosen(device, edit.id);
        if (!found) co_return failure_of(found);
        ids.push_back((*found)->id);
        ChosenConnection& chosen = **found;
        if (!possible->empty() && std::exchange(chosen.connection, possible->front()) != possible->front())
            chosen.input.size = chosen.output.size = std::nullopt;
    }
    // Other data brings its own size, which a choice after it may change.
    std::vector<Assignment> choices = edit.choices;
    std::ranges::stable_partition(
        choices, [](const Assignment& each) { return !lower_case(each.name).ends_with("-size"); });
    const ChoiceContext context{project, device, io->model, description->parameters};
    for (const std::string& id : ids) {
        for (const Assignment& choice : choices) {
            if (const auto applied = apply_choice(**find_chosen(device, id), choice, context); !applied)
                co_return failure_of(applied);
        }
    }
    const auto checked = co_await check_connections(frame, project, device, ids);
    co_return checked.map([&ids] { return std::move(ids); });
}

bool leads_to_others(const Project& project, const ProjectDevice& device) {
    // An adapter has I/O of its own beside its modules', and a scanner has not.
    return std::ranges::any_of(project.data.devices, [&](const ProjectDevice& other) {
        return other.path.hops() == device.path.hops() + 1 && other.path.starts_with(device.path) &&
               !slot_of(other);
    });
}

}  // namespace

Task<Outcome<Ids>> edit_connection(Frame& frame, Project& project, ProjectDevice& device, ConnectionEdit edit) {
    if (!device.is_expected())
        co_return fail(dtm::Status::bad_input, "{} is {}, so no scanner can reach it", name_of(device),
                       frame::name_of(device.presence));
    const std::vector<ProjectDevice> unchanged = project.data.devices;
    const ProjectDevice& old = unchanged[&device - project.data.devices.data()];
    const Configuration before = co_await lay_out(frame, project);
    auto ids = co_await apply_edit(frame, project, device, edit);
    Outcome<> done = ids.map([](const Ids&) {});
    if (done) done = co_await place_edited(frame, project, device, edit, before);
    if (done) done = co_await check_protected_channels(frame, project, old, device);
    if (done) co_return project.save().map([&ids] { return std::move(*ids); });
    std::ranges::copy(unchanged, project.data.devices.begin());
    co_return failure_of(done);
}

Task<Outcome<>> remove_connection(Frame& frame, Project& project, ProjectDevice& device, std::string id) {
    ProjectDevice edited = device;
    const auto found = find_chosen(edited, id);
    if (!found) co_return failure_of(found);
    edited.io.connections.erase(*found);
    auto allowed = co_await check_protected_channels(frame, project, device, edited);
    if (!allowed) co_return allowed;
    device = std::move(edited);
    co_return project.save();
}

Task<Outcome<DefaultsOutcome>> add_default_connections(Frame& frame, Project& project, std::string scanner) {
    const ProjectDevice* named = nullptr;
    if (!scanner.empty()) {
        const auto found = project.find(scanner);
        if (!found) co_return failure_of(found);
        named = *found;
    }
    DefaultsOutcome outcome;
    const ConnectionEdit defaults;
    for (ProjectDevice& device : project.data.devices) {
        if (device.description.empty() || !device.io.connections.empty() || !device.is_expected() ||
            &device == named || leads_to_others(project, device))
            continue;
        ProjectDevice edited = device;
        const auto ids = co_await apply_edit(frame, project, edited, defaults);
        if (!ids) {
            outcome.left_out.push_back({to_string(device.path), ids.error().reason});
            continue;
        }
        if (named && suits_network(ConnectionKind::cip, device.network)) {
            for (ChosenConnection& each : edited.io.connections) each.scanner = scanner_name_of(*named);
        }
        device = std::move(edited);
        outcome.configured.push_back(to_string(device.path));
    }
    const Configuration laid_out = co_await lay_out(frame, project);
    keep_offsets(project, laid_out);
    tag_scanners(project);
    co_return project.save().map([&outcome] { return std::move(outcome); });
}

Task<Outcome<std::string>> assign_channel(Frame& frame, Project& project, ProjectDevice& device,
                                          ChannelEdit edit) {
    const auto io = co_await device_io(frame, project, device);
    if (!io) co_return failure_of(io);
    const auto channel = find_channel(io->model, edit.channel);
    // One that a new description lacks must still be open to release.
    if (!channel && !device.io.channels.contains(edit.channel)) co_return bad_input(channel.error());
    const std::string id = channel ? (*channel)->id : edit.channel;
    ChannelAssignment& assignment = device.io.channels[id];
    assignment = {std::string(trim(edit.tag.value_or(assignment.tag))),
                  edit.is_protected.value_or(assignment.is_protected)};
    if (assignment == ChannelAssignment()) device.io.channels.erase(id);
    co_return project.save().map([&id] { return id; });
}

}  // namespace fieldframe::frame::config
