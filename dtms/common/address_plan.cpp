#include "dtms/common/address_plan.hpp"

#include "dtms/common/failure.hpp"
#include "topology/bus_category.hpp"
#include "topology/ip_settings.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

using cip::tcp_ip::Method;

enum class Effect : std::uint8_t { none, interrupts };

dtm::Json planned_step(std::string_view action, const Request& request, Effect effect) {
    return {{"action", action},
            {"request", to_hex(encode_request(request), "")},
            {"interrupts", effect == Effect::interrupts}};
}

Request reset_request(cip::ResetType type) {
    // Old devices take no data with it.
    const Buffer data =
        type == cip::ResetType::power_cycle ? Buffer() : Buffer{static_cast<std::uint8_t>(type)};
    return {Service::reset, ObjectId{object_class::identity, 1, std::nullopt}, data};
}

Method method_of(const IpAddresses& ip) {
    return static_cast<Method>(ip.control.value_or(0) & cip::tcp_ip::method_bits);
}

/// Until a reset, the object shows the address that is stored, and not the one that the device answers at.
std::string address_in_use(const IpAddresses& ip, std::string_view reached_at) {
    const auto endpoint = parse_endpoint(reached_at);
    return to_string(ip.awaits_reset() && endpoint ? endpoint->address : ip.configuration.subnet.address);
}

std::string remark_on_stored(const cip::IpConfiguration& stored) {
    return fmt::format("It has stored settings that are not in use yet, and will then be at {}.",
                       to_string(stored.subnet));
}

bool has_ip_configuration(const SettingValues& wanted) {
    return wanted.contains("ip") || wanted.contains("mask") || wanted.contains("gateway");
}

/// Gives the value of a setting its code, which is its place among `names`.
Result<std::uint8_t> code_of_choice(std::span<const std::string_view> names, const AddressSetting& setting,
                                    const std::string& value) {
    const std::string word = lower_case(trim(value));
    if (std::ranges::count(setting.choices, word) == 0)
        return fail(Errc::bad_input, "{} takes {}, and not {}", setting.id, join(setting.choices, " or "),
                    quote(value));
    return static_cast<std::uint8_t>(std::ranges::find(names, word) - names.begin());
}

Result<> edit_configuration(cip::IpConfiguration& configuration, const std::string& id,
                            const std::string& value) {
    Subnet& subnet = configuration.subnet;
    if (id == "mask") return read_mask(value).map([&](Ipv4Address mask) { subnet.mask = mask; });
    if (id == "ip") {
        return read_host(value).map([&](const Subnet& host) {
            subnet = {host.address, host.mask == Ipv4Address() ? subnet.mask : host.mask};
        });
    }
    const bool is_none = trim(value).empty() || lower_case(value) == "none";
    return read_ip_address(is_none ? "0.0.0.0" : value).map([&](Ipv4Address gateway) {
        configuration.gateway = gateway;
    });
}

/// Takes one value into what the device is to hold.
Result<> edit_setting(DeviceAddresses& goal, const AddressSetting& setting, const std::string& value) {
    if (setting.id == "node") {
        const auto node = parse_decimal(trim(value), cip::highest_device_net_node);
        if (!node) return fail(Errc::bad_input, "{} is no DeviceNet MAC ID, which is 0 to 63", quote(value));
        goal.device_net->node = static_cast<std::uint8_t>(*node);
        return {};
    }
    if (setting.id == "baud_rate") {
        return code_of_choice(cip::device_net::baud_names, setting, value).map([&](std::uint8_t code) {
            goal.device_net->baud_rate = code;
        });
    }
    IpAddresses& ip = goal.ip.value();
    if (setting.id == "method") {
        return code_of_choice(cip::tcp_ip::method_names, setting, value).map([&](std::uint8_t code) {
            ip.control = (*ip.control & ~cip::tcp_ip::method_bits) | code;
        });
    }
    if (setting.id == "name") return check_host_name(value).map([&] { ip.name = value; });
    if (setting.id == "mac") return fail(Errc::bad_input, "the MAC address cannot be changed");
    return edit_configuration(ip.configuration, setting.id, value);
}

/// Only a static address can be set.
Result<> settle_configuration(IpAddresses& goal, const IpAddresses& now, bool is_method_given) {
    if (method_of(goal) != Method::fixed) {
        if (is_method_given)
            return fail(Errc::bad_input, "ip, mask and gateway go only with the method static");
        *goal.control &= ~cip::tcp_ip::method_bits;
    }
    const cip::IpConfiguration& wanted = goal.configuration;
    if (wanted == now.configuration) return {};
    const Ipv4Address before = now.configuration.subnet.address;
    if (wanted.subnet.address.is_loopback() && before.is_unicast() && !before.is_loopback())
        return fail(Errc::bad_input, "{} is a loopback address, which no network carries",
                    to_string(wanted.subnet.address));
    const bool has_gateway = wanted.gateway != Ipv4Address();
    const auto checked = check_host(wanted.subnet, has_gateway ? std::optional(wanted.gateway) : std::nullopt);
    if (checked || !check_host(wanted.subnet, std::nullopt)) return checked;
    return fail(Errc::bad_input, "{}; give another gateway, or gateway=none", checked.error().message);
}

Result<DeviceAddresses> goal_of(const DeviceAddresses& now, const SettingValues& wanted) {
    const std::vector<AddressSetting> settings = settings_of(now);
    DeviceAddresses goal = now;
    for (const auto& [id, value] : wanted) {
        const auto setting = std::ranges::find(settings, id, &AddressSetting::id);
        if (setting == settings.end()) {
            std::vector<std::string> ids;
            std::ranges::transform(settings, std::back_inserter(ids), &AddressSetting::id);
            return fail(Errc::bad_input, "the device has no setting {}; it has {}", quote(id),
                        ids.empty() ? "no IP or DeviceNet settings" : join(ids, ", "));
        }
        if (const auto edited = edit_setting(goal, *setting, value); !edited) return failure_of(edited);
    }
    if (!has_ip_configuration(wanted)) return goal;
    if (wanted.contains("mask") && wanted.contains("ip") && wanted.at("ip").find('/') != std::string::npos)
        return fail(Errc::bad_input, "the mask is given twice, also as the prefix of the IP address");
    return settle_configuration(*goal.ip, *now.ip, wanted.contains("method")).map([&] { return goal; });
}

class SettingsPlanner {
  public:
    SettingsPlanner(const SettingValues& wanted, std::string_view reached_at)
        : wants_configuration_(has_ip_configuration(wanted)), reached_at_(reached_at) {}

    Result<dtm::Json> plan(const DeviceAddresses& now, const DeviceAddresses& goal) && {
        const std::vector<AddressSetting> before = settings_of(now);
        const std::vector<AddressSetting> after = settings_of(goal);
        for (std::size_t index = 0; index < before.size(); ++index) {
            const AddressSetting& old = before[index];
            if (old.value == after[index].value) continue;
            if (!old.fixed.empty())
                return fail(Errc::bad_input, "{} stays {}, since {}", old.id, quote(old.value), old.fixed);
            changes_.push_back(
                {{"id", old.id}, {"name", old.name}, {"old", old.value}, {"new", after[index].value}});
        }
        if (now.ip) plan_ip(*now.ip, *goal.ip);
        if (now.device_net) plan_node(*now.device_net, *goal.device_net);
        // The restart at a new node would bring in the other change too, before that could be read back.
        if (now.device_net && now.device_net->node != goal.device_net->node && steps_.size() > 1)
            return fail(Errc::bad_input, "change the node by itself first, since the device restarts with it");
        plan_.update({{"changes", changes_}, {"steps", steps_}, {"remarks", remarks_}});
        return std::move(plan_);
    }

  private:
    void add_write(std::string_view action, const ObjectId& attribute, Buffer value, Effect effect,
                   const std::vector<std::string>& ids) {
        steps_.push_back(
            planned_step(action, {Service::set_attribute_single, attribute, std::move(value)}, effect));
        steps_.back()["ids"] = ids;
    }

    void plan_ip(const IpAddresses& now, const IpAddresses& goal) {
        const bool is_new_method = now.control != goal.control;
        const Buffer control = Writer().u32(goal.control.value_or(0)).take();
        // A device takes an address only once it is static, and one that is to ask may give up its own at once.
        if (is_new_method && method_of(goal) == Method::fixed)
            add_write("Make the address static", cip::tcp_ip::control, control, Effect::none, {"method"});
        if (now.name != goal.name)
            add_write("Set the host name", cip::tcp_ip::host_name, cip::encode_host_name(*goal.name),
                      Effect::none, {"name"});
        if (is_new_method && method_of(goal) != Method::fixed) {
            add_write("Let it ask for its address", cip::tcp_ip::control, control, Effect::interrupts,
                      {"method"});
            remarks_.push_back(
                "It gives up its address, at once or at its next start, and has none until a server answers "
                "it.");
            plan_["may_vanish"] = true;
        }
        // Not every device stores the address in use when it is made static.
        const bool is_settable = (now.capability.value_or(0) & cip::tcp_ip::is_settable) != 0;
        const bool needs_storing = is_new_method && method_of(goal) == Method::fixed && is_settable;
        const bool is_same = now.configuration == goal.configuration;
        if (!is_same || needs_storing)
            add_write("Store the IP configuration", cip::tcp_ip_configuration,
                      cip::encode_ip_configuration(goal.configuration), Effect::interrupts,
                      {"ip", "mask", "gateway"});
        if (is_same && !(now.awaits_reset() && wants_configuration_)) return;
        claim(bus::ethernet_ip, address_in_use(now, reached_at_), to_string(goal.configuration.subnet.address));
        if (now.awaits_reset()) remarks_.push_back(remark_on_stored(goal.configuration));
        if (!now.awaits_reset() && (now.capability.value_or(0) & cip::tcp_ip::change_needs_reset) == 0) return;
        steps_.push_back(
            planned_step("Restart the device", reset_request(cip::ResetType::power_cycle), Effect::interrupts));
        remarks_.push_back("It will be restarted, since it takes a new address only then.");
        plan_["restarts"] = true;
    }

    void plan_node(const NodeAddresses& now, const NodeAddresses& goal) {
        if (now.baud_rate != goal.baud_rate) {
            add_write("Set the baud rate", cip::device_net::baud_rate, {*goal.baud_rate}, Effect::interrupts,
                      {"baud_rate"});
            remarks_.push_back(
                "The new baud rate applies from its next reset or power cycle. A node at the wrong rate "
                "disturbs "
                "the whole bus, so change all nodes before you restart any.");
        }
        if (now.node == goal.node) return;
        add_write("Set the MAC ID", cip::device_net_mac_id, {goal.node}, Effect::interrupts, {"node"});
        claim(bus::device_net, std::to_string(now.node), std::to_string(goal.node));
        remarks_.push_back(
            "It restarts at once as the new node. A scanner that polls it needs the new number too.");
    }

    void claim(std::string_view network, const std::string& from, const std::string& to) {
        if (from != to) plan_["move"] = {{"network", network}, {"from", from}, {"to", to}};
    }

    bool wants_configuration_;
    std::string_view reached_at_;
    dtm::Json plan_ = dtm::Json::object();
    dtm::Json changes_ = dtm::Json::array();
    dtm::Json steps_ = dtm::Json::array();
    dtm::Json remarks_ = dtm::Json::array();
};

}  // namespace

dtm::Result<dtm::Json> plan_settings(const DeviceAddresses& now, const SettingValues& wanted,
                                     std::string_view reached_at) {
    const auto plan = goal_of(now, wanted).and_then([&](const DeviceAddresses& goal) {
        return SettingsPlanner(wanted, reached_at).plan(now, goal);
    });
    if (!plan) return bad_input(plan.error());
    return *plan;
}

dtm::Result<dtm::Json> plan_reset(const DeviceAddresses& now, std::string_view type,
                                  std::string_view reached_at) {
    struct Kind {
        std::string_view name;
        cip::ResetType code;
        std::string_view action;
        std::string_view remark;
    };
    constexpr auto kinds = std::to_array<Kind>({
        {"power-cycle", cip::ResetType::power_cycle, "Restart the device",
         "It stops working until it has started again, and so does all that is reached through it."},
        {"defaults", cip::ResetType::defaults, "Restore the factory defaults",
         "ALL ITS SETTINGS ARE LOST, and its address may be too. Make a backup first."},
        {"defaults-but-address", cip::ResetType::defaults_but_address,
         "Restore the factory defaults, but for the address",
         "ALL ITS SETTINGS ARE LOST, but for those of its network. Make a backup first."},
    });
    const auto* kind = std::ranges::find(kinds, type, &Kind::name);
    if (kind == kinds.end()) {
        return dtm::fail(dtm::Status::bad_input,
                         "a reset is power-cycle, defaults or defaults-but-address, and not " + quote(type));
    }
    dtm::Json plan{{"steps", dtm::Json::array(
                                 {planned_step(kind->action, reset_request(kind->code), Effect::interrupts)})},
                   {"remarks", dtm::Json::array({kind->remark})},
                   {"restarts", true},
                   {"may_vanish", kind->code == cip::ResetType::defaults}};
    if (!now.ip || !now.ip->awaits_reset() || kind->code == cip::ResetType::defaults) return plan;
    plan["remarks"].push_back(remark_on_stored(now.ip->configuration));
    const std::string from = address_in_use(*now.ip, reached_at);
    if (const std::string to = to_string(now.ip->configuration.subnet.address); to != from)
        plan["move"] = {{"network", bus::ethernet_ip}, {"from", from}, {"to", to}};
    return plan;
}

}  // namespace fieldframe::dtms
