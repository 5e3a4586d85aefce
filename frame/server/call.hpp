#pragma once

#include "frame/devices/change_plan.hpp"
#include "frame/server/changes.hpp"
#include "frame/server/monitors.hpp"
#include "frame/server/projects_folder.hpp"
#include "frame/server/scan_run.hpp"
#include "frame/server/watch_run.hpp"

namespace fieldframe::frame::server {

/// Parsing holds up the frame, and only files have reason to be large.
inline constexpr std::uint32_t largest_json_body = 1 << 20;

/// What all requests share. It lives on the frame thread.
struct Site {
    Site(Frame& shared, http::Server& http, const std::filesystem::path& home,
         const std::filesystem::path& projects)
        : frame(shared), folder(projects), events(http), workspace(frame, events, home) {}

    Frame& frame;
    ProjectsFolder folder;
    Events events;
    Workspace workspace;
    ScanRun scan{frame, events, workspace};
    WatchRun watch{frame, events, workspace};
    Changes changes{frame, events};
    Monitors monitors{frame, events};
    std::string observer_token;
};

/// One request to the API.
struct Call {
    Call(Site& shared, http::ExchangeId exchange, http::Request received, UserRole user)
        : site(shared),
          id(exchange),
          request(std::move(received)),
          role(user),
          tree(shared.frame, UserRole::observer) {}

    Site& site;
    http::ExchangeId id;
    http::Request request;
    UserRole role;
    std::string name;  ///< What stands in the path for the route's "{...}".
    ChannelTree tree;  ///< It only reads. Writes go through `site.changes`.
    /// For when the client goes.
    Cancel cancel = [this] { tree.interrupt(); };

    /// The fields of its JSON body. This throws a FormatError, as they do.
    [[nodiscard]] JsonFields body();

    /// How to reach a device. Only an engineer may name one that is not in the plant.
    [[nodiscard]] Outcome<DeviceOrder> device(const std::string& key) const;

  private:
    Json body_;
};

[[nodiscard]] Outcome<ProjectDevice*> find_device(Project& project, const std::string& key);

/// Reads "assignments": a list of {"name", "value"}.
[[nodiscard]] std::vector<Assignment> read_assignments(JsonFields& body);

}  // namespace fieldframe::frame::server
