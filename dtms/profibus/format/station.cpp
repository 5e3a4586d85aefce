#include "dtms/profibus/format/station.hpp"

#include <algorithm>

#include "dtms/common/description/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

/// Bits go into their byte, and larger types high byte first.
void put_value(Buffer& bytes, std::size_t offset, const Definition& definition, std::uint64_t value) {
    const unsigned width = definition.parameter.width;
    if (width < 8) {
        const unsigned mask = ((1U << width) - 1) << definition.first_bit;
        bytes[offset] =
            static_cast<std::uint8_t>((bytes[offset] & ~mask) | (value << definition.first_bit & mask));
    }
    for (unsigned at = 0; at < width / 8; ++at)
        bytes[offset + at] = static_cast<std::uint8_t>(value >> (width - 8 * (at + 1)));
}

class StationBuilder {
  public:
    StationBuilder(const Gsd& gsd, const description::Setup& setup) : gsd_(gsd), setup_(setup) {}

    Station build() {
        station_.parameters.groups.push_back({"Station", {}});
        add_unit(gsd_, "", 0);
        if (station_.parameters.parameters.empty()) station_.parameters.groups.clear();

        std::size_t filled = gsd_.slots.size();
        for (std::size_t position = filled + 1; position <= UINT8_MAX; ++position) {
            const auto held = setup_.values.find(slot_id(position));
            if (held != setup_.values.end() && as_number(held->second).value_or(0) != 0) filled = position;
        }
        const std::size_t offered = std::min(filled + 1, gsd_.limits.modules);
        for (std::size_t position = 1; position <= offered && cost_ <= max_choices; ++position)
            add_slot(position);
        if (cost_ > max_choices) refuse("the station has more than {} parameters and choices", max_choices);
        check_limits(filled);
        check_the_rest();
        return std::move(station_);
    }

  private:
    template <typename... Args>
    void refuse(fmt::format_string<Args...> format, Args&&... args) {
        station_.findings.push_back(
            {Finding::Severity::error, 0, fmt::format(format, std::forward<Args>(args)...)});
    }
    void caution(std::string message) {
        station_.findings.push_back({Finding::Severity::warning, 0, std::move(message)});
    }
    [[nodiscard]] std::size_t number_of(std::size_t position) const { return gsd_.first_slot + position - 1; }
    [[nodiscard]] std::string slot_id(std::size_t position) const {
        return fmt::format("Slot{}", number_of(position));
    }

    /// Gives its value.
    std::uint64_t offer(Parameter parameter) {
        const bool is_free = parameter.access == Access::read_write;
        const std::uint64_t value = description::bits_of(
            is_free ? description::value_in(setup_, parameter) : parameter.default_value, parameter.width);
        cost_ += 1 + parameter.choices.size();
        station_.parameters.groups.back().members.push_back(parameter.id);
        station_.parameters.parameters.push_back(std::move(parameter));
        return value;
    }

    std::uint64_t value_of(const Definition& definition, std::string id, std::size_t position) {
        const std::int64_t usual =
            definition.is_slot_number ? static_cast<std::int64_t>(position) : definition.usual;
        if (!definition.is_visible || cost_ > max_choices) return static_cast<std::uint64_t>(usual);
        Parameter parameter = definition.parameter;
        parameter.id = std::move(id);
        if (definition.is_slot_number) parameter.default_value = raw_integer(usual);
        return offer(std::move(parameter));
    }

    std::array<Buffer, blocks.size()> add_unit(const Unit& unit, const std::string& prefix,
                                               std::size_t position) {
        std::array<Buffer, blocks.size()> own;
        for (const Block block : blocks) {
            Buffer& bytes = own[block] = Buffer(unit.areas[block].length.value_or(0));
            for (const Piece& piece : unit.areas[block].pieces) {
                std::ranges::copy(piece.constant, std::span(bytes).subspan(piece.offset).begin());
                if (!piece.constant.empty()) continue;
                const Definition& definition = gsd_.definitions.at(piece.reference);
                put_value(bytes, piece.offset, definition, value_of(definition, prefix + piece.id, position));
            }
            station_.bytes[block].insert(station_.bytes[block].end(), bytes.begin(), bytes.end());
        }
        return own;
    }

    [[nodiscard]] std::vector<Choice> modules_for(const Slot& slot) const {
        std::vector<Choice> choices;
        for (std::size_t at = 0; at < gsd_.modules.size(); ++at) {
            const Module& module = gsd_.modules[at];
            const bool is_listed = slot.allowed && module.reference && slot.allowed->has(*module.reference);
            if (slot.takes_any || is_listed || slot.usual == at + 1)
                choices.push_back({std::uint64_t{at + 1}, module.name});
        }
        return choices;
    }

    void add_slot(std::size_t position) {
        const Slot slot = position <= gsd_.slots.size() ? gsd_.slots[position - 1] : Slot{.takes_any = true};
        const std::string id = slot_id(position);
        const std::string name =
            fmt::format("Slot {}{}{}", number_of(position), slot.name.empty() ? "" : ": ", slot.name);
        station_.parameters.groups.push_back({name, {}});
        const bool may_be_empty = slot.usual == 0 || slot.takes_any;
        const std::uint64_t chosen =
            offer(description::slot_parameter(id, name, modules_for(slot), may_be_empty, slot.usual));
        if (chosen == 0 || chosen > gsd_.modules.size()) {
            if (slot.line != 0) caution(name + " is still empty");
            return;
        }
        const std::size_t expected = station_.modules.empty() ? 1 : station_.modules.back().position + 1;
        if (position != expected)
            refuse(
                "slot {} is empty, and slot {} is not; close the gap, or fill it with a module for empty slots",
                number_of(expected), number_of(position));
        const Module& module = gsd_.modules[chosen - 1];
        station_.modules.push_back({&module, position, number_of(position), station_.inputs, station_.outputs,
                                    identifiers_, add_unit(module, id + ".", position)});
        station_.config.insert(station_.config.end(), module.config.begin(), module.config.end());
        station_.inputs += module.inputs;
        station_.outputs += module.outputs;
        identifiers_ += module.identifiers;
    }

    void check_limits(std::size_t filled) {
        const auto check = [&](std::string_view what, std::size_t count, std::size_t limit,
                               std::string_view by) {
            if (count > limit) refuse("the station would have {} {}, and {} allows {}", count, what, by, limit);
        };
        const Limits& limits = gsd_.limits;
        const std::size_t parameters = station_.bytes[user_block].size() + station_.bytes[safety_block].size();
        const std::size_t extended = station_.bytes[extended_block].size();
        check("modules", filled, limits.modules, "Max_Module");
        check("input bytes", station_.inputs, limits.inputs, "Max_Input_Len");
        check("output bytes", station_.outputs, limits.outputs, "Max_Output_Len");
        if (station_.inputs <= limits.inputs && station_.outputs <= limits.outputs)
            check("input and output bytes", station_.inputs + station_.outputs, limits.data, "Max_Data_Len");
        check("configuration bytes", station_.config.size(), max_telegram, "PROFIBUS");
        check("parameter bytes", parameters, limits.parameters, "Max_User_Prm_Data_Len");
        check("extended parameter bytes", extended, limits.extended_parameters, "X_Max_User_Prm_Data_Len");
        if (extended > 0)
            check("parameter bytes of both kinds", parameters + extended, limits.all_parameters,
                  "X_Max_Sum_Prm_Data_Len");
    }

    void check_the_rest() {
        constexpr unsigned delivery_address = 126;
        if (setup_.address > delivery_address)
            refuse("a PROFIBUS address is 0 to 126, not {}", *setup_.address);
        if (setup_.address == delivery_address)
            caution("address 126 is for commissioning, and exchanges no data");
        if (station_.modules.empty()) caution("the station has no module yet");
        if (!station_.bytes[safety_block].empty())
            caution(
                "the PROFIsafe parameters are not in the parameter bytes and have no checksum; they need a "
                "safety tool");
        constexpr unsigned dpv1_enable = 0x80;
        constexpr unsigned alarms = 0xFC;
        const Buffer& user = station_.bytes[user_block];
        if (gsd_.has("dpv1_slave") && (user[1] & alarms) != 0 && (user[0] & dpv1_enable) == 0)
            caution("alarms are switched on, and DPV1_Enable is not");
    }

    const Gsd& gsd_;
    const description::Setup& setup_;
    Station station_;
    std::size_t identifiers_ = 0;
    std::size_t cost_ = 0;
};

}  // namespace

Station station_of(const Gsd& gsd, const description::Setup& setup) {
    return StationBuilder(gsd, setup).build();
}

}  // namespace fieldframe::profibus
