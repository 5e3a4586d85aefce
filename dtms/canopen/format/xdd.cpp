// The XDD and XDC of CiA 311.

#include "dtms/common/dictionary/xdd.hpp"

#include "dtms/canopen/format/model.hpp"
#include "topology/text.hpp"

namespace fieldframe::canopen {
namespace {

using description::XmlElement;

/// Of a text such as "250 Kbps". 0 if it is no rate.
unsigned rate_in(std::string_view text) {
    return parse_decimal(text.substr(0, text.find_first_not_of("0123456789")), 1000).value_or(0);
}

/// The attributes that a DCF has keys for.
void carry_over(const XmlElement& management, Model& model) {
    const XmlElement &general = management.child("CANopenGeneralFeatures"),
                     &commissioning = management.child("deviceCommissioning");
    model.sections = {{"DeviceInfo",
                       {{"SimpleBootUpSlave", general.get("bootUpSlave")},
                        {"SimpleBootUpMaster", management.child("CANopenMasterFeatures").get("bootUpMaster")},
                        {"DynamicChannelsSupported", general.get("dynamicChannels")},
                        {"GroupMessaging", general.get("groupMessaging")},
                        {"LSS_Supported", general.get("layerSettingServiceSlave")}}},
                      {"DeviceComissioning",
                       {{"NetNumber", commissioning.get("networkNumber")},
                        {"NetworkName", commissioning.get("networkName")},
                        {"CANopenManager", commissioning.get("CANopenManager")}}}};
}

void read_network(const XmlElement& root, Model& model) {
    const XmlElement& management = root.descendant("NetworkManagement");
    const XmlElement& commissioning = management.child("deviceCommissioning");
    const auto number = [](std::string_view text, unsigned maximum) {
        return dictionary::read_number(text, dictionary::Notation::xml, maximum).value_or(0);
    };
    model.granularity = number(management.child("CANopenGeneralFeatures").get("granularity"), 64);
    model.commissioning = {number(commissioning.get("nodeID"), highest_node_id),
                           rate_in(commissioning.get("actualBaudRate")),
                           std::string(commissioning.get("nodeName"))};
    const XmlElement& rates = root.descendant("baudRate");
    if (model.commissioning.bit_rate == 0) model.commissioning.bit_rate = rate_in(rates.get("defaultValue"));
    for (const XmlElement* each : rates.all("supportedBaudRate")) {
        if (const unsigned rate = rate_in(each->get("value")); rate > 0) model.bit_rates.push_back(rate);
    }
    for (const XmlElement* dummy : root.descendant("dummyUsage").all("dummy")) {
        const auto sides = split(dummy->get("entry"), "=");  // Such as "Dummy0005=1".
        const auto type = sides[0].size() > 5 ? dictionary::read_hex(sides[0].substr(5), 0x1F) : std::nullopt;
        if (type && dictionary::read_flag(sides.back())) model.dummies |= 1U << *type;
    }
    carry_over(management, model);
}

}  // namespace

Result<Model> read_xdd(const std::shared_ptr<const description::XmlDocument>& document, const FileSet& files,
                       Report& report) {
    const XmlElement& root = document->root;
    const XmlElement& list = root.descendant("CANopenObjectList");
    if (!list.exists() && !root.descendant("DeviceIdentity").exists())
        return fail(Errc::bad_input, "it has neither a DeviceIdentity nor a CANopenObjectList");
    if (!list.exists()) report.error(root.line, "there is no CANopenObjectList");
    Model model{.source = document, .details = dictionary::xdd_details(root)};
    const description::Labels labels(root, files, model.summary.links, report);
    dictionary::Allowance allowance;
    dictionary::read_dictionary(root, list, {labels, model.dictionary, allowance, report});
    read_network(root, model);
    const bool is_xdc = dictionary::is_configuration(root, model.dictionary);
    model.summary.identity = dictionary::read_identity(root, labels, report);
    model.summary.kind = is_xdc ? "canopen-xdc" : "canopen-xdd";
    model.summary.extension = is_xdc ? ".xdc" : ".xdd";
    return model;
}

}  // namespace fieldframe::canopen
