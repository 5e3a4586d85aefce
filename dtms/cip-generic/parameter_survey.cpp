#include "dtms/cip-generic/parameter_survey.hpp"

#include <set>

#include "topology/encoding.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

using cip::ParameterInstance;

constexpr std::uint16_t data_type_attribute = 5;
constexpr std::uint16_t last_stub_attribute = 6;
constexpr std::uint16_t last_full_attribute = 21;
constexpr std::size_t usual_instance_size = 120;
constexpr std::size_t usual_attribute_size = 12;
/// Each text is a request, so a wider range is no list to choose from.
constexpr std::uint64_t most_texts = 64;

/// The reply starts with the value, so it can be read only once the type is known.
std::optional<ParameterInstance> decode_whole(std::uint32_t number, const Answer& type_code,
                                              const Answer& all) {
    const auto type = type_code && all ? cip::find_data_type(Reader(*type_code).u8()) : std::nullopt;
    if (!type) return std::nullopt;
    Reader reader(*all);
    if (!cip::read_value(*type, reader)) return std::nullopt;
    auto instance = cip::decode_attributes(number, reader.rest());
    return instance && instance->type.code == type->code ? std::optional(std::move(*instance)) : std::nullopt;
}

/// The numbers that Get_Enum_String has texts for: values, or for a bit string its bits.
std::vector<std::uint8_t> numbers_with_texts(const ParameterInstance& instance) {
    std::vector<std::uint8_t> numbers;
    if ((instance.descriptor & cip::parameter_flag::enumerated) == 0) return numbers;
    const ValueRange limits = limits_of(cip::to_parameter(instance));
    const bool is_bits = instance.type.kind == ValueKind::bits;
    const double lowest = is_bits ? 0 : as_number(limits.minimum).value_or(0);
    const double highest =
        is_bits ? 8.0 * static_cast<double>(instance.type.size) - 1 : as_number(limits.maximum).value_or(0);
    if (lowest < 0 || highest > UINT8_MAX || highest - lowest >= most_texts) return numbers;
    for (auto number = static_cast<unsigned>(lowest); number <= highest; ++number)
        numbers.push_back(static_cast<std::uint8_t>(number));
    return numbers;
}

class ParameterSurvey {
  public:
    ParameterSurvey(DeviceLink link, ParameterClassFacts facts) : link_(std::move(link)), facts_(facts) {}

    dtm::Task<dtm::Result<std::vector<CipParameter>>> run(std::vector<std::uint32_t> numbers) {
        auto step = co_await read_instances(numbers);
        std::set<std::uint32_t> linked;
        for (const auto& [number, instance] : instances_)
            linked.insert(instance.links.begin(), instance.links.end());
        std::erase_if(linked, [&](std::uint32_t number) { return number == 0 || instances_.contains(number); });
        numbers.assign(linked.begin(), linked.end());
        if (step) step = co_await read_instances(numbers);
        if (step) step = co_await read_texts();
        if (!step) co_return failure_of(step);
        std::vector<CipParameter> parameters;
        parameters.reserve(instances_.size());
        for (const auto& [number, instance] : instances_) parameters.push_back(parameter_for(instance));
        co_return parameters;
    }

  private:
    dtm::Task<dtm::Result<>> read_instances(const std::vector<std::uint32_t>& numbers) {
        std::vector<Question> questions;
        for (const std::uint32_t number : numbers) {
            questions.push_back(
                attribute_question(ObjectId{object_class::parameter, number, data_type_attribute}, 1));
            questions.push_back(
                {read_request({object_class::parameter, number, std::nullopt}), usual_instance_size});
        }
        const auto answers = co_await ask_all(link_, std::move(questions));
        if (!answers) co_return failure_of(answers);
        std::vector<std::uint32_t> one_by_one;
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            const Answer& type_code = answers->at(2 * index);
            if (auto instance = decode_whole(numbers[index], type_code, answers->at(2 * index + 1))) {
                instances_.emplace(numbers[index], std::move(*instance));
            } else if (type_code) {
                one_by_one.push_back(numbers[index]);
            }
        }
        co_return co_await read_attributes(one_by_one);
    }

    dtm::Task<dtm::Result<>> read_attributes(const std::vector<std::uint32_t>& numbers) {
        const bool is_stub = facts_.descriptor && !facts_.has(cip::parameter_class::has_full_attributes);
        const std::uint16_t last = is_stub ? last_stub_attribute : last_full_attribute;
        std::vector<Question> questions;
        for (const std::uint32_t number : numbers) {
            for (std::uint16_t attribute = 2; attribute <= last; ++attribute)
                questions.push_back(attribute_question(ObjectId{object_class::parameter, number, attribute},
                                                       usual_attribute_size));
        }
        const auto answers = co_await ask_all(link_, std::move(questions));
        if (!answers) co_return failure_of(answers);
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            const auto own = std::span(*answers).subspan(index * (last - 1U), last - 1U);
            // Many devices give no link path, and the rest must keep its place all the same.
            const Buffer link_path = own[1].value_or(Buffer());
            Writer joined;
            joined.u8(link_path.size()).bytes(link_path);
            for (std::size_t next = 2; next < own.size() && own[next]; ++next) joined.bytes(*own[next]);
            if (auto instance = cip::decode_attributes(numbers[index], joined.take()))
                instances_.emplace(numbers[index], std::move(*instance));
        }
        co_return dtm::Result<>();
    }

    dtm::Task<dtm::Result<>> read_texts() {
        std::vector<Question> questions;
        std::vector<std::pair<ParameterInstance*, std::uint8_t>> asked;
        for (auto& [number, instance] : instances_) {
            for (const std::uint8_t value : numbers_with_texts(instance)) {
                const ObjectId object{object_class::parameter, number, std::nullopt};
                questions.push_back({{Service::get_enum_string, object, {value}}, 2 * usual_attribute_size});
                asked.emplace_back(&instance, value);
            }
        }
        const auto answers = co_await ask_all(link_, std::move(questions));
        if (!answers) co_return failure_of(answers);
        for (std::size_t index = 0; index < asked.size(); ++index) {
            const Buffer data = answers->at(index).value_or(Buffer());
            Reader reader(data);
            const std::string text(trim(latin1_to_utf8(reader.text(reader.u8()))));
            if (!text.empty())
                asked[index].first->choices.push_back({std::uint64_t{asked[index].second}, text});
        }
        co_return dtm::Result<>();
    }

    [[nodiscard]] CipParameter parameter_for(const ParameterInstance& instance) const {
        CipParameter parameter{cip::to_parameter(instance), instance.type,
                               ObjectId{object_class::parameter, instance.number, 1}};
        Parameter& definition = parameter.definition;
        if (definition.name.empty()) definition.name = definition.id;
        // With no EDS to say which assemblies are outputs, any but the configuration assembly may be one.
        const auto target = cip::decode_link_path(instance.link_path);
        const auto* object = target ? std::get_if<ObjectId>(&*target) : nullptr;
        if (object && object->class_id == object_class::assembly &&
            object->instance_id != facts_.configuration_assembly)
            definition.access = Access::read_only;
        return parameter;
    }

    DeviceLink link_;
    ParameterClassFacts facts_;
    std::map<std::uint32_t, ParameterInstance> instances_;
};

}  // namespace

dtm::Task<dtm::Result<std::vector<CipParameter>>> survey_parameters(DeviceLink link, ParameterClassFacts facts,
                                                                    std::vector<std::uint32_t> numbers) {
    ParameterSurvey survey(std::move(link), facts);
    co_return co_await survey.run(std::move(numbers));
}

}  // namespace fieldframe::dtms
