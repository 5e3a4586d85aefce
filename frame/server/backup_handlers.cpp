#include "frame/base/files.hpp"
#include "frame/documents/values.hpp"
#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {
namespace {

Json backup_summary(const std::filesystem::path& file, const Snapshot& snapshot) {
    return {{"name", file.filename().string()},
            {"time", snapshot.time},
            {"path", snapshot.path},
            {"device", snapshot.identity},
            {"values", snapshot.readings.size()}};
}

}  // namespace

Task<Answer> post_backup(Call& call) {
    JsonFields body = call.body();
    const auto file = call.site.folder.new_backup(body.text("name"));
    body.reject_unknown();
    if (!file) co_return failure_of(file);
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const BackupRequest order{.device = *device, .file = *file, .must_be_new = true};
    const auto outcome = co_await back_up(call.tree, order);
    if (!outcome) co_return failure_of(outcome);
    call.site.events.publish("backups");
    co_return json_response(backup_document(*outcome, file->filename().string()));
}

Task<Answer> get_backups(Call& call) {
    Json backups = Json::array();
    Json unusable = Json::array();
    for (const std::filesystem::path& file : call.site.folder.backups()) {
        const auto snapshot = call.site.folder.existing_backup(file.filename().string()).and_then(load_backup);
        snapshot ? backups.push_back(backup_summary(file, *snapshot))
                 : unusable.push_back(snapshot.error().reason);
        co_await call.site.frame.loop.sleep(std::chrono::milliseconds::zero());  // others go on meanwhile
    }
    co_return json_response({{"backups", backups}, {"unusable", unusable}});
}

Task<Answer> get_backup(Call& call) {
    const auto file = call.site.folder.existing_backup(call.name);
    if (!file) co_return failure_of(file);
    auto content = read_file(*file);
    if (!content) co_return bad_input(content.error());
    co_return http::Response{
        http::Code::ok, "application/json", std::move(*content), {{"Content-Disposition", "attachment"}}};
}

Task<Answer> put_backup(Call& call) {
    const auto text = decode_unicode(call.request.body);
    const auto snapshot = text.and_then(parse_backup);
    if (!snapshot)
        co_return fail(dtm::Status::bad_input, "{} was not taken: {}", call.name, snapshot.error().message);
    const auto file = call.site.folder.new_backup(call.name);
    if (!file) co_return failure_of(file);
    if (const auto saved = save_file(*file, *text); !saved) co_return failure_of(saved);
    call.site.events.publish("backups");
    co_return json_response(backup_summary(*file, *snapshot));
}

Task<Answer> delete_backup(Call& call) {
    const auto file = call.site.folder.existing_backup(call.name);
    if (!file) co_return failure_of(file);
    if (std::error_code error; !std::filesystem::remove(*file, error))
        co_return fail(dtm::Status::bad_input, "{} could not be deleted: {}", call.name, error.message());
    call.site.events.publish("backups");
    co_return json_response(Json::object());
}

}  // namespace fieldframe::frame::server
