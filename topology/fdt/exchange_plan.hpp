#pragma once

// What a list of communication documents asks for, worked out before anything is sent.

#include "topology/fdt/communication.hpp"

namespace fieldframe::fdt {

struct NamedCommunication {
    std::string name;
    Communication document;
};

struct ExchangeLink {
    CipPath path;
    std::string reference;
    std::optional<Identity> expected;  ///< From a ConnectResponse among the documents.
};

/// Each step gives one answer.
struct ExchangeStep {
    enum class Action : std::uint8_t { connect, transact, disconnect, refuse };

    Action action = Action::refuse;
    std::string name;  ///< Of the document that it answers.
    std::size_t link = 0;
    Request request;
    bool is_write = false;
    CommunicationError error;  ///< Why it is refused.

    // In a sequence. The times are in milliseconds, and 0 sets no limit.
    bool is_in_sequence = false;
    bool starts_sequence = false;
    std::uint32_t delay_time = 0;
    std::uint32_t sequence_time = 0;
};

struct ExchangePlan {
    std::vector<ExchangeLink> links;
    std::vector<ExchangeStep> steps;
};

/// The Nth ConnectRequest gets the reference 00000000-0000-0000-0000-00000000000N, or that of a ConnectResponse
/// right after it. Other responses are passed over, so that a recorded conversation can be played again.
[[nodiscard]] Result<ExchangePlan> plan_exchange(const std::vector<NamedCommunication>& documents,
                                                 const std::optional<BridgePort>& channel);

}  // namespace fieldframe::fdt
