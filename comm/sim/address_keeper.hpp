#pragma once

#include "comm/sim/attribute_store.hpp"

namespace fieldframe::sim {

/// The address of an Ethernet port that has none.
[[nodiscard]] inline NodeId no_ip_address() { return to_string(Ipv4Address()); }

/// The addresses of a device's first Ethernet and first DeviceNet port: those that it has stored, those in
/// use, and the attributes that show and set them. An attribute that the plant file gives is left alone.
class AddressKeeper {
  public:
    AddressKeeper(const PlantModel& plant, const DeviceModel& model, AttributeStore& objects);

    /// Empty for an attribute that is none of its own.
    [[nodiscard]] std::optional<GeneralStatus> set(const ObjectId& object, const Buffer& value);

    /// Puts what is stored into use.
    void power_up();
    void restore_factory_settings();
    /// Writes its attributes, as is needed after the store was built anew.
    void publish();

    [[nodiscard]] bool is_asking(const PortModel& port) const;
    [[nodiscard]] cip::tcp_ip::Method method() const { return stored_.method; }
    void take_lease(const Subnet& subnet, Ipv4Address gateway);

    /// The port as it is on its network now.
    void update(PortModel& port) const;

  private:
    struct Settings {
        cip::tcp_ip::Method method = cip::tcp_ip::Method::fixed;
        cip::IpConfiguration configuration;
        std::string name;
        std::uint8_t node = 0;
        std::uint8_t baud_rate = 0;
    };

    GeneralStatus set_method(const Buffer& value);
    GeneralStatus set_configuration(const Buffer& value);
    GeneralStatus set_name(const Buffer& value);
    GeneralStatus set_on_device_net(std::uint8_t& setting, std::size_t highest, const Buffer& value) const;
    void publish_ethernet();
    void show(const ObjectId& object, Buffer value);

    const DeviceModel& model_;
    AttributeStore& objects_;
    const PortModel* ethernet_ = nullptr;
    const PortModel* device_net_ = nullptr;
    std::uint16_t tcp_port_ = ethernet_ip_port;
    Settings factory_;
    Settings stored_;
    Settings in_use_;
};

}  // namespace fieldframe::sim
