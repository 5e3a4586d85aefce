#include "dtms/ethernet-ip/settings.hpp"

#include <algorithm>

#include "topology/target.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

using Texts = std::vector<std::string>;

Result<std::vector<io::InterfaceAddress>> find_interfaces(const Texts& names) {
    std::vector<io::InterfaceAddress> chosen;
    if (names.empty()) return chosen;
    const auto all = io::interface_addresses();
    const auto is_named = [](const io::InterfaceAddress& each, const std::string& name) {
        return each.interface == name || to_string(each.subnet.address) == name;
    };
    Texts known;
    for (const io::InterfaceAddress& each : all) {
        known.push_back(fmt::format("{} ({})", each.interface, to_string(each.subnet.address)));
        if (std::ranges::any_of(names, [&](const std::string& name) { return is_named(each, name); }))
            chosen.push_back(each);
    }
    for (const std::string& name : names) {
        if (std::ranges::any_of(all, [&](const auto& each) { return is_named(each, name); })) continue;
        return fail(Errc::bad_input, "no interface {} has an IPv4 address; these have: {}", quote(name),
                    join(known, ", "));
    }
    return chosen;
}

Result<std::vector<Endpoint>> expand_ranges(const Texts& texts) {
    std::vector<AddressRange> ranges;
    for (const std::string& text : texts) {
        const auto range = parse_address_range(text);
        if (!range) return failure_of(range);
        ranges.push_back(*range);
    }
    return expand(std::move(ranges));
}

}  // namespace

dtm::Result<EthernetSettings> read_settings(const dtm::Json& configuration) {
    const dtm::Json options = configuration.value("options", dtm::Json::object());
    auto interfaces = find_interfaces(options.value("broadcast", Texts()));
    if (!interfaces) return dtm::fail(dtm::Status::bad_input, "--broadcast: " + interfaces.error().message);
    auto remote = expand_ranges(options.value("remote", Texts()));
    if (!remote) return dtm::fail(dtm::Status::bad_input, "--remote: " + remote.error().message);

    EthernetSettings settings{std::move(*interfaces), std::move(*remote)};
    if (configuration.value("pace", "") == "gentle") settings.sweep_tries_per_second = 200;
    settings.least_wait = std::chrono::milliseconds(configuration.value("timeout_ms", 0));
    return settings;
}

}  // namespace fieldframe::dtms
