#include "frame/project/snapshot.hpp"

#include <cmath>

#include "frame/base/clock.hpp"
#include "frame/base/files.hpp"
#include "frame/base/platform.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::uint32_t backup_format = 1;
constexpr std::string_view backup_kind = "fieldframe-backup";

RawValue read_raw(JsonFields& fields, std::string_view name) {
    try {
        return raw_from_json(fields.require(name));
    } catch (const std::invalid_argument&) {
        fields.reject(name, "must be a number or a text");
    }
}

Snapshot read_backup(JsonFields fields) {
    if (fields.json().value("kind", Json()) != backup_kind) throw FormatError("it is not a Fieldframe backup");
    fields.require_format(backup_format);
    JsonFields identity(fields.require("identity"), "identity");
    Snapshot snapshot{.path = fields.optional_text("path").value_or(""),
                      .identity = read_identity(identity),
                      .dtm = fields.text("dtm"),
                      .description = fields.optional_text("description").value_or(""),
                      .readings = read_readings(fields),
                      .time = fields.optional_text("time").value_or("")};
    if (snapshot.readings.empty()) fields.reject("parameters", "must list at least one parameter");
    for (JsonFields& each : fields.objects("unread"))
        snapshot.unread.push_back({each.text("id"), each.text("name"), each.text("reason")});
    return snapshot;
}

}  // namespace

RawValues Snapshot::values() const {
    RawValues values;
    for (const Reading& reading : readings) values.emplace(reading.id, reading.raw);
    return values;
}

Kinship::Kinship(const Snapshot& one, const Snapshot& other)
    : is_same_dtm_(one.dtm == other.dtm),
      is_same_major_revision_(!one.offline_product.empty() ||
                              (one.identity.revision && other.identity.revision &&
                               one.identity.revision->major == other.identity.revision->major)) {}

// A device shortens its own names, and a stub has none and no scaling. So between two DTMs, names and values
// are compared only where the revision gives reason to doubt the ids.
bool Kinship::is_same_parameter(const std::string& id, std::string_view name,
                                std::string_view other_name) const {
    if (!is_same_dtm_ && is_same_major_revision_) return true;
    if (!is_same_major_revision_ && (name == id || other_name == id)) return false;
    const std::string one = lower_case(trim(name));
    const std::string other = lower_case(trim(other_name));
    constexpr std::size_t longest_name_in_a_device = 16;
    const bool may_be_cut = !is_same_dtm_ && std::min(one.size(), other.size()) >= longest_name_in_a_device - 1;
    return one == other || (may_be_cut && (one.starts_with(other) || other.starts_with(one)));
}

bool Kinship::is_same_value(const Reading& one, const Reading& other) const {
    if ((!is_same_dtm_ && is_same_major_revision_) || !one.value || !other.value) return true;
    const auto first = as_number(*one.value);
    const auto second = as_number(*other.value);
    return is_same(*one.value, *other.value) ||
           (first && second && std::abs(*first - *second) <= 1e-9 * std::abs(*first));
}

void to_json(Json& json, const LeftOut& left_out) {
    json = {{"id", left_out.id}, {"name", left_out.name}, {"reason", left_out.reason}};
}

Json reading_to_json(const Reading& reading) {
    Json json{{"id", reading.id}, {"name", reading.name}, {"value", raw_to_json(reading.value)}};
    if (!reading.units.empty()) json["units"] = reading.units;
    if (reading.text) json["text"] = *reading.text;
    json["raw"] = raw_to_json(reading.raw);
    if (!reading.is_restorable) json["restore"] = false;
    return json;
}

std::vector<Reading> read_readings(JsonFields& document) {
    std::vector<Reading> readings;
    std::set<std::string> ids;
    for (JsonFields& fields : document.objects("parameters")) {
        readings.push_back(
            {.id = fields.text("id"),
             .name = fields.text("name"),
             .units = fields.optional_text("units").value_or(""),
             .raw = read_raw(fields, "raw"),
             .value = fields.find("value") ? std::optional(read_raw(fields, "value")) : std::nullopt,
             .text = fields.optional_text("text"),
             .is_restorable = fields.flag("restore", true)});
        if (!ids.insert(readings.back().id).second) fields.reject("id", "is that of an earlier parameter");
    }
    return readings;
}

Identity read_identity(JsonFields& fields) {
    const auto word = [&](std::string_view name) -> std::optional<std::uint16_t> {
        return fields.optional_number(name, UINT16_MAX);
    };
    Identity identity{.vendor_id = word("vendor_id"),
                      .device_type = word("device_type"),
                      .product_code = word("product_code"),
                      .serial = fields.optional_number("serial", UINT32_MAX),
                      .product_name = fields.optional_text("product_name")};
    if (const Json* stated = fields.find("revision")) {
        JsonFields revision(*stated, fields.where("revision"));
        identity.revision = Revision{static_cast<std::uint8_t>(revision.number("major", UINT8_MAX)),
                                     static_cast<std::uint8_t>(revision.number("minor", UINT8_MAX))};
    }
    return identity;
}

Result<Snapshot> parse_backup(std::string_view text) { return read_document(text, read_backup); }

Outcome<Snapshot> load_backup(const std::filesystem::path& file) {
    return parse_file("backup", file, parse_backup, Author::fieldframe);
}

Outcome<> save_backup(const std::filesystem::path& file, const Snapshot& snapshot) {
    Json document{{"format", backup_format},
                  {"kind", backup_kind},
                  {"time", utc_now()},
                  {"user", user_name()},
                  {"path", snapshot.path},
                  {"identity", snapshot.identity},
                  {"dtm", snapshot.dtm},
                  {"description", snapshot.description.empty() ? Json() : Json(snapshot.description)},
                  {"unread", snapshot.unread}};
    document["identity"].erase("status");
    for (const Reading& reading : snapshot.readings) document["parameters"].push_back(reading_to_json(reading));
    return save_file(file, json_file_text(document));
}

}  // namespace fieldframe::frame
