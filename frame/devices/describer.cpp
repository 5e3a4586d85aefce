#include "frame/devices/describer.hpp"

#include "frame/base/files.hpp"
#include "frame/plugins/instance.hpp"
#include "topology/parameter_json.hpp"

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
        co_return read_answer(choice.plugin->name, answer, [&](Json document) {
            Description description{
                .findings = document.value("findings", std::vector<Finding>()),
                .parameters = document,
                .details = document.contains("details") ? std::move(document["details"]) : Json::object(),
                .icon = std::string(as_text(answer->data))};
            description.entry = CatalogEntry::of("", choice.plugin->name, name, std::move(document));
            return description;
        });
    }
    if (first_refusal) co_return tl::unexpected(*first_refusal);
    co_return fail(dtm::Status::bad_input,
                   "no DTM that reads description files is loaded; see \"fieldframe dtm list\"");
}

Task<Outcome<std::pair<Description, DescriptionFile>>> describe_file(Frame& frame, std::filesystem::path file,
                                                                     Depth depth) {
    const auto bad_file = [&file](const std::string& why) {
        return fail(dtm::Status::bad_input, "{} is no usable description: {}", file.string(), why);
    };
    auto content = read_file(file);
    if (!content) co_return bad_file(content.error().message);
    const std::string name = file.filename().string();
    auto description = co_await describe(frame, name, *content, depth);
    if (!description) co_return bad_file(description.error().reason);
    DescriptionFile saved{description->entry.dtm, name, std::move(*content)};
    co_return std::pair(std::move(*description), std::move(saved));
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
