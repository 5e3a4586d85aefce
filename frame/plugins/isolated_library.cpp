#include "frame/plugins/isolated_library.hpp"

#include <future>

namespace fieldframe::frame {

Result<Envelope> IsolatedLibrary::load() {
    const auto news = std::make_shared<std::promise<Envelope>>();
    std::future<Envelope> first = news->get_future();
    const auto on_own = [news, has_come = false](Envelope envelope) mutable {
        if (!std::exchange(has_come, true)) news->set_value(std::move(envelope));
    };
    auto started = HostProcess::start(name_, file_, limits_, on_own);
    if (!started) return failure_of(started);
    if (first.wait_for(limits_.hang) == std::future_status::timeout) (*started)->end(hang_fault(limits_.hang));
    Envelope envelope = first.get();
    if (envelope.kind == Envelope::Kind::ended)
        return fail(Errc::malformed, "it {} while it was loaded", envelope.outcome.error().reason);
    if (!envelope.outcome) return fail(Errc::malformed, "{}", envelope.outcome.error().reason);
    process_ = std::move(*started);
    return envelope;
}

Result<std::shared_ptr<HostProcess>> IsolatedLibrary::process() {
    if (process_ && !process_->is_ending()) return process_;
    return HostProcess::start(name_, file_, limits_, [](const Envelope&) {})
        .map([this](std::shared_ptr<HostProcess> started) { return process_ = std::move(started); });
}

}  // namespace fieldframe::frame
