#include "frame/base/database.hpp"

#include <sqlite3.h>

namespace fieldframe::frame {
namespace {

Database::Row read_row(sqlite3_stmt* statement) {
    Database::Row row(static_cast<std::size_t>(sqlite3_column_count(statement)));
    for (int column = 0; column < sqlite3_column_count(statement); ++column) {
        if (const unsigned char* text = sqlite3_column_text(statement, column)) {
            row[static_cast<std::size_t>(column)].emplace(text, text + sqlite3_column_bytes(statement, column));
        }
    }
    return row;
}

Result<std::size_t> format_of(Database& database) {
    return database.run("PRAGMA user_version").map([](const Database::Rows& rows) -> std::size_t {
        return std::stoul(rows.at(0).at(0).value());
    });
}

}  // namespace

Result<Database> Database::open(const std::filesystem::path& file) {
    std::error_code error;
    std::filesystem::create_directories(file.parent_path(), error);
    if (error) return fail(Errc::bad_input, "its folder cannot be made: {}", error.message());

    sqlite3* connection = nullptr;
    const int status = sqlite3_open(std::filesystem::absolute(file).string().c_str(), &connection);
    Database database;
    database.connection_.reset(connection, sqlite3_close);
    if (status != SQLITE_OK) return fail(Errc::bad_input, "{}", sqlite3_errstr(status));
    constexpr int wait_for_other_writers_ms = 5000;
    sqlite3_busy_timeout(connection, wait_for_other_writers_ms);
    return database;
}

Result<Database::Rows> Database::run(std::string_view sql, const Row& values) {
    sqlite3_stmt* prepared = nullptr;
    int status =
        sqlite3_prepare_v2(connection_.get(), sql.data(), static_cast<int>(sql.size()), &prepared, nullptr);
    const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement(prepared, sqlite3_finalize);
    for (std::size_t index = 0; index < values.size() && status == SQLITE_OK; ++index) {
        if (const auto& value = values[index]) {
            status = sqlite3_bind_text(prepared, static_cast<int>(index + 1), value->data(),
                                       static_cast<int>(value->size()), nullptr);
        }
    }
    Rows rows;
    if (status == SQLITE_OK) {
        while ((status = sqlite3_step(prepared)) == SQLITE_ROW) rows.push_back(read_row(prepared));
    }
    if (status == SQLITE_NOTADB || status == SQLITE_CORRUPT)
        return fail(Errc::bad_input, "{}. If you move it away, a new one is begun",
                    sqlite3_errmsg(connection_.get()));
    if (status != SQLITE_DONE) return fail(Errc::bad_input, "{}", sqlite3_errmsg(connection_.get()));
    return rows;
}

Result<> Database::run_script(const std::string& sql) {
    if (sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK) return {};
    return fail(Errc::bad_input, "{}", sqlite3_errmsg(connection_.get()));
}

Outcome<Database::Rows> Store::query(std::string_view sql, const Database::Row& values) {
    if (std::error_code error; !database_ && !std::filesystem::exists(file_, error)) return Database::Rows();
    return change(sql, values);
}

Outcome<Database::Rows> Store::change(std::string_view sql, const Database::Row& values) {
    const Result<Database> database = database_ ? *database_ : open();
    if (database) database_ = *database;
    auto rows = database.and_then([&](Database opened) { return opened.run(sql, values); });
    if (rows) return std::move(*rows);
    return fail(dtm::Status::bad_input, "{} in {} cannot be used: {}", title_, file_.string(),
                rows.error().message);
}

Result<Database> Store::open() const {
    auto database = Database::open(file_);
    if (!database) return database;
    auto format = format_of(*database);
    if (format == migrations_.size()) return database;
    // Asked again under the lock, since another process may be at the same step.
    if (format && *format < migrations_.size())
        format = database->run_script("BEGIN IMMEDIATE").and_then([&] { return format_of(*database); });
    if (!format) return failure_of(format);
    if (*format > migrations_.size()) {
        return fail(Errc::unsupported,
                    "it has format {}, and this Fieldframe reads up to format {}; use a newer Fieldframe",
                    *format, migrations_.size());
    }
    std::string script;
    for (std::size_t step = *format; step < migrations_.size(); ++step) script += migrations_[step];
    script += fmt::format("PRAGMA user_version = {}; COMMIT", migrations_.size());
    return database->run_script(script).map([&] { return *database; });
}

}  // namespace fieldframe::frame
