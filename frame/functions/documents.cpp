#include "frame/functions/documents.hpp"

#include "frame/documents/general.hpp"
#include "frame/documents/values.hpp"

namespace fieldframe::frame {
namespace {

Json definitions_list(const ParameterList& values) {
    Json list = Json::array();
    for (const Parameter& each : values.all()) list.push_back(shown_json(each, {}));
    return list;
}

Json function_values_list(const std::vector<Reading>& readings) {
    Json list = Json::array();
    for (const Reading& each : readings) {
        Json value{{"id", each.id}, {"name", each.name}, {"units", each.units}};
        value.update(value_fields(each));
        list.push_back(std::move(value));
    }
    return list;
}

}  // namespace

Json functions_document(const FunctionList& list) {
    Json functions = Json::array();
    for (const DtmFunction& each : list.functions) {
        functions.push_back({{"id", each.id},
                             {"name", each.name},
                             {"help", each.help},
                             {"warning", each.warning},
                             {"writes", each.writes},
                             {"inputs", definitions_list(each.inputs)},
                             {"results", definitions_list(each.results)}});
    }
    return {{"path", list.path}, {"device", list.device}, {"dtm", list.dtm}, {"functions", functions}};
}

Json function_plan_document(const FunctionPlan& plan) {
    return {{"path", plan.path},
            {"device", plan.device},
            {"dtm", plan.dtm},
            {"id", plan.function.id},
            {"name", plan.function.name},
            {"warning", plan.function.warning},
            {"owned", is_owned(plan.device)},
            {"inputs", function_values_list(readings_in(plan.function.inputs, plan.inputs))}};
}

Json function_progress_document(const FunctionPlan& plan, const FunctionProgress& progress) {
    return {{"path", plan.path},
            {"id", plan.function.id},
            {"done", progress.done},
            {"total", progress.total},
            {"text", progress.text}};
}

Json function_result_document(const FunctionResult& result) {
    Json document{{"plan", function_plan_document(result.plan)},
                  {"state", result.failure ? "unknown" : "done"},
                  {"written", result.has_written},
                  {"summary", summary_of(result)},
                  {"results", function_values_list(result.answer.results)}};
    if (result.failure) document["error"] = failure_document(*result.failure);
    return document;
}

std::string summary_of(const FunctionResult& result) {
    const std::string& name = result.plan.function.name;
    if (result.failure) {
        return fmt::format(
            "{} wrote to the device and did not finish, so THE DEVICE MAY BE LEFT HALF CHANGED. "
            "The audit trail has each request.",
            name);
    }
    return fmt::format("{} is done.{}{}", name, result.answer.message.empty() ? "" : " ",
                       result.answer.message);
}

}  // namespace fieldframe::frame
