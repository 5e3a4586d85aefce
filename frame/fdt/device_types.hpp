#pragma once

// The identifications by which DTMs are chosen: all of them, and how they bear on one device.

#include "frame/catalog/archive.hpp"
#include "frame/catalog/dtm_choice.hpp"
#include "frame/channels/channel_tree.hpp"

namespace fieldframe::frame {

/// Those of the manifests, and one for each entry of the catalogue.
[[nodiscard]] Outcome<std::vector<DtmCandidate>> all_candidates(Frame& frame);
[[nodiscard]] Json candidate_document(const DtmCandidate& candidate);

/// One device type identification for each DTM and bus protocol.
[[nodiscard]] std::vector<NamedFile> type_documents(const std::vector<DtmCandidate>& candidates);

/// The device, the DTM that serves it, why, and each candidate with its verdict. No device is asked.
[[nodiscard]] Outcome<Json> explain_choice(Frame& frame, const CipPath& path, const Identity& device,
                                           std::string_view bus, std::string_view chosen = {});
/// The same for whatever answers at a path.
Task<Outcome<Json>> explain_choice_at(ChannelTree& tree, CipPath path);

}  // namespace fieldframe::frame
