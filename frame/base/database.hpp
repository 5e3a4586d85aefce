#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "frame/base/result.hpp"

struct sqlite3;

namespace fieldframe::frame {

/// An SQLite file, with every value as text or null. Outside a transaction, each statement is synced before it
/// returns.
class Database {
  public:
    using Row = std::vector<std::optional<std::string>>;
    using Rows = std::vector<Row>;

    /// Creates the file and its folder if need be.
    [[nodiscard]] static Result<Database> open(const std::filesystem::path& file);

    /// Runs one statement, with `values` for its question marks.
    Result<Rows> run(std::string_view sql, const Row& values = {});
    Result<> run_script(const std::string& sql);

  private:
    std::shared_ptr<sqlite3> connection_;
};

/// A Database with a format version. It is opened on first use, and made by the first change.
class Store {
  public:
    /// `title` names it in messages. Script N of `migrations` leads from format N to format N + 1.
    Store(std::string title, std::filesystem::path file, std::vector<std::string_view> migrations)
        : title_(std::move(title)), file_(std::move(file)), migrations_(std::move(migrations)) {}

    [[nodiscard]] const std::filesystem::path& file() const { return file_; }

    /// No rows if there is no file yet.
    Outcome<Database::Rows> query(std::string_view sql, const Database::Row& values = {});
    Outcome<Database::Rows> change(std::string_view sql, const Database::Row& values = {});

  private:
    [[nodiscard]] Result<Database> open() const;

    std::string title_;
    std::filesystem::path file_;
    std::vector<std::string_view> migrations_;
    std::optional<Database> database_;
};

}  // namespace fieldframe::frame
