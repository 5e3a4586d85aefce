#include "frame/documents/changes.hpp"

#include <array>

#include "frame/documents/general.hpp"
#include "frame/documents/values.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::array state_names{"unchanged", "changed", "put-back", "mixed", "unknown"};
constexpr std::array holds_names{"old", "new", "other", "unknown"};

Json change_fields(const Change& change) {
    return {{"id", change.to.id},
            {"name", change.to.name},
            {"units", change.to.units},
            {"old", value_fields(change.from)},
            {"new", value_fields(change.to)}};
}

Json failures_list(const std::vector<DeviceFailure>& failures) {
    Json listed = Json::array();
    for (const DeviceFailure& each : failures)
        listed.push_back({{"path", each.path}, {"error", failure_document(each.failure)}});
    return listed;
}

}  // namespace

Json plan_document(const ChangePlan& plan) {
    Json changes = Json::array();
    for (const Change& change : plan.changes) changes.push_back(change_fields(change));
    return {{"path", plan.path},
            {"device", plan.device},
            {"owned", is_owned(plan.device)},
            {"save_only", plan.is_save_only},
            {"changes", std::move(changes)},
            {"already_right", plan.already_right},
            {"left_alone", plan.left_alone},
            {"left_out", plan.left_out},
            {"remarks", plan.remarks}};
}

Json change_document(const ChangeResult& result) {
    const ChangePlan& plan = result.plan;
    Json document{{"path", plan.path},
                  {"device", plan.device},
                  {"state", state_names.at(static_cast<std::size_t>(result.state))},
                  {"saved", result.is_saved},
                  {"changes", Json::array()},
                  {"already_right", plan.already_right},
                  {"left_alone", plan.left_alone},
                  {"left_out", plan.left_out}};
    for (const ParameterFate& fate : result.fates) {
        document["changes"].push_back(change_fields(fate.change));
        document["changes"].back().update(
            {{"now", value_fields(fate.now)}, {"holds", holds_names.at(static_cast<std::size_t>(fate.holds))}});
    }
    if (result.failure) document["error"] = failure_document(*result.failure);
    if (result.put_back_failure) document["put_back_error"] = failure_document(*result.put_back_failure);
    return document;
}

Json upload_document(const UploadOutcome& outcome) {
    Json devices = Json::array();
    for (const Uploaded& each : outcome.devices) {
        devices.push_back(
            {{"path", each.path}, {"device", each.device}, {"values", each.values}, {"unread", each.unread}});
    }
    return {{"devices", devices},
            {"without_settings", outcome.without_settings},
            {"failures", failures_list(outcome.failures)}};
}

Json download_document(const DownloadOutcome& outcome) {
    Json devices = Json::array();
    for (const ChangeResult& result : outcome.results) devices.push_back(change_document(result));
    return {{"devices", devices}, {"failures", failures_list(outcome.failures)}};
}

}  // namespace fieldframe::frame
