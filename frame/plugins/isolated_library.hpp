#pragma once

#include "frame/base/event_loop.hpp"
#include "frame/plugins/host_process.hpp"
#include "frame/plugins/manifest.hpp"

namespace fieldframe::frame {

/// A library that runs in a process of its own, and in a new one after that has failed.
class IsolatedLibrary {
  public:
    IsolatedLibrary(std::string name, std::filesystem::path file, HostLimits limits)
        : name_(std::move(name)), file_(std::move(file)), limits_(limits) {}

    /// Starts the first process, and waits for its Kind::loaded.
    [[nodiscard]] Result<Envelope> load();
    /// The one that runs, or else a new one.
    [[nodiscard]] Result<std::shared_ptr<HostProcess>> process();

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const HostLimits& limits() const { return limits_; }

  private:
    std::string name_;
    std::filesystem::path file_;
    HostLimits limits_;
    std::shared_ptr<HostProcess> process_;
};

/// Creates an instance there. When the process fails, so do the running calls. The next call finds the instance
/// in a new process, brought to its old state; no other call is ever made again.
[[nodiscard]] std::shared_ptr<Driver> drive_in_isolation(std::shared_ptr<IsolatedLibrary> library,
                                                         const DtmType& type, bool is_traced, EventLoop& loop,
                                                         OnEnvelope on_envelope);

}  // namespace fieldframe::frame
