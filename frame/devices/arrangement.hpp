#pragma once

// The calls of dtm_configuration.

#include "frame/devices/describer.hpp"

namespace fieldframe::frame {

/// A described device with its values, apart from any network.
struct Subject {
    CatalogEntry entry;
    DescriptionFile file;
    RawValues values;  ///< Only those that were set.
    std::optional<unsigned> address;
    std::string tag;
};

struct Arrangement {
    ParameterList parameters;
    Layout layout;
};

struct ExportFormat {
    std::string id;
    std::string name;
    std::string extension;
};

Task<Outcome<Arrangement>> arrange(Frame& frame, const Subject& subject);

/// The usual one comes first.
[[nodiscard]] std::vector<ExportFormat> export_formats(const CatalogEntry& entry);
/// That of the id, else that of the extension, else the usual one.
[[nodiscard]] Outcome<ExportFormat> export_format(const CatalogEntry& entry, const std::string& id,
                                                  const std::string& extension = "");
Task<Outcome<std::string>> export_file(Frame& frame, const Subject& subject, std::string format);

Task<Outcome<std::vector<std::string>>> decode(Frame& frame, const Subject& subject, std::string text);

}  // namespace fieldframe::frame
