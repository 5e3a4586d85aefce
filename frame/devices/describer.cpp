#include "frame/devices/describer.hpp"

#include "frame/plugins/instance.hpp"
#include "topology/parameter_document.hpp"

namespace fieldframe::frame {

Task<Outcome<dtm::Message>> ask_offline(Frame& frame, DtmChoice choice, DeviceOperation operation,
                                        const dtm::Message& input) {
    const auto instance = Instance::create(choice, frame.loop, nullptr);
    if (!instance) co_return failure_of(instance);
    const StartCall start = [&](OnDone on_done) {
        return (*instance)->ask(operation, input, {}, std::move(on_done));
    };
    co_return co_await await_call(start);
}

Task<Outcome<Description>> describe(Frame& frame, std::string name, std::string_view content, Depth depth) {
    const dtm::Message input{json_text({{"summary", depth == Depth::summary}}), to_buffer(as_bytes(content))};
    std::optional<Failure> first_refusal;
    for (const DtmChoice& choice : frame.registry.interpreters()) {
        const auto answer = co_await ask_offline(frame, choice, DeviceOperation::describe, input);
        if (!answer && answer.error().status == dtm::Status::unsupported) {
            if (!first_refusal) first_refusal = answer.error();
            continue;
        }
        co_return read_answer_text(choice.plugin->name, answer, [&](std::string_view text) {
            auto [parameters, document] = read_parameter_document(text);
            Description description{
                .findings = document.value("findings", std::vector<Finding>()),
                .parameters = std::move(parameters),
                .details = document.contains("details") ? std::move(document["details"]) : Json::object(),
                .modules = document.contains("modules") ? std::move(document["modules"]) : Json::array(),
                .values = values_from_json(document.value("values", Json::array())),
                .icon = std::string(as_text(answer->data))};
            description.entry = CatalogEntry::of("", choice.plugin->name, name, std::move(document));
            return description;
        });
    }
    if (first_refusal && frame.registry.interpreters().size() > 1)
        first_refusal->reason += ", and no other DTM reads it";
    if (first_refusal) co_return tl::unexpected(*first_refusal);
    co_return fail(dtm::Status::bad_input,
                   "no DTM that reads description files is loaded; see \"fieldframe dtm list\"");
}

Task<Outcome<Json>> simulated_objects(Frame& frame, DescriptionFile file, RawValues values) {
    const auto choice = dtm_for(frame.registry, file);
    if (!choice) co_return failure_of(choice);
    const dtm::Message input{json_text({{"values", values_to_json(values)}}),
                             to_buffer(as_bytes(file.content))};
    const auto answer = co_await ask_offline(frame, *choice, DeviceOperation::simulate, input);
    co_return read_answer(file.dtm, answer, [](Json document) { return document; });
}

Outcome<DtmChoice> dtm_for(const Registry& registry, const DescriptionFile& file) {
    if (const auto choice = registry.device_dtm(file.dtm)) return *choice;
    return fail(dtm::Status::bad_input, "{} needs the DTM {}, which is not loaded; see \"fieldframe dtm list\"",
                file.name, file.dtm);
}

}  // namespace fieldframe::frame
