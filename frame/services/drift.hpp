#pragma once

// How a plant differs from its project. No I/O.

#include "frame/project/project_file.hpp"
#include "frame/services/backup.hpp"

namespace fieldframe::frame {

/// How closely a device must be what the project says, as in CIP's electronic keying.
enum class Keying : std::uint8_t {
    exact,
    compatible,  ///< The same product and major revision, and no lower minor revision.
    off,         ///< Any device at the path will do.
};

/// Of a ScanIdentification in IEC TR 62453-51-20.
enum class ConfiguredState : std::uint8_t {
    configured_and_physically_available,
    configured_and_not_physically_available,
    available_but_not_configured,
    not_applicable,
};

struct Deviation {
    enum class Kind : std::uint8_t {
        missing,
        added,
        replaced,
        wrong_product,
        firmware,
        moved,
        parameters,
        unreachable
    };

    Kind kind = Kind::missing;
    std::size_t device = 0;  ///< In Drift::devices.
    CipPath path;
    std::string message;
    std::vector<CipPath> behind;     ///< The devices that it keeps from being checked.
    std::vector<Difference> values;  ///< The project's first, and the device's second.
    bool is_about_values = false;    ///< They differ, or could not be read.
};

inline constexpr std::array deviation_kinds{Deviation::Kind::missing,    Deviation::Kind::added,
                                            Deviation::Kind::replaced,   Deviation::Kind::wrong_product,
                                            Deviation::Kind::firmware,   Deviation::Kind::moved,
                                            Deviation::Kind::parameters, Deviation::Kind::unreachable};

/// A device of the project, of the plant, or of both.
struct CheckedDevice {
    CipPath path;  ///< Where it was found, or else where it should be.
    std::string tag;
    std::optional<CipPath> expected_path;
    std::optional<Identity> expected;
    std::optional<Identity> found;
    ConfiguredState state = ConfiguredState::not_applicable;
    std::string compared_data_set;  ///< A digest of it; empty if its values were not compared.

    /// Its tag, or else its product's name.
    [[nodiscard]] std::string name() const;
};

struct Drift {
    std::vector<CheckedDevice> devices;  ///< The project's, in its order, and then the new ones.
    std::vector<Deviation> deviations;   ///< By path.
};

[[nodiscard]] Drift find_drift(std::vector<ProjectDevice> project, const ScanResult& scan, Keying keying);
void sort_deviations(Drift& drift);

[[nodiscard]] std::string_view name_of(Keying keying);
[[nodiscard]] std::string_view name_of(ConfiguredState state);
[[nodiscard]] std::string_view name_of(Deviation::Kind kind);
[[nodiscard]] Outcome<Keying> parse_keying(std::string_view name);

}  // namespace fieldframe::frame
