#include "frame/services/backup.hpp"

#include <algorithm>

namespace fieldframe::frame {
namespace {

Task<Outcome<BackupOutcome>> read_settings(ChannelTree& tree, DeviceOrder order) {
    auto device = co_await Device::open(tree, std::move(order));
    if (!device) co_return failure_of(device);
    auto snapshot = co_await take_snapshot(*device);
    if (!snapshot) co_return failure_of(snapshot);
    if (std::ranges::none_of(snapshot->readings, &Reading::is_restorable)) {
        const std::string label = fmt::format("{} at {}", label_of(device->identity()), snapshot->path);
        if (snapshot->unread.empty())
            co_return with_remark(
                fail(dtm::Status::bad_input, "{} has no setting that is known.", label).value(),
                device->remark());
        co_return fail(dtm::Status::failed, "No setting of {} can be read: {}.", label,
                       snapshot->unread.front().reason);
    }
    BackupOutcome outcome{.snapshot = std::move(*snapshot), .remark = device->remark()};
    for (const Parameter& each : device->parameters().all()) {
        if (each.access == Access::read_write && !each.is_restorable() && each.role != Role::address)
            outcome.live_values.push_back({each.id, each.name, "it is a live value and no setting"});
    }
    co_return outcome;
}

bool is_equal(const Reading& one, const Reading& other, const Kinship& kinship) {
    // A file that has passed through other tools may say 10 for 10.0.
    const bool is_one_real =
        std::holds_alternative<double>(one.raw) != std::holds_alternative<double>(other.raw);
    return (is_one_real ? as_number(one.raw) == as_number(other.raw) : is_same(one.raw, other.raw)) &&
           kinship.is_same_parameter(one.id, one.name, other.name) && kinship.is_same_value(one, other);
}

void find_differences(const std::array<const Snapshot*, 2>& snapshots, Comparison& comparison) {
    std::vector<Difference> rows;
    std::map<std::string, std::size_t> row_of;
    const auto row_for = [&](const std::string& id, const std::string& name) -> Difference& {
        const auto [place, is_new] = row_of.emplace(id, rows.size());
        if (is_new) rows.push_back({id, name, {}});
        return rows[place->second];
    };
    for (std::size_t side = 0; side < 2; ++side) {
        for (const Reading& reading : snapshots[side]->readings)
            row_for(reading.id, reading.name).sides[side] = reading;
        for (const LeftOut& unread : snapshots[side]->unread) row_for(unread.id, unread.name);
    }
    const Kinship kinship(*snapshots[0], *snapshots[1]);
    for (Difference& row : rows) {
        const auto& [one, other] = row.sides;
        if ((one && !one->is_restorable) || (other && !other->is_restorable)) continue;
        if (one && other && is_equal(*one, *other, kinship)) {
            ++comparison.equal;
            continue;
        }
        if (one && other && !kinship.is_same_parameter(row.id, one->name, other->name))
            row.name += " / " + other->name;
        comparison.differences.push_back(std::move(row));
    }
}

}  // namespace

Task<Outcome<BackupOutcome>> back_up(ChannelTree& tree, BackupRequest order) {
    std::error_code ignored;
    const bool holds_data = std::filesystem::is_regular_file(order.file, ignored) &&
                            !std::filesystem::is_empty(order.file, ignored);
    if (holds_data && !order.may_replace_any_file && !load_backup(order.file))
        co_return fail(dtm::Status::bad_input,
                       "{} exists and is no backup; give another name, or --yes to replace it",
                       order.file.string());
    auto outcome = co_await read_settings(tree, std::move(order.device));
    if (!outcome) co_return outcome;
    if (order.must_be_new && std::filesystem::exists(order.file, ignored))
        co_return fail(dtm::Status::bad_input, "{} was made by someone else meanwhile; give another name",
                       order.file.filename().string());
    if (const auto saved = save_backup(order.file, outcome->snapshot); !saved) co_return failure_of(saved);
    co_return outcome;
}

Task<Outcome<ChangeResult>> restore(ChannelTree& tree, RestoreRequest order) {
    const auto snapshot = load_backup(order.file);
    if (!snapshot) co_return failure_of(snapshot);
    const MakePlan make_plan = [&](Device& device) {
        return plan_restore(device, *snapshot, order.file.filename().string());
    };
    co_return co_await change_device(tree, order.device, make_plan, order.terms);
}

Task<Outcome<Comparison>> compare_settings(ChannelTree& tree, std::array<CompareSide, 2> sides) {
    std::array<Snapshot, 2> snapshots;
    for (std::size_t side = 0; side < 2; ++side) {
        if (const auto* stored = std::get_if<Snapshot>(&sides[side])) {
            snapshots[side] = *stored;
            continue;
        }
        auto device = co_await Device::open(tree, std::get<DeviceOrder>(sides[side]));
        if (!device) co_return failure_of(device);
        auto snapshot = co_await take_snapshot(*device);
        if (!snapshot) co_return failure_of(snapshot);
        snapshots[side] = std::move(*snapshot);
        const auto* other = std::get_if<Snapshot>(&sides[1 - side]);
        const bool is_other_product = other && !other->identity.is_same_product(device->identity());
        if (snapshots[side].readings.empty() && !is_other_product) {
            co_return with_remark(
                fail(dtm::Status::bad_input, "no setting of {} can be read, so there is nothing to compare.",
                     snapshots[side].path)
                    .value(),
                device->remark());
        }
    }
    co_return compare_snapshots(snapshots[0], snapshots[1]);
}

Comparison compare_snapshots(const Snapshot& one, const Snapshot& other) {
    Comparison comparison{.identities = {one.identity, other.identity},
                          .offline_products = {one.offline_product, other.offline_product}};
    if (comparison.is_same_product()) find_differences({&one, &other}, comparison);
    return comparison;
}

}  // namespace fieldframe::frame
