#include "frame/diagnosis/diagnose.hpp"
#include "frame/diagnosis/documents.hpp"
#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {

Task<Answer> get_device_diagnosis(Call& call) {
    const auto order = call.device(call.name);
    if (!order) co_return failure_of(order);
    const DiagnosisRequest request{call.site.workspace.project()->data.devices, order->path};
    const auto diagnosis = co_await diagnose(call.tree, request);
    co_return diagnosis.map(diagnosis_document).map(json_response);
}

Task<Answer> post_diagnosis(Call& call) {
    JsonFields body = call.body();
    DiagnosisRequest request{call.site.workspace.project()->data.devices};
    constexpr std::chrono::seconds longest = DiagnosisRequest::longest_interval;
    if (const auto seconds = body.optional_number("interval_seconds", longest.count()))
        request.interval = std::chrono::seconds(*seconds);
    body.reject_unknown();
    const auto diagnosis = co_await diagnose(call.tree, std::move(request));
    co_return diagnosis.map(diagnosis_document).map(json_response);
}

}  // namespace fieldframe::frame::server
