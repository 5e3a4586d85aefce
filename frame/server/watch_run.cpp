#include "frame/server/watch_run.hpp"

#include "frame/base/log.hpp"
#include "frame/watch/documents.hpp"

namespace fieldframe::frame::server {

Task<Outcome<>> WatchRun::start(WatchTerms terms) {
    // The one before holds the project's lock until its requests have been called back.
    for (stop(); !has_ended(); stop()) co_await frame_.loop.sleep(std::chrono::milliseconds(20));
    if (!workspace_.is_saved())
        co_return conflict("save the plant as a project first, so that its timeline can be kept");
    auto created = Watch::create(frame_, *workspace_.project(), terms);
    if (!created) co_return conflict(created.error().reason);
    watch_ = std::move(*created);
    tasks_.spawn(run(watch_));
    events_.publish("watch", document());
    co_return Outcome<>();
}

void WatchRun::stop() {
    if (!watch_) return;
    std::exchange(watch_, nullptr)->stop();
    events_.publish("watch", document());
}

Json WatchRun::document() const { return {{"watch", watch_ ? watch_document(*watch_) : Json()}}; }

Task<> WatchRun::run(std::shared_ptr<Watch> watch) {
    const Watch::Hooks hooks{[this] { return current_project(); },
                             [this](const std::vector<FindingChange>&) {
                                 events_.publish("watch", document());
                                 return true;
                             }};
    try {
        co_await watch->run(hooks);
    } catch (const std::exception& error) {
        log_warning("watch", fmt::format("it has ended with an internal error: {}", error.what()));
        if (watch_ == watch) stop();
    }
}

Task<Outcome<std::shared_ptr<const Project>>> WatchRun::current_project() { co_return workspace_.project(); }

}  // namespace fieldframe::frame::server
