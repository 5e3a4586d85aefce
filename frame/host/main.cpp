// Runs one DTM library for the frame: fieldframe-host NAME LIBRARY. This thread is the DTM's frame thread.

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

#include "frame/abi/host_socket.hpp"
#include "frame/abi/local_driver.hpp"

namespace fieldframe::frame {
namespace {

using namespace std::chrono_literals;
using Kind = Envelope::Kind;

/// The frame, as the host sees it.
class FrameLink {
  public:
    static FrameLink& get() {
        static auto* const link = new FrameLink;  // never destroyed, since its thread never ends
        return *link;
    }

    void send(const Envelope& envelope) {
        const Buffer bytes = encode_envelope(envelope);
        const std::scoped_lock lock(sending_);
        if (!socket_.send(bytes)) std::_Exit(0);
    }

    /// Empty once the frame is done.
    std::optional<Envelope> next() {
        std::unique_lock lock(mutex_);
        has_news_.wait(lock, [this] { return !inbox_.empty() || is_over_; });
        if (inbox_.empty()) return std::nullopt;
        Envelope envelope = std::move(inbox_.front());
        inbox_.pop_front();
        return envelope;
    }

  private:
    FrameLink() { std::thread(&FrameLink::listen, this).detach(); }

    /// On a thread of its own, so that a DTM that hangs neither holds up the frame nor outlives it.
    void listen() {
        EnvelopeReader reader;
        const OnEnvelope keep = [this](Envelope envelope) {
            const std::scoped_lock lock(mutex_);
            inbox_.push_back(std::move(envelope));
        };
        for (auto bytes = socket_.receive(1h); bytes && reader.take(*bytes, keep); bytes = socket_.receive(1h))
            has_news_.notify_one();
        {
            const std::scoped_lock lock(mutex_);
            is_over_ = true;
        }
        has_news_.notify_one();
        std::this_thread::sleep_for(1s);
        std::_Exit(0);
    }

    HostSocket socket_{host_descriptor};
    std::mutex sending_;
    std::mutex mutex_;
    std::condition_variable has_news_;
    std::deque<Envelope> inbox_;
    bool is_over_ = false;
};

[[noreturn]] void end_with_exception() {
    std::string what = "an exception";
    try {
        if (const auto thrown = std::current_exception()) std::rethrow_exception(thrown);
        std::abort();
    } catch (const std::exception& error) {
        what = fmt::format("the exception \"{}\"", error.what());
    } catch (...) {
        what = "an exception of an unknown type";
    }
    FrameLink::get().send(
        {.kind = Kind::ended,
         .outcome = tl::unexpected(host_fault("exception", fmt::format("let {} escape", what)))});
    std::_Exit(1);
}

void serve(const std::string& name, const Result<OpenLibrary>& library) {
    FrameLink& frame = FrameLink::get();
    std::map<std::uint64_t, dtm::Result<std::unique_ptr<Driver>>> instances;
    while (auto envelope = frame.next()) {
        const std::uint64_t instance = envelope->instance;
        const OnEnvelope to_frame = [&frame, instance](Envelope answer) {
            answer.instance = instance;
            frame.send(answer);
        };
        if (envelope->kind == Kind::create) {
            instances.emplace(
                instance, library
                              ? drive_locally(*library, name, envelope->text, envelope->number != 0, to_frame)
                              : dtm::fail(dtm::Status::failed, fmt::format("The DTM {} did not load again: {}.",
                                                                           name, library.error().message)));
        } else if (envelope->kind == Kind::release) {
            instances.erase(instance);
        } else if (const auto& driver = instances.at(instance)) {
            (*driver)->send(std::move(*envelope));
        } else if (envelope->kind == Kind::call) {
            to_frame({.kind = Kind::complete, .id = envelope->id, .outcome = failure_of(driver)});
        }
    }
}

Envelope news_of(const Result<OpenLibrary>& library) {
    if (!library)
        return {.kind = Kind::loaded, .outcome = dtm::fail(dtm::Status::failed, library.error().message)};
    return {.kind = Kind::loaded,
            .number = library->abi->abi_version,
            .outcome = dtm::Message{dtm::from_abi(library->abi->manifest), {}}};
}

}  // namespace
}  // namespace fieldframe::frame

int main(int count, char** values) {
    using namespace fieldframe::frame;
    if (count != 3) {
        std::fputs("Fieldframe starts this program to run a DTM in a process of its own.\n", stderr);
        return 2;
    }
    part_from_the_frame();
    FrameLink& frame = FrameLink::get();
    std::set_terminate(end_with_exception);
    const auto library = open_library(values[2]);
    frame.send(news_of(library));
    serve(values[1], library);
}
