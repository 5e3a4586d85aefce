#include "dtms/eds/placement.hpp"

#include <algorithm>

namespace fieldframe::dtms {
namespace {

using Link = eds::ParameterEntry::Link;

bool is_same_instance(const ObjectId& one, const ObjectId& other) {
    return one.class_id == other.class_id && one.instance_id == other.instance_id;
}

bool is_writable(const eds::FlatAssembly& assembly) { return assembly.is_configuration && !assembly.is_output; }

/// The assemblies that one parameter is a member of.
struct Membership {
    const eds::FlatAssembly* home = nullptr;  ///< The best one to reach it through.
    std::vector<BitRun> runs;                 ///< In that one.
    bool is_output = false;
};

class Placement {
  public:
    Placement(const eds::Eds& file, const ParameterClassFacts& device,
              std::vector<eds::FlatAssembly> assemblies)
        : file_(file),
          device_(device),
          assemblies_(std::move(assemblies)),
          outputs_(eds::output_objects(file)),
          memberships_(file.parameters.size()) {
        for (const eds::FlatAssembly& assembly : assemblies_) {
            for (const eds::PlacedParameter& member : assembly.members) note_member(assembly, member);
        }
    }

    [[nodiscard]] CipParameter place(std::size_t index) const {
        const eds::ParameterEntry& entry = file_.parameters[index];
        const Membership& membership = memberships_[index];
        CipParameter parameter{.definition = cip::to_parameter(entry.instance), .type = entry.instance.type};
        Parameter& definition = parameter.definition;
        definition.id = entry.id;

        const bool is_assembly_the_only_way = file_.parameter_class && membership.home &&
                                              is_writable(*membership.home) &&
                                              !device_.has(cip::parameter_class::has_instances);
        if (!is_assembly_the_only_way) parameter.attribute = attribute_of(entry, membership);
        if (!parameter.attribute && membership.home) put_into_assembly(parameter, membership);
        // A member of an output is the same data by whatever path. Files also use one entry as a filler in both
        // kinds.
        const bool is_configured = !parameter.runs.empty() && is_writable(*membership.home);
        if (membership.is_output && !is_configured) definition.role = Role::output;
        if (parameter.attribute) guard_assemblies(parameter);
        if (definition.role == Role::output) definition.access = Access::read_only;
        if (!parameter.attribute) definition.access = Access::offline_only;
        return parameter;
    }

  private:
    void note_member(const eds::FlatAssembly& assembly, const eds::PlacedParameter& member) {
        Membership& membership = memberships_.at(member.parameter);
        membership.is_output = membership.is_output || assembly.is_output;
        if (!assembly.object || !assembly.is_sound || member.bits == 0) return;
        if (!membership.home || (is_writable(assembly) && !is_writable(*membership.home))) {
            membership.home = &assembly;
            membership.runs.clear();
        }
        if (membership.home != &assembly) return;
        // A parameter may stand as a filler many times. Only different bits of it make up one value.
        const auto overlaps = [&](const BitRun& run) {
            return run.first_bit < member.first_bit + member.bits &&
                   member.first_bit < run.first_bit + run.count;
        };
        if (std::ranges::none_of(membership.runs, overlaps))
            membership.runs.push_back({member.bit_offset, member.bits, member.first_bit});
    }

    [[nodiscard]] std::optional<ObjectAddress> attribute_of(const eds::ParameterEntry& entry,
                                                            const Membership& membership) const {
        const cip::ParameterInstance& instance = entry.instance;
        if (entry.link == Link::path) return cip::decode_link_path(instance.link_path).value();
        // A proxy's number is no instance.
        if (entry.id != cip::parameter_id(instance.number) || instance.number == 0) return std::nullopt;
        const bool has_instance = instance.number <= device_.highest_instance.value_or(0);
        // A device need not state its highest instance, so the file's word counts where there is no other way.
        const bool is_claimed =
            entry.link == Link::parameter_object && !membership.home && !device_.highest_instance;
        if (!has_instance && !is_claimed) return std::nullopt;
        return ObjectId{object_class::parameter, instance.number, 1};
    }

    static void put_into_assembly(CipParameter& parameter, const Membership& membership) {
        const eds::FlatAssembly& assembly = *membership.home;
        parameter.attribute = assembly.object.value();
        parameter.runs = membership.runs;
        parameter.assembly_size = assembly.default_data.size();
        Parameter& definition = parameter.definition;
        definition.block = assembly.id;
        const BitRun& run = parameter.runs.front();
        const bool is_integer = definition.kind == ValueKind::unsigned_integer ||
                                definition.kind == ValueKind::signed_integer ||
                                definition.kind == ValueKind::bits;
        if (is_integer && parameter.runs.size() == 1 && run.first_bit + run.count < definition.width)
            definition.width = static_cast<unsigned>(run.first_bit + run.count);
        if (is_writable(assembly)) return;
        definition.access = Access::read_only;
        definition.role = Role::monitor;
    }

    /// Whatever way leads there, no assembly but a configuration assembly is ever written.
    void guard_assemblies(CipParameter& parameter) const {
        const auto* object = std::get_if<ObjectId>(&parameter.attribute.value());
        if (!object) return;
        const auto is_there = [&](const ObjectId& other) {
            return is_same_instance(*object, other) &&
                   (object->class_id == object_class::assembly || !other.attribute_id ||
                    object->attribute_id == other.attribute_id);
        };
        const bool is_output = std::ranges::any_of(outputs_, is_there);
        const bool is_configuration =
            object->instance_id == device_.configuration_assembly ||
            std::ranges::any_of(assemblies_, [&](const eds::FlatAssembly& assembly) {
                return is_writable(assembly) && assembly.object && is_there(*assembly.object);
            });
        if (is_output) parameter.definition.role = Role::output;
        if (object->class_id == object_class::assembly && !is_configuration)
            parameter.definition.access = Access::read_only;
    }

    const eds::Eds& file_;
    const ParameterClassFacts& device_;
    std::vector<eds::FlatAssembly> assemblies_;
    std::vector<ObjectId> outputs_;
    std::vector<Membership> memberships_;
};

}  // namespace

ParameterClassFacts parameter_class_in(const eds::Eds& file) {
    if (!file.parameter_class) return {};
    const eds::ParameterClass& stated = *file.parameter_class;
    ParameterClassFacts facts{.descriptor = stated.descriptor};
    if (facts.has(cip::parameter_class::has_instances)) facts.highest_instance = stated.max_instances;
    if (stated.configuration_assembly != 0) facts.configuration_assembly = stated.configuration_assembly;
    return facts;
}

CipDeviceModel place_parameters(const eds::Eds& file) {
    return place_parameters(file, parameter_class_in(file), eds::flatten_assemblies(file));
}

CipDeviceModel place_parameters(const eds::Eds& file, const ParameterClassFacts& device,
                                std::vector<eds::FlatAssembly> assemblies) {
    const Placement placement(file, device, std::move(assemblies));
    CipDeviceModel model{.groups = file.groups, .needs_save = device.has(cip::parameter_class::needs_save)};
    model.parameters.reserve(file.parameters.size());
    for (std::size_t index = 0; index < file.parameters.size(); ++index)
        model.parameters.push_back(placement.place(index));
    return model;
}

}  // namespace fieldframe::dtms
