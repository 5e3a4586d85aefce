#include "frame/server/device_edit.hpp"

#include "frame/server/device_document.hpp"

namespace fieldframe::frame::server {

tl::unexpected<Failure> changed_elsewhere(std::string_view what) {
    return conflict(fmt::format(
        "the {} has been changed elsewhere since you began; nothing was saved, so look at it again", what));
}

Outcome<DeviceEdit> begin_device_edit(Call& call, const std::string& version) {
    auto edit = call.site.workspace.begin_edit();
    if (!edit) return failure_of(edit);
    const auto device = find_device(edit->project, call.name);
    if (!device) return failure_of(device);
    if (device_version(edit->project, **device) != version) return changed_elsewhere("device");
    return DeviceEdit{std::move(*edit), *device};
}

}  // namespace fieldframe::frame::server
