#include "frame/project/audit_trail.hpp"

#include "frame/base/platform.hpp"

namespace fieldframe::frame {
namespace {

constexpr int history_format = 1;

Result<Database> open_history(const std::filesystem::path& file) {
    auto database = Database::open(file);
    if (!database) return database;
    const auto version = database->run("PRAGMA user_version");
    if (!version) return failure_of(version);
    const int format = std::stoi(version->at(0).at(0).value());
    if (format > history_format) {
        return fail(Errc::unsupported,
                    "it has format {}, and this Fieldframe reads up to format {}; use a newer Fieldframe",
                    format, history_format);
    }
    if (format == history_format) return database;

    const auto made = database
                          ->run(
                              "CREATE TABLE IF NOT EXISTS audit (id INTEGER PRIMARY KEY, time TEXT NOT NULL, "
                              "user TEXT NOT NULL, "
                              "path TEXT NOT NULL, device TEXT NOT NULL, action TEXT NOT NULL, old_value TEXT, "
                              "new_value TEXT NOT NULL, outcome TEXT NOT NULL)")
                          .and_then([&](const auto&) {
                              return database->run(fmt::format("PRAGMA user_version = {}", history_format));
                          });
    if (!made) return failure_of(made);
    return database;
}

}  // namespace

Outcome<AuditTrail::EntryId> AuditTrail::add(const AuditEntry& entry) {
    const auto rows = run(
        "INSERT INTO audit (time, user, path, device, action, old_value, new_value, outcome) "
        "VALUES (strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, ?, ?, ?, ?) RETURNING id",
        {user_name(), entry.path, entry.device, entry.action, entry.old_value, entry.new_value, entry.outcome});
    if (!rows) return failure_of(rows);
    return rows->at(0).at(0).value();
}

Outcome<> AuditTrail::set_outcome(const EntryId& id, const std::string& outcome) {
    return run("UPDATE audit SET outcome = ? WHERE id = ?", {outcome, id}).map([](const auto&) {});
}

Outcome<std::vector<AuditEntry>> AuditTrail::entries() {
    std::vector<AuditEntry> entries;
    if (std::error_code error; !std::filesystem::exists(file_, error) && !error) return entries;
    const auto rows =
        run("SELECT time, user, path, device, action, old_value, new_value, outcome FROM audit ORDER BY id");
    if (!rows) return failure_of(rows);
    for (const Database::Row& row : *rows) {
        const auto text = [&row](std::size_t column) { return row[column].value_or(""); };
        entries.push_back({text(0), text(1), text(2), text(3), text(4), row[5], text(6), text(7)});
    }
    return entries;
}

Outcome<std::vector<Database::Row>> AuditTrail::run(std::string_view sql, const Database::Row& values) {
    const Result<Database> database = database_ ? *database_ : open_history(file_);
    if (database) database_ = *database;
    auto rows = database.and_then([&](Database open) { return open.run(sql, values); });
    if (!rows)
        return fail(dtm::Status::bad_input, "the audit trail {} cannot be used: {}", file_.string(),
                    rows.error().message);
    return std::move(*rows);
}

}  // namespace fieldframe::frame
