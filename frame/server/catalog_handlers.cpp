#include "frame/catalog/lookup.hpp"
#include "frame/documents/descriptions.hpp"
#include "frame/server/handlers.hpp"
#include "topology/encoding.hpp"
#include "topology/file_set.hpp"

namespace fieldframe::frame::server {
namespace {

Outcome<CatalogEntry> entry_named_by(const Call& call) {
    auto entry = find_entry(call.site.frame.catalog, call.name);
    return entry ? entry : not_found(entry.error().reason);
}

/// Devices that had no description can be edited offline at once, and not only after the next scan.
Task<Answer> finish_import(Site& site, Outcome<ImportOutcome> outcome) {
    if (!outcome) co_return failure_of(outcome);
    auto edit = site.workspace.begin_edit();
    if (edit) attach_descriptions(site.frame, edit->project);
    if (edit && edit->project.save()) co_await site.workspace.end_edit(std::move(*edit));
    co_await site.workspace.refresh();
    co_return json_response(import_document(*outcome));
}

}  // namespace

Task<Answer> get_catalog(Call& call) {
    co_return call.site.frame.catalog.entries().map([](const std::vector<CatalogEntry>& entries) {
        return json_response({{"entries", entries_list(entries)}});
    });
}

Task<Answer> post_catalog(Call& call) {
    const auto files = http::read_form_files(call.request);
    if (!files) co_return bad_input(files.error());
    std::vector<Member> members;
    for (const http::FormFile& file : *files)
        members.push_back({file.name, [&file] { return Result<std::string>(file.content); }});
    auto outcome = co_await import_descriptions(call.site.frame, std::move(members));
    co_return co_await finish_import(call.site, std::move(outcome));
}

Task<Answer> post_description(Call& call) {
    call.body().reject_unknown();
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    auto outcome = co_await pull_descriptions(call.tree, device->path);
    co_return co_await finish_import(call.site, std::move(outcome));
}

Task<Answer> get_entry(Call& call) {
    Catalog& catalog = call.site.frame.catalog;
    const auto entry = entry_named_by(call);
    const auto file = entry.and_then([&](const CatalogEntry& found) { return catalog.file_of(found); });
    if (!file) co_return failure_of(file);
    const auto description = co_await describe(call.site.frame, file->name, file->content, Depth::whole);
    if (!description) co_return failure_of(description);
    Json document = Json::parse(description_text(*description));
    document.update({{"id", std::stoll(entry->id)},
                     {"file", entry->file_name},
                     {"has_icon", !catalog.icon_of(entry->id).value_or("").empty()}});
    const std::string_view saved = open_file_set(file->content).value_or(FileSet()).main;
    document["text"] = decode_text(saved).value_or(latin1_to_utf8(saved));
    co_return json_response(std::move(document));
}

Task<Answer> get_icon(Call& call) {
    auto icon = call.site.frame.catalog.icon_of(call.name);
    if (!icon) co_return failure_of(icon);
    if (icon->empty()) co_return not_found("there is no such icon");
    co_return http::Response{http::Code::ok, "image/x-icon", std::move(*icon)};
}

Task<Answer> delete_entry(Call& call) {
    const auto removed = entry_named_by(call).and_then(
        [&](const CatalogEntry& entry) { return remove_entries(call.site.frame.catalog, {entry.id}); });
    if (!removed) co_return failure_of(removed);
    co_await call.site.workspace.refresh();
    co_return json_response({{"removed", entries_list(*removed)}});
}

}  // namespace fieldframe::frame::server
