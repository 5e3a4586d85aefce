#pragma once

#include <deque>

#include "comm/devicenet/client/conversation.hpp"

namespace fieldframe::devicenet {

enum class Way : std::uint8_t { ucmm_group_3, ucmm_group_1, allocation };

/// An explicit connection to a node.
struct Connection {
    Way way = Way::allocation;
    Line line;
    BodyFormat format = BodyFormat::bits_8_8;
    std::uint16_t instance = 0;  ///< With UCMM.
};

/// Where connections of that way are opened and closed.
[[nodiscard]] Line setup_line(Way way, MacId own, MacId node);

/// Tries the ways to a connection with one node, in turn.
class Opening {
  public:
    /// May destroy the opening.
    using OnDone = std::function<void(Attempt<Connection>)>;

    /// `ways` has an entry for each try. `may_hold_allocation` says that an earlier one of ours may be left.
    Opening(const Station& station, MacId node, std::deque<Way> ways, bool may_hold_allocation, OnDone on_done);

    void start() { try_next(); }
    /// Ends with the release of a left-over allocation, and takes no new one after it.
    void start_clean_up();
    void on_frame(const CanFrame& frame);
    [[nodiscard]] bool is_clean_up() const { return is_clean_up_; }
    /// False if nothing is out, so that the opening can be dropped at once.
    bool stop_trying();

  private:
    void try_next();
    void ask(Way way, Buffer body, Conversation::OnReply on_reply);
    void on_open_reply(Way way, const Attempt<Reply>& reply);
    void on_allocate_reply(const Attempt<Reply>& reply);
    void note(Setback::Cause cause, std::string message);
    void finish(Attempt<Connection> outcome);

    const Station& station_;
    MacId node_;
    std::deque<Way> ways_;
    bool may_hold_allocation_;
    bool has_released_ = false;
    bool is_clean_up_ = false;
    bool is_stopped_ = false;
    std::vector<Way> refused_;
    Setback verdict_{Setback::Cause::absent, "nothing answers UCMM or the Group 2 only connection set"};
    OnDone on_done_;
    std::unique_ptr<Conversation> conversation_;
};

}  // namespace fieldframe::devicenet
