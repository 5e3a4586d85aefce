#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "topology/device_report.hpp"

namespace fieldframe {

using DeviceId = std::size_t;
using NetworkId = std::size_t;

/// Physical devices and the networks between them, built from sightings. A device or network that is met
/// by two routes is one node here, as soon as the sightings prove it.
class NetworkGraph {
  public:
    /// Where one port of a device is: at a path that the user named, or on a network behind a gateway.
    struct Attachment {
        std::string bus;
        std::optional<std::uint16_t> port;
        std::optional<CipPath> entry_path;
        std::optional<NetworkId> network;
        std::optional<NodeId> address;
        bool is_gateway = false;  ///< The network was entered by this port.
        bool relays = true;       ///< False where the device answers, but was not seen to offer any port.
    };

    struct Device {
        Identity identity;
        std::vector<Port> ports;
        std::vector<Attachment> attachments;
        std::string advertised_address;
        std::vector<std::string> warnings;
        std::optional<Owner> owner;
        std::optional<DeviceId> same_as;

        [[nodiscard]] const Attachment* attachment_of(std::uint16_t port) const;
    };

    struct Network {
        std::string bus;
        DeviceId gateway = 0;
        std::map<NodeId, DeviceId, NodeOrder> members;
        std::optional<NetworkId> same_as;
    };

    struct Merge {
        NetworkId kept;
        NetworkId dropped;
    };

    struct Sighting {
        DeviceId device = 0;
        bool is_new = false;
        bool relays = false;  ///< Requests can go on from here.
        std::vector<Merge> merges;
    };

    Sighting add_entry(const CipPath& path, std::string_view bus, const DeviceReport& report);
    /// `known_as` names the device where the caller knows better than its serial number.
    Sighting add_member(NetworkId id, const NodeId& address, const DeviceReport& report,
                        std::optional<DeviceId> known_as = std::nullopt);
    NetworkId add_network(DeviceId gateway, const Port& port);
    /// Records where on a network its gateway itself sits.
    std::vector<Merge> place_gateway(NetworkId id, const NodeId& address);

    /// Parts devices with one serial number that were taken for one, where their networks have proved to
    /// differ. A gateway stays one, since only one of its twins was walked.
    void separate_twins();

    /// Ids stay valid for ever; these give the id that stands for all that were merged.
    [[nodiscard]] DeviceId canonical_device(DeviceId id) const;
    [[nodiscard]] NetworkId canonical_network(NetworkId id) const;

    [[nodiscard]] const Device& device(DeviceId id) const { return devices_[canonical_device(id)]; }
    [[nodiscard]] const Network& network(NetworkId id) const { return networks_[canonical_network(id)]; }
    [[nodiscard]] std::size_t device_id_count() const { return devices_.size(); }

  private:
    Sighting record(std::optional<DeviceId> known, const DeviceReport& report, Attachment attachment);
    std::optional<DeviceId> find_by_key(const DeviceReport& report, const Attachment& attachment) const;
    void seat(NetworkId id, const NodeId& address, DeviceId device);
    void separate_twins_of(DeviceId id);
    void unify_devices(DeviceId kept, DeviceId dropped);
    std::vector<Merge> merge_proven_networks();
    std::optional<Merge> find_proven_merge(DeviceId id) const;
    bool contradict(NetworkId one, NetworkId other) const;

    std::deque<Device> devices_;
    std::deque<Network> networks_;
    std::multimap<DeviceKey, DeviceId> by_key_;
    std::map<std::string, DeviceId> by_entry_path_;
    std::vector<DeviceId> changed_;  ///< Devices whose attachments may now prove a merge.
};

}  // namespace fieldframe
