// How large each assembly is, and whether its members add up.

#include <algorithm>

#include "dtms/eds/format/path.hpp"
#include "dtms/eds/format/sections.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

// For all the assemblies of a file together, once flattened.
constexpr std::uint64_t max_placed_parameters = 1 << 20;
constexpr std::uint64_t max_flat_bytes = 16 << 20;

class Measurer {
  public:
    Measurer(Eds& eds, Report& report) : eds_(eds), report_(report), states_(eds.assemblies.size()) {}

    /// Depth first, with a stack of its own, because a chain of assemblies may be as long as the file.
    void measure_from(std::size_t root) {
        if (states_[root].is_entered) return;
        states_[root].is_entered = true;
        for (std::vector<std::size_t> stack{root}; !stack.empty();) {
            Assembly& assembly = eds_.assemblies[stack.back()];
            State& state = states_[stack.back()];
            if (state.next_member == assembly.members.size()) {
                finish(assembly, state);
                stack.pop_back();
                continue;
            }
            Member& member = assembly.members[state.next_member];
            if (member.kind == Member::Kind::assembly && !states_[member.index].is_entered) {
                states_[member.index].is_entered = true;
                stack.push_back(member.index);
            } else {
                add(assembly, state, member);
                ++state.next_member;
            }
        }
    }

  private:
    struct State {
        bool is_entered = false;
        bool is_finished = false;
        bool has_unknown_size = false;
        std::size_t next_member = 0;
        std::size_t levels = 1;
        std::uint64_t bits = 0;
        std::uint64_t placed = 0;
    };

    void add(Assembly& assembly, State& state, Member& member) {
        if (member.kind == Member::Kind::assembly) add_nested(assembly, state, member);
        if (member.kind == Member::Kind::parameter) ++state.placed;
        if (member.kind == Member::Kind::undefined || !member.bits) assembly.is_sound = false;
        if (!member.bits) state.has_unknown_size = true;
        state.bits += member.bits.value_or(0);
    }

    void add_nested(Assembly& assembly, State& state, Member& member) {
        const Assembly& nested = eds_.assemblies[member.index];
        const State& inner = states_[member.index];
        if (inner.is_finished && inner.levels < max_nesting) {
            member.bits = member.bits.value_or(8 * nested.size);
            state.levels = std::max(state.levels, inner.levels + 1);
            state.placed += inner.placed;
            if (!nested.is_sound) assembly.is_sound = false;
            return;
        }
        if (inner.is_finished) {
            report_.error(member.line, "{}: with {}, assemblies nest more than {} deep", assembly.id, nested.id,
                          max_nesting);
        } else {
            report_.error(member.line, "{} contains itself by way of its member {}", assembly.id, nested.id);
        }
        member.kind = Member::Kind::undefined;
        member.name = nested.id;
    }

    std::uint64_t size_of(Assembly& assembly, const State& state) {
        const std::uint64_t summed = (state.bits + 7) / 8;
        const auto stated = default_of(eds_, assembly.stated_size);
        if (assembly.members.empty()) return stated.value_or(0);
        if (stated && *stated != summed) {
            assembly.is_sound = false;
            // With a parameter for its size, the members are the most that it can hold.
            if (assembly.stated_size.parameter) return std::max(*stated, summed);
            if (!state.has_unknown_size) {
                report_.warn(assembly.line, "{} has {}, but its members have {}", assembly.id,
                             count_of(*stated, "byte"), count_of(state.bits, "bit"));
            }
        } else if (state.bits % 8 != 0 && !state.has_unknown_size) {
            report_.tally(assembly.line, assembly.id, "has members that make no whole number of bytes");
            if (!stated) assembly.is_sound = false;
        }
        return stated.value_or(summed);
    }

    void finish(Assembly& assembly, State& state) {
        state.is_finished = true;
        const std::uint64_t size = size_of(assembly, state);
        assembly.size = std::min<std::uint64_t>(size, max_assembly_size);
        if (size > max_assembly_size) {
            report_.error(assembly.line, "{} has {} bytes and is cut to {}", assembly.id, size,
                          max_assembly_size);
            assembly.is_sound = false;
        }
        if (placed_ + state.placed <= max_placed_parameters && bytes_ + assembly.size <= max_flat_bytes) {
            placed_ += state.placed;
            bytes_ += assembly.size;
            return;
        }
        report_.error(assembly.line, "{} is not laid out, because the file's assemblies hold too much in all",
                      assembly.id);
        assembly.is_over_budget = true;
        assembly.is_sound = false;
        state.placed = 0;
    }

    Eds& eds_;
    Report& report_;
    std::vector<State> states_;
    std::uint64_t placed_ = 0;
    std::uint64_t bytes_ = 0;
};

}  // namespace

void measure_assemblies(Eds& eds, Report& report) {
    Measurer measurer(eds, report);
    for (std::size_t index = 0; index < eds.assemblies.size(); ++index) measurer.measure_from(index);
}

}  // namespace fieldframe::eds
