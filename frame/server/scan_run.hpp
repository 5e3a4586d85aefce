#pragma once

#include "frame/server/workspace.hpp"
#include "frame/services/verify.hpp"

namespace fieldframe::frame::server {

/// The one scan that may run at a time, and what came of the last.
class ScanRun {
  public:
    using OnResult = std::function<void(const ScanResult&)>;

    ScanRun(Frame& frame, Events& events, Workspace& workspace)
        : frame_(frame), events_(events), workspace_(workspace) {}

    /// With no targets, the plant's own are scanned again.
    [[nodiscard]] Outcome<> start(ScanRequest request, OnResult on_result = {});
    /// A scan that is compared with the plant, and not taken into it.
    [[nodiscard]] Outcome<> start_verification(VerifyTerms terms);
    /// What a scan has found is kept.
    void cancel();
    void forget();

    struct Verified {
        std::size_t number = 0;
        std::shared_ptr<const Project> project;  ///< As it was compared.
        Verification verification;
    };
    /// Null unless the last scan was a verification that came to its end.
    [[nodiscard]] std::shared_ptr<const Verified> verified() const { return verified_; }

    [[nodiscard]] bool is_running() const { return !tasks_.empty(); }
    [[nodiscard]] bool has_found(const std::string& path) const;
    /// With the devices that it has found, from number `first` on, while it runs.
    [[nodiscard]] Json document(std::size_t first = 0) const;

  private:
    Outcome<> begin(ScanRequest request, std::optional<VerifyTerms> terms);
    Task<Outcome<>> scan_and_compare(ScanRequest request, VerifyTerms terms);
    Task<> run(ScanRequest request, std::optional<VerifyTerms> terms);
    Task<Outcome<>> scan_and_keep(ScanRequest request);
    Task<> report_progress();
    void publish();

    Frame& frame_;
    Events& events_;
    Workspace& workspace_;
    std::optional<ChannelTree> tree_;
    std::size_t number_ = 0;
    OnResult on_result_;
    std::shared_ptr<const Verified> verified_;
    Json state_ = Json::object();
    ScanProgress progress_;
    std::vector<ScannedDevice> found_;
    std::size_t published_ = 0;
    dtm::TaskGroup reporter_;
    dtm::TaskGroup tasks_;
};

}  // namespace fieldframe::frame::server
