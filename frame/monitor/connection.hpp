#pragma once

// An I/O connection, from choosing it to closing it.

#include "frame/monitor/subject.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame {

/// A connection that is about to be opened as a write.
struct IntendedConnection {
    CipPath path;
    Identity device;
    std::vector<std::string> effects;  ///< A sentence for each.
};

struct ConnectionOrder {
    std::string name;  ///< An id, a name, or "input-only" or "listen-only" for the first of that kind.
    std::optional<std::uint32_t> rpi;  ///< In microseconds.
    std::optional<std::uint32_t> input_size;
    bool wants_multicast = false;

    // Each of these two makes it a write.
    bool may_take_outputs = false;
    bool sends_configuration = false;
    bool may_be_running = false;
    Consent consent;
    std::function<void(const IntendedConnection&)> show;
};

/// All from the start of the connection.
struct IoCounts {
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
    std::uint64_t lost = 0;
    std::uint64_t stale = 0;  ///< Repeated or overtaken, and so ignored.
    std::uint64_t malformed = 0;
    std::uint64_t skipped_changes = 0;
    std::chrono::microseconds longest_gap{};
};

struct GrantedConnection {
    ResolvedConnection resolved;
    std::chrono::microseconds input_interval{};
    std::chrono::microseconds timeout{};
    std::string group;  ///< Empty for point-to-point.
};

/// The data of the monitored channels at one time.
struct ProcessImage {
    std::chrono::system_clock::time_point time;
    std::map<std::string, Buffer> data;  ///< By channel.
    bool is_idle = false;
};

/// Microseconds, from milliseconds as "12.5" or "12.5ms", or from "1s". Nothing for 0, or for more than 10 s.
[[nodiscard]] std::optional<std::uint32_t> parse_rpi(std::string_view text);

/// It sends nothing. What it gives has no configuration data unless the order asks for that.
[[nodiscard]] Outcome<ResolvedConnection> choose_connection(const MonitoredDevice& subject,
                                                            const ConnectionOrder& order);

/// The channel that its inputs are, made up if the description names none.
[[nodiscard]] ProcessChannel inputs_of(const IoModel& model, const ResolvedConnection& connection);

class IoConnection {
  public:
    /// For a write, it first gets consent.
    static Task<Outcome<IoConnection>> open(MonitoredDevice& subject, ResolvedConnection resolved,
                                            ConnectionOrder order);

    /// Each change of the inputs since the last call.
    Task<Outcome<std::vector<ProcessImage>>> receive();
    /// An interrupt does not stop this.
    Task<Outcome<>> close();

    [[nodiscard]] const GrantedConnection& granted() const { return granted_; }
    [[nodiscard]] const IoCounts& counts() const { return counts_; }

  private:
    IoConnection(MonitoredDevice& subject, ResolvedConnection resolved)
        : subject_(&subject), granted_{std::move(resolved)} {}

    Task<Outcome<>> get_permit(const dtm::Request& request, const ConnectionOrder& order);
    Task<Outcome<dtm::Message>> send(ChannelOperation operation, dtm::Request request) const;
    [[nodiscard]] std::vector<ProcessImage> read_news(const Json& document, Bytes data);

    MonitoredDevice* subject_;
    GrantedConnection granted_;
    std::uint64_t reference_ = 0;
    std::shared_ptr<WriteGuard::Permit> permit_;
    IoCounts counts_;
};

}  // namespace fieldframe::frame
