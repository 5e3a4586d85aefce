#pragma once

#include "frame/base/result.hpp"
#include "frame/project/database.hpp"

namespace fieldframe::frame {

/// One write to a device. Values are bytes in hex.
struct AuditEntry {
    std::string time;  ///< UTC, as ISO 8601.
    std::string user;
    std::string path;
    std::string device;
    std::string action;  ///< Service and object.
    std::optional<std::string> old_value;
    std::string new_value;
    std::string outcome;
};

/// The writes made to devices, in a history.db. The file is made when the first one is added.
class AuditTrail {
  public:
    using EntryId = std::string;

    explicit AuditTrail(std::filesystem::path file) : file_(std::move(file)) {}

    /// Stamps the entry with the time and the user.
    Outcome<EntryId> add(const AuditEntry& entry);
    Outcome<> set_outcome(const EntryId& id, const std::string& outcome);

    /// Oldest first.
    Outcome<std::vector<AuditEntry>> entries();

  private:
    Outcome<std::vector<Database::Row>> run(std::string_view sql, const Database::Row& values = {});

    std::filesystem::path file_;
    std::optional<Database> database_;
};

}  // namespace fieldframe::frame
