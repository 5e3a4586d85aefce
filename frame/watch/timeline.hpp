#pragma once

#include "frame/base/database.hpp"
#include "frame/watch/changes.hpp"

namespace fieldframe::frame {

/// A stretch of rounds that all saw the same.
struct TimelineEntry {
    std::uint32_t number = 0;
    std::string first_time;
    std::string last_time;
    std::uint64_t rounds = 0;
    bool is_told = false;  ///< The changes up to it have been given out.
    Json summary;          ///< Its counts, and the first of the changes that led to it.
};

/// The scans that a watch has kept, in a project's history.db.
class Timeline {
  public:
    static constexpr std::uint32_t usual_scans_kept = 1000;
    static constexpr std::size_t most_bytes = std::size_t{256} << 20;

    explicit Timeline(const std::filesystem::path& folder);

    /// Drops the oldest entries beyond `scans_kept` or `most_bytes`. Gives the new one's number.
    Outcome<std::uint32_t> add(const std::string& time, const PlantState& state,
                               const std::vector<FindingChange>& changes, std::uint32_t scans_kept);
    /// Counts one more round for an entry. False if it is no longer there.
    Outcome<bool> extend(std::uint32_t number, const std::string& time);
    Outcome<> mark_told(std::uint32_t number);

    /// Oldest first.
    Outcome<std::vector<TimelineEntry>> entries();
    Outcome<PlantState> state(std::uint32_t number);

  private:
    Store store_;
};

/// What changed from one kept scan to another.
[[nodiscard]] Outcome<std::vector<WatchFinding>> compare_scans(Timeline& timeline, std::string_view from,
                                                               std::string_view to);

}  // namespace fieldframe::frame
