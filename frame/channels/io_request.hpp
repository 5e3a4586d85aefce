#pragma once

// The request for an I/O connection as it crosses the ABI, and the frame's verdict on it.

#include <chrono>

#include "frame/plugins/call.hpp"
#include "topology/connection_choice.hpp"

namespace fieldframe::frame {

/// A look at a plant must not cost a device more than 100 packets a second each way.
inline constexpr std::chrono::microseconds least_rpi{10'000};
/// A listener joins a stream that flows anyway, and must ask for its owner's interval.
inline constexpr std::chrono::microseconds least_rpi_of_a_listener{1'000};

/// For ChannelOperation::open_io. The address is left to fill in.
[[nodiscard]] dtm::Request io_request(const ResolvedConnection& connection);

/// What opening a connection would do to its device, beyond reading it.
struct IoEffects {
    bool takes_outputs = false;
    bool configures = false;

    [[nodiscard]] bool is_write() const { return takes_outputs || configures; }
};

/// Goes by the request itself, whoever made it. It fails for one that no permit can let through.
[[nodiscard]] Outcome<IoEffects> judge_io_request(const dtm::Request& request);

/// Whether the write guard has a say in it.
[[nodiscard]] bool is_write(ChannelOperation operation, const dtm::Request& request);

}  // namespace fieldframe::frame
