#pragma once

#include "comm/devicenet/client/exchange.hpp"
#include "comm/devicenet/client/transmitter.hpp"
#include "comm/devicenet/fragmentation.hpp"

namespace fieldframe::devicenet {

/// What all our talk with the nodes of one bus shares.
struct Station {
    Scheduler& scheduler;
    Transmitter& transmitter;
    MacId mac_id = 0;
    std::chrono::milliseconds setup_wait{};  ///< For the reply to an Open or an Allocate.
};

/// The pair of identifiers on which we ask one node, and it answers.
struct Line {
    Identifier out;
    Identifier in;
};

/// Requests and their replies on one line, one at a time, each in as many fragments as it takes.
class Conversation {
  public:
    /// May destroy the conversation.
    using OnReply = std::function<void(Attempt<Reply>)>;

    struct Question {
        Buffer body;
        std::chrono::milliseconds wait{};
        Transmitter::Urgency urgency = Transmitter::Urgency::connected;
    };

    Conversation(const Station& station, const Line& line, bool transaction_id = false);

    void ask(const Question& question, OnReply on_reply);
    /// Passes over the frames of other lines.
    void on_frame(const CanFrame& frame);

    /// Whether the node may have got all of the last request.
    [[nodiscard]] bool has_asked() const { return has_asked_; }

  private:
    void send_part();
    void on_part_sent();
    void on_acknowledgement(const Fragment& acknowledgement);
    void on_fragment(const Fragment& fragment);
    void give_up_after(std::chrono::milliseconds wait, std::string message);
    void take_reply(Bytes body);
    void finish(Attempt<Reply> outcome);

    const Station& station_;
    Line line_;
    Header header_;
    std::chrono::milliseconds wait_{};
    Transmitter::Urgency urgency_{};
    Service service_{};
    std::vector<Buffer> parts_;
    std::size_t next_part_ = 0;
    bool is_part_repeated_ = false;
    bool has_asked_ = false;
    bool is_receiving_ = false;
    Reassembly reassembly_;  ///< Outlasts a reply, whose last fragment may come again.
    OnReply on_reply_;
    Transmitter::Ticket part_ticket_;
    Transmitter::Ticket acknowledgement_ticket_;
    std::unique_ptr<io::Timer> timer_;
};

}  // namespace fieldframe::devicenet
