#include <map>
#include <mutex>
#include <thread>

#define BOOST_PROCESS_USE_STD_FS
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/posix.hpp>

#include "frame/abi/host_socket.hpp"
#include "frame/plugins/host_process.hpp"
#include "frame/plugins/library.hpp"

namespace fieldframe::frame {
namespace {

/// Everything about the child happens on the one thread that watches it.
class WatchedHost final : public HostProcess {
  public:
    WatchedHost(HostSocket socket, boost::process::child child, HostLimits limits, OnEnvelope on_own)
        : socket_(std::move(socket)),
          child_(std::move(child)),
          limits_(limits),
          listeners_{{0, std::move(on_own)}},
          watcher_([this] { watch(); }) {}

    ~WatchedHost() override {
        {
            const std::scoped_lock lock(mutex_);
            leave_by_ = Clock::now() + time_to_leave;
        }
        socket_.stop_sending();
        watcher_.join();
    }

    std::uint64_t listen(OnEnvelope on_envelope) override {
        const std::scoped_lock lock(mutex_);
        if (has_ended_) on_envelope({.kind = Envelope::Kind::ended, .outcome = tl::unexpected(*verdict_)});
        listeners_.emplace(++last_instance_, std::move(on_envelope));
        return last_instance_;
    }

    void forget(std::uint64_t instance) override {
        const std::scoped_lock lock(mutex_);
        listeners_.erase(instance);
    }

    void send(const Envelope& envelope) override {
        if (is_ending()) return;
        const auto start = Clock::now();
        // A host that has died is the watcher's to explain.
        if (!socket_.send(encode_envelope(envelope)) && Clock::now() - start > limits_.hang / 2)
            end(hang_fault(limits_.hang));
    }

    void end(dtm::Error why) override {
        const std::scoped_lock lock(mutex_);
        if (!verdict_) verdict_ = std::move(why);
    }

    [[nodiscard]] bool is_ending() const override {
        const std::scoped_lock lock(mutex_);
        return verdict_.has_value();
    }

  private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds glance_interval{50};
    static constexpr std::chrono::seconds time_to_leave{2};

    void deliver(Envelope envelope) {
        if (envelope.kind == Envelope::Kind::ended)
            return end(envelope.outcome ? host_fault("crash", "ended") : envelope.outcome.error());
        const std::scoped_lock lock(mutex_);
        const auto listener = listeners_.find(envelope.instance);
        if (!verdict_ && listener != listeners_.end()) listener->second(std::move(envelope));
    }

    /// False if it is time to stop watching.
    bool glance() {
        if (memory_of_process(child_.id()) > limits_.memory)
            end(host_fault("memory", fmt::format("took more than {} MiB of memory", limits_.memory >> 20)));
        const std::scoped_lock lock(mutex_);
        return Clock::now() < leave_by_;
    }

    void watch() {
        std::error_code ignored;
        EnvelopeReader reader;
        const OnEnvelope on_envelope = [this](Envelope envelope) { deliver(std::move(envelope)); };
        for (auto next_glance = Clock::now(); !is_ending();) {
            const auto bytes = socket_.receive(glance_interval);
            // A child of the host may keep the socket open.
            if (!bytes || (bytes->empty() && !child_.running(ignored))) break;
            if (!reader.take(*bytes, on_envelope)) end(host_fault("crash", "wrote into the frame's socket"));
            if (Clock::now() < next_glance) continue;
            next_glance = Clock::now() + glance_interval;
            if (!glance()) break;
        }
        // The socket closes a moment before the exit status is there.
        for (int tries = 0; tries < 500 && !is_ending() && child_.running(ignored); ++tries)
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        if (child_.running(ignored)) {
            end(host_fault("crash", "closed its socket"));
            kill(child_.id(), SIGKILL);
            child_.wait(ignored);
        }
        end(host_fault("crash", fmt::format("crashed ({})", describe_exit(child_.native_exit_code()))));

        const std::scoped_lock lock(mutex_);
        has_ended_ = true;
        for (const auto& [instance, listener] : listeners_)
            listener({.kind = Envelope::Kind::ended, .outcome = tl::unexpected(*verdict_)});
    }

    HostSocket socket_;
    boost::process::child child_;
    HostLimits limits_;
    mutable std::mutex mutex_;
    std::map<std::uint64_t, OnEnvelope> listeners_;
    std::uint64_t last_instance_ = 0;
    std::optional<dtm::Error> verdict_;
    bool has_ended_ = false;
    Clock::time_point leave_by_ = Clock::time_point::max();
    std::thread watcher_;
};

}  // namespace

Result<std::shared_ptr<HostProcess>> HostProcess::start(const std::string& name,
                                                        const std::filesystem::path& library, HostLimits limits,
                                                        OnEnvelope on_own) {
    namespace process = boost::process;
    auto ends = HostSocket::make_pair(limits.hang);
    if (!ends) return fail(Errc::unreachable, "no socket could be made for its process");
    const std::string program = (plugin_folder() / "fieldframe-host").string();
    std::error_code error;
    process::child child(process::exe = program, process::args = std::vector{name, library.string()},
                         process::posix::fd.bind(host_descriptor, ends->second.descriptor()), error);
    if (error) return fail(Errc::unreachable, "its process {} cannot be started: {}", program, error.message());
    return std::make_shared<WatchedHost>(std::move(ends->first), std::move(child), limits, std::move(on_own));
}

dtm::Error hang_fault(std::chrono::milliseconds waited) {
    return host_fault("hang", fmt::format("hung for {} s", static_cast<double>(waited.count()) / 1000));
}

}  // namespace fieldframe::frame
