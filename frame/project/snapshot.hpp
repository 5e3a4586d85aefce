#pragma once

#include <filesystem>

#include "frame/base/result.hpp"
#include "topology/json_fields.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::frame {

/// A parameter that something was not done for, and why.
struct LeftOut {
    std::string id;
    std::string name;
    std::string reason;
};

/// The values of one device at one time: a backup, or a project's data set.
struct Snapshot {
    std::string path;
    Identity identity;
    std::string dtm;
    std::string description;  ///< The name of the file that the values were read by, if any.
    std::vector<Reading> readings;
    std::vector<LeftOut> unread;

    [[nodiscard]] RawValues values() const;
};

void to_json(Json& json, const LeftOut& left_out);

[[nodiscard]] Json reading_to_json(const Reading& reading);
/// A document's "parameters".
[[nodiscard]] std::vector<Reading> read_readings(JsonFields& document);
/// The fields that a scan gives a device, where they stand.
[[nodiscard]] Identity read_identity(JsonFields& fields);

[[nodiscard]] Outcome<Snapshot> load_backup(const std::filesystem::path& file);
[[nodiscard]] Outcome<> save_backup(const std::filesystem::path& file, const Snapshot& snapshot);

}  // namespace fieldframe::frame
