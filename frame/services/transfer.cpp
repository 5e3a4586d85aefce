#include "frame/services/transfer.hpp"

#include <algorithm>

#include "frame/services/project_use.hpp"

namespace fieldframe::frame {
namespace {

Outcome<std::vector<ProjectDevice*>> select_devices(const TransferRequest& order) {
    Outcome<ProjectDevice*> top = nullptr;
    if (order.device) top = order.project->find(*order.device);
    if (!top) return failure_of(top);
    if (*top && !order.is_branch) return std::vector{*top};

    const auto is_behind_top = [&](const CipPath& path) { return path.starts_with((*top)->path); };
    std::vector<ProjectDevice*> devices;
    for (ProjectDevice& device : order.project->data.devices) {
        const bool is_in_branch = !*top || is_behind_top(device.path) ||
                                  // Not the devices that this one is itself reached through.
                                  (device.path.hops() > (*top)->path.hops() &&
                                   std::ranges::any_of(device.other_paths, is_behind_top));
        if (is_in_branch && device.is_expected()) devices.push_back(&device);
    }
    return devices;
}

/// What the device cannot give stays as the data set has it.
void keep_offline_values(Snapshot& fresh, const Snapshot& old, const Device& device) {
    for (const Reading& reading : old.readings) {
        const Parameter* parameter = device.parameters().find(reading.id);
        const bool is_unread = std::ranges::count(fresh.unread, reading.id, &LeftOut::id) > 0;
        if (parameter && (parameter->access == Access::offline_only || is_unread))
            fresh.readings.push_back(reading);
    }
}

Task<Outcome<Uploaded>> upload_from(Device& device, Project& project, ProjectDevice& stored) {
    Frame& frame = device.tree().frame();
    if (!device.description() && !stored.description.empty() && !stored.data_set.is_null())
        co_return fail(dtm::Status::failed, "Its data set is kept as it is. {}", device.remark());
    auto snapshot = co_await take_snapshot(device);
    if (!snapshot) co_return failure_of(snapshot);
    const auto values = std::ranges::count_if(snapshot->readings, &Reading::is_restorable);
    Uploaded uploaded{snapshot->path, device.identity(), static_cast<std::size_t>(values), snapshot->unread};
    if (values == 0 && !uploaded.unread.empty())
        co_return fail(dtm::Status::failed, "None of its settings can be read: {}.",
                       uploaded.unread.front().reason);
    if (values == 0) co_return uploaded;

    stored.description.clear();
    if (device.description()) {
        if (const auto attached = attach_description(frame, project, stored, *device.description()); !attached)
            co_return failure_of(attached);
    }
    keep_offline_values(*snapshot, stored.snapshot().value_or(Snapshot()), device);
    stored.keep(*snapshot);
    co_return uploaded;
}

Task<Outcome<Uploaded>> upload_one(ChannelTree& tree, Project& project, ProjectDevice& stored) {
    if (const auto usable = check_dtm_of(tree.frame(), stored); !usable) co_return failure_of(usable);
    const auto order = order_for(project, stored);
    if (!order) co_return failure_of(order);
    auto device = co_await Device::open(tree, *order);
    if (!device) co_return failure_of(device);
    auto uploaded = co_await upload_from(*device, project, stored);
    co_await device->close();
    co_return uploaded;
}

Task<Outcome<PlannedChange>> plan_download(ChannelTree& tree, const Project& project,
                                           const ProjectDevice& stored) {
    auto snapshot = check_dtm_of(tree.frame(), stored).and_then([&] { return stored.snapshot(); });
    if (!snapshot) co_return failure_of(snapshot);
    const auto order = order_for(project, stored);
    if (!order) co_return failure_of(order);
    auto device = co_await Device::open(tree, *order);
    if (!device) co_return failure_of(device);
    const std::string source = "the data set of " + (stored.tag.empty() ? snapshot->path : stored.tag);
    auto plan = co_await plan_restore(*device, std::move(*snapshot), source);
    if (!plan) co_return failure_of(plan);
    co_return PlannedChange{std::move(*device), std::move(*plan)};
}

}  // namespace

Task<Outcome<UploadOutcome>> upload(ChannelTree& tree, TransferRequest order) {
    const auto devices = select_devices(order);
    if (!devices) co_return failure_of(devices);
    UploadOutcome outcome;
    for (ProjectDevice* stored : *devices) {
        // Among many, one that is not built yet is no failure.
        if (stored->presence == Presence::planned && devices->size() > 1) continue;
        auto uploaded = co_await upload_one(tree, *order.project, *stored);
        if (tree.is_interrupted())
            co_return fail(dtm::Status::cancelled, "Interrupted. The project is as it was.");
        if (!uploaded && devices->size() == 1) co_return failure_of(uploaded);
        if (!uploaded) {
            outcome.failures.push_back({to_string(stored->path), uploaded.error()});
        } else if (uploaded->values == 0) {
            ++outcome.without_settings;
        } else {
            outcome.devices.push_back(std::move(*uploaded));
        }
    }
    co_return order.project->save().map([&] { return std::move(outcome); });
}

Task<Outcome<DownloadOutcome>> download(ChannelTree& tree, TransferRequest order) {
    auto devices = tree.check_writable().and_then([&] { return select_devices(order); });
    if (!devices) co_return failure_of(devices);
    std::erase_if(*devices, [](const ProjectDevice* device) { return device->data_set.is_null(); });
    if (devices->empty()) {
        co_return fail(dtm::Status::bad_input,
                       "there is no data set to download; make one with \"project upload\" or \"project set\"");
    }
    DownloadOutcome outcome;
    std::vector<PlannedChange> planned;
    for (const ProjectDevice* stored : *devices) {
        auto plan = co_await plan_download(tree, *order.project, *stored);
        if (plan) {
            planned.push_back(std::move(*plan));
        } else if (is_users_fault(plan.error()) && check_dtm_of(tree.frame(), *stored)) {
            co_return failure_of(plan);
        } else if (tree.is_interrupted() || devices->size() == 1) {
            co_return with_remark(plan.error(), "Nothing was written.");
        } else {
            outcome.failures.push_back({to_string(stored->path), plan.error()});
        }
    }
    auto results = co_await carry_out(planned, order.terms);
    if (!results) co_return failure_of(results);
    outcome.results = std::move(*results);
    co_return outcome;
}

}  // namespace fieldframe::frame
