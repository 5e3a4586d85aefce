#include "frame/project/history.hpp"

#include "frame/base/platform.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::string_view history_schema = R"(
CREATE TABLE audit (id INTEGER PRIMARY KEY, time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    user TEXT NOT NULL, path TEXT NOT NULL, device TEXT NOT NULL, action TEXT NOT NULL, old_value TEXT,
    new_value TEXT NOT NULL, outcome TEXT NOT NULL, requests TEXT NOT NULL);
CREATE TABLE scans (id INTEGER PRIMARY KEY, time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    user TEXT NOT NULL, result TEXT NOT NULL);
CREATE TABLE observations (id INTEGER PRIMARY KEY, document TEXT NOT NULL);
CREATE TABLE timeline (id INTEGER PRIMARY KEY AUTOINCREMENT, first_time TEXT NOT NULL, last_time TEXT NOT NULL,
    rounds INTEGER NOT NULL, is_told INTEGER NOT NULL DEFAULT 0,
    size INTEGER NOT NULL, summary TEXT NOT NULL, state TEXT NOT NULL);
)";

constexpr int scans_kept = 20;

void drop_rows(const Database::Rows& /*rows*/) {}

}  // namespace

Store history_store(std::string title, const std::filesystem::path& folder) {
    return {std::move(title), folder / "history.db", {history_schema}};
}

History::History(const std::filesystem::path& folder) : store_(history_store("the audit trail", folder)) {}

Outcome<History::EntryId> History::add(const AuditEntry& entry) {
    return store_
        .change(
            "INSERT INTO audit (user, path, device, action, old_value, new_value, outcome, requests) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
            {user_name(), entry.path, entry.device, entry.action, entry.old_value, entry.new_value,
             entry.outcome, entry.requests})
        .map([](const Database::Rows& rows) { return rows.at(0).at(0).value(); });
}

Outcome<> History::add_request(const EntryId& id, const std::string& request) {
    return store_.change("UPDATE audit SET requests = requests || '; ' || ? WHERE id = ?", {request, id})
        .map(drop_rows);
}

Outcome<> History::set_outcome(const EntryId& id, const std::string& outcome) {
    return store_.change("UPDATE audit SET outcome = ? WHERE id = ?", {outcome, id}).map(drop_rows);
}

Outcome<std::vector<AuditEntry>> History::entries() {
    const auto rows = store_.query(
        "SELECT time, user, path, device, action, old_value, new_value, outcome, requests FROM audit ORDER BY "
        "id");
    if (!rows) return failure_of(rows);
    std::vector<AuditEntry> entries;
    for (const Database::Row& row : *rows) {
        const auto text = [&row](std::size_t column) { return row[column].value_or(""); };
        entries.push_back({text(0), text(1), text(2), text(3), text(4), row[5], text(6), text(7), text(8)});
    }
    return entries;
}

Outcome<> History::add_scan(const std::string& result) {
    const auto added = store_.change("INSERT INTO scans (user, result) VALUES (?, ?)", {user_name(), result});
    if (!added) return failure_of(added);
    return store_
        .change("DELETE FROM scans WHERE id <= (SELECT max(id) FROM scans) - ?", {std::to_string(scans_kept)})
        .map(drop_rows);
}

Outcome<std::optional<ScanRecord>> History::last_scan() {
    const auto rows = store_.query("SELECT time, user, result FROM scans ORDER BY id DESC LIMIT 1");
    if (!rows) return failure_of(rows);
    if (rows->empty()) return std::nullopt;
    const Database::Row& row = rows->front();
    return ScanRecord{row[0].value_or(""), row[1].value_or(""), row[2].value_or("")};
}

Outcome<> History::keep(const Observations& observations) {
    return store_.change("REPLACE INTO observations VALUES (1, ?)", {observations.text()}).map(drop_rows);
}

Outcome<Observations> History::observations() {
    return store_.query("SELECT document FROM observations").map([](const Database::Rows& rows) {
        return rows.empty() ? Observations() : Observations::parse(rows.front()[0].value_or(""));
    });
}

}  // namespace fieldframe::frame
