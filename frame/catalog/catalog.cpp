#include "frame/catalog/catalog.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

// The files have a table of their own, so that a search never pages them in.
constexpr std::string_view catalog_schema = R"(
CREATE TABLE entries (id INTEGER PRIMARY KEY AUTOINCREMENT, vendor_id INTEGER, device_type INTEGER,
    product_code INTEGER, major INTEGER, minor INTEGER, size INTEGER NOT NULL, dtm TEXT NOT NULL,
    file_name TEXT NOT NULL, summary TEXT NOT NULL);
CREATE INDEX by_product ON entries (vendor_id, device_type, product_code, major, minor);
CREATE TABLE files (id INTEGER PRIMARY KEY, icon BLOB NOT NULL, content BLOB NOT NULL);
CREATE TRIGGER remove_file AFTER DELETE ON entries BEGIN DELETE FROM files WHERE id = old.id; END;
)";

constexpr std::string_view is_product = "vendor_id IS ? AND device_type IS ? AND product_code IS ?";

Database::Row product_of(const Identity& identity) {
    const auto cell = [](std::optional<std::uint16_t> value) {
        return value ? std::optional(std::to_string(*value)) : std::nullopt;
    };
    return {cell(identity.vendor_id), cell(identity.device_type), cell(identity.product_code)};
}

/// Lower is better.
auto distance(Revision file, Revision device) {
    const auto gap = [](int one, int other) { return std::abs(one - other); };
    if (file.major == device.major)
        return std::tuple(0, file.minor > device.minor, gap(file.minor, device.minor));
    const bool is_later = file.major > device.major;
    return std::tuple(gap(file.major, device.major), is_later, is_later ? file.minor : -file.minor);
}

Identity identity_in(const Json& summary) {
    const Json& stated = summary.at("identity");
    if (summary.value("offline", Json()) != true) return stated;
    return Json{{"product_name", stated.value("product_name", Json())}};
}

}  // namespace

std::string CatalogEntry::stated(const char* field) const {
    const Json value = summary["identity"].value(field, Json());
    return value.is_string() ? value.get<std::string>() : value.is_number() ? json_text(value) : "";
}

std::string CatalogEntry::extension() const {
    const std::string named = summary.value("extension", "");
    const bool is_plain =
        named.starts_with('.') && named.size() <= 8 &&
        named.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789", 1) == std::string::npos;
    return is_plain ? named : "";
}

std::string CatalogEntry::label() const {
    std::vector<std::string> numbers;
    for (const auto& [word, field] :
         {std::pair("vendor ", "vendor_id"), {"type ", "device_type"}, {"product ", "product_code"}}) {
        if (!stated(field).empty()) numbers.push_back(word + stated(field));
    }
    return identity.product_name.value_or("a device") +
           (numbers.empty() ? "" : " (" + join(numbers, ", ") + ")");
}

CatalogEntry CatalogEntry::of(std::string id, std::string dtm, std::string file_name, Json summary) {
    CatalogEntry entry{std::move(id),
                       std::move(dtm),
                       std::move(file_name),
                       {},
                       identity_in(summary),
                       summary.value("file_revision", Revision()),
                       summary.value("ports", std::vector<Port>())};
    for (const char* bulky : {"findings", "parameters", "groups", "details", "modules", "values"})
        summary.erase(bulky);
    entry.summary = std::move(summary);
    // Now, so that a field of the wrong type is the DTM's failure.
    std::ignore = entry.extension() + entry.why_unusable() + entry.summary.value("kind", "") +
                  entry.summary.value("decodes", "");
    return entry;
}

Catalog::Catalog(const std::filesystem::path& folder)
    : store_("the catalogue", folder / "catalog.db", {catalog_schema}) {}

Outcome<> Catalog::begin() {
    if (is_changing_) return fail(dtm::Status::bad_input, "the catalogue is being changed; try again");
    return store_.change("BEGIN IMMEDIATE").map([this](const auto&) { is_changing_ = true; });
}

Outcome<> Catalog::end(Outcome<> work) {
    is_changing_ = false;
    by_product_.clear();
    if (work) work = store_.change("COMMIT").map([](const auto&) {});
    if (!work) std::ignore = store_.change("ROLLBACK");
    return work;
}

// An id is never used twice, so these two tell any state from any other.
bool Catalog::has_changed() {
    if (is_changing_) return false;
    const auto state = store_.query("SELECT count(*), max(id) FROM entries");
    if (!state || *state == last_state_) return false;
    last_state_ = *state;
    by_product_.clear();
    return true;
}

Outcome<bool> Catalog::add(CatalogEntry& entry, std::string content, std::string icon) {
    Database::Row key = product_of(entry.identity);
    const Revision revision = entry.identity.revision.value_or(Revision());
    key.insert(key.end(), {std::to_string(revision.major), std::to_string(revision.minor),
                           std::to_string(content.size())});
    const auto twins =
        store_.change(fmt::format("SELECT id, content FROM entries JOIN files USING (id) WHERE {} AND "
                                  "major = ? AND minor = ? AND size = ?",
                                  is_product),
                      key);
    if (!twins) return failure_of(twins);
    for (const Database::Row& twin : *twins) {
        if (twin[1] != content) continue;
        entry.id = twin[0].value();
        return false;
    }
    key.insert(key.end(), {entry.dtm, entry.file_name, json_text(entry.summary)});
    const auto added =
        store_.change("INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id", key);
    if (!added) return failure_of(added);
    entry.id = added->at(0).at(0).value();
    Database::Row file{entry.id};
    file.emplace_back(std::move(icon));
    file.emplace_back(std::move(content));
    return store_.change("INSERT INTO files VALUES (?, CAST(? AS BLOB), CAST(? AS BLOB))", file)
        .map([](const auto&) { return true; });
}

Outcome<> Catalog::remove(const std::string& id) {
    return store_.change("DELETE FROM entries WHERE id = ?", {id}).map([](const auto&) {});
}

Outcome<std::vector<CatalogEntry>> Catalog::entries() {
    return select("ORDER BY vendor_id, device_type, product_code, major, minor, id", {});
}

void Catalog::lend(CatalogEntry entry, std::string content) {
    if (!lent_content_.try_emplace(entry.file_name, std::move(content)).second) return;
    lent_.push_back(std::make_shared<const CatalogEntry>(std::move(entry)));
    by_product_.clear();
}

void Catalog::end_loans(const std::set<std::string>& except) {
    std::erase_if(lent_, [&](const auto& entry) { return !except.contains(entry->file_name); });
    std::erase_if(lent_content_, [&](const auto& each) { return !except.contains(each.first); });
    by_product_.clear();
}

Outcome<Match> Catalog::match(const Identity& device) {
    const auto candidates = candidates_for(device);
    if (!candidates) return failure_of(candidates);
    if (candidates->empty()) return Match();
    const Revision wanted = device.revision.value_or(Revision());
    const auto revision_of = [](const auto& entry) { return entry->identity.revision.value_or(Revision()); };
    const auto best = *std::ranges::min_element(*candidates, {}, [&](const auto& entry) {
        return std::tuple(distance(revision_of(entry), wanted), !entry->id.empty(), -entry->file_revision.major,
                          -entry->file_revision.minor);
    });
    using Quality = DescriptionMatch::Quality;
    if (revision_of(best).major != wanted.major) return Match{Quality::nearest, best};
    return Match{revision_of(best) == wanted ? Quality::exact : Quality::compatible, best};
}

Outcome<DescriptionFile> Catalog::file_of(const CatalogEntry& entry) {
    if (entry.id.empty())
        return DescriptionFile{entry.dtm, entry.file_name, lent_content_.at(entry.file_name),
                               entry.extension()};
    auto rows = store_.query("SELECT content FROM files WHERE id = ?", {entry.id});
    if (!rows) return failure_of(rows);
    if (rows->empty()) return fail(dtm::Status::bad_input, "{} is no longer in the catalogue", entry.file_name);
    return DescriptionFile{entry.dtm, entry.file_name, std::move(rows->front()[0]).value_or(""),
                           entry.extension()};
}

Outcome<std::string> Catalog::icon_of(const std::string& id) {
    return store_.query("SELECT icon FROM files WHERE id = ?", {id}).map([](const Database::Rows& rows) {
        return rows.empty() ? "" : rows.front()[0].value_or("");
    });
}

Outcome<std::vector<CatalogEntry>> Catalog::select(std::string_view clause, const Database::Row& values) {
    const auto rows =
        store_.query(fmt::format("SELECT id, dtm, file_name, summary FROM entries {}", clause), values);
    if (!rows) return failure_of(rows);
    std::vector<CatalogEntry> entries;
    try {
        for (const Database::Row& row : *rows)
            entries.push_back(
                CatalogEntry::of(*row[0], row[1].value(), row[2].value(), Json::parse(row[3].value())));
    } catch (const std::exception& error) {
        return fail(dtm::Status::bad_input, "an entry of the catalogue is damaged: {}", error.what());
    }
    return entries;
}

/// Of equally good ones the first is taken, so the latest added comes first.
Outcome<Catalog::Entries> Catalog::candidates_for(const Identity& device) {
    if (!device.vendor_id || !device.product_code) return Entries();
    const Database::Row product = product_of(device);
    if (const auto known = by_product_.find(product); known != by_product_.end()) return known->second;
    auto stored = select(fmt::format("WHERE {} ORDER BY id DESC", is_product), product);
    if (!stored) return failure_of(stored);
    Entries& candidates = by_product_[product];
    std::ranges::copy_if(lent_, std::back_inserter(candidates),
                         [&](const auto& entry) { return entry->identity.is_same_product(device); });
    for (CatalogEntry& entry : *stored)
        candidates.push_back(std::make_shared<const CatalogEntry>(std::move(entry)));
    return candidates;
}

}  // namespace fieldframe::frame
