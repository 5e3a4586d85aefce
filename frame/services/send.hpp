#pragma once

#include "frame/channels/channel_tree.hpp"

namespace fieldframe::frame {

/// How the user agrees to a write.
struct Consent {
    bool is_given = false;                           ///< In advance.
    std::function<void(const IntendedWrite&)> show;  ///< Always called before a write.
    std::function<bool()> ask;                       ///< Empty where nobody can be asked.
};

struct SendRequest {
    CipPath path;
    Request request;
    bool is_connected = false;
    Consent consent;
};

struct SendOutcome {
    Reply reply;  ///< The device's own, with whatever status.
    std::optional<IntendedWrite> write;
    std::optional<Buffer> read_back;

    [[nodiscard]] bool reads_back_differently() const {
        return write && read_back && *read_back != write->request.data;
    }
};

/// Sends one request to one device. For a write it first reads the device's identity and the old value, gets
/// consent, and afterwards reads back what can be read.
Task<Outcome<SendOutcome>> send(ChannelTree& tree, SendRequest order);

}  // namespace fieldframe::frame
