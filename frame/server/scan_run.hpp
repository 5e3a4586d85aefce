#pragma once

#include "frame/server/workspace.hpp"

namespace fieldframe::frame::server {

/// The one scan that may run at a time, and what came of the last.
class ScanRun {
  public:
    using DtmOptions = std::map<std::string, std::vector<std::string>>;
    using OnResult = std::function<void(const ScanResult&)>;

    ScanRun(Frame& frame, Events& events, Workspace& workspace)
        : frame_(frame), events_(events), workspace_(workspace) {}

    /// With no targets, the plant's own are scanned again.
    [[nodiscard]] Outcome<> start(ScanRequest request, DtmOptions options, OnResult on_result = {});
    /// What it has found is kept.
    void cancel();
    void forget() { state_ = Json::object(); }

    [[nodiscard]] bool is_running() const { return !tasks_.empty(); }
    [[nodiscard]] bool has_found(const std::string& path) const;
    /// With the devices that it has found, from number `first` on, while it runs.
    [[nodiscard]] Json document(std::size_t first = 0) const;

  private:
    Task<> run(ScanRequest request, DtmOptions options_before);
    Task<Outcome<>> scan_and_keep(ScanRequest request);
    Task<> report_progress();
    void publish();

    Frame& frame_;
    Events& events_;
    Workspace& workspace_;
    std::optional<ChannelTree> tree_;
    std::size_t number_ = 0;
    OnResult on_result_;
    Json state_ = Json::object();
    ScanProgress progress_;
    std::vector<ScannedDevice> found_;
    std::size_t published_ = 0;
    dtm::TaskGroup reporter_;
    dtm::TaskGroup tasks_;
};

}  // namespace fieldframe::frame::server
