// The answer to Slave_Diag. Its layout is that of IEC 61158-6; the GSD has the vendor's texts.

#include <algorithm>

#include "dtms/profibus/format/station.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

constexpr std::size_t standard_size = 6;

using Named = std::pair<unsigned, std::string_view>;

// By bit of the first three bytes.
constexpr auto station_states =
    std::to_array<Named>({{0, "The station does not answer"},
                          {1, "The station is not ready for data exchange"},
                          {2, "Configuration fault: the modules are not those configured"},
                          {3, "The station reports a fault of its own"},
                          {4, "A requested function is not supported"},
                          {5, "The station's answer is implausible"},
                          {6, "Parameter fault: the parameters were refused"},
                          {7, "Another master holds the station"},
                          {8, "The station needs its parameters"},
                          {9, "Static diagnosis: the station has no valid data"},
                          {11, "The watchdog is on"},
                          {12, "The inputs are frozen"},
                          {13, "The outputs are held for Sync"},
                          {15, "The station is deactivated in the master"},
                          {23, "There is more diagnosis than fits"}});

constexpr auto standard_errors = std::to_array<Named>({{1, "short circuit"},
                                                       {2, "undervoltage"},
                                                       {3, "overvoltage"},
                                                       {4, "overload"},
                                                       {5, "overtemperature"},
                                                       {6, "line break"},
                                                       {7, "upper limit exceeded"},
                                                       {8, "lower limit exceeded"},
                                                       {9, "error"}});

constexpr unsigned module_status = 130;
constexpr auto block_types = std::to_array<Named>({{1, "Diagnostic alarm"},
                                                   {2, "Process alarm"},
                                                   {3, "Pull alarm"},
                                                   {4, "Plug alarm"},
                                                   {5, "Status alarm"},
                                                   {6, "Update alarm"},
                                                   {129, "Status message"},
                                                   {module_status, "Module status"},
                                                   {131, "DXB link status"},
                                                   {158, "PrmCmd acknowledgement"},
                                                   {159, "Redundancy state"}});

std::string name_in(std::span<const Named> names, unsigned number, std::string_view other) {
    const auto found = std::ranges::find(names, number, &Named::first);
    return found == names.end() ? fmt::format("{} {}", other, number) : std::string(found->second);
}

/// Nothing if the data ends before the last.
std::optional<std::int64_t> bits_in(Bytes data, std::int64_t first, std::int64_t last) {
    if (last >= 8 * std::ssize(data)) return std::nullopt;
    std::int64_t value = 0;
    for (std::int64_t bit = last; bit >= first; --bit)
        value = value << 1 | (data[static_cast<std::size_t>(bit / 8)] >> bit % 8 & 1);
    return value;
}

std::string message_text(const Message& message) {
    return message.help.empty() ? message.text : fmt::format("{} ({})", message.text, message.help);
}

std::string slot_text(const PlacedModule& placed) {
    return fmt::format("Slot {} ({})", placed.number, placed.module->name);
}

class DiagnosisDecoder {
  public:
    DiagnosisDecoder(const Gsd& gsd, const Station& station) : gsd_(gsd), station_(station) {}

    std::vector<std::string> decode(Bytes bytes) {
        decode_standard(bytes);
        for (Bytes rest = bytes.subspan(standard_size); !rest.empty();) {
            const unsigned kind = rest[0] >> 6U;
            const unsigned low = rest[0] & 0x3FU;
            const std::size_t size = kind < 2 ? low : kind == 2 ? 3 : 1;
            if (size == 0 || size > rest.size()) {
                // Masters often show their whole buffer.
                if (std::ranges::any_of(rest, [](std::uint8_t byte) { return byte != 0; }))
                    lines_.push_back(fmt::format("Not a whole block, from byte {}: {}",
                                                 bytes.size() - rest.size(), to_hex(rest)));
                break;
            }
            const Bytes data = rest.subspan(1, size - 1);
            if (kind == 0) decode_device(data);
            if (kind == 1) decode_identifiers(data);
            if (kind == 2) decode_channel(low, data);
            if (kind == 3) lines_.push_back(fmt::format("Revision number {}", low));
            rest = rest.subspan(size);
        }
        return std::move(lines_);
    }

  private:
    [[nodiscard]] const PlacedModule* at_identifier(std::size_t identifier) const {
        const auto found = std::ranges::find_if(station_.modules, [&](const PlacedModule& each) {
            return identifier < each.first_identifier + each.module->identifiers;
        });
        return found == station_.modules.end() ? nullptr : &*found;
    }
    [[nodiscard]] const PlacedModule* at_position(std::size_t position) const {
        const auto found = std::ranges::find(station_.modules, position, &PlacedModule::position);
        return found == station_.modules.end() ? nullptr : &*found;
    }
    [[nodiscard]] std::string identifier_text(std::size_t identifier) const {
        const PlacedModule* placed = at_identifier(identifier);
        return placed ? slot_text(*placed) : fmt::format("Identifier {} (not configured)", identifier);
    }
    [[nodiscard]] std::string position_text(std::size_t position) const {
        if (position == 0) return "Station";
        const PlacedModule* placed = at_position(position);
        return placed ? slot_text(*placed)
                      : fmt::format("Slot {} (not configured)", gsd_.first_slot + position - 1);
    }

    void decode_standard(Bytes bytes) {
        for (const auto& [bit, text] : station_states) {
            if (bits_in(bytes, bit, bit) == 1) lines_.emplace_back(text);
        }
        lines_.push_back(bytes[3] == 0xFF ? "No master has set its parameters"
                                          : fmt::format("Its master has address {}", bytes[3]));
        const std::size_t ident = Reader(bytes.subspan(4)).u16_be();
        const std::size_t expected = number_in(gsd_.keywords, "ident_number").value_or(0);
        lines_.push_back(fmt::format("Ident number 0x{:04X}", ident));
        if (ident != expected) lines_.back() += fmt::format(", but the GSD is for 0x{:04X}", expected);
    }

    void decode_identifiers(Bytes data) {
        for (unsigned bit = 0; bit < 8 * data.size(); ++bit) {
            if (bits_in(data, bit, bit) == 1) lines_.push_back(identifier_text(bit) + " has a diagnosis");
        }
    }

    void decode_channel(std::size_t identifier, Bytes data) {
        constexpr std::array directions{"", "input ", "output ", "input and output "};
        const unsigned error = data[1] & 0x1FU;
        std::string text = name_in(standard_errors, error, "error type");
        const auto take_from = [&](const Unit& unit) {
            const auto found = unit.channel_errors.find(error);
            if (found != unit.channel_errors.end()) text = message_text(found->second);
        };
        take_from(gsd_);
        if (const PlacedModule* placed = at_identifier(identifier)) take_from(*placed->module);
        lines_.push_back(fmt::format("{}, {}channel {}: {}", identifier_text(identifier),
                                     directions[data[0] >> 6U], data[0] & 0x3FU, text));
    }

    void apply(const DiagnosisTable& table, Bytes data, const std::string& source) {
        const auto add = [&](const Message& message) {
            lines_.push_back(source + ": " + message_text(message));
        };
        for (const auto& [bit, message] : table.bits) {
            if (bits_in(data, bit, bit) == 1) add(message);
        }
        for (const auto& [bit, message] : table.not_bits) {
            if (bits_in(data, bit, bit) == 0) add(message);
        }
        for (const auto& [bits, messages] : table.areas) {
            const auto found = messages.find(bits_in(data, bits.first, bits.second).value_or(-1));
            if (found != messages.end()) add(found->second);
        }
    }

    /// The module's own comes first.
    [[nodiscard]] const DiagnosisTable* table_for(unsigned type, const PlacedModule* placed) const {
        if (placed && placed->module->diagnosis_types.contains(type))
            return &placed->module->diagnosis_types.at(type);
        return gsd_.diagnosis_types.contains(type) ? &gsd_.diagnosis_types.at(type) : nullptr;
    }

    void decode_module_states(Bytes data) {
        constexpr std::array states{"", "its data is invalid", "wrong module", "no module"};
        for (unsigned at = 0; at < 4 * data.size(); ++at) {
            const auto state = static_cast<std::size_t>(bits_in(data, 2 * at, 2 * at + 1).value_or(0));
            if (state != 0) lines_.push_back(position_text(at + 1) + ": " + states[state]);
        }
    }

    /// With DP-V1 it starts with a type, a slot and a specifier.
    void decode_device(Bytes data) {
        const DiagnosisTable* table = data.size() < 3 ? nullptr : table_for(data[0], at_position(data[1]));
        if (data.size() < 3 || (!table && !gsd_.has("dpv1_slave"))) {
            lines_.push_back("Device diagnosis: " + to_hex(data));
            return apply(gsd_.diagnosis, data, "Station");
        }
        constexpr std::array specifiers{"", ", coming", ", gone", ", gone, with other faults left"};
        const std::string source = position_text(data[1]);
        const Bytes user_data = data.subspan(3);
        lines_.push_back(
            fmt::format("{}: {}{}{}{}", source,
                        name_in(block_types, data[0], data[0] < 128 ? "Alarm of type" : "Status of type"),
                        specifiers[data[2] & 3U], user_data.empty() ? "" : ": ", to_hex(user_data)));
        if (table) return apply(*table, data, source);
        if (data[0] == module_status) return decode_module_states(user_data);
        const PlacedModule* placed = at_position(data[1]);
        const bool has_own = placed != nullptr && !placed->module->diagnosis.empty();
        apply(has_own ? placed->module->diagnosis : gsd_.diagnosis, data, source);
    }

    const Gsd& gsd_;
    const Station& station_;
    std::vector<std::string> lines_;
};

}  // namespace

Result<std::vector<std::string>> decode_diagnosis(const Gsd& gsd, const Station& station, Bytes bytes) {
    if (bytes.size() < standard_size || bytes.size() > max_telegram)
        return fail(Errc::bad_input, "a diagnosis has {} to {} bytes, not {}", standard_size, max_telegram,
                    bytes.size());
    return DiagnosisDecoder(gsd, station).decode(bytes);
}

}  // namespace fieldframe::profibus
