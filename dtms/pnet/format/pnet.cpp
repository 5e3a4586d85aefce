#include "dtms/pnet/format/pnet.hpp"

#include <algorithm>

#include "dtms/common/description/edited_profiles.hpp"
#include "dtms/common/description/format.hpp"
#include "dtms/common/description/values.hpp"
#include "dtms/pnet/format/registers.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::pnet {
namespace {

using description::Setup;
using description::XmlElement;

constexpr std::uint64_t highest_address = 125;
constexpr std::uint64_t most_masters = 32;

/// An attribute of the network profile.
struct NetworkSetting {
    Parameter parameter;
    const XmlElement* element = nullptr;
    std::string_view attribute;
};

std::vector<Choice> rates_for(std::string_view standard) {
    if (equals_in_any_case(standard, "RS485")) return {{std::uint64_t{76800}, "76800"}};
    std::vector<Choice> rates;
    for (std::uint64_t rate = 1200; rate <= 38400; rate *= 2) rates.push_back({rate, std::to_string(rate)});
    return rates;
}

class PnetDevice final : public description::DescribedDevice {
  public:
    PnetDevice(description::ProfileSet profiles, const FileSet& files) : profiles_(std::move(profiles)) {
        profiles_.link_network(files, "pnet-network-profile");
        read_network();
        registers_ = read_registers(profiles_.device(), ids_, profiles_.report);
        const XmlElement& identity = profiles_.device().child("DeviceIdentity");
        if (!profiles_.devices.empty() && !identity.exists())
            profiles_.report.warn(profiles_.device().line, "it has no DeviceIdentity");
        summary_ = profiles_.take_summary(
            "pnet", {.vendor_id = description::parse_unsigned(identity.get("ManufacturerNo")),
                     .product_code = description::parse_unsigned(identity.get("DeviceNumber")),
                     .vendor_name = std::string(identity.get("Manufacturer")),
                     .version = std::string(identity.get("ProgramVersion"))});
        // A device profile has no place for a value.
        if (!profiles_.networks.empty()) summary_.exports = {description::edited_exports(profiles_).front()};
    }

    [[nodiscard]] const description::Summary& summary() const override { return summary_; }

    [[nodiscard]] description::Contents contents() const override {
        return {.parameters = parameters({}),
                .details = {{"headers", profiles_.headers()},
                            {"guid", profiles_.device().descendant("NumberOfSWNo").get("GUID")},
                            {"channel_count", registers_.channels.rows.size()}}};
    }

    [[nodiscard]] description::ParameterSet parameters(const Setup& setup) const override {
        description::ParameterSet set = registers_.set;
        if (!settings_.empty()) set.groups.push_back({"Network", {}});
        for (const NetworkSetting& each : settings_) {
            set.parameters.push_back(placed(each, setup));
            set.groups.back().members.push_back(each.parameter.id);
        }
        return set;
    }

    [[nodiscard]] Layout layout(const Setup& setup) const override {
        Layout layout{
            .sheets = {registers_.channels, registers_.sheet, {"network", "Network", {"Setting", "Value"}}},
            .findings = check(setup),
            .facts = {{"channels", registers_.channels.rows.size()},
                      {"registers", registers_.sheet.rows.size()}}};
        for (std::size_t index = 0; index < registers_.set.parameters.size(); ++index)
            layout.sheets[1].rows[index].push_back(text_of(registers_.set.parameters[index], setup));
        for (const NetworkSetting& each : settings_)
            layout.sheets[2].rows.push_back({each.parameter.name, text_of(placed(each, setup), setup)});
        for (const std::string_view name : {"DatalinkLayer", "APDU"})
            description::add_properties(profiles_.network().descendant(name), layout.sheets[2].rows);
        std::erase_if(layout.sheets, [](const Sheet& each) { return each.rows.empty(); });
        return layout;
    }

    [[nodiscard]] Result<std::string> export_as(std::string_view format, const Setup& setup) const override {
        description::ProfileEdits edits;
        for (const NetworkSetting& each : settings_) {
            const Parameter parameter = placed(each, setup);
            if (description::value_in(setup, parameter) != each.parameter.default_value)
                edits.network.push_back({each.element, each.attribute, text_of(parameter, setup)});
        }
        return description::export_edited(profiles_, format, std::move(edits));
    }

  private:
    static std::string text_of(const Parameter& parameter, const Setup& setup) {
        const auto value = description::value_in(setup, parameter);
        return value ? to_string(reading_of(parameter, *value, {})) : "";
    }

    /// The first node's address is the one that the device's path ends with, unless it is set.
    [[nodiscard]] static Parameter placed(const NetworkSetting& setting, const Setup& setup) {
        Parameter parameter = setting.parameter;
        if (parameter.id == "Node1.Address" && setup.address)
            parameter.default_value = std::uint64_t{*setup.address};
        return parameter;
    }

    void add_setting(const XmlElement& element, std::string_view attribute, Parameter parameter) {
        parameter.type = parameter.choices.empty() ? "number" : "choice";
        parameter.kind = ValueKind::unsigned_integer;
        parameter.width = 32;
        parameter.has_only_choices = !parameter.choices.empty();
        const std::string_view stated = element.get(attribute);
        if (const auto value = parse_value(parameter, stated, {})) {
            parameter.default_value = *value;
        } else {
            profiles_.network_report.warn(element.line, "{} {}", parameter.name, value.error().message);
        }
        settings_.push_back({std::move(parameter), &element, attribute});
    }

    void read_network() {
        std::size_t count = 0;
        for (const XmlElement* port : profiles_.network().descendants("PhysicalLayer")) {
            const std::string id = ids_.make(fmt::format("Port{}", ++count));
            const std::string_view standard = port->get("ElectricalStandard");
            add_setting(
                *port, "Baudrate",
                {.id = id + ".Baud",
                 .name = fmt::format("{} baud rate", port->get("Name").empty() ? id : port->get("Name")),
                 .help = fmt::format("{}, port {}", standard, port->get("PortNo")),
                 .choices = rates_for(standard)});
        }
        count = 0;
        for (const XmlElement& node : profiles_.network().child("NetworkManagement").children) {
            const std::string id = ids_.make(fmt::format("Node{}", ++count));
            const std::string name = fmt::format("{} {}",
                                                 node.is("Master")  ? "Master"
                                                 : node.is("Slave") ? "Slave"
                                                                    : "Node",
                                                 count);
            const RawValue one = std::uint64_t{1};
            add_setting(
                node, "NodeAddress",
                {.id = id + ".Address", .name = name + " address", .minimum = one, .maximum = highest_address});
            if (node.is("Master"))
                add_setting(node, "NoOfMasters",
                            {.id = id + ".Masters",
                             .name = name + " number of masters",
                             .minimum = one,
                             .maximum = most_masters});
            add_setting(node, "ErrorDetection",
                        {.id = id + ".ErrorDetection",
                         .name = name + " error detection",
                         .choices = {{std::uint64_t{0}, "Normal"}, {one, "Reduced"}}});
        }
    }

    [[nodiscard]] std::vector<Finding> check(const Setup& setup) const {
        description::Report report;
        if (setup.address && (*setup.address < 1 || *setup.address > highest_address))
            report.error(0, "a P-NET address is 1 to {}, not {}", highest_address, *setup.address);
        for (std::size_t index = 1; index < settings_.size(); ++index) {
            if (settings_[index].attribute != "NoOfMasters") continue;
            // The masters take turns in the order of their addresses, from 1 to their number.
            const Parameter& masters = settings_[index].parameter;
            const Parameter address = placed(settings_[index - 1], setup);
            const auto most = description::value_in(setup, masters);
            if (!most || description::value_in(setup, address) <= most) continue;
            const std::string text = fmt::format("{} is {}, above the number of masters, {}", address.name,
                                                 text_of(address, setup), text_of(masters, setup));
            const bool is_edited = setup.values.contains(masters.id) || setup.values.contains(address.id);
            is_edited ? report.error(0, "{}", text) : report.warn(0, "{}", text);
        }
        return report.take();
    }

    description::ProfileSet profiles_;
    description::IdMaker ids_;
    std::vector<NetworkSetting> settings_;
    Registers registers_;
    description::Summary summary_;
};

}  // namespace

Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files) {
    if (description::family_of(files.main) != description::Family::pnet)
        return fail(Errc::unsupported, "it is not a P-NET profile");
    auto profiles = description::read_profiles(files.main);
    if (!profiles) return failure_of(profiles);
    return std::make_unique<PnetDevice>(std::move(*profiles), files);
}

}  // namespace fieldframe::pnet
