#pragma once

// What one round of a watch has seen, less all that differs from round to round in a steady plant.

#include "frame/services/verify.hpp"

namespace fieldframe::frame {

/// Both as text, with units.
struct ValueShift {
    std::string id;
    std::string name;
    std::string before;
    std::string after;

    bool operator==(const ValueShift&) const = default;
};

struct WatchFinding {
    Deviation::Kind kind = Deviation::Kind::missing;
    CipPath path;
    std::string message;
    bool is_about_values = false;
    std::vector<ValueShift> values;  ///< From the project's to the device's.
};

struct PlantState {
    bool has_parameters = false;
    std::vector<ScannedDevice> devices;            ///< With only those ports that were walked.
    std::map<std::string, std::string> tags;       ///< By path.
    std::map<std::string, std::string> data_sets;  ///< By path: a digest of each that was compared.
    std::vector<WatchFinding> findings;            ///< By path.
};

[[nodiscard]] PlantState state_of(const Verification& verification);
void sort_findings(std::vector<WatchFinding>& findings);

void to_json(Json& json, const ValueShift& change);
void to_json(Json& json, const WatchFinding& finding);

[[nodiscard]] std::string state_text(const PlantState& state);
[[nodiscard]] Result<PlantState> parse_state(std::string_view text);

}  // namespace fieldframe::frame
