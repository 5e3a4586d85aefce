#pragma once

// The document of one process channel: clause 11, with A.6.

#include "topology/connection_choice.hpp"
#include "topology/fdt/data_types.hpp"

namespace fieldframe::fdt {

struct ChannelService {
    std::uint8_t code = 0;
    std::string name;
};

struct Semantics {
    std::string application_domain;
    std::string id;
};

struct ChannelDocument {
    ProcessChannel channel;
    ChannelAssignment assignment;
    std::string data_type = "structured";
    std::vector<ChannelService> services;
    std::vector<Semantics> semantics;
    VersionInformation type;
    std::string gateway_bus_category;
};

[[nodiscard]] ChannelDocument channel_document(const IoModel& model, const ProcessChannel& channel);

[[nodiscard]] Element to_element(const ChannelDocument& document);
[[nodiscard]] ChannelDocument read_channel_document(const Element& root);

}  // namespace fieldframe::fdt
