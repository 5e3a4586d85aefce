#include "frame/documents/general.hpp"

namespace fieldframe::frame {
namespace {

std::string_view kind_name(dtm::Status status) {
    switch (status) {
    case dtm::Status::bad_input: return "bad-input";
    case dtm::Status::write_refused: return "write-refused";
    case dtm::Status::unsupported: return "unsupported";
    case dtm::Status::cancelled: return "cancelled";
    case dtm::Status::unreachable: return "unreachable";
    case dtm::Status::absent: return "absent";
    case dtm::Status::no_route: return "no-route";
    case dtm::Status::network_offline: return "network-offline";
    case dtm::Status::busy: return "busy";
    case dtm::Status::timeout: return "timeout";
    case dtm::Status::connection_lost: return "connection-lost";
    case dtm::Status::bad_reply: return "bad-reply";
    default: return "failed";
    }
}

}  // namespace

Json failure_document(const Failure& failure) {
    Json error{{"kind", kind_name(failure.status)}, {"message", failure.reason}};
    if (const Json details = Json::parse(failure.details, nullptr, false); details.is_object())
        error.update(details);
    return error;
}

Json plugin_document(const Plugin& plugin) {
    Json document{{"name", plugin.name},
                  {"library", plugin.file.empty() ? Json() : Json(plugin.file.string())},
                  {"isolation", plugin.isolation},
                  {"added", plugin.is_users},
                  {"loaded", plugin.library.has_value()}};
    if (!plugin.library) {
        document["error"] = plugin.library.error().message;
        return document;
    }
    const Manifest& manifest = plugin.library->manifest;
    document.update({{"abi", plugin.library->abi_version},
                     {"vendor", manifest.vendor},
                     {"version", manifest.version},
                     {"description", manifest.description}});
    document["scan_options"] = Json::array();
    for (const DtmType& type : manifest.types) {
        document["types"].push_back({{"id", type.id}, {"kind", type.kind}, {"network", type.bus}});
        for (const DtmOption& option : type.options) {
            if (option.is_for_scans())
                document["scan_options"].push_back(
                    {{"name", option.name}, {"value", option.value}, {"help", option.help}});
        }
    }
    return document;
}

Json dtms_document(const Registry& registry) {
    Json dtms = Json::array();
    for (const Plugin& plugin : registry.plugins()) dtms.push_back(plugin_document(plugin));
    return {{"dtms", dtms}};
}

Json audit_document(const std::vector<AuditEntry>& entries) {
    Json writes = Json::array();
    for (const AuditEntry& entry : entries) {
        writes.push_back({{"time", entry.time},
                          {"user", entry.user},
                          {"path", entry.path},
                          {"device", entry.device},
                          {"action", entry.action},
                          {"old_value", entry.old_value ? Json(*entry.old_value) : Json()},
                          {"new_value", entry.new_value},
                          {"outcome", entry.outcome},
                          {"requests", entry.requests}});
    }
    return {{"writes", std::move(writes)}};
}

Json device_summary(const ProjectDevice& device) {
    Json json = device_to_json(device);
    json["data_set"] = device.data_set.is_null()
                           ? Json()
                           : Json{{"dtm", device.data_set_dtm()}, {"values", device.value_count()}};
    return json;
}

}  // namespace fieldframe::frame
