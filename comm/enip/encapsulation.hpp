#pragma once

#include <optional>

#include "topology/bytes.hpp"

namespace fieldframe::enip {

inline constexpr std::size_t header_size = 24;
inline constexpr std::size_t max_data_size = 65'511;
inline constexpr std::uint16_t protocol_version = 1;

enum class Command : std::uint16_t {  // NOLINT(performance-enum-size): as on the wire
    nop = 0x0000,
    list_services = 0x0004,
    list_identity = 0x0063,
    list_interfaces = 0x0064,
    register_session = 0x0065,
    unregister_session = 0x0066,
    send_rr_data = 0x006F,
    send_unit_data = 0x0070,
};

enum class EncapsulationStatus : std::uint32_t {  // NOLINT(performance-enum-size): as on the wire
    success = 0x00,
    unsupported_command = 0x01,
    out_of_memory = 0x02,
    malformed_data = 0x03,
    unknown_session = 0x64,
    bad_length = 0x65,
    unsupported_version = 0x69,
    service_barred = 0x6A,
};

/// "encapsulation status 0x0064: session not known".
[[nodiscard]] std::string to_string(EncapsulationStatus status);

struct Frame {
    Command command = Command::nop;
    std::uint32_t session = 0;
    EncapsulationStatus status = EncapsulationStatus::success;
    std::uint64_t context = 0;
    Buffer data;

    bool operator==(const Frame&) const = default;
};

[[nodiscard]] Buffer encode_frame(const Frame& frame);
[[nodiscard]] Frame register_session_request(std::uint64_t context);

struct Datagram {
    Frame frame;
    std::size_t stated_size = 0;  ///< Some devices get it wrong, so the frame holds all that came.
};

[[nodiscard]] Result<Datagram> decode_datagram(Bytes bytes);

/// Cuts a TCP stream into frames, however it was cut into reads.
class FrameSplitter {
  public:
    void append(Bytes bytes);

    /// The next whole frame, if it is in. After an error the stream cannot be followed any further.
    [[nodiscard]] Result<std::optional<Frame>> next();

    /// Bytes of a frame that is not whole yet.
    [[nodiscard]] std::size_t pending() const { return stream_.size() - consumed_; }

  private:
    Buffer stream_;
    std::size_t consumed_ = 0;
};

}  // namespace fieldframe::enip
