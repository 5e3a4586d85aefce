#include "frame/documents/verification.hpp"
#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {

Task<Answer> post_verification(Call& call) {
    JsonFields body = call.body();
    const auto keying = parse_keying(body.optional_text("keying").value_or("exact"));
    const bool compares_parameters = body.flag("parameters");
    body.reject_unknown();
    if (!keying) co_return failure_of(keying);
    co_return call.site.scan.start_verification({*keying, compares_parameters}).map([&] {
        return json_response(call.site.scan.document());
    });
}

Task<Answer> get_verification(Call& call) {
    const auto verified = call.site.scan.verified();
    if (!verified) co_return json_response({{"verification", nullptr}});
    Json document = verification_document(verified->verification);
    document["number"] = verified->number;
    co_return json_response({{"verification", std::move(document)}});
}

Task<Answer> get_junit(Call& call) {
    const auto verified = call.site.scan.verified();
    if (!verified) co_return not_found("there is no verification; start one first");
    const std::string name = verified->project->folder().empty() ? "plant" : verified->project->name();
    co_return http::Response{http::Code::ok,
                             "application/xml",
                             junit_text(verified->verification, name),
                             {{"Content-Disposition", "attachment"}}};
}

Task<Answer> post_acceptance(Call& call) {
    JsonFields body = call.body();
    const std::uint32_t number = body.number("number", UINT32_MAX);
    body.reject_unknown();
    const auto verified = call.site.scan.verified();
    if (!verified || verified->number != number)
        co_return conflict("that is not the latest scan; verify again");
    auto edit = call.site.workspace.begin_edit();
    if (!edit) co_return failure_of(edit);
    if (project_text(edit->project.data) != project_text(verified->project->data))
        co_return conflict(
            "the project has been changed since it was verified; nothing was accepted, so verify again");
    const auto left = accept_changes(call.site.frame, edit->project, verified->verification);
    if (!left) co_return failure_of(left);
    call.site.scan.forget();
    co_await call.site.workspace.end_edit(std::move(*edit));
    co_return json_response({{"left", deviations_list(*left)}});
}

}  // namespace fieldframe::frame::server
