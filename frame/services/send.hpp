#pragma once

#include "frame/channels/channel_tree.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame {

/// A write that is about to be made.
struct IntendedWrite {
    CipPath path;
    Identity device;
    Request request;
    std::optional<Buffer> old_value;
};

struct SendRequest {
    CipPath path;
    Request request;
    bool is_connected = false;
    std::function<Outcome<>(const Identity&)>
        check_identity;  ///< May refuse the device that a write would go to.
    Consent consent;
    std::function<void(const IntendedWrite&)> show;  ///< Always called before a write.
};

struct SendOutcome {
    Reply reply;  ///< The device's own, with whatever status.
    std::optional<IntendedWrite> write;
    std::optional<Buffer> read_back;

    [[nodiscard]] bool reads_back_differently() const {
        return write && read_back && *read_back != write->request.data;
    }
};

/// Reads the three parts of a request as a user types them.
[[nodiscard]] Outcome<Request> parse_request(std::string_view service, std::string_view object,
                                             std::string_view hex);

/// Sends one request to one device. For a write it first reads the device's identity and the old value, gets
/// consent, and afterwards reads back what can be read.
Task<Outcome<SendOutcome>> send(ChannelTree& tree, SendRequest order);

}  // namespace fieldframe::frame
