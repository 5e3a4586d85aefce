#pragma once

// The communication network profile.

#include "dtms/common/description/described_device.hpp"
#include "dtms/common/description/xml_document.hpp"

namespace fieldframe::cclink {

struct Network {
    std::vector<Parameter> parameters;  ///< The speed, and those DLConfigParams that the profile has.
    Json details;
};

[[nodiscard]] Network read_network(const description::XmlElement& body, description::Report& report);

}  // namespace fieldframe::cclink
