#include "frame/catalog/dtm_choice.hpp"

#include <algorithm>

namespace fieldframe::frame {

Outcome<const DtmCandidate*> DtmRanking::best(std::string_view prefers) const {
    const auto found = std::ranges::find_if(candidates, [&](const DtmCandidate& each) {
        return each.mismatch.empty() && (prefers.empty() || each.name == prefers);
    });
    if (found == candidates.end() && !prefers.empty())
        return fail(dtm::Status::bad_input,
                    "the DTM {} does not serve the device, or is not loaded; see \"fieldframe dtm explain\"",
                    prefers);
    if (found == candidates.end()) {
        return fail(dtm::Status::bad_input,
                    "the device has no description in the catalogue, and no generic DTM is loaded; see "
                    "\"fieldframe dtm list\"");
    }
    // A lesser DTM in its place would quietly show other parameters.
    if (!found->dtm.plugin) {
        return fail(dtm::Status::bad_input,
                    "{} needs the DTM {}, which is not loaded; see \"fieldframe dtm list\"",
                    found->description->file_name, found->name);
    }
    return &*found;
}

std::string DtmRanking::own_dtm(std::string_view prefers) const {
    const DtmCandidate* chosen = best(prefers).value_or(nullptr);
    return chosen && !chosen->description && chosen->rule.level > fdt::SupportLevel::generic ? chosen->name
                                                                                             : "";
}

std::vector<DtmCandidate> declared_candidates(const Registry& registry) {
    std::vector<DtmCandidate> candidates;
    for (const DtmChoice& choice : registry.types()) {
        if (choice.type->kind != "device") continue;
        for (const fdt::Identification& rule : choice.type->identifications)
            candidates.push_back({choice.plugin->name, choice, rule});
    }
    return candidates;
}

DtmCandidate described_candidate(const Registry& registry, std::shared_ptr<const CatalogEntry> entry) {
    DtmCandidate candidate{entry->dtm, registry.device_dtm(entry->dtm).value_or(DtmChoice()),
                           fdt::identification_for_description(entry->identity)};
    candidate.description = std::move(entry);
    return candidate;
}

Outcome<DtmRanking> rank_dtms(const Registry& registry, Catalog& catalog, const Identity& device,
                              std::string_view bus) {
    // The catalogue's index spares us a test of each entry, and knows the best minor revision.
    const auto match = catalog.match(device);
    if (!match) return failure_of(match);
    DtmRanking ranking{declared_candidates(registry), *match};
    if (match->entry) ranking.candidates.push_back(described_candidate(registry, match->entry));
    for (DtmCandidate& candidate : ranking.candidates) {
        Identity tested = device;
        // As in the catalogue, a device or file that states no revision has 0.0.
        if (candidate.description) {
            tested.revision = device.revision.value_or(Revision());
            auto& major = candidate.rule.identity[3].value;
            major = major.value_or("0");
        }
        candidate.mismatch = fdt::mismatch(candidate.rule, tested, bus);
    }
    std::ranges::stable_sort(ranking.candidates, std::greater(), [](const DtmCandidate& each) {
        return std::pair(each.mismatch.empty(), each.rule.level);
    });
    return ranking;
}

}  // namespace fieldframe::frame
