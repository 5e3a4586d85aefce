#pragma once

#include "frame/server/workspace.hpp"
#include "frame/watch/watch.hpp"

namespace fieldframe::frame::server {

/// The watch of the open project. It ends with the server, or when another plant is opened.
class WatchRun {
  public:
    WatchRun(Frame& frame, Events& events, Workspace& workspace)
        : frame_(frame), events_(events), workspace_(workspace) {}

    /// In place of one that is running.
    Task<Outcome<>> start(WatchTerms terms);
    void stop();
    [[nodiscard]] bool has_ended() const { return tasks_.empty(); }

    /// Null if none is running.
    [[nodiscard]] const Watch* watch() const { return watch_.get(); }
    [[nodiscard]] Json document() const;

  private:
    Task<> run(std::shared_ptr<Watch> watch);
    Task<Outcome<std::shared_ptr<const Project>>> current_project();

    Frame& frame_;
    Events& events_;
    Workspace& workspace_;
    std::shared_ptr<Watch> watch_;
    dtm::TaskGroup tasks_;
};

}  // namespace fieldframe::frame::server
