#include "frame/config/io_image.hpp"

#include <algorithm>

#include "frame/devices/describer.hpp"

namespace fieldframe::frame::config {
namespace {

const ResolvedFlow& flow_of(const ScanListEntry& entry, Direction direction) {
    return direction == Direction::input ? entry.connection.input : entry.connection.output;
}

std::optional<std::uint32_t> kept_offset(const ScanListEntry& entry, Direction direction) {
    return (direction == Direction::input ? entry.connection.chosen.input : entry.connection.chosen.output)
        .offset;
}

/// The end of each range, by its start.
using Taken = std::multimap<std::uint32_t, std::uint32_t>;

std::uint32_t first_gap(const Taken& taken, std::uint32_t size) {
    const std::uint32_t alignment = size >= 4 ? 4 : size >= 2 ? 2 : 1;
    std::uint32_t offset = 0;
    for (const auto& [start, end] : taken) {
        if (offset + size <= start) break;
        offset = std::max(offset, (end + alignment - 1) / alignment * alignment);
    }
    return offset;
}

/// Returns the size of the image.
std::uint32_t place_in_image(ScanList& list, Direction direction, std::vector<ConfigFinding>& findings) {
    Taken taken;
    for (const ChosenConnection* chosen : list.left_out) {
        const ChosenFlow& flow = direction == Direction::input ? chosen->input : chosen->output;
        if (flow.offset && flow.size) taken.emplace(*flow.offset, *flow.offset + *flow.size);
    }
    std::multimap<std::uint32_t, const ScanListEntry*> placed;
    for (const bool is_kept : {true, false}) {
        for (ScanListEntry& entry : list.entries) {
            const auto offset = kept_offset(entry, direction);
            const std::uint32_t size = flow_of(entry, direction).data_size();
            if (size == 0 || offset.has_value() != is_kept) continue;
            entry.range(direction) = {offset ? *offset : first_gap(taken, size), size};
            taken.emplace(entry.range(direction).offset, entry.range(direction).offset + size);
            placed.emplace(entry.range(direction).offset, &entry);
        }
    }
    std::uint32_t end = 0;
    const ScanListEntry* last = nullptr;
    for (const auto& [offset, entry] : placed) {
        if (offset < end) {
            findings.push_back(
                {.kind = fmt::format("{}-offset", to_string(direction)),
                 .path = to_string(entry->device->path),
                 .message = fmt::format("The {0}s of {1}, from byte {2} on, overlap those of {3} of {4}. Give "
                                        "one of them another {0}-offset.",
                                        to_string(direction), entry->connection.chosen.id, offset,
                                        last->connection.chosen.id, name_of(*last->device))});
        }
        if (offset + entry->range(direction).size <= end) continue;
        end = offset + entry->range(direction).size;
        last = entry;
    }
    return end;
}

std::size_t bits_of(const ScanListEntry& entry, Direction direction) {
    const PossibleConnection& possible = entry.connection.possible;
    if (possible.kind == ConnectionKind::strobe && direction == Direction::output) return 1;
    const auto stated = !possible.componet              ? std::nullopt
                        : direction == Direction::input ? possible.componet->input
                                                        : possible.componet->output;
    return stated ? stated->bits() : 8 * std::size_t{entry.range(direction).size};
}

void add_rows(const ScanListEntry& entry, Direction direction, const ParameterList& parameters,
              std::vector<MapRow>& rows) {
    const ResolvedFlow& flow = flow_of(entry, direction);
    const ProcessChannel* channel = entry.io->model.channel(flow.channel);
    const auto assignment = entry.device->io.channels.find(flow.channel);
    const MapRow whole{
        .entry = &entry,
        .direction = direction,
        .position = 8 * std::size_t{entry.range(direction).offset},
        .bits = bits_of(entry, direction),
        .channel = flow.channel,
        .channel_tag = assignment == entry.device->io.channels.end() ? "" : assignment->second.tag,
        .name = channel ? channel->name : entry.connection.possible.name};
    rows.push_back(whole);
    if (!channel || !channel->is_sound) return;
    // The scanner takes off a run/idle header, which an input's channel may begin with.
    const std::size_t skipped = 8 * std::size_t{flow.header_size - flow.channel_offset};
    for (const ChannelMember& member : entry.io->model.parameter_members(*channel)) {
        if (member.position < skipped || member.position - skipped + member.size > whole.bits) continue;
        MapRow& row = rows.emplace_back(whole);
        row.position += member.position - skipped;
        row.bits = member.size;
        row.member = row.name = member.id;
        const Parameter* parameter = parameters.find(member.id);
        if (!parameter) continue;
        row.name = parameter->name;
        row.type = parameter->type;
        row.units = parameter->units;
        if (member.first_bit > 0) row.name += fmt::format(", from bit {}", member.first_bit);
    }
}

}  // namespace

void place_in_images(ScanList& list, std::vector<ConfigFinding>& findings) {
    list.input_size = place_in_image(list, Direction::input, findings);
    list.output_size = place_in_image(list, Direction::output, findings);
}

Task<std::vector<IoMap>> map_images(Frame& frame, const Configuration& configuration) {
    std::map<std::string, ParameterList> by_description;
    std::vector<IoMap> maps;
    for (const ScanList& list : configuration.scan_lists) {
        IoMap map{.list = &list};
        for (const ScanListEntry& entry : list.entries) {
            const auto [parameters, is_new] = by_description.try_emplace(entry.device->description);
            if (is_new && entry.io->subject) {
                const DescriptionFile& file = entry.io->subject->description;
                auto description = co_await describe(frame, file.name, file.content, Depth::whole);
                if (description) parameters->second = std::move(description->parameters);
            }
            for (const Direction direction : {Direction::input, Direction::output}) {
                if (entry.range(direction).size > 0) add_rows(entry, direction, parameters->second, map.rows);
            }
        }
        std::ranges::stable_sort(map.rows, {}, [](const MapRow& row) {
            return std::pair(row.direction == Direction::output, row.entry->range(row.direction).offset);
        });
        maps.push_back(std::move(map));
    }
    co_return maps;
}

}  // namespace fieldframe::frame::config
