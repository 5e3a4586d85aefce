#pragma once

#include "dtms/profibus/format/reader.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/saved_forms.hpp"

namespace fieldframe::test {

inline const std::string example_gsd_file = SOURCE_DIR "/examples/descriptions/remote-io.gsd";

// The places of its modules.
enum : std::uint8_t { power = 1, monitored_power, digital_in, digital_out, analogue_in, counter };

inline std::unique_ptr<description::DescribedDevice> gsd_from(std::string_view saved,
                                                              std::vector<FileSet::Linked> linked = {}) {
    auto device = profibus::read_device({saved, std::move(linked)});
    REQUIRE(error_of(device) == "");
    return std::move(*device);
}

/// A slave whose `lines` start at line 12.
inline std::unique_ptr<description::DescribedDevice> gsd_with(std::string_view lines) {
    return gsd_from(
        std::string("#Profibus_DP\nGSD_Revision=2\nVendor_Name=\"V\"\nModel_Name=\"M\"\nRevision=\"1\"\n"
                    "Ident_Number=0x1234\nProtocol_Ident=0\nStation_Type=0\nHardware_Release=\"1\"\n"
                    "Software_Release=\"1\"\nMin_Slave_Intervall=1\n")
            .append(lines));
}

inline std::unique_ptr<description::DescribedDevice> example_gsd() {
    return gsd_from(read_file(example_gsd_file));
}

}  // namespace fieldframe::test
