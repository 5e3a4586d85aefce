#pragma once

// How the frame chooses a device's DTM: by device type identification (IEC TR 62453-51-20, 12.4).

#include "frame/catalog/catalog.hpp"
#include "frame/plugins/registry.hpp"

namespace fieldframe::frame {

/// One identification: of a DTM's manifest, or of a description file that a DTM reads.
struct DtmCandidate {
    std::string name;  ///< The plugin's.
    DtmChoice dtm;     ///< Null if a description's DTM is not loaded.
    fdt::Identification rule;
    std::shared_ptr<const CatalogEntry> description;
    std::string mismatch;  ///< Why it does not fit the device; empty if it does.
};

struct DtmRanking {
    /// Those that fit come first, by support level. At one level, a DTM that names the device itself comes
    /// before one that reads a description of it, and then the order is that of plugins.json.
    std::vector<DtmCandidate> candidates;
    Match match;  ///< The catalogue's, whether it fits or not.

    /// The first that fits, or the first of the DTM that the user `prefers`.
    [[nodiscard]] Outcome<const DtmCandidate*> best(std::string_view prefers = {}) const;
    /// The name of that one if it knows the device by itself, and so needs no description. Else empty.
    [[nodiscard]] std::string own_dtm(std::string_view prefers = {}) const;
};

/// Those of all manifests, in the order of plugins.json.
[[nodiscard]] std::vector<DtmCandidate> declared_candidates(const Registry& registry);
[[nodiscard]] DtmCandidate described_candidate(const Registry& registry,
                                               std::shared_ptr<const CatalogEntry> entry);

[[nodiscard]] Outcome<DtmRanking> rank_dtms(const Registry& registry, Catalog& catalog, const Identity& device,
                                            std::string_view bus);

}  // namespace fieldframe::frame
