#include "frame/exports/firmware.hpp"

#include <algorithm>
#include <span>

#include "frame/exports/text.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {

std::vector<ProductSpread> firmware_spread(const Plant& plant) {
    using Code = std::optional<std::uint16_t>;
    std::map<std::tuple<Code, Code, Code, std::string>, ProductSpread> by_product;
    for (const Device& device : plant.devices) {
        if (device.presence != Presence::present && device.presence != Presence::missing) continue;
        const Identity& identity = device.identity;
        // Only their names tell apart those that would not give their codes.
        const bool has_codes = identity.vendor_id && identity.device_type && identity.product_code;
        ProductSpread& product = by_product[{identity.vendor_id, identity.device_type, identity.product_code,
                                             has_codes ? "" : device.product()}];
        if (!product.example) product.example = &device;
        product.by_revision[identity.revision].push_back(&device);
    }
    std::vector<ProductSpread> spread;
    spread.reserve(by_product.size());
    for (auto& [key, product] : by_product) spread.push_back(std::move(product));
    std::ranges::stable_sort(spread, {}, [](const ProductSpread& each) {
        return std::make_tuple(!each.is_mixed(), std::cref(each.example->vendor),
                               std::cref(each.example->identity.product_name));
    });
    return spread;
}

std::string names_of(const std::vector<const Device*>& devices, std::size_t most) {
    constexpr std::size_t longest_name = 100;
    std::vector<std::string> names;
    for (const Device* device : std::span(devices).first(std::min(most, devices.size())))
        names.push_back(shown(device->tag.empty() ? to_string(device->path) : device->tag, longest_name));
    if (devices.size() > most) names.push_back(fmt::format("and {} more", devices.size() - most));
    return join(names, "; ");
}

}  // namespace fieldframe::frame::exports
