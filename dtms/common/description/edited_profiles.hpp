#pragma once

// A device whose settings are texts in its profiles, and whose export is those files with the settings put in.

#include "dtms/common/description/profile_set.hpp"

namespace fieldframe::description {

struct ValueEdit {
    const XmlElement* element = nullptr;
    std::string_view attribute;  ///< Empty for the element's text.
    std::string text;
};

struct ProfileEdits {
    std::vector<ValueEdit> device;
    std::vector<ValueEdit> network;
};

/// "profile" for the file itself, and before it "network-profile" if that is another file.
[[nodiscard]] std::vector<ExportFormat> edited_exports(const ProfileSet& profiles);

/// The file in UTF-8, with all that is not edited kept as it is.
[[nodiscard]] Result<std::string> export_edited(const ProfileSet& profiles, std::string_view format,
                                                ProfileEdits edits);

}  // namespace fieldframe::description
