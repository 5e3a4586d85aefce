#pragma once

// What the documents of one device do to it, as FDT's SetParameters and SetChannelParameters.

#include "frame/fdt/device_values.hpp"
#include "frame/fdt/document_files.hpp"

namespace fieldframe::frame {

struct DeviceDocuments {
    std::string name;  ///< Of the parameter document.
    std::optional<fdt::ParameterDocument> parameters;
    std::vector<std::pair<std::string, fdt::ChannelDocument>> channels;  ///< Each with its name.
    std::set<std::string> awaited;  ///< The ids of values that the data set has only stand-ins for.
    bool is_loose = false;          ///< No topology ties them to the device, so they may be another's.

    /// Fails for any other kind of document, and for a second parameter document.
    [[nodiscard]] Outcome<> add(const Member& file);
};

/// The tag is left alone. Gives remarks.
Task<Outcome<std::vector<std::string>>> take_documents(Frame& frame, const Project& project,
                                                       ProjectDescriptions& descriptions, ProjectDevice& device,
                                                       const DeviceDocuments& documents);

}  // namespace fieldframe::frame
