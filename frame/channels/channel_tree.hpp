#pragma once

#include "frame/channels/frame.hpp"
#include "frame/plugins/instance.hpp"

namespace fieldframe::frame {

/// The way to the devices of one network.
struct Channel {
    Sender send;
    std::string bus;
    std::shared_ptr<Instance> dtm;  ///< Null where the frame passes through a port of unknown kind.
    std::size_t in_flight = 1;      ///< At the chosen pace.
};

/// One device, and the channel that it is on.
struct Location {
    Channel channel;
    std::string address;
    CipPath path;
};

/// A DTM gets the options that its library declares, and no other's.
[[nodiscard]] Json options_for(const DtmChoice& choice, const DtmOptions& given, bool is_for_a_scan);

/// Whom a use case runs for. No write leaves the channels of an observer.
enum class UserRole : std::uint8_t { engineer, observer };

/// The channels that one use case has open, each nested in that of its gateway. Use cases that run at the same
/// time share their communication DTM, since a device may allow only one session.
class ChannelTree {
  public:
    explicit ChannelTree(Frame& frame, UserRole role = UserRole::engineer)
        : options(frame.conduct.dtm_options), frame_(frame), role_(role) {}
    ChannelTree(const ChannelTree&) = delete;
    ChannelTree& operator=(const ChannelTree&) = delete;
    ~ChannelTree();

    /// The channel of the communication DTM for `scheme`, which is empty for plain hosts. Await one at a time.
    Task<Outcome<Channel>> open_root(std::string scheme);
    Task<Outcome<Channel>> open_gateway(Location gateway, Identity identity, Port port, DtmChoice choice);
    /// `description` is the device's file, or empty.
    Task<Outcome<std::shared_ptr<Instance>>> open_device(Location device, Identity identity, DtmChoice choice,
                                                         Buffer description);

    /// Runs a call so that `interrupt` can end it.
    Task<Outcome<dtm::Message>> run(StartCall start);
    Task<Outcome<dtm::Message>> send(const Location& to, ChannelOperation operation, dtm::Request request);
    Task<Outcome<DeviceReport>> identify(const Location& device);

    /// Waits, unless it is interrupted.
    Task<> pause(std::chrono::milliseconds delay);

    /// Fails if no write can be permitted at all.
    [[nodiscard]] Outcome<> check_writable() const;

    /// Cancels the running calls, and refuses new ones.
    void interrupt();
    [[nodiscard]] bool is_interrupted() const { return is_interrupted_; }

    /// Takes each instance offline and releases it, children first.
    Task<> close();
    Task<> close(std::shared_ptr<Instance> instance);

    [[nodiscard]] Frame& frame() const { return frame_; }

    /// For the DTMs that it opens. A scan adds its own, which those that run beside it must not get.
    DtmOptions options;

    /// The hops that typed paths have opened.
    struct Hop {
        Channel channel;
        std::optional<DeviceReport> gateway;
    };
    std::map<std::string, Hop> hops;

  private:
    /// Brings a new instance online, for `device` or else as a communication DTM.
    Task<Outcome<Channel>> open(DtmChoice choice, dtm::Message configuration, std::optional<Location> device);

    /// Lets go of the communication DTMs, and gives those that no other tree uses.
    std::vector<std::shared_ptr<Instance>> leave_roots();

    Frame& frame_;
    UserRole role_;
    std::map<const DtmType*, std::shared_ptr<Channel>> roots_;
    std::vector<std::shared_ptr<Instance>> instances_;
    std::uint64_t last_call_ = 0;
    std::map<std::uint64_t, Cancel> running_;
    bool is_interrupted_ = false;
};

}  // namespace fieldframe::frame
