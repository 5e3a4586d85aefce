#include "frame/services/protected_channels.hpp"

#include <algorithm>

namespace fieldframe::frame {
namespace {

/// All that a program relies on of one channel.
struct ChannelBinding {
    using Use = std::tuple<std::string, std::string, Direction, std::uint32_t, std::optional<std::uint32_t>>;

    std::optional<ProcessChannel> channel;
    std::set<Use> uses;  ///< The connection's id and scanner, the direction, the size and the offset.
};

ChannelBinding binding_of(const DeviceIo& io, const std::string& id) {
    ChannelBinding binding;
    if (const ProcessChannel* channel = io.model.channel(id)) binding.channel = *channel;
    for (const Outcome<ResolvedConnection>& each : io.connections) {
        if (!each) continue;
        const ChosenConnection& chosen = each->chosen;
        if (each->input.channel == id)
            binding.uses.emplace(chosen.id, chosen.scanner, Direction::input, each->input.size,
                                 chosen.input.offset);
        if (each->output.channel == id)
            binding.uses.emplace(chosen.id, chosen.scanner, Direction::output, each->output.size,
                                 chosen.output.offset);
    }
    return binding;
}

std::vector<std::string> protected_ids(const ProjectDevice& device) {
    std::vector<std::string> ids;
    for (const auto& [id, assignment] : device.io.channels) {
        if (assignment.is_protected) ids.push_back(id);
    }
    return ids;
}

tl::unexpected<Failure> protection_refusal(const ProjectDevice& device, const std::string& id) {
    return fail(dtm::Status::bad_input,
                "that would change the process channel {} of {}, which is protected; release it first, with "
                "\"config channel\" or in the device's connections",
                id, to_string(device.path));
}

}  // namespace

Task<Outcome<>> check_protected_channels(Frame& frame, const Project& project, const ProjectDevice& before,
                                         const ProjectDevice& after) {
    const std::vector<std::string> ids = protected_ids(before);
    if (ids.empty()) co_return Outcome<>();
    const auto old_io = co_await device_io(frame, project, before);
    if (!old_io) co_return failure_of(old_io);
    const auto new_io = co_await device_io(frame, project, after);
    if (!new_io) co_return failure_of(new_io);
    for (const std::string& id : ids) {
        const ChannelBinding old_binding = binding_of(*old_io, id);
        const ChannelBinding new_binding = binding_of(*new_io, id);
        // One more connection to it moves nothing.
        if (old_binding.channel != new_binding.channel ||
            !std::ranges::includes(new_binding.uses, old_binding.uses))
            co_return protection_refusal(before, id);
    }
    co_return Outcome<>();
}

Outcome<> check_unprotected(const ProjectDevice& device) {
    const std::vector<std::string> ids = protected_ids(device);
    if (ids.empty()) return {};
    return protection_refusal(device, ids.front());
}

}  // namespace fieldframe::frame
