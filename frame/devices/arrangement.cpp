#include "frame/devices/arrangement.hpp"

#include "topology/parameter_document.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

Task<Outcome<dtm::Message>> ask_about(Frame& frame, const Subject& subject, DeviceOperation operation,
                                      Json order) {
    const auto choice = dtm_for(frame.registry, subject.file);
    if (!choice) co_return failure_of(choice);
    order["values"] = values_to_json(subject.values);
    order["address"] = subject.address ? Json(*subject.address) : Json();
    order["tag"] = subject.tag;
    const dtm::Message input{json_text(order), to_buffer(as_bytes(subject.file.content))};
    auto answer = co_await ask_offline(frame, *choice, operation, input);
    // No device was asked, so none has failed.
    if (!answer && answer.error().status == dtm::Status::unsupported)
        answer.error().status = dtm::Status::bad_input;
    co_return answer;
}

}  // namespace

Task<Outcome<Arrangement>> arrange(Frame& frame, const Subject& subject) {
    const auto answer = co_await ask_about(frame, subject, DeviceOperation::arrange, Json::object());
    co_return read_answer_text(subject.file.dtm, answer, [](std::string_view text) {
        ParameterDocument document = read_parameter_document(text);
        return Arrangement{std::move(document.list), document.rest.get<Layout>()};
    });
}

std::vector<ExportFormat> export_formats(const CatalogEntry& entry) {
    std::vector<ExportFormat> formats;
    for (const Json& each : entry.summary.value("exports", Json::array())) {
        const auto text = [&](const char* field) {
            return each.contains(field) && each[field].is_string() ? each[field].get<std::string>() : "";
        };
        formats.push_back({text("id"), text("name"), text("extension")});
    }
    return formats;
}

Outcome<ExportFormat> export_format(const CatalogEntry& entry, const std::string& id,
                                    const std::string& extension) {
    const std::vector<ExportFormat> formats = export_formats(entry);
    if (formats.empty())
        return fail(dtm::Status::bad_input, "the DTM {} has no export for {}", entry.dtm, entry.label());
    std::vector<std::string> names;
    for (const ExportFormat& each : formats) {
        if (id.empty() ? each.extension == lower_case(extension) : each.id == lower_case(id)) return each;
        names.push_back(fmt::format("{} ({})", each.id, each.name));
    }
    if (id.empty()) return formats.front();
    return fail(dtm::Status::bad_input, "{} has no export {}; it has {}", entry.label(), quote(id),
                join(names, ", "));
}

Task<Outcome<std::string>> export_file(Frame& frame, const Subject& subject, std::string format) {
    const Json order{{"format", format}};
    const auto answer = co_await ask_about(frame, subject, DeviceOperation::export_file, order);
    if (answer) co_return std::string(as_text(answer->data));
    co_return fail(answer.error().status, "{} cannot be exported: {}", subject.entry.label(),
                   answer.error().reason);
}

Task<Outcome<std::vector<std::string>>> decode(Frame& frame, const Subject& subject, std::string text) {
    if (subject.entry.summary.value("decodes", "").empty())
        co_return fail(dtm::Status::bad_input, "the DTM {} decodes nothing for {}", subject.entry.dtm,
                       subject.entry.label());
    const Json order{{"text", text}};
    const auto answer = co_await ask_about(frame, subject, DeviceOperation::decode, order);
    co_return read_answer(subject.file.dtm, answer, [](const Json& document) {
        return document.at("lines").get<std::vector<std::string>>();
    });
}

}  // namespace fieldframe::frame
