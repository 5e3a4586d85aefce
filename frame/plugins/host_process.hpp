#pragma once

#include <filesystem>
#include <memory>

#include "frame/abi/envelope.hpp"

namespace fieldframe::frame {

struct HostLimits {
    std::chrono::milliseconds hang{10'000};
    std::size_t memory = std::size_t{2048} << 20;
};

/// One process that runs a DTM library. It ends with this object at the latest.
class HostProcess {
  public:
    /// `on_own` gets what is of the host itself. Every listener gets Kind::ended, also one that comes too late.
    [[nodiscard]] static Result<std::shared_ptr<HostProcess>> start(const std::string& name,
                                                                    const std::filesystem::path& library,
                                                                    HostLimits limits, OnEnvelope on_own);
    HostProcess() = default;
    HostProcess(const HostProcess&) = delete;
    HostProcess& operator=(const HostProcess&) = delete;
    virtual ~HostProcess() = default;

    /// Gives a number for a new instance. Its envelopes come on another thread, until it is forgotten.
    virtual std::uint64_t listen(OnEnvelope on_envelope) = 0;
    virtual void forget(std::uint64_t instance) = 0;

    virtual void send(const Envelope& envelope) = 0;
    virtual void end(dtm::Error why) = 0;
    [[nodiscard]] virtual bool is_ending() const = 0;
};

[[nodiscard]] dtm::Error hang_fault(std::chrono::milliseconds waited);

}  // namespace fieldframe::frame
