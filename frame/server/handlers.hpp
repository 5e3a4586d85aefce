#pragma once

#include "frame/server/call.hpp"

namespace fieldframe::frame::server {

// One for each operation of the OpenAPI files, in a paragraph for each source file.

Task<Answer> get_session(Call& call);
Task<Answer> get_openapi(Call& call);
Task<Answer> get_dtms(Call& call);
Task<Answer> get_events(Call& call);
Task<Answer> get_audit(Call& call);

Task<Answer> get_plant(Call& call);
Task<Answer> put_plant(Call& call);
Task<Answer> get_projects(Call& call);
Task<Answer> post_project(Call& call);
Task<Answer> get_scan(Call& call);
Task<Answer> post_scan(Call& call);
Task<Answer> delete_scan(Call& call);

Task<Answer> post_verification(Call& call);
Task<Answer> get_verification(Call& call);
Task<Answer> get_junit(Call& call);
Task<Answer> post_acceptance(Call& call);

Task<Answer> get_watch(Call& call);
Task<Answer> put_watch(Call& call);
Task<Answer> delete_watch(Call& call);
Task<Answer> get_timeline(Call& call);
Task<Answer> get_difference(Call& call);
Task<Answer> get_metrics(Call& call);

Task<Answer> get_device_diagnosis(Call& call);
Task<Answer> post_diagnosis(Call& call);

Task<Answer> get_export(Call& call);

Task<Answer> post_device(Call& call);
Task<Answer> patch_device(Call& call);
Task<Answer> delete_device(Call& call);
Task<Answer> get_data_set(Call& call);
Task<Answer> patch_data_set(Call& call);
Task<Answer> post_upload(Call& call);

Task<Answer> get_parameters(Call& call);
Task<Answer> post_monitor(Call& call);
Task<Answer> get_comparison(Call& call);

Task<Answer> post_set(Call& call);
Task<Answer> post_save(Call& call);
Task<Answer> post_restore(Call& call);
Task<Answer> post_send(Call& call);
Task<Answer> post_download(Call& call);
Task<Answer> post_confirm(Call& call);
Task<Answer> delete_change(Call& call);

Task<Answer> get_addresses(Call& call);
Task<Answer> post_addresses(Call& call);
Task<Answer> post_reset(Call& call);
Task<Answer> get_interfaces(Call& call);
Task<Answer> post_listen(Call& call);
Task<Answer> post_assign(Call& call);
Task<Answer> post_address_list(Call& call);

Task<Answer> post_backup(Call& call);
Task<Answer> get_backups(Call& call);
Task<Answer> get_backup(Call& call);
Task<Answer> put_backup(Call& call);
Task<Answer> delete_backup(Call& call);

Task<Answer> get_catalog(Call& call);
Task<Answer> post_catalog(Call& call);
Task<Answer> get_entry(Call& call);
Task<Answer> delete_entry(Call& call);
Task<Answer> get_icon(Call& call);
Task<Answer> post_description(Call& call);

}  // namespace fieldframe::frame::server
