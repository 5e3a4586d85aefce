#include "frame/fdt/image_places.hpp"

#include <algorithm>

#include "frame/config/scan_list.hpp"

namespace fieldframe::frame {
namespace {

bool is_overlap(const config::ConfigFinding& finding) { return finding.kind.ends_with("-offset"); }

/// A message holds tags, which an import may change, so overlaps are counted by device and direction.
Outcome<> check_overlaps(const config::Configuration& before, const config::Configuration& after) {
    for (const config::ConfigFinding& finding : after.findings) {
        const auto is_alike = [&finding](const config::ConfigFinding& each) {
            return each.kind == finding.kind && each.path == finding.path;
        };
        if (is_overlap(finding) &&
            std::ranges::count_if(after.findings, is_alike) > std::ranges::count_if(before.findings, is_alike))
            return fail(dtm::Status::bad_input, "{}: {}", finding.path, finding.message);
    }
    return {};
}

void keep_range(ChosenFlow& flow, const config::ImageRange& range, std::uint32_t stated_size) {
    flow.offset = range.size > 0 ? std::optional(range.offset) : std::nullopt;
    if (range.size > 0) flow.size = stated_size;
}

}  // namespace

Task<Outcome<>> keep_image_places(Frame& frame, Project& project, const Project& before,
                                  const ConnectionIds& edited) {
    const config::Configuration after = co_await config::lay_out(frame, project);
    if (std::ranges::any_of(after.findings, is_overlap)) {
        const config::Configuration earlier = co_await config::lay_out(frame, before);
        if (auto apart = check_overlaps(earlier, after); !apart) co_return apart;
    }
    for (const config::ScanList& list : after.scan_lists) {
        for (const config::ScanListEntry& entry : list.entries) {
            const auto place = static_cast<std::size_t>(entry.device - project.data.devices.data());
            for (ChosenConnection& chosen : project.data.devices[place].io.connections) {
                if (chosen.id != entry.connection.chosen.id || !edited.contains(std::pair(place, chosen.id)))
                    continue;
                keep_range(chosen.input, entry.input, entry.connection.input.size);
                keep_range(chosen.output, entry.output, entry.output.size);
            }
        }
    }
    co_return Outcome<>();
}

}  // namespace fieldframe::frame
