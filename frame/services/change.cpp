#include "frame/services/change.hpp"

#include <algorithm>

namespace fieldframe::frame {
namespace {

Outcome<> check_not_running(const PlannedChange& each, const ChangeTerms& terms) {
    return each.plan.is_wholesale ? check_not_owned(each.device, terms.may_be_running) : Outcome<>();
}

/// The user may have taken minutes to answer, and the devices before this one minutes to write.
Task<Outcome<>> check_still_true(PlannedChange& each, const ChangeTerms& terms) {
    Outcome<> step = co_await each.device.confirm_identity();
    if (step) step = check_not_running(each, terms);
    if (!step) co_return step;
    std::vector<const Parameter*> parameters;
    for (const std::string& id : each.plan.ids) parameters.push_back(each.device.parameters().find(id));
    const auto readout = co_await each.device.read(std::move(parameters));
    if (!readout) co_return failure_of(readout);
    for (const auto& [id, before] : each.plan.before) {
        const Parameter* parameter = each.device.parameters().find(id);
        const auto now = readout->values.find(id);
        if (!parameter || !parameter->is_restorable() || now == readout->values.end() ||
            is_same(now->second, before))
            continue;
        co_return fail(dtm::Status::failed, "{} was changed by someone else meanwhile; try again.",
                       label_of(id, parameter->name));
    }
    co_return Outcome<>();
}

}  // namespace

Outcome<> check_not_owned(const Device& device, bool may_be_running, Intrusion intrusion) {
    if (may_be_running || !is_owned(device.identity())) return {};
    const std::string owned = fmt::format("{} at {}, since a controller owns it", label_of(device.identity()),
                                          to_string(device.path()));
    std::string reason =
        intrusion == Intrusion::write
            ? fmt::format("nothing was written to {}; stop that, or give --running", owned)
            : fmt::format(
                  "no connection was opened to {}, and some devices drop their controller when another "
                  "connection ends; read the assembly instead, or give --running",
                  owned);
    return tl::unexpected(Failure{dtm::Status::write_refused, std::move(reason), R"({"needs": "running"})"});
}

Task<Outcome<std::vector<ChangeResult>>> carry_out(std::vector<PlannedChange>& planned, ChangeTerms terms) {
    bool has_changes = false;
    for (const PlannedChange& each : planned) {
        if (terms.show) terms.show(each.plan);
        has_changes = has_changes || each.plan.writes();
    }
    for (const PlannedChange& each : planned) {
        if (const auto allowed = check_not_running(each, terms); !allowed && each.plan.writes())
            co_return failure_of(allowed);
    }
    if (has_changes) {
        const auto agreed = co_await terms.consent.obtain();
        if (!agreed) co_return failure_of(agreed);
    }

    const bool is_fresh = terms.consent.is_given && planned.size() == 1;
    std::vector<ChangeResult> results;
    bool has_failed = false;
    for (PlannedChange& each : planned) {
        Outcome<> ready;
        if (has_failed && each.plan.writes()) {
            ready = fail(dtm::Status::cancelled, "It was not attempted, since an earlier device failed.");
        } else if (!is_fresh && each.plan.writes()) {
            ready = co_await check_still_true(each, terms);
        }
        ChangeResult result;
        if (ready) {
            result = co_await run_change(each.device, each.plan);
        } else {
            result = {.plan = each.plan, .failure = ready.error()};
            for (const Change& change : each.plan.changes)
                result.fates.push_back({.change = change, .now = change.from});
        }
        has_failed = has_failed || result.failure;
        results.push_back(std::move(result));
    }
    co_return results;
}

Task<Outcome<ChangeResult>> change_device(ChannelTree& tree, DeviceOrder order, MakePlan make_plan,
                                          ChangeTerms terms) {
    if (const auto writable = tree.check_writable(); !writable) co_return failure_of(writable);
    auto device = co_await Device::open(tree, std::move(order));
    if (!device)
        co_return with_remark(device.error(),
                              device.error().status == dtm::Status::bad_input ? "" : "Nothing was written.");
    auto plan = co_await make_plan(*device);
    if (!plan) co_return failure_of(plan);
    std::vector<PlannedChange> planned;
    planned.push_back({std::move(*device), std::move(*plan)});
    auto results = co_await carry_out(planned, std::move(terms));
    if (!results) co_return failure_of(results);
    co_return std::move(results->front());
}

}  // namespace fieldframe::frame
