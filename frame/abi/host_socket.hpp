#pragma once

// The socket between the frame and a host, and what else differs between operating systems there.

#include <chrono>
#include <optional>

#include "topology/bytes.hpp"

namespace fieldframe::frame {

/// One end. One thread may receive while others send, one at a time.
class HostSocket {
  public:
    explicit HostSocket(int descriptor) : descriptor_(descriptor) {}
    HostSocket(HostSocket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
    HostSocket& operator=(HostSocket&&) = delete;
    ~HostSocket();

    /// Sending on the first fails once the other end has taken nothing for `patience`.
    [[nodiscard]] static std::optional<std::pair<HostSocket, HostSocket>> make_pair(
        std::chrono::milliseconds patience);

    [[nodiscard]] bool send(Bytes bytes) const;
    /// What came within `wait`, which may be nothing. Empty once the other end is closed.
    [[nodiscard]] std::optional<Bytes> receive(std::chrono::milliseconds wait);
    void stop_sending() const;

    [[nodiscard]] int descriptor() const { return descriptor_; }

  private:
    int descriptor_;
    Buffer received_ = Buffer(std::size_t{64} << 10);
};

/// Where a host finds its end.
inline constexpr int host_descriptor = 3;

/// For a host that has just started: it dies with the frame, ignores the frame's Ctrl-C, keeps none of the
/// frame's files, and what its DTM prints goes to stderr.
void part_from_the_frame();

/// In bytes; 0 if it cannot be known.
[[nodiscard]] std::size_t memory_of_process(int id);

/// "Segmentation fault", or "exit code 1".
[[nodiscard]] std::string describe_exit(int native_status);

}  // namespace fieldframe::frame
