#pragma once

#include "frame/channels/frame.hpp"
#include "frame/plugins/call.hpp"
#include "topology/layout.hpp"
#include "topology/parameter_list.hpp"

namespace fieldframe::frame {

/// What a DTM says of a description file.
struct Description {
    CatalogEntry entry;
    std::vector<Finding> findings;
    ParameterList parameters;  ///< Empty in a summary.
    Json details;              ///< Whatever else its format has.
    Json modules;
    RawValues values;  ///< Those that a configuration file holds.
    std::string icon;
    std::optional<Layout> layout;  ///< Of one offline device, whose own parameters these then are.

    /// Findings that are more than notes.
    [[nodiscard]] std::size_t fault_count() const {
        return findings.size() - std::ranges::count(findings, Finding::Severity::note, &Finding::severity);
    }
};

enum class Depth : std::uint8_t { summary, whole };

/// Asks the DTMs in turn. Status::unsupported says that the file is of none of their formats, and what it seems
/// to be. `name` only labels it.
Task<Outcome<Description>> describe(Frame& frame, std::string name, std::string_view content, Depth depth);

/// The objects of a simulated device with this description and these values, as a plant file has them.
Task<Outcome<Json>> simulated_objects(Frame& frame, DescriptionFile file, RawValues values);

/// One call to an instance that is made for it, and that talks to no device.
Task<Outcome<dtm::Message>> ask_offline(Frame& frame, DtmChoice choice, DeviceOperation operation,
                                        const dtm::Message& input);

/// The DTM that reads the file, or why it is not at hand.
[[nodiscard]] Outcome<DtmChoice> dtm_for(const Registry& registry, const DescriptionFile& file);

}  // namespace fieldframe::frame
