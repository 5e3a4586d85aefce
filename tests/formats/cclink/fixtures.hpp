#pragma once

#include "dtms/cclink/format/reader.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/saved_forms.hpp"

namespace fieldframe::test {

inline const std::string example_csp_file = SOURCE_DIR "/examples/descriptions/FD-200_2.csp";

inline std::unique_ptr<description::DescribedDevice> csp_from(std::string_view saved,
                                                              std::vector<FileSet::Linked> linked = {}) {
    auto device = cclink::read_device({saved, std::move(linked)});
    REQUIRE(error_of(device) == "");
    return std::move(*device);
}

/// A remote device station whose `sections` start at line 3.
inline std::string csp_text(std::string_view sections, std::string_view model = "M", int stations = 2) {
    return fmt::format(
        "[File] CreateDate=2001/02/03; CreateTime=04:05:06; Version=1.1; [Device]\n"
        "VendID=0x12; VendName=V; StationType=1; DevModel={}; DevVer=A; Senyuu={};\n{}",
        model, stations, sections);
}

inline std::unique_ptr<description::DescribedDevice> csp_with(std::string_view sections) {
    return csp_from(csp_text(sections));
}

/// The row of a parameter, joined by "|".
inline std::string row_for(const Layout& layout, std::string_view id) {
    for (const Sheet& sheet : layout.sheets) {
        for (const auto& row : sheet.rows) {
            if (row.at(1) == id) return join(row, "|");
        }
    }
    return {};
}

}  // namespace fieldframe::test
