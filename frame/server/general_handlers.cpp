#include <fieldframe_version.hpp>

#include "frame/server/handlers.hpp"
#include "frame/web/files.hpp"

namespace fieldframe::frame::server {

Task<Answer> get_session(Call& call) {
    const bool is_engineer = call.role == UserRole::engineer;
    Json document{{"version", product_version},
                  {"role", is_engineer ? "engineer" : "observer"},
                  {"read_only", call.site.frame.conduct.is_read_only}};
    if (is_engineer)
        document.update({{"observer_token", call.site.observer_token},
                         {"projects_folder", call.site.folder.path().string()}});
    co_return json_response(std::move(document));
}

Task<Answer> get_openapi(Call& /*call*/) {
    co_return http::Response{http::Code::ok, "application/json", std::string(web::built_file("openapi.json"))};
}

Task<Answer> get_dtms(Call& call) { co_return json_response(dtms_document(call.site.frame.registry)); }

Task<Answer> get_events(Call& call) { co_return call.site.events.subscribe(call.id); }

Task<Answer> get_audit(Call& call) {
    const std::string scope = call.request.query_value("scope");
    if (!scope.empty() && scope != "home") co_return fail(dtm::Status::bad_input, "the only scope is \"home\"");
    History history = scope.empty() ? call.site.frame.history : History(call.site.workspace.home());
    co_return history.entries().map(audit_document).map(json_response);
}

}  // namespace fieldframe::frame::server
