#pragma once

#include "topology/json.hpp"

namespace fieldframe {

/// One of a device's network settings, as the user sees it. docs/dtm-abi.md has the JSON form.
struct AddressSetting {
    std::string id;
    std::string name;
    std::string value;
    std::string fixed;  ///< Why it cannot be set, if it cannot.
    std::vector<std::string> choices;
};

void to_json(Json& json, const AddressSetting& setting);
void from_json(const Json& json, AddressSetting& setting);

}  // namespace fieldframe
