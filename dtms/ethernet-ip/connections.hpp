#pragma once

#include "dtms/ethernet-ip/messenger.hpp"

namespace fieldframe::dtms {

/// Class 3 connections. One that was lost, or idle for long, is opened anew before its next request.
class Connections {
  public:
    struct Opened {
        std::uint64_t reference = 0;
        std::size_t size = 0;  ///< The largest message that it carries.
    };

    Connections(Transport& transport, Messenger& messenger);

    dtm::Task<dtm::Result<Opened>> open(dtm::Call& call, Destination to);
    dtm::Task<dtm::Result<Delivered>> send(dtm::Call& call, std::uint64_t reference, const Destination& to,
                                           Buffer message);
    dtm::Task<dtm::Result<>> close(dtm::Call& call, std::uint64_t reference);
    dtm::Task<> close_all(dtm::Call& call);

    /// Gives a connection of any class a triad and an ID that no other of ours has.
    void name_anew(cip::ForwardOpen& open);

    /// 0 for a reference that is not open.
    [[nodiscard]] std::size_t size_of(std::uint64_t reference) const;

  private:
    struct Connection {
        Destination to;
        std::optional<cip::ForwardOpenReply> granted;  ///< Empty while it is not open.
        enip::SessionId session = 0;
        std::uint16_t size = 0;
        std::uint16_t sequence_count = 0;
        io::Clock::time_point usable_until;
        bool is_in_use = false;
    };

    /// What a route has shown that it takes.
    struct Capacity {
        std::uint16_t size;
        std::optional<dtm::Error> refusal;
    };

    dtm::Task<dtm::Result<>> forward_open(dtm::Call& call, Connection& connection);
    dtm::Task<dtm::Result<Delivered>> request_open(dtm::Call& call, const Destination& to, std::uint16_t size);
    dtm::Task<dtm::Result<>> forward_close(dtm::Call& call, Connection& connection);
    dtm::Task<dtm::Result<Delivered>> send_alone(dtm::Call& call, Connection& connection, const Destination& to,
                                                 Buffer message);
    dtm::Result<> adopt(Connection& connection, const Delivered& delivered, std::uint16_t size);

    Transport& transport_;
    Messenger& messenger_;
    std::uint32_t originator_serial_;
    std::uint32_t last_connection_id_;
    std::uint64_t last_reference_ = 0;
    std::map<std::uint64_t, std::shared_ptr<Connection>> connections_;
    std::map<std::string, Capacity> capacities_;
};

/// A connection that the device no longer knows is as good as closed.
[[nodiscard]] dtm::Result<> judge_forward_close(const dtm::Result<Delivered>& delivered, const CipPath& path);

}  // namespace fieldframe::dtms
