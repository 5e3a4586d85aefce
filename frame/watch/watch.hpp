#pragma once

#include "frame/watch/timeline.hpp"

namespace fieldframe::frame {

struct WatchTerms {
    static constexpr std::chrono::hours longest_interval{7 * 24};

    VerifyTerms verify;
    /// The rest between two rounds, so that slow rounds never run back to back.
    std::chrono::milliseconds interval = std::chrono::minutes(5);
    std::uint32_t scans_kept = Timeline::usual_scans_kept;
    std::optional<std::uint32_t> rounds;
};

struct WatchStatus {
    struct Device {
        std::string path;
        std::string name;
        std::optional<Identity> found;
    };

    std::string project;
    std::uint64_t rounds = 0;
    std::uint64_t failed_rounds = 0;
    std::uint64_t changes = 0;
    std::optional<Failure> trouble;  ///< Of the last round.

    // Of the last round that verified the plant.
    std::optional<std::time_t> time;
    double seconds = 0;
    std::optional<std::uint32_t> scan;  ///< Its number in the timeline, if it could be kept.
    std::vector<Device> expected;
    PlantState state;
};

/// Verifies a project again and again. No failure of a round ends it.
class Watch {
  public:
    struct Hooks {
        /// Gives the project as it is now, and in use.
        std::function<Task<Outcome<std::shared_ptr<const Project>>>()> load_project;
        /// Gives out the changes. If it could not, the watch ends, and the next one repeats them.
        std::function<bool(const std::vector<FindingChange>&)> on_round;
    };

    /// It goes on from the last scan in the timeline. A project can have only one watch at a time.
    [[nodiscard]] static Outcome<std::unique_ptr<Watch>> create(Frame& frame, const Project& project,
                                                                WatchTerms terms);

    Task<> run(Hooks hooks);
    /// Soon ends `run`. A round that it cuts short leaves no trace.
    void stop() { tree_.interrupt(); }

    [[nodiscard]] const WatchTerms& terms() const { return terms_; }
    [[nodiscard]] const WatchStatus& status() const { return status_; }

  private:
    Watch(Frame& frame, std::filesystem::path folder, WatchTerms terms)
        : tree_(frame, UserRole::observer), folder_(std::move(folder)), terms_(terms) {}

    Outcome<> resume();
    void note_trouble(const Failure& failure);
    Task<Outcome<Verification>> verify_once(const Hooks& hooks);
    std::vector<FindingChange> take(const Verification& verification);
    Outcome<> keep(const std::string& time);

    ChannelTree tree_;
    std::filesystem::path folder_;
    WatchTerms terms_;
    std::shared_ptr<void> lock_;
    WatchStatus status_;
    // The newest entry of the timeline, which lags behind while that cannot be written.
    std::uint32_t kept_number_ = 0;
    PlantState kept_state_;
};

}  // namespace fieldframe::frame
