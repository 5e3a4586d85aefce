#pragma once

#include "frame/exports/plant.hpp"

namespace fieldframe::frame::exports {

/// The devices of one vendor, device type and product code.
struct ProductSpread {
    const Device* example = nullptr;
    std::map<std::optional<Revision>, std::vector<const Device*>> by_revision;

    /// A revision that is not known makes no mix.
    [[nodiscard]] bool is_mixed() const { return by_revision.size() - by_revision.count(std::nullopt) > 1; }
};

/// Mixed products first, then by vendor and name. Planned and displaced devices run no firmware in this plant.
[[nodiscard]] std::vector<ProductSpread> firmware_spread(const Plant& plant);

/// Their tags, or else their paths; past `most`, a count.
[[nodiscard]] std::string names_of(const std::vector<const Device*>& devices, std::size_t most);

}  // namespace fieldframe::frame::exports
