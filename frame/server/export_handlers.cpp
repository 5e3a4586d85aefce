#include "frame/exports/export.hpp"
#include "frame/server/handlers.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {

Task<Answer> get_export(Call& call) {
    const exports::Format* format = exports::find_format(&exports::Format::file_name, call.name);
    if (!format) {
        std::vector<std::string> names;
        for (const exports::Format& each : exports::formats) names.emplace_back(each.file_name);
        co_return not_found("there is no such export; there are " + join(names, ", "));
    }
    const auto project = call.site.workspace.project();
    exports::Plant plant =
        exports::plant_from(call.site.frame.catalog, *project, call.site.workspace.observations());
    auto content = co_await exports::export_project(call.site.frame, *project, std::move(plant), *format);
    if (!content) co_return failure_of(content);
    co_return http::Response{http::Code::ok,
                             std::string(format->media_type),
                             std::move(*content),
                             {{"Content-Disposition", "attachment"}}};
}

}  // namespace fieldframe::frame::server
