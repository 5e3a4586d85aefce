#pragma once

// Any FDT document that Fieldframe reads or writes.

#include "topology/fdt/channel_document.hpp"
#include "topology/fdt/communication.hpp"
#include "topology/fdt/parameter_document.hpp"
#include "topology/fdt/scan_identification.hpp"

namespace fieldframe::fdt {

/// Our own document, which ties those of an export together. A record is the JSON of project.json, less what
/// the standard's documents hold.
struct TopologyDocument {
    struct Device {
        std::string path;
        std::string record;
        // Names of files that came with it.
        std::string document;
        std::string description;
        std::vector<std::string> channels;
    };

    std::string record;
    std::vector<Device> devices;
};

/// A DeviceEntry alone is an entry of a topology scan (12.2).
using Document = std::variant<Communication, NetworkScan, DeviceTypes, ParameterDocument, ChannelDocument,
                              DeviceEntry, TopologyDocument>;

/// Parses, validates and reads the bytes of a file. A failure gives line and cause.
[[nodiscard]] Result<Document> parse_document(std::string_view saved);
[[nodiscard]] std::string document_xml(const Document& document);

/// "scan identification", or "ConnectRequest".
[[nodiscard]] std::string_view kind_of(const Document& document);

}  // namespace fieldframe::fdt
