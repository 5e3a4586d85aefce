#include "dtms/eds/format/layout.hpp"

#include <algorithm>

#include "dtms/eds/format/roles.hpp"

namespace fieldframe::eds {
namespace {

/// Cuts a member to end by the bit `end`.
PlacedParameter clipped(PlacedParameter placed, std::size_t end) {
    placed.bit_offset = std::min(placed.bit_offset, end);
    placed.bits = std::min(placed.bits, end - placed.bit_offset);
    return placed;
}

/// Lays out each assembly once. Reading has cut cycles and bounded both the depth and the total.
class Flattener {
  public:
    explicit Flattener(const Eds& eds)
        : eds_(eds), flat_(eds.assemblies.size()), defaults_(eds.parameters.size()) {}

    std::vector<FlatAssembly> run() {
        for (std::size_t index = 0; index < flat_.size(); ++index) flatten(index);
        return std::move(flat_);
    }

  private:
    const FlatAssembly& flatten(std::size_t index) {
        const Assembly& assembly = eds_.assemblies[index];
        FlatAssembly& flat = flat_[index];
        if (!flat.id.empty()) return flat;
        flat = {.id = assembly.id, .object = assembly.object, .is_sound = assembly.is_sound};
        if (assembly.is_over_budget) return flat;
        flat.default_data.resize(assembly.size);
        std::size_t offset = 0;
        for (const Member& member : assembly.members) {
            const std::size_t bits = std::min<std::size_t>(member.bits.value_or(0), 8 * assembly.size - offset);
            if (member.kind == Member::Kind::constant)
                copy_bits(member.bytes, 0, flat.default_data, offset, bits);
            if (member.kind == Member::Kind::parameter) place_parameter(flat, member, offset, bits);
            if (member.kind == Member::Kind::assembly) place_nested(flat, member, offset, bits);
            offset += bits;
        }
        return flat;
    }

    void place_parameter(FlatAssembly& flat, const Member& member, std::size_t offset, std::size_t bits) {
        const cip::ParameterInstance& instance = eds_.parameters[member.index].instance;
        Buffer& encoded = defaults_[member.index];
        if (encoded.empty())
            encoded = cip::encode_value(instance.type, *instance.default_value).value_or(Buffer());
        if (instance.type.size > 0) bits = std::min(bits, 8 * instance.type.size - member.first_bit);
        copy_bits(encoded, member.first_bit, flat.default_data, offset, bits);
        flat.members.push_back({member.index, offset, bits, member.first_bit});
    }

    void place_nested(FlatAssembly& flat, const Member& member, std::size_t offset, std::size_t bits) {
        const FlatAssembly& nested = flatten(member.index);
        copy_bits(nested.default_data, 0, flat.default_data, offset, bits);
        for (PlacedParameter placed : nested.members) {
            // A member may take only the start of an assembly.
            if (nested.is_sound && placed.bit_offset >= member.bits) break;
            placed.bit_offset += offset;
            flat.members.push_back(clipped(placed, offset + bits));
        }
    }

    const Eds& eds_;
    std::vector<FlatAssembly> flat_;
    std::vector<Buffer> defaults_;
};

}  // namespace

std::vector<FlatAssembly> flatten_assemblies(const Eds& eds) {
    std::vector<FlatAssembly> flat = Flattener(eds).run();
    assign_roles(eds, flat);
    return flat;
}

}  // namespace fieldframe::eds
