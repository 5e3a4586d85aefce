#include "dtms/eds/simulated_objects.hpp"

#include "dtms/eds/format/layout.hpp"
#include "dtms/eds/placement.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::dtms {
namespace {

class SimulatedObjects {
  public:
    SimulatedObjects(const eds::Eds& file, const RawValues& values)
        : file_(file), values_(values), facts_(parameter_class_in(file)), model_(place_parameters(file)) {}

    Json build() && {
        for (const eds::FlatAssembly& assembly : eds::flatten_assemblies(file_)) add_assembly(assembly);
        for (const CipParameter& parameter : model_.parameters) add_value(parameter);
        if (facts_.descriptor) add_parameter_object();
        Json list = Json::array();
        for (auto& [object, attribute] : attributes_) {
            attribute["object"] = to_string(object);
            list.push_back(std::move(attribute));
        }
        return {{"needs_save", model_.needs_save}, {"attributes", std::move(list)}};
    }

  private:
    /// Null unless the value is a whole attribute.
    static const ObjectId* own_attribute(const CipParameter& parameter) {
        return parameter.attribute && parameter.runs.empty() ? std::get_if<ObjectId>(&*parameter.attribute)
                                                             : nullptr;
    }

    [[nodiscard]] RawValue value_of(const CipParameter& parameter) const {
        if (const auto given = values_.find(parameter.definition.id); given != values_.end())
            return given->second;
        return parameter.definition.default_value.value_or(cip::zero_of(parameter.type));
    }

    void put(const ObjectId& object, Bytes value) {
        attributes_.try_emplace(object, Json{{"value", to_hex(value)}});
    }

    void add_assembly(const eds::FlatAssembly& assembly) {
        if (!assembly.object) return;
        Buffer data = assembly.default_data;
        Json members = Json::array();
        for (const eds::PlacedParameter& member : assembly.members) {
            const CipParameter& parameter = model_.parameters.at(member.parameter);
            if (const ObjectId* source = own_attribute(parameter); source && *source != assembly.object) {
                members.push_back({{"object", to_string(*source)},
                                   {"offset", member.bit_offset},
                                   {"bits", member.bits},
                                   {"first_bit", member.first_bit}});
            } else if (const auto bytes = cip::encode_value(parameter.type, value_of(parameter))) {
                copy_bits(*bytes, member.first_bit, data, member.bit_offset, member.bits);
            }
        }
        attributes_.try_emplace(*assembly.object,
                                Json{{"value", to_hex(data)},
                                     {"settable", assembly.is_configuration || assembly.is_output},
                                     {"members", members}});
        if (assembly.object->class_id == object_class::assembly)
            put({object_class::assembly, assembly.object->instance_id, 4}, Writer().u16(data.size()).take());
    }

    void add_value(const CipParameter& parameter) {
        const ObjectId* object = own_attribute(parameter);
        if (!object) return;
        const Parameter& definition = parameter.definition;
        const Buffer value =
            cip::encode_value(parameter.type, value_of(parameter)).value_or(Buffer(parameter.type.size));
        Json attribute{
            {"value", to_hex(value)},
            {"settable", definition.access == Access::read_write || definition.role == Role::output}};
        if (parameter.type.code != 0) attribute["type"] = parameter.type.code;
        if (definition.kind != ValueKind::text && definition.kind != ValueKind::bytes) {
            const ValueRange limits = limits_of(definition);
            attribute.update(
                {{"minimum", raw_to_json(limits.minimum)}, {"maximum", raw_to_json(limits.maximum)}});
        }
        attributes_.try_emplace(*object, std::move(attribute));
    }

    void add_parameter_object() {
        const auto word = [](std::optional<std::uint16_t> value) {
            return Writer().u16(value.value_or(0)).take();
        };
        put(cip::parameter_class::descriptor, word(facts_.descriptor));
        put(cip::parameter_class::configuration_assembly, word(facts_.configuration_assembly));
        if (!facts_.highest_instance) return;
        put(cip::parameter_class::highest_instance, word(facts_.highest_instance));
        for (std::size_t index = 0; index < file_.parameters.size(); ++index) {
            const eds::ParameterEntry& entry = file_.parameters[index];
            const ObjectId* source = own_attribute(model_.parameters[index]);
            const std::uint32_t number = entry.instance.number;
            if (source && number > 0 && number <= *facts_.highest_instance &&
                entry.id == cip::parameter_id(number))
                add_instance(entry.instance, *source);
        }
    }

    void add_instance(const cip::ParameterInstance& instance, const ObjectId& source) {
        const ObjectId value{object_class::parameter, instance.number, 1};
        Json& attribute = attributes_.try_emplace(value, Json{{"same_as", to_string(source)}}).first->second;
        for (const Choice& choice : instance.choices) {
            if (const auto* number = std::get_if<std::uint64_t>(&choice.raw); number && *number <= UINT8_MAX)
                attribute["texts"].push_back({{"value", *number}, {"text", choice.text}});
        }
        const bool is_stub = !facts_.has(cip::parameter_class::has_full_attributes);
        std::uint16_t number = 1;
        for (const Buffer& each : cip::encode_attributes(instance, is_stub))
            put({object_class::parameter, instance.number, ++number}, each);
    }

    const eds::Eds& file_;
    const RawValues& values_;
    ParameterClassFacts facts_;
    CipDeviceModel model_;
    std::map<ObjectId, Json> attributes_;
};

}  // namespace

dtm::Json simulated_objects(const eds::Eds& file, const RawValues& values) {
    return SimulatedObjects(file, values).build();
}

}  // namespace fieldframe::dtms
