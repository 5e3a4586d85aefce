#include "dtms/common/cip_device.hpp"

#include "dtms/common/address_plan.hpp"
#include "dtms/common/failure.hpp"
#include "dtms/common/health_survey.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::dtms {
namespace {

/// A device may answer a write only once it is in flash.
constexpr std::chrono::seconds wait_for_a_write{5};

/// Some devices answer with a UDINT. Any other size is no number, and must not set off a survey.
std::optional<std::uint16_t> word_in(const Answer& answer) {
    const bool is_number = answer && (answer->size() == 2 || answer->size() == 4);
    return is_number ? std::optional(Reader(*answer).u16()) : std::nullopt;
}

}  // namespace

dtm::Task<dtm::Result<ParameterClassFacts>> read_parameter_class(DeviceLink link) {
    namespace attribute = cip::parameter_class;
    std::vector questions{attribute_question(attribute::highest_instance, 2),
                          attribute_question(attribute::descriptor, 2),
                          attribute_question(attribute::configuration_assembly, 2)};
    const auto answers = co_await ask_all(std::move(link), std::move(questions));
    if (!answers) co_return failure_of(answers);
    co_return ParameterClassFacts{word_in(answers->at(0)), word_in(answers->at(1)), word_in(answers->at(2))};
}

dtm::Json parameters_document(const CipDeviceModel& model) {
    Json parameters = Json::array();
    for (const CipParameter& each : model.parameters) parameters.push_back(each.definition);
    Json document{{"groups", model.groups}};
    document["parameters"] = std::move(parameters);
    return document;
}

CipDeviceDtm::Outcome CipDeviceDtm::list(dtm::Call& call, dtm::Json order) {
    auto wanted = order.value("wanted", std::vector<std::string>());
    auto model = co_await learn(link_for(call), std::move(wanted));
    if (!model) co_return failure_of(model);
    needs_save_ = model->needs_save;
    parameters_.clear();
    for (const CipParameter& each : model->parameters) parameters_.emplace(each.definition.id, each);
    co_return parameters_document(*model);
}

CipDeviceDtm::Outcome CipDeviceDtm::read(dtm::Call& call, dtm::Json order) {
    Json errors = Json::array();
    std::vector<Question> questions;
    std::map<Buffer, std::size_t> question_of_attribute;  // members of one assembly share a question
    std::vector<std::pair<const CipParameter*, std::size_t>> asked;
    for (const Json& id : order.at("ids")) {
        const auto parameter = find_in_device(id);
        if (!parameter) {
            errors.push_back({{"id", id}, {"reason", parameter.error().reason}});
            continue;
        }
        const ObjectAddress& attribute = (*parameter)->attribute.value();
        const auto [known, is_new] =
            question_of_attribute.emplace(encode_object_address(attribute), questions.size());
        if (is_new) questions.push_back(attribute_question(attribute, (*parameter)->attribute_size()));
        asked.emplace_back(*parameter, known->second);
    }
    const auto answers = co_await ask_all(link_for(call), std::move(questions));
    if (!answers) co_return failure_of(answers);

    RawValues values;
    for (const auto& [parameter, question] : asked) {
        const Answer& answer = answers->at(question);
        const Result<RawValue> value = answer ? parameter->extract(*answer) : failure_of(answer);
        if (value) {
            values.emplace(parameter->definition.id, *value);
        } else {
            errors.push_back({{"id", parameter->definition.id}, {"reason", value.error().message}});
        }
    }
    co_return Json{{"values", values_to_json(values)}, {"errors", errors}};
}

CipDeviceDtm::Outcome CipDeviceDtm::write(dtm::Call& call, dtm::Json order) {
    const RawValues values = values_from_json(order.at("values"));
    std::optional<Request> request;
    for (const auto& each : values) {
        const auto found = find_in_device(each.first);
        if (!found) co_return failure_of(found);
        const CipParameter& parameter = **found;
        if (parameter.definition.access != Access::read_write ||
            (request && request->object != parameter.attribute))
            co_return dtm::fail(dtm::Status::bad_input,
                                each.first + " cannot be written, or not with the others.");
        if (!request && !parameter.runs.empty()) {
            // The other members must go back as they are now.
            const Request read{Service::get_attribute_single, *parameter.attribute, {}};
            const DeviceLink link = link_for(call);
            const auto present = co_await link.send(read, 0);
            if (!present) co_return failure_of(present);
            if (!present->status.ok()) co_return refusal(present->status);
            request = Request{Service::set_attribute_single, *parameter.attribute, present->data};
        }
        if (!request) request = Request{Service::set_attribute_single, *parameter.attribute, {}};
        if (const auto inserted = parameter.insert(each.second, request->data); !inserted)
            co_return bad_input(inserted.error());
    }
    if (!request) co_return Json::object();
    co_return co_await send_write(call, std::move(*request));
}

CipDeviceDtm::Outcome CipDeviceDtm::store(dtm::Call& call, dtm::Json /*order*/) {
    if (!needs_save_) co_return Json::object();
    const Request save{Service::save, ObjectId{object_class::parameter, 0, std::nullopt}, {}};
    co_return co_await send_write(call, save);
}

CipDeviceDtm::Outcome CipDeviceDtm::diagnose(dtm::Call& call, dtm::Json order) {
    auto networks = order.value("networks", std::vector<std::string>());
    const auto health = co_await survey_health(link_for(call), std::move(networks));
    if (!health) co_return failure_of(health);
    co_return Json(*health);
}

CipDeviceDtm::Outcome CipDeviceDtm::read_addresses(dtm::Call& call, dtm::Json /*order*/) {
    const auto addresses = co_await survey_addresses(link_for(call));
    co_return addresses.map(addresses_document);
}

CipDeviceDtm::Outcome CipDeviceDtm::plan_addresses(dtm::Call& call, dtm::Json order) {
    const auto addresses = co_await survey_addresses(link_for(call));
    if (!addresses) co_return failure_of(addresses);
    const std::string reached_at = order.value("address", "");
    if (order.contains("reset")) co_return plan_reset(*addresses, order.value("reset", ""), reached_at);
    co_return plan_settings(*addresses, order.at("settings").get<SettingValues>(), reached_at);
}

dtm::Result<const CipParameter*> CipDeviceDtm::find_in_device(const std::string& id) const {
    const auto found = parameters_.find(id);
    if (found != parameters_.end() && found->second.attribute) return &found->second;
    return dtm::fail(dtm::Status::bad_input, "it has no place in the device");
}

CipDeviceDtm::Outcome CipDeviceDtm::send_write(dtm::Call& call, Request request) const {
    const DeviceLink link(call, {.address = address(), .wait = wait_for_a_write});
    const auto reply = co_await link.send(std::move(request), 0);
    if (!reply) co_return failure_of(reply);
    if (!reply->status.ok()) co_return refusal(reply->status);
    co_return Json::object();
}

}  // namespace fieldframe::dtms
