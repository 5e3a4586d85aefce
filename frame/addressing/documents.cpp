#include "frame/addressing/documents.hpp"

#include <array>

#include "frame/documents/general.hpp"

namespace fieldframe::frame {

Json addresses_document(const AddressView& view) {
    return {{"path", to_string(view.path)},
            {"device", view.device},
            {"settings", view.settings},
            {"needs_reset", view.needs_reset}};
}

Json address_plan_document(const AddressPlan& plan) {
    Json document{{"path", to_string(plan.before.path)},
                  {"device", plan.before.device},
                  {"changes", Json::array()},
                  {"steps", Json::array()},
                  {"remarks", plan.remarks}};
    for (const SettingChange& each : plan.changes)
        document["changes"].push_back(
            {{"id", each.id}, {"name", each.name}, {"old", each.from}, {"new", each.to}});
    for (const AddressStep& step : plan.steps) document["steps"].push_back(step.action);
    return document;
}

Json address_result_document(const AddressResult& result) {
    constexpr std::array states{"unchanged", "changed", "gone", "mixed", "unknown"};
    Json document{{"plan", address_plan_document(result.plan)},
                  {"state", states.at(static_cast<std::size_t>(result.state))},
                  {"summary", summary_of(result)}};
    if (result.after) document["after"] = addresses_document(*result.after);
    if (result.failure) document["error"] = failure_document(*result.failure);
    return document;
}

std::string summary_of(const AddressResult& result) {
    switch (result.state) {
    case AddressResult::State::unchanged:
        return result.failure ? "Nothing was changed." : "Nothing to write: it has these settings already.";
    case AddressResult::State::gone:
        return "The device agreed, and no longer answers there. It may be asking for an address.";
    case AddressResult::State::mixed: return "THE CHANGE IS NOT COMPLETE. See what the device holds now.";
    case AddressResult::State::unknown:
        return "IT IS NOT KNOWN WHAT THE DEVICE HOLDS. Look for it at its old and its new address.";
    case AddressResult::State::changed: break;
    }
    const std::string path = to_string(result.after->path);
    if (result.plan.changes.empty()) return fmt::format("The device agreed, and answers again at {}.", path);
    return fmt::format("Changed and read back at {}.{}", path,
                       result.after->needs_reset ? " The device says that it takes a reset to apply." : "");
}

Json interfaces_document(const std::vector<OwnAddress>& all) {
    Json list = Json::array();
    for (const OwnAddress& each : all)
        list.push_back({{"name", each.interface},
                        {"ip", to_string(each.subnet.address)},
                        {"mask", to_string(each.subnet.mask)}});
    return {{"interfaces", list}};
}

Json request_document(const AddressRequest& request) {
    return {{"mac", to_string(request.mac)},
            {"protocol", request.protocol},
            {"name", request.name},
            {"vendor", request.vendor}};
}

Json requests_document(const std::vector<AddressRequest>& requests) {
    Json list = Json::array();
    for (const AddressRequest& each : requests) list.push_back(request_document(each));
    return {{"requests", list}};
}

std::string_view state_name(AddressAssignment::State state) {
    constexpr std::array names{"waiting", "leased", "static", "failed"};
    return names.at(static_cast<std::size_t>(state));
}

Json assignment_document(const AddressAssignment& assignment) {
    Json document = offer_document(assignment.offer);
    document.update({{"state", state_name(assignment.state)}, {"remark", assignment.remark}});
    if (assignment.device) document["device"] = *assignment.device;
    return document;
}

Json assignments_document(const std::vector<AddressAssignment>& assignments) {
    Json list = Json::array();
    for (const AddressAssignment& each : assignments) list.push_back(assignment_document(each));
    return {{"assignments", list}};
}

Json assignment_plan_document(const AssignmentPlan& plan) {
    Json document{
        {"interface", plan.interface}, {"keep_dynamic", plan.keeps_dynamic}, {"remarks", plan.remarks}};
    document.update(assignments_document(plan.assignments));
    return document;
}

}  // namespace fieldframe::frame
