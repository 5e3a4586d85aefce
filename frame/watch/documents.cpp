#include "frame/watch/documents.hpp"

#include "frame/base/clock.hpp"
#include "frame/documents/general.hpp"

namespace fieldframe::frame {

Json change_line(const WatchStatus& status, const FindingChange& change) {
    Json line{{"format", output_format},
              {"time", utc_text(status.time.value())},
              {"project", status.project},
              {"scan", status.scan ? Json(*status.scan) : Json()}};
    line.update(change);
    return line;
}

Json watch_document(const Watch& watch) {
    const WatchTerms& terms = watch.terms();
    const WatchStatus& status = watch.status();
    Json json{{"interval_seconds", std::chrono::duration_cast<std::chrono::seconds>(terms.interval).count()},
              {"keying", name_of(terms.verify.keying)},
              {"parameters", terms.verify.compares_parameters},
              {"keep", terms.scans_kept},
              {"rounds", status.rounds},
              {"failed_rounds", status.failed_rounds}};
    if (status.time)
        json.update({{"last_time", utc_text(*status.time)}, {"finding_count", status.state.findings.size()}});
    if (status.trouble) json["error"] = failure_document(*status.trouble);
    return json;
}

Json timeline_document(const std::vector<TimelineEntry>& entries) {
    Json scans = Json::array();
    for (const TimelineEntry& each : entries) {
        scans.push_back({{"number", each.number},
                         {"first_time", each.first_time},
                         {"last_time", each.last_time},
                         {"rounds", each.rounds}});
        scans.back().update(each.summary);
    }
    return {{"scans", std::move(scans)}};
}

Json difference_document(const std::vector<WatchFinding>& difference) { return {{"differences", difference}}; }

}  // namespace fieldframe::frame
