#pragma once

// All that passes between the frame and a DTM instance, as values. So it can as well cross a socket.

#include <functional>

#include "dtm/message.hpp"
#include "topology/bytes.hpp"

namespace fieldframe::frame {

enum class ChannelOperation : std::uint8_t {
    connect,
    transact,
    disconnect,
    identify,
    open_io,
    receive_io,
    close_io
};

/// One function of an instance or of an optional interface.
struct EntryPoint {
    std::string interface;  ///< Empty for the instance itself.
    std::uint32_t offset = 0;
    bool takes_request = false;  ///< Else a message: the request's `document`, and its `message` as the data.

    bool operator==(const EntryPoint&) const = default;
};

struct Envelope {
    enum class Kind : std::uint8_t {
        // To the DTM.
        create,  ///< `text` is the type. `number` is 1 if packets are traced.
        call,
        cancel,
        resume,
        release,
        // To the frame.
        complete,
        report,
        wake,  ///< `number` is the delay in milliseconds.
        abort,
        ask_parent,  ///< `number` is the ChannelOperation.
        log,         ///< `number` is the level.
        trace,       ///< `number` is the link type.
        loaded,      ///< `number` is the ABI version, and the outcome's document the manifest.
        ended,       ///< The host is gone, and the outcome says why.
    };

    Kind kind = Kind::call;
    std::uint64_t id = 0;  ///< Of the call or the wait.
    std::uint32_t number = 0;
    std::string text;
    EntryPoint entry;
    dtm::Request request;
    dtm::Result<dtm::Message> outcome;
    std::uint64_t instance = 0;  ///< Only on a socket. 0 is the host itself.
};

/// It may be called from any thread.
using OnEnvelope = std::function<void(Envelope)>;

/// The way to one instance, wherever that runs. Destroying the driver releases it.
class Driver {
  public:
    Driver() = default;
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;
    virtual ~Driver() = default;

    /// A call, a cancel or a resume.
    virtual void send(Envelope envelope) = 0;
};

/// Two description files and a document fit.
inline constexpr std::size_t largest_envelope = 512 << 20;

/// With its length in front.
[[nodiscard]] Buffer encode_envelope(const Envelope& envelope);

/// Finds the envelopes in a stream.
class EnvelopeReader {
  public:
    /// False once the stream makes no sense.
    [[nodiscard]] bool take(Bytes bytes, const OnEnvelope& on_envelope);

  private:
    Buffer pending_;
};

/// The details of a call's failure have this field if the DTM's process was the cause: "crash", "exception",
/// "hang" or "memory".
inline constexpr const char* host_fault_field = "host_fault";

/// `what` continues a sentence that begins with the DTM's name.
[[nodiscard]] dtm::Error host_fault(std::string_view kind, std::string what);

}  // namespace fieldframe::frame
