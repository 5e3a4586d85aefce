#include "frame/watch/timeline.hpp"

#include "frame/project/history.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// So that the whole timeline stays quick to list. The difference of two scans has them all.
constexpr std::size_t most_changes_summarised = 50;

constexpr std::string_view drop_oldest = R"(
DELETE FROM timeline WHERE id IN (
    SELECT id FROM (SELECT id, row_number() OVER newest AS place, sum(size) OVER newest AS total
                    FROM timeline WINDOW newest AS (ORDER BY id DESC))
    WHERE place > CAST(? AS INTEGER) OR (place > 1 AND total > CAST(? AS INTEGER))))";

std::uint32_t number_in(const std::optional<std::string>& cell) {
    return parse_decimal(cell.value_or(""), UINT32_MAX).value_or(0);
}

Outcome<PlantState> state_numbered(Timeline& timeline, std::string_view text) {
    if (const auto number = parse_decimal(text, UINT32_MAX)) return timeline.state(*number);
    return fail(dtm::Status::bad_input, "{} is not the number of a scan", quote(text));
}

}  // namespace

Timeline::Timeline(const std::filesystem::path& folder) : store_(history_store("the timeline", folder)) {}

Outcome<std::uint32_t> Timeline::add(const std::string& time, const PlantState& state,
                                     const std::vector<FindingChange>& changes, std::uint32_t scans_kept) {
    Json listed = Json::array();
    for (const FindingChange& each :
         std::span(changes).first(std::min(changes.size(), most_changes_summarised))) {
        listed.push_back(each);
        listed.back().erase("values");
    }
    const std::string summary = json_text({{"device_count", state.devices.size()},
                                           {"finding_count", state.findings.size()},
                                           {"change_count", changes.size()},
                                           {"changes", std::move(listed)}});
    const std::string text = state_text(state);
    const auto added = store_.change(
        "INSERT INTO timeline (first_time, last_time, rounds, size, summary, state) VALUES (?, ?, 1, ?, ?, ?) "
        "RETURNING id",
        {time, time, std::to_string(summary.size() + text.size()), summary, text});
    if (!added) return failure_of(added);
    return store_.change(drop_oldest, {std::to_string(scans_kept), std::to_string(most_bytes)})
        .map([&](const Database::Rows&) { return number_in(added->at(0).at(0)); });
}

Outcome<bool> Timeline::extend(std::uint32_t number, const std::string& time) {
    return store_
        .change("UPDATE timeline SET last_time = ?, rounds = rounds + 1 WHERE id = ? RETURNING id",
                {time, std::to_string(number)})
        .map([](const Database::Rows& rows) { return !rows.empty(); });
}

Outcome<> Timeline::mark_told(std::uint32_t number) {
    return store_
        .change("UPDATE timeline SET is_told = 1 WHERE id = ? AND NOT is_told", {std::to_string(number)})
        .map([](const Database::Rows&) {});
}

Outcome<std::vector<TimelineEntry>> Timeline::entries() {
    const auto rows =
        store_.query("SELECT id, first_time, last_time, rounds, summary, is_told FROM timeline ORDER BY id");
    if (!rows) return failure_of(rows);
    std::vector<TimelineEntry> entries;
    for (const Database::Row& row : *rows) {
        auto summary = parse_json(row[4].value_or(""));
        if (!summary || !summary->is_object())
            return fail(dtm::Status::bad_input, "scan {} in {} is damaged", number_in(row[0]),
                        store_.file().string());
        entries.push_back({number_in(row[0]), row[1].value_or(""), row[2].value_or(""), number_in(row[3]),
                           row[5] == "1", std::move(*summary)});
    }
    return entries;
}

Outcome<PlantState> Timeline::state(std::uint32_t number) {
    const auto rows = store_.query("SELECT state FROM timeline WHERE id = ?", {std::to_string(number)});
    if (!rows) return failure_of(rows);
    if (rows->empty()) return fail(dtm::Status::bad_input, "the timeline has no scan {}", number);
    auto state = parse_state(rows->front()[0].value_or(""));
    if (state) return std::move(*state);
    return fail(dtm::Status::bad_input, "scan {} in {} is damaged: {}", number, store_.file().string(),
                state.error().message);
}

Outcome<std::vector<WatchFinding>> compare_scans(Timeline& timeline, std::string_view from,
                                                 std::string_view to) {
    const auto earlier = state_numbered(timeline, from);
    if (!earlier) return failure_of(earlier);
    return state_numbered(timeline, to).map([&](const PlantState& later) {
        return difference_between(*earlier, later);
    });
}

}  // namespace fieldframe::frame
