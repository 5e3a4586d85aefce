#pragma once

#include <map>
#include <set>

#include "frame/base/database.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {

/// A description file, and the DTM that reads it.
struct DescriptionFile {
    std::string dtm;
    std::string name;
    std::string content;
    std::string extension;  ///< The usual one of its format, if its DTM has several.
};

/// What a description file is for.
struct CatalogEntry {
    std::string id;  ///< Empty for one that is only lent.
    std::string dtm;
    std::string file_name;
    Json summary;  ///< As its DTM gave it.

    // From the summary.
    Identity identity;
    Revision file_revision;
    std::vector<Port> ports;

    /// Throws for a summary of the wrong shape.
    [[nodiscard]] static CatalogEntry of(std::string id, std::string dtm, std::string file_name, Json summary);

    /// Its devices are on a network that we cannot reach. Their numbers are not CIP's, so of the summary's
    /// identity, `identity` has only the name.
    [[nodiscard]] bool is_offline() const { return summary.value("offline", Json()) == true; }
    /// A text or number of the summary's identity. Empty if the file states none.
    [[nodiscard]] std::string stated(const char* field) const;
    [[nodiscard]] std::string vendor_name() const { return stated("vendor_name"); }
    /// The product's revision, however its format words that.
    [[nodiscard]] std::string revision() const {
        return identity.revision ? to_string(*identity.revision) : stated("version");
    }
    /// "Valve island (vendor 26, type 27, product 9)", with the numbers that it has.
    [[nodiscard]] std::string label() const;
    /// Empty unless the summary names a plain one, since it becomes part of a file's name.
    [[nodiscard]] std::string extension() const;
    /// Empty unless no device can be set up from it.
    [[nodiscard]] std::string why_unusable() const { return summary.value("unusable", ""); }
};

struct Match {
    DescriptionMatch::Quality quality = DescriptionMatch::Quality::none;
    std::shared_ptr<const CatalogEntry> entry;

    [[nodiscard]] bool is_usable() const { return quality >= DescriptionMatch::Quality::compatible; }
    [[nodiscard]] DescriptionMatch summary() const {
        if (!entry) return {};
        return {quality, entry->file_name, entry->identity.revision.value_or(Revision())};
    }
};

/// The user's description files, in a catalog.db that is indexed by product.
class Catalog {
  public:
    explicit Catalog(const std::filesystem::path& folder);

    /// What is added or removed between these two is kept all or not at all, and synced once. If `work` is a
    /// failure, `end` undoes it all and passes that on.
    Outcome<> begin();
    Outcome<> end(Outcome<> work);

    /// Whether it has changed since the last call, here or in another process.
    [[nodiscard]] bool has_changed();

    /// Gives the entry its id. Returns false if the very same file was there already.
    Outcome<bool> add(CatalogEntry& entry, std::string content, std::string icon);
    Outcome<> remove(const std::string& id);
    /// By product and revision.
    Outcome<std::vector<CatalogEntry>> entries();

    /// Adds a file for this run only, such as a project's own. It wins over an equally good one.
    void lend(CatalogEntry entry, std::string content);
    [[nodiscard]] bool is_lent(const std::string& file_name) const { return lent_content_.contains(file_name); }
    void end_loans(const std::set<std::string>& except = {});

    /// The same product and major revision: the same minor revision, else the latest before it, else the first
    /// after it. Failing that, the nearest major revision.
    Outcome<Match> match(const Identity& device);
    Outcome<DescriptionFile> file_of(const CatalogEntry& entry);
    /// Empty if it has none.
    Outcome<std::string> icon_of(const std::string& id);

  private:
    using Entries = std::vector<std::shared_ptr<const CatalogEntry>>;

    Outcome<std::vector<CatalogEntry>> select(std::string_view clause, const Database::Row& values);
    Outcome<Entries> candidates_for(const Identity& device);

    Store store_;
    Entries lent_;
    std::map<std::string, std::string> lent_content_;
    std::map<Database::Row, Entries> by_product_;
    Database::Rows last_state_;
    bool is_changing_ = false;
};

}  // namespace fieldframe::frame
