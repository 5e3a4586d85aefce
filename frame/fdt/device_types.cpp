#include "frame/fdt/device_types.hpp"

#include <algorithm>

#include "frame/channels/typed_path.hpp"
#include "frame/fdt/document_files.hpp"

namespace fieldframe::frame {
namespace {

/// A description that names no network of FDT's, as a module's, is listed under each.
bool is_listed_under(const DtmCandidate& candidate, const fdt::Protocol& protocol) {
    if (!candidate.description) return fdt::serves_bus(candidate.rule, protocol.bus);
    bool names_any = false;
    for (const Json& network : candidate.description->summary.value("networks", Json::array())) {
        if (!network.is_string()) continue;
        const std::string bus = network;
        if (bus == protocol.bus) return true;
        names_any = names_any || !fdt::protocol_of(bus).name.empty();
    }
    return !names_any;
}

std::string why_chosen(const DtmRanking& ranking, const DtmCandidate& best) {
    const std::string level(fdt::to_string(best.rule.level));
    const std::string claim =
        best.description ? fmt::format("It reads {}, which gives it {}", best.description->file_name, level)
                         : fmt::format("It declares {} for {}", level, fdt::to_string(best.rule));
    const auto rival = std::ranges::find_if(ranking.candidates, [&](const DtmCandidate& each) {
        return each.mismatch.empty() && each.name != best.name;
    });
    if (rival == ranking.candidates.end()) return claim + ", and no other DTM fits.";
    if (rival->rule.level != best.rule.level)
        return fmt::format("{}, and {} has only {}.", claim, rival->name, fdt::to_string(rival->rule.level));
    return fmt::format("{}. {} has the same level, but {}.", claim, rival->name,
                       rival->description ? "only reads a description" : "comes later in plugins.json");
}

}  // namespace

Outcome<std::vector<DtmCandidate>> all_candidates(Frame& frame) {
    auto entries = frame.catalog.entries();
    if (!entries) return failure_of(entries);
    std::vector<DtmCandidate> candidates = declared_candidates(frame.registry);
    for (CatalogEntry& entry : *entries)
        candidates.push_back(
            described_candidate(frame.registry, std::make_shared<CatalogEntry>(std::move(entry))));
    return candidates;
}

Json candidate_document(const DtmCandidate& candidate) {
    return {{"dtm", candidate.name},
            {"level", fdt::to_string(candidate.rule.level)},
            {"description", candidate.description ? Json(candidate.description->file_name) : Json()},
            {"serves", fdt::to_string(candidate.rule)}};
}

std::vector<NamedFile> type_documents(const std::vector<DtmCandidate>& candidates) {
    FileNames names;
    std::vector<NamedFile> files;
    for (const fdt::Protocol& protocol : fdt::protocols) {
        std::map<std::string, std::vector<fdt::Identification>> by_dtm;
        for (const DtmCandidate& candidate : candidates) {
            if (!is_listed_under(candidate, protocol)) continue;
            by_dtm[candidate.name].emplace_back(candidate.rule).protocol = {std::string(protocol.name), {}};
        }
        for (auto& [name, rules] : by_dtm) {
            const fdt::DeviceTypes types{std::string(protocol.category), std::move(rules)};
            files.push_back({names.make(fmt::format("{}-{}", name, protocol.bus)), fdt::document_xml(types)});
        }
    }
    return files;
}

Outcome<Json> explain_choice(Frame& frame, const CipPath& path, const Identity& device, std::string_view bus,
                             std::string_view chosen) {
    const auto ranking = rank_dtms(frame.registry, frame.catalog, device, bus);
    if (!ranking) return failure_of(ranking);
    const auto best = ranking->best(chosen);
    Json candidates = Json::array();
    for (const DtmCandidate& candidate : ranking->candidates) {
        Json entry = candidate_document(candidate);
        entry["verdict"] = best && *best == &candidate  ? "chosen"
                           : candidate.mismatch.empty() ? "fits"
                                                        : "no-match";
        if (!candidate.mismatch.empty()) entry["mismatch"] = candidate.mismatch;
        candidates.push_back(std::move(entry));
    }
    return Json{{"path", to_string(path)},
                {"device", device},
                {"network", bus},
                {"dtm", best ? Json((*best)->name) : Json()},
                {"reason", !best            ? best.error().reason
                           : chosen.empty() ? why_chosen(*ranking, **best)
                                            : "It was chosen for this device in the project."},
                {"candidates", std::move(candidates)}};
}

Task<Outcome<Json>> explain_choice_at(ChannelTree& tree, CipPath path) {
    const auto reached = co_await reach(tree, path);
    if (!reached) co_return failure_of(reached);
    const auto identity = co_await identify_target(tree, *reached);
    if (!identity) co_return failure_of(identity);
    co_return explain_choice(tree.frame(), path, *identity, reached->device.channel.bus);
}

}  // namespace fieldframe::frame
