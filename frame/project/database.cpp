#include "frame/project/database.hpp"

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

Result<std::vector<Database::Row>> Database::run(std::string_view sql, const Row& values) {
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
    std::vector<Row> rows;
    if (status == SQLITE_OK) {
        while ((status = sqlite3_step(prepared)) == SQLITE_ROW) rows.push_back(read_row(prepared));
    }
    if (status != SQLITE_DONE) return fail(Errc::bad_input, "{}", sqlite3_errmsg(connection_.get()));
    return rows;
}

}  // namespace fieldframe::frame
