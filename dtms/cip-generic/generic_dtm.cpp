#include <numeric>

#include "dtm/sdk.hpp"
#include "dtms/cip-generic/parameter_survey.hpp"
#include "dtms/cip-generic/standard_objects.hpp"
#include "dtms/common/manifest.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

/// A device that states 65,535 instances is not asked for them all.
constexpr std::uint16_t most_instances = 8192;

/// Nothing unless all are ids such as "Param3", since a name can be any parameter's.
std::optional<std::vector<std::uint32_t>> instances_named(const std::vector<std::string>& wanted) {
    constexpr std::string_view prefix = "param";
    std::vector<std::uint32_t> numbers;
    for (const std::string& each : wanted) {
        const std::string id = lower_case(trim(each));
        const auto number =
            id.starts_with(prefix) ? parse_decimal(id.substr(prefix.size()), UINT16_MAX) : std::nullopt;
        if (number.value_or(0) == 0) return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers.empty() ? std::nullopt : std::optional(numbers);
}

class GenericDtm final : public CipDeviceDtm {
    dtm::Task<dtm::Result<CipDeviceModel>> learn(DeviceLink link, std::vector<std::string> wanted) override {
        const auto facts = co_await read_parameter_class(link);
        if (!facts) co_return failure_of(facts);
        auto numbers = instances_named(wanted);
        dtm::Result<CipDeviceModel> model;
        if (!numbers) {
            model = co_await survey_standard_objects(link);
            if (!model) co_return model;
            numbers.emplace(std::min(facts->highest_instance.value_or(0), most_instances));
            std::iota(numbers->begin(), numbers->end(), 1U);
        }
        auto parameters = co_await survey_parameters(link, *facts, std::move(*numbers));
        if (!parameters) co_return failure_of(parameters);

        ParameterGroup group{"Parameter object", {}};
        for (CipParameter& each : *parameters) {
            group.members.push_back(each.definition.id);
            model->parameters.push_back(std::move(each));
        }
        if (!group.members.empty()) model->groups.push_back(std::move(group));
        model->needs_save = facts->has(cip::parameter_class::needs_save);
        co_return model;
    }
};

dtm::Json manifest() {
    const dtm::Json any_device{{"level", "genericSupport"}};
    const dtm::Json type{{"id", "device"},
                         {"kind", "device"},
                         {"is_generic", true},
                         {"identifications", dtm::Json::array({any_device})}};
    return own_manifest("Any CIP device, by its standard objects", {type});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<GenericDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
