#pragma once

#include "frame/watch/watch.hpp"

namespace fieldframe::frame {

/// For a change of the round that has just ended.
[[nodiscard]] Json change_line(const WatchStatus& status, const FindingChange& change);
[[nodiscard]] Json watch_document(const Watch& watch);
[[nodiscard]] Json timeline_document(const std::vector<TimelineEntry>& entries);
[[nodiscard]] Json difference_document(const std::vector<WatchFinding>& difference);

}  // namespace fieldframe::frame
