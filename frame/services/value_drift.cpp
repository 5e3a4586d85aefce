#include "frame/services/value_drift.hpp"

#include <algorithm>

#include "frame/services/project_use.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// Only values that the data set has, and that have a place in the device.
Task<Outcome<std::vector<Difference>>> changed_values(ChannelTree& tree, const ProjectDevice& stored,
                                                      const CheckedDevice& checked) {
    const auto expected = check_dtm_of(tree.frame(), stored).and_then([&] { return stored.snapshot(); });
    if (!expected) co_return failure_of(expected);
    const DeviceOrder order{.path = checked.path, .dtm = stored.dtm};
    auto device = co_await Device::open(tree, order);
    if (!device) co_return failure_of(device);
    const auto found = co_await take_snapshot(*device);
    co_await device->close();
    if (!found) co_return failure_of(found);
    if (!found->identity.looks_like(checked.found.value()))
        co_return fail(dtm::Status::failed, "{} answers there now.", label_of(found->identity));
    if (!device->description() && !stored.description.empty())
        co_return fail(dtm::Status::failed, "{}", device->remark());

    std::vector<Difference> differences = compare_snapshots(*expected, *found).differences;
    std::erase_if(differences, [&](const Difference& each) {
        return !each.sides[0] ||
               (!each.sides[1] && std::ranges::count(found->unread, each.id, &LeftOut::id) == 0);
    });
    co_return differences;
}

Task<std::optional<CipPath>> first_silent_gateway(ChannelTree& tree, CipPath path) {
    for (std::size_t hops = 0; hops < path.hops(); ++hops) {
        const auto gateway = co_await reach(tree, path.prefix(hops));
        if (!gateway) co_return path.prefix(hops);
        const auto report = co_await tree.identify(gateway->device);
        if (!report) co_return path.prefix(hops);
    }
    co_return std::nullopt;
}

}  // namespace

std::string describe_values(const std::string& name, const std::vector<Difference>& values) {
    constexpr std::size_t most_named = 3;
    std::vector<std::string> named;
    for (const Difference& each : std::span(values).first(std::min(values.size(), most_named))) {
        named.push_back(fmt::format("{} is {} in place of {}", each.name,
                                    each.sides[1] ? to_string(*each.sides[1]) : "unreadable",
                                    to_string(each.sides[0].value())));
    }
    if (values.size() > most_named) named.push_back(fmt::format("and {} more", values.size() - most_named));
    return fmt::format("{}: {}.", name, join(named, "; "));
}

Task<> compare_parameters(ChannelTree& tree, const std::vector<ProjectDevice>& project, Drift& drift) {
    std::vector<Deviation> blockages;
    for (std::size_t index = 0; index < project.size() && !tree.is_interrupted(); ++index) {
        CheckedDevice& checked = drift.devices[index];
        if (project[index].data_set.is_null() || !checked.found ||
            !checked.found->is_same_product(project[index].identity))
            continue;
        const auto blockage = std::ranges::find_if(
            blockages, [&](const Deviation& each) { return checked.path.starts_with(each.path); });
        if (blockage != blockages.end()) {
            blockage->behind.push_back(checked.path);
            continue;
        }
        auto values = co_await changed_values(tree, project[index], checked);
        Deviation deviation{.kind = Deviation::Kind::unreachable,
                            .device = index,
                            .path = checked.path,
                            .is_about_values = true};
        if (values) {
            checked.compared_data_set =
                fmt::format("{:x}", std::hash<std::string>()(json_text(project[index].data_set)));
            if (!values->empty())
                drift.deviations.push_back({Deviation::Kind::parameters,
                                            index,
                                            checked.path,
                                            describe_values(checked.name(), *values),
                                            {},
                                            std::move(*values),
                                            true});
            continue;
        }
        if (const auto gateway = co_await first_silent_gateway(tree, checked.path)) {
            deviation.behind = {std::exchange(deviation.path, *gateway)};
            blockages.push_back(std::move(deviation));
        } else {
            deviation.message = fmt::format("The parameters of {} cannot be checked: {}", checked.name(),
                                            values.error().reason);
            drift.deviations.push_back(std::move(deviation));
        }
    }
    for (Deviation& each : blockages) {
        each.message =
            fmt::format("The parameters of {} are unreachable behind {}, which has stopped answering.",
                        count_of(each.behind.size(), "device"), to_string(each.path));
        drift.deviations.push_back(std::move(each));
    }
    sort_deviations(drift);
}

}  // namespace fieldframe::frame
