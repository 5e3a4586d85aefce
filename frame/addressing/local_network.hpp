#pragma once

// What the communication DTM knows of the networks that this computer is on.

#include "frame/channels/channel_tree.hpp"
#include "topology/ip_settings.hpp"

namespace fieldframe::frame {

struct OwnAddress {
    std::string interface;
    Subnet subnet;
};

/// What a search for the holder of an address found.
struct AddressHolder {
    bool is_in_use = false;
    bool is_sure = false;   ///< That it is free. Without ARP, a host behind a firewall is missed.
    bool is_own = false;    ///< This computer has it.
    bool is_local = false;  ///< This computer is in its subnet.
    std::optional<MacAddress> mac;
};

/// A device that asks for an address.
struct AddressRequest {
    MacAddress mac;
    std::string protocol;
    std::string name;
    std::string vendor;
    std::string turn;  ///< What it means for the offer to that device; see docs/dtm-abi.md.
    Buffer reply;
};

struct ListenOrder {
    std::string interface;
    std::chrono::milliseconds time{};
    std::function<void()> on_listening;
    std::function<void(const AddressRequest&)> on_new;
};

inline constexpr std::chrono::seconds usual_address_wait{60};

Task<Outcome<std::vector<OwnAddress>>> list_interfaces(ChannelTree& tree);

/// Asks on the link where this computer has an address beside `neighbour`, or else beside the first of
/// `addresses`. It gives one result for each of them.
Task<Outcome<std::vector<AddressHolder>>> find_holders(ChannelTree& tree, std::vector<Ipv4Address> addresses,
                                                       Ipv4Address neighbour, std::string interface);

/// "10.0.0.5 is in use by the host with the MAC address ...".
[[nodiscard]] std::string in_use_text(Ipv4Address address, const AddressHolder& holder);
/// What to tell the user of an address whose search is not sure.
inline constexpr std::string_view unsure_search_remark =
    "ARP could not be used, so a host that drops TCP connections may have the address unnoticed.";

/// Reports requests until `is_over` says so or the tree is interrupted. It sends nothing.
Task<Outcome<>> hear_requests(ChannelTree& tree, ListenOrder order, std::vector<AddressOffer> offers,
                              std::function<bool()> is_over);

/// Gives each device that asks within the time, once.
Task<Outcome<std::vector<AddressRequest>>> listen_for_requests(ChannelTree& tree, ListenOrder order);

/// Sends a request's reply. The caller has had it admitted by the write guard.
Task<Outcome<>> send_reply(ChannelTree& tree, std::string interface, Buffer reply);

[[nodiscard]] Json offer_document(const AddressOffer& offer);

}  // namespace fieldframe::frame
