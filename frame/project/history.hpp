#pragma once

#include "frame/base/database.hpp"
#include "frame/project/observations.hpp"

namespace fieldframe::frame {

/// One write to a device.
struct AuditEntry {
    std::string time;  ///< UTC, as ISO 8601.
    std::string user;
    std::string path;
    std::string device;
    std::string action;  ///< A parameter, or a service and its object.
    std::optional<std::string> old_value;
    std::string new_value;
    std::string outcome;
    std::string requests;  ///< What was sent for it, in hex.
};

struct ScanRecord {
    std::string time;
    std::string user;
    std::string result;  ///< JSON, as the scan command prints it.
};

/// The history.db of a folder. `title` names the part of it that is used, in messages.
[[nodiscard]] Store history_store(std::string title, const std::filesystem::path& folder);

/// A history.db: the audit trail of writes, and what a project's scans saw. The file is made when something is
/// added.
class History {
  public:
    using EntryId = std::string;

    explicit History(const std::filesystem::path& folder);

    [[nodiscard]] const std::filesystem::path& file() const { return store_.file(); }

    /// Stamps the entry with the time and the user.
    Outcome<EntryId> add(const AuditEntry& entry);
    Outcome<> add_request(const EntryId& id, const std::string& request);
    Outcome<> set_outcome(const EntryId& id, const std::string& outcome);
    /// Oldest first.
    Outcome<std::vector<AuditEntry>> entries();

    /// Only the latest scans are kept.
    Outcome<> add_scan(const std::string& result);
    Outcome<std::optional<ScanRecord>> last_scan();

    Outcome<> keep(const Observations& observations);
    Outcome<Observations> observations();

  private:
    Store store_;
};

}  // namespace fieldframe::frame
