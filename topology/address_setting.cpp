#include "topology/address_setting.hpp"

namespace fieldframe {

void to_json(Json& json, const AddressSetting& setting) {
    json = {{"id", setting.id}, {"name", setting.name}, {"value", setting.value}};
    if (!setting.fixed.empty()) json["fixed"] = setting.fixed;
    if (!setting.choices.empty()) json["choices"] = setting.choices;
}

void from_json(const Json& json, AddressSetting& setting) {
    setting = {json.at("id"), json.at("name"), json.at("value"), json.value("fixed", ""),
               json.value("choices", std::vector<std::string>())};
}

}  // namespace fieldframe
