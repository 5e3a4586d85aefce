#include "frame/addressing/settings.hpp"

namespace fieldframe::frame {
namespace {

AddressView read_address_view(const Device& device, const Json& document) {
    return {device.path(), device.identity(), document.at("settings").get<std::vector<AddressSetting>>(),
            document.value("needs_reset", false)};
}

}  // namespace

const AddressSetting* AddressView::find(std::string_view id) const {
    const auto found = std::ranges::find(settings, id, &AddressSetting::id);
    return found == settings.end() ? nullptr : &*found;
}

Task<Outcome<std::pair<Device, AddressView>>> open_addresses(ChannelTree& tree, DeviceOrder order) {
    order.lists_parameters = false;
    auto device = co_await Device::open(tree, order);
    if (!device) co_return failure_of(device);
    const auto answer = co_await device->ask(DeviceOperation::read_addresses, Json::object());
    auto view = read_answer(device->dtm(), answer,
                            [&](const Json& document) { return read_address_view(*device, document); });
    if (view) co_return std::pair(std::move(*device), std::move(*view));
    co_await device->close();
    if (view.error().status != dtm::Status::unsupported || order.wants_generic_dtm) co_return failure_of(view);
    order.wants_generic_dtm = true;
    co_return co_await open_addresses(tree, order);
}

Task<Outcome<AddressView>> read_addresses(ChannelTree& tree, DeviceOrder order) {
    auto opened = co_await open_addresses(tree, std::move(order));
    if (!opened) co_return failure_of(opened);
    co_await opened->first.close();
    co_return std::move(opened->second);
}

}  // namespace fieldframe::frame
