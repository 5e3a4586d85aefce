#include "dtms/common/description/edited_profiles.hpp"

#include "dtms/common/description/xml_edit.hpp"

namespace fieldframe::description {
namespace {

Result<std::string> edited_text(const XmlDocument& document, const std::vector<ValueEdit>& edits) {
    if (!document.is_whole) return fail(Errc::bad_input, "its file is damaged, so a copy would be too");
    XmlEdit edit(document);
    for (const auto& [element, attribute, text] : edits)
        attribute.empty() ? edit.set_text(*element, text) : edit.set_attribute(*element, attribute, text);
    return edit.finish();
}

}  // namespace

std::vector<ExportFormat> edited_exports(const ProfileSet& profiles) {
    const ExportFormat own{"profile", "The profile with its values set", ".xml"};
    if (!profiles.linked) return {own};
    return {{"network-profile", "The network profile with its values set", ".xml"}, own};
}

Result<std::string> export_edited(const ProfileSet& profiles, std::string_view format, ProfileEdits edits) {
    if (profiles.linked && format == "network-profile") return edited_text(*profiles.linked, edits.network);
    if (!profiles.linked) edits.device.insert(edits.device.end(), edits.network.begin(), edits.network.end());
    return edited_text(profiles.main, edits.device);
}

}  // namespace fieldframe::description
