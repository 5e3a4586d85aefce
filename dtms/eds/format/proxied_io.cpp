// The connections that an adapter proxies, under the ids that the module's own file has for their parts.

#include <algorithm>
#include <set>

#include "dtms/eds/format/io_offer.hpp"

namespace fieldframe::eds {
namespace {

/// From an id in the merged file. One that is the adapter's alone must not be taken for the module's.
std::string modules_id(const std::string& id) {
    constexpr std::string_view own = "Module";
    constexpr std::string_view joined = "Proxy";
    if (id.starts_with(own)) return id.substr(own.size());
    if (id.starts_with(joined)) return "Proxied" + id.substr(joined.size());
    return id.empty() ? id : "Adapter" + id;
}

void rename(DataFlow& flow) {
    for (std::string* id : {&flow.rpi.parameter, &flow.size.parameter, &flow.channel, &flow.parameter})
        *id = modules_id(*id);
}

/// Reading the file has cut all cycles.
void add_channel(IoModel& module, const IoModel& merged, const std::string& id, std::set<std::string>& added) {
    const ProcessChannel* found = merged.channel(id);
    if (!found || !added.insert(id).second) return;
    ProcessChannel channel = *found;
    channel.id = modules_id(id);
    for (ChannelMember& member : channel.members) {
        if (member.kind == ChannelMember::Kind::channel) add_channel(module, merged, member.id, added);
        member.id = modules_id(member.id);
    }
    std::erase_if(module.channels, [&channel](const ProcessChannel& each) { return each.id == channel.id; });
    module.channels.push_back(std::move(channel));
}

}  // namespace

void add_proxied_io(IoModel& module, const Eds& merged, const PathChoices& choices) {
    PathChoices renamed{.slot = choices.slot, .symbol = choices.symbol};
    for (const ParameterEntry& entry : merged.parameters) {
        if (const auto value = choices.values.find(modules_id(entry.id)); value != choices.values.end())
            renamed.values.emplace(entry.id, value->second);
    }
    const IoModel offered = offer_io(merged, renamed);
    const bool had_none = module.connections.empty();
    std::set<std::string> added;
    for (PossibleConnection connection : offered.connections) {
        if (std::ranges::count(merged.joined_connections, connection.id) == 0) continue;
        for (DataFlow* flow : {&connection.output, &connection.input, &connection.configuration.front(),
                               &connection.configuration.back()}) {
            add_channel(module, offered, flow->channel, added);
            rename(*flow);
        }
        for (std::string& id : connection.path_parameters) id = modules_id(id);
        connection.id = modules_id(connection.id);
        connection.is_proxied = true;
        connection.is_default = module.connections.empty();
        module.connections.push_back(std::move(connection));
    }
    // Those were about the missing halves.
    if (had_none && !module.connections.empty()) module.findings.clear();
}

}  // namespace fieldframe::eds
