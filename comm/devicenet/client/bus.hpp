#pragma once

#include <map>

#include "comm/devicenet/client/can_link.hpp"
#include "comm/devicenet/client/peer.hpp"
#include "comm/devicenet/duplicate_check.hpp"

namespace fieldframe::devicenet {

/// How long we listen before the first frame. A running scanner polls many times in it.
inline constexpr std::chrono::milliseconds listening_time{500};
inline constexpr std::chrono::milliseconds default_setup_wait{1000};
/// An unused bus is left after this, which frees the adapter and our address for other programs.
inline constexpr std::chrono::seconds idle_before_leaving{60};

struct BusSettings {
    MacId mac_id = 62;
    std::uint16_t vendor_id = 0;
    std::uint32_t serial = 0;
    unsigned bits_per_second = 0;  ///< Our share of the bandwidth.
    std::chrono::milliseconds setup_wait = default_setup_wait;
    std::function<void(const CanFrame&)> trace;
};

/// This computer as a node of one DeviceNet bus. It joins when it is needed, and again after it lost its
/// gateway.
class Bus {
  public:
    using OnJoined = std::function<void(Attempt<>)>;

    Bus(Scheduler& scheduler, OpenLink open_link, BusSettings settings);

    void join(OnJoined on_joined);
    void exchange(Exchange exchange);
    /// Gives up every connection, and closes the link.
    void leave(std::function<void()> on_left);

  private:
    enum class State : std::uint8_t { offline, connecting, listening, checking, online, leaving };

    void connect();
    void on_listening();
    void check_address(int requests_left);
    void on_frame(const CanFrame& frame);
    bool is_clash(const Identifier& identifier, const std::optional<DuplicateCheck>& check) const;
    void answer(const Identifier& identifier, const CanFrame& frame);
    void on_link_closed(const Error& error);
    void go_offline(const Setback& why);
    void keep_online();
    [[nodiscard]] CanFrame own_check(bool is_response) const;
    [[nodiscard]] Peer& peer(MacId node);

    OpenLink open_link_;
    BusSettings settings_;
    Transmitter transmitter_;
    Station station_;
    State state_ = State::offline;
    std::vector<OnJoined> joiners_;
    std::vector<std::function<void()>> leavers_;
    std::size_t peers_leaving_ = 0;
    std::size_t troubles_ = 0;
    std::string last_trouble_;
    std::map<MacId, Peer> peers_;
    std::unique_ptr<io::Timer> timer_;
    std::unique_ptr<CanLink> link_;
};

}  // namespace fieldframe::devicenet
