#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "topology/result.hpp"

struct sqlite3;

namespace fieldframe::frame {

/// An SQLite file, with every value as text or null. Each statement is synced before it returns.
class Database {
  public:
    using Row = std::vector<std::optional<std::string>>;

    /// Creates the file and its folder if need be.
    [[nodiscard]] static Result<Database> open(const std::filesystem::path& file);

    /// Runs one statement, with `values` for its question marks.
    Result<std::vector<Row>> run(std::string_view sql, const Row& values = {});

  private:
    std::shared_ptr<sqlite3> connection_;
};

}  // namespace fieldframe::frame
