#pragma once

#include <functional>

#include "comm/enip/common_packet.hpp"
#include "comm/io/reactor.hpp"
#include "comm/sim/address_keeper.hpp"
#include "comm/sim/file_server.hpp"
#include "comm/sim/statistics.hpp"

namespace fieldframe::sim {

/// What comes back for a request.
struct Outcome {
    enum class Kind : std::uint8_t { reply, silence, encapsulation_refusal, whole_frame };

    Kind kind = Kind::reply;
    Buffer bytes;
    enip::IoSocketItems sockets;

    [[nodiscard]] static Outcome of(const Reply& reply) { return {Kind::reply, encode_reply(reply)}; }
};

using Respond = std::function<void(Outcome)>;

/// One running device: its objects, the services on them, and the faults that it is scripted to have.
class Device {
  public:
    /// What the script has in store for one request.
    struct Fate {
        bool is_lost = false;
        bool is_busy = false;
        bool is_refused = false;
        bool is_mute = false;
        Duration delay{0};
    };

    /// What a device needs of the running plant.
    struct Surroundings {
        io::Reactor& reactor;
        std::function<void(Device&)> place;  ///< For when its addresses may have changed.
    };

    Device(const PlantModel& plant, const DeviceModel& model, DeviceStatistics& statistics,
           const Surroundings& surroundings)
        : plant_(plant),
          surroundings_(surroundings),
          model_(model),
          statistics_(statistics),
          objects_(build_objects(plant, model), model.swings),
          files_(model.files),
          addresses_(plant, model, objects_) {}

    /// Counts a request to or through the device.
    Fate admit();
    [[nodiscard]] bool is_down() const { return io::Clock::now() < down_until_; }
    [[nodiscard]] io::Clock::time_point down_until() const { return down_until_; }

    /// Answers a request that ends here, having come in by `entry`.
    Outcome serve(Bytes message, const PortModel& entry);

    /// The way in which this device says that it lacks a service.
    Outcome refuse(Service service);

    [[nodiscard]] std::optional<Buffer> attribute(const ObjectId& object) const { return objects_.get(object); }
    /// Sets an attribute that shows its state, unless the plant file gives that attribute.
    void show(const ObjectId& object, Buffer value);
    [[nodiscard]] const DeviceModel& model() const { return model_; }
    [[nodiscard]] DeviceStatistics& statistics() const { return statistics_; }

    [[nodiscard]] const AddressKeeper& addresses() const { return addresses_; }
    void take_lease(const Subnet& subnet, Ipv4Address gateway);
    /// Brings up to date the attributes that say where it and its neighbours are.
    void look_around();

    /// Adds to what happens when the device restarts.
    void on_restart(std::function<void()> handler) { restart_handlers_.push_back(std::move(handler)); }

  private:
    Fate strike(bool is_write, std::size_t number);
    void lose_power();
    void start_again();
    void after_reply(std::function<void()> work) const;
    void restart_after_reply();
    GeneralStatus reset(const Buffer& data);
    [[nodiscard]] bool lacks(Service service) const;
    Outcome answer(const Request& request, Bytes message, const PortModel& entry);
    Reply serve_parameter_object(const Request& request, const ObjectId& object);
    Reply serve_packet(const Request& packet, const PortModel& entry);
    Reply serve_single(const Request& request, const PortModel& entry);
    Reply get_attribute_list(const ObjectId& instance, Bytes data, const PortModel& entry);
    [[nodiscard]] Reply get(Service service, const ObjectId& object, const PortModel& entry) const;
    Reply set(const ObjectId& object, const Buffer& value, const PortModel& entry);
    [[nodiscard]] bool has_instance(const ObjectId& object, const PortModel& entry) const;

    const PlantModel& plant_;
    const Surroundings& surroundings_;
    const DeviceModel& model_;
    DeviceStatistics& statistics_;
    AttributeStore objects_;
    FileServer files_;
    AddressKeeper addresses_;
    io::Clock::time_point down_until_;
    std::vector<std::function<void()>> restart_handlers_;
};

}  // namespace fieldframe::sim
