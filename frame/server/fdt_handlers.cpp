#include "frame/documents/requests.hpp"
#include "frame/fdt/device_types.hpp"
#include "frame/fdt/exchange.hpp"
#include "frame/fdt/project_export.hpp"
#include "frame/fdt/project_import.hpp"
#include "frame/fdt/scan_documents.hpp"
#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Outcome<std::vector<NamedFile>>> fdt_files(Site& site, std::string name) {
    const std::shared_ptr<const Project> project = site.workspace.project();
    if (name == "schemas.zip") co_return schema_documents();
    if (name == "types.zip") co_return all_candidates(site.frame).map(type_documents);
    if (name == "scan.zip")
        co_return scan_documents(project->data, site.workspace.observations(), site.workspace.is_saved());
    if (name != "project.zip")
        co_return not_found(
            "there is no such export; there are project.zip, scan.zip, types.zip and schemas.zip");
    auto made = co_await export_documents(site.frame, *project);
    if (!made) co_return failure_of(made);
    co_return std::move(made->files);
}

Task<Answer> get_fdt_export(Call& call) {
    const auto files = co_await fdt_files(call.site, call.name);
    if (!files) co_return failure_of(files);
    auto archive = pack_zip(*files);
    if (!archive) co_return bad_input(archive.error());
    co_return http::Response{
        http::Code::ok, "application/zip", std::move(*archive), {{"Content-Disposition", "attachment"}}};
}

Task<Answer> get_dtm_choice(Call& call) {
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const auto device = find_device(*project, call.name);
    if (!device) co_return failure_of(device);
    co_return explain_choice(call.site.frame, (*device)->path, (*device)->identity, (*device)->network,
                             (*device)->dtm)
        .map(json_response);
}

Outcome<DocumentFiles> uploaded_documents(const Call& call) {
    auto parts = http::read_form_files(call.request);
    if (!parts) return bad_input(parts.error());
    DocumentFiles files;
    for (http::FormFile& part : *parts) {
        if (const auto added = files.add(std::move(part.name), std::move(part.content)); !added)
            return failure_of(added);
    }
    if (files.documents().empty()) return fail(dtm::Status::bad_input, "there is no .xml file");
    return files;
}

Task<Answer> post_fdt_validation(Call& call) {
    co_return uploaded_documents(call).map(validation_document).map(json_response);
}

Task<Answer> post_fdt_import(Call& call) {
    const auto files = uploaded_documents(call);
    if (!files) co_return failure_of(files);
    auto edit = call.site.workspace.begin_edit();
    if (!edit) co_return failure_of(edit);
    std::string path;
    if (!call.name.empty()) {
        const auto device = find_device(edit->project, call.name);
        if (!device) co_return failure_of(device);
        if ((*device)->presence == Presence::displaced)
            co_return conflict("a displaced device takes no documents");
        path = to_string((*device)->path);
    }
    const auto done = co_await import_documents(call.site.frame, edit->project, *files, path);
    if (!done) co_return failure_of(done);
    co_await call.site.workspace.end_edit(std::move(*edit));
    co_return json_response(import_summary(*done));
}

Task<Outcome<Json>> run_exchange(ExchangeOrder order, ChannelTree& tree, Consent consent, Json& preview) {
    order.consent = std::move(consent);
    order.show = [&preview](const IntendedWrite& write) { preview["writes"].push_back(write_document(write)); };
    const auto answers = co_await exchange_documents(tree, std::move(order));
    co_return answers.map(answers_document);
}

Task<Answer> post_fdt_exchange(Call& call) {
    JsonFields body = call.body();
    DocumentFiles files;
    for (JsonFields& each : body.objects("documents")) {
        const auto added = files.add(each.text("name"), each.text("text"));
        each.reject_unknown();
        if (!added) co_return failure_of(added);
    }
    const std::string channel = body.optional_text("channel").value_or("");
    const bool is_connected = body.flag("connected");
    body.reject_unknown();
    auto plan = read_exchange(files, channel);
    if (!plan) co_return failure_of(plan);
    const Changes::Work work = std::bind_front(run_exchange, ExchangeOrder{std::move(*plan), is_connected});
    co_return co_await call.site.changes.begin(call.role, work, call.cancel);
}

}  // namespace

std::vector<Route> fdt_routes() {
    return {
        {"GET", "devices/{key}/dtm", get_dtm_choice, Who::anyone},
        {"POST", "devices/{key}/fdt-import", post_fdt_import, Who::engineer},
        {"GET", "fdt/exports/{name}", get_fdt_export, Who::anyone},
        {"POST", "fdt/import", post_fdt_import, Who::engineer},
        {"POST", "fdt/validation", post_fdt_validation, Who::engineer},
        // A document may name any address, which an observer must not.
        {"POST", "fdt/exchange", post_fdt_exchange, Who::engineer},
    };
}

}  // namespace fieldframe::frame::server
