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
    std::string time;             ///< When a backup was made.
    std::string offline_product;  ///< What stands for the product where `identity` has no numbers.

    [[nodiscard]] RawValues values() const;
};

/// How far the ids of one snapshot can be taken to mean the same in another of the same product.
class Kinship {
  public:
    Kinship(const Snapshot& one, const Snapshot& other);

    /// Whether the readings of one id are of the same parameter.
    [[nodiscard]] bool is_same_parameter(const std::string& id, std::string_view name,
                                         std::string_view other_name) const;
    /// Whether they stand for the same quantity, apart from their raw values.
    [[nodiscard]] bool is_same_value(const Reading& one, const Reading& other) const;

  private:
    bool is_same_dtm_;
    bool is_same_major_revision_;
};

void to_json(Json& json, const LeftOut& left_out);

[[nodiscard]] Json reading_to_json(const Reading& reading);
/// A document's "parameters".
[[nodiscard]] std::vector<Reading> read_readings(JsonFields& document);
/// The fields that a scan gives a device, where they stand.
[[nodiscard]] Identity read_identity(JsonFields& fields);

[[nodiscard]] Result<Snapshot> parse_backup(std::string_view text);
[[nodiscard]] Outcome<Snapshot> load_backup(const std::filesystem::path& file);
[[nodiscard]] Outcome<> save_backup(const std::filesystem::path& file, const Snapshot& snapshot);

}  // namespace fieldframe::frame
