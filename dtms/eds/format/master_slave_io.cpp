// [IO_Info] as possible connections and process channels.

#include <algorithm>

#include "dtms/eds/format/io_offer.hpp"
#include "topology/master_slave_choice.hpp"

namespace fieldframe::eds {
namespace {

/// The assembly at its path stands for it, so that each assembly stays one channel.
std::string channel_for(IoModel& model, const IoData& data, Signal signal) {
    const auto object = object_at(data.path);
    for (ProcessChannel& channel : model.channels) {
        if (!object || channel.object != ObjectAddress(*object) || channel.size != data.size) continue;
        if (channel.help.empty()) channel.help = data.help;
        return channel.id;
    }
    ProcessChannel& channel = model.channels.emplace_back(
        ProcessChannel{.id = fmt::format("{}{}", signal == Signal::input ? "Input" : "Output", data.number),
                       .name = data.name,
                       .help = data.help,
                       .signal = signal,
                       .size = data.size});
    if (channel.name.empty()) channel.name = channel.id;
    if (object) {
        channel.object = *object;
    } else if (!data.path.empty()) {
        channel.object = HexAddress{data.path};
    }
    return channel.id;
}

}  // namespace

void add_master_slave_set(IoModel& model, const IoInfo& info) {
    const std::size_t first = model.connections.size();
    for (const IoConnection& each : info.connections) {
        PossibleConnection possible{.id = std::string(to_string(each.kind)),
                                    .name = std::string(to_string(each.kind)),
                                    .kind = each.kind};
        possible.is_default = (info.default_mask >> static_cast<unsigned>(each.kind) & 1) != 0;
        std::ranges::copy_if(kinds_in(each.compatible_mask), std::back_inserter(possible.compatible_kinds),
                             [&each](ConnectionKind kind) { return kind != each.kind; });
        model.connections.push_back(std::move(possible));
    }
    for (const Signal signal : {Signal::input, Signal::output}) {
        const bool is_input = signal == Signal::input;
        for (const IoData& data : is_input ? info.inputs : info.outputs) {
            const std::string id = channel_for(model, data, signal);
            for (std::size_t index = 0; index < info.connections.size(); ++index) {
                const IoConnection& stated = info.connections[index];
                PossibleConnection& possible = model.connections[first + index];
                DataFlow& flow = is_input ? possible.input : possible.output;
                const bool is_default =
                    data.number == (is_input ? stated.default_input : stated.default_output);
                if (is_default || (data.compatible_mask >> static_cast<unsigned>(stated.kind) & 1) != 0)
                    flow.channel_choices.push_back(id);
                if (!is_default) continue;
                flow.channel = id;
                flow.format_size = data.size;
            }
        }
    }
    const PossibleConnection* strobe = model.connection(to_string(ConnectionKind::strobe));
    if (!strobe || strobe->input.format_size <= largest_strobe_input) return;
    model.findings.push_back(
        {Finding::Severity::warning, 0,
         fmt::format("its strobe has {} bytes of input and can carry {}, so choose another input or input-size",
                     *strobe->input.format_size, largest_strobe_input)});
}

}  // namespace fieldframe::eds
