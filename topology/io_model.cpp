#include "topology/io_model.hpp"

#include <algorithm>

namespace fieldframe {
namespace {

// A model comes from a DTM, so its channels may contain each other or multiply without end.
constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t most_members = 1 << 20;

struct MemberSearch {
    const IoModel& model;
    std::vector<ChannelMember> found;
    std::size_t visited = 0;

    void add(const ProcessChannel& channel, std::size_t start, std::size_t end, std::size_t depth) {
        for (const ChannelMember& member : channel.members) {
            const std::size_t position = start + member.position;
            if (position >= end || ++visited > most_members) return;
            const std::size_t size = std::min(member.size, end - position);
            if (member.kind == ChannelMember::Kind::parameter) {
                found.push_back(member);
                found.back().position = position;
                found.back().size = size;
            } else if (member.kind == ChannelMember::Kind::channel && depth < deepest_nesting) {
                if (const ProcessChannel* nested = model.channel(member.id))
                    add(*nested, position, position + size, depth + 1);
            }
        }
    }
};

}  // namespace

const ProcessChannel* IoModel::channel(std::string_view id) const {
    const auto found = std::ranges::find(channels, id, &ProcessChannel::id);
    return found == channels.end() ? nullptr : &*found;
}

const PossibleConnection* IoModel::connection(std::string_view id) const {
    const auto found = std::ranges::find(connections, id, &PossibleConnection::id);
    return found == connections.end() ? nullptr : &*found;
}

std::vector<ChannelMember> IoModel::parameter_members(const ProcessChannel& channel) const {
    MemberSearch search{*this, {}};
    search.add(channel, 0, 8 * channel.size, 0);
    return std::move(search.found);
}

std::size_t CompoNetLength::bits() const {
    return std::size_t{length} * (unit == 0 ? 1U : unit == 1 ? 8U : 16U);
}

std::string_view to_string(Signal signal) { return channel_signal_names.at(static_cast<std::size_t>(signal)); }

std::string_view to_string(ConnectionKind kind) {
    return connection_kind_names.at(static_cast<std::size_t>(kind));
}

}  // namespace fieldframe
