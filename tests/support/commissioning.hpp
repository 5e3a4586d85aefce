#pragma once

#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {

// The devices of described_plant.
inline const std::string drive_path = "127.30.0.1,1,3,2,5";
inline const std::string block_path = "127.30.0.1,1,3,2,6";
inline const std::string sensor_path = "127.30.0.1,1,3,2,7";

/// Our three example devices, as "drive", "block" and "sensor", behind Ethernet, a backplane and DeviceNet.
/// `more` is laid over the drive.
[[nodiscard]] PlantBuilder described_plant(std::string_view more = "");

/// Gives the test a fresh home whose catalogue has the example files.
void use_example_catalog();

struct EdsIdentity {
    int product_code = 1;
    int major = 1;
    int minor = 1;
    int device_type = 7;
};

/// The text of an EDS of vendor 9, with `sections` after its identity.
[[nodiscard]] std::string eds_text(const EdsIdentity& identity, std::string_view sections = "");

/// [Params] with UINTs at 0x64/N/1 whose defaults are N.
[[nodiscard]] std::string numbered_parameters(int count);

/// Runs the program, and throws unless it exits with 0.
Finished run_ok(Words arguments);

/// Scans 127.30.0.1-8 into a new project, and gives its folder.
[[nodiscard]] std::string project_saved_from(const PlantBuilder& plant);

/// The entry of `param get --json`.
[[nodiscard]] Json parameter_at(const std::string& path, const std::string& name);
/// What Get_Attribute_Single gives, in hex. It goes past all parameter code.
[[nodiscard]] std::string attribute_at(const std::string& path, const std::string& object);

/// The member of a JSON list whose `field` has this value. It throws if there is none.
[[nodiscard]] Json entry_with(const Json& list, const std::string& field, const Json& value);

}  // namespace fieldframe::test
