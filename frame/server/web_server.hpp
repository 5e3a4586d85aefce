#pragma once

#include "frame/channels/frame.hpp"
#include "frame/services/scan.hpp"

namespace fieldframe::frame::server {

struct ServerSettings {
    std::optional<std::uint16_t> port;  ///< Without one, the usual port, or any if that is taken.
    std::filesystem::path home = home_folder();
    std::optional<std::filesystem::path> projects_folder;
    std::optional<std::filesystem::path> project;
    std::vector<std::string> allowed_hosts;
};

/// The browser application and its API. Requests are served while the frame's loop runs.
class WebServer {
  public:
    /// This runs the frame's loop, so no task may call it.
    [[nodiscard]] static Outcome<std::unique_ptr<WebServer>> start(Frame& frame,
                                                                   const ServerSettings& settings);
    WebServer(const WebServer&) = delete;
    WebServer& operator=(const WebServer&) = delete;
    ~WebServer();

    [[nodiscard]] std::uint16_t port() const;
    [[nodiscard]] const std::string& token(UserRole role) const;

    /// Starts a scan as a request would, and shows `on_result` what it finds.
    [[nodiscard]] Outcome<> scan(ScanRequest request, std::function<void(const ScanResult&)> on_result);

    /// Takes no more requests, and runs the loop until all work has ended. A change puts back what it had
    /// written.
    /// It fails if one cannot.
    [[nodiscard]] Outcome<> stop();

  private:
    struct State;

    explicit WebServer(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace fieldframe::frame::server
