#pragma once

#include "frame/config/scan_list.hpp"

namespace fieldframe::frame::config {

/// Gives each connection its offsets: those that the project keeps, and for the others the first gap that holds
/// them, aligned to their size up to 4 bytes.
void place_in_images(ScanList& list, std::vector<ConfigFinding>& findings);

/// A named value, or the whole data of a connection.
struct MapRow {
    const ScanListEntry* entry = nullptr;
    Direction direction = Direction::input;
    std::size_t position = 0;  ///< In bits, from the start of the image.
    std::size_t bits = 0;
    std::string channel;
    std::string channel_tag;
    std::string member;  ///< A parameter's id. Empty for the whole.
    std::string name;
    std::string type;
    std::string units;
};

struct IoMap {
    const ScanList* list = nullptr;
    std::vector<MapRow> rows;  ///< Inputs and then outputs, by position. Each whole comes before its members.
};

Task<std::vector<IoMap>> map_images(Frame& frame, const Configuration& configuration);

}  // namespace fieldframe::frame::config
