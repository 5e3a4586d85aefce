#pragma once

// What all profiles of ISO 15745 share: the header, the handle of a wrapper, and labels.

#include <map>

#include "dtms/common/description/described_device.hpp"
#include "dtms/common/description/xml_document.hpp"

namespace fieldframe::description {

/// It refers into its document.
struct Profile {
    std::string_view identification;
    std::string_view revision;
    std::string_view name;
    std::string_view source;
    std::string_view technology;
    bool is_network = false;  ///< Its class is CommunicationNetwork.
    const XmlElement* body = nullptr;
};

/// One for each body, in a container or by itself. A missing header leaves its fields empty.
[[nodiscard]] std::vector<Profile> profiles_in(const XmlElement& root);
/// The header's fields, for a description's details.
[[nodiscard]] Json header_json(const Profile& profile);

/// The ExternalProfileHandle by which a wrapper names a file of another format.
struct Handle {
    std::string identification;
    std::string revision;
    std::string location;
    std::string reference;  ///< Its WrapperReference.
    std::size_t line = 0;
};

[[nodiscard]] std::optional<Handle> handle_in(const XmlElement& root);

/// Describes a wrapper whose file was not found, so that it can be shown and cannot be used. `summary` has the
/// link to that file, and in `unusable` any other reason than that it is missing.
[[nodiscard]] std::unique_ptr<DescribedDevice> unresolved_wrapper(Summary summary, const Profile& profile,
                                                                  const Handle& handle);
/// Why no device can be set up from such a wrapper.
[[nodiscard]] std::string missing_file_text(const Handle& handle);

/// The texts of a profile's elements, from the elements themselves or from dictionaries. English comes first.
class Labels {
  public:
    /// Adds a link for each dictionary, and reads those that are in `files`.
    Labels(const XmlElement& root, const FileSet& files, std::vector<Link>& links, Report& report);

    [[nodiscard]] std::string label_of(const XmlElement& element) const { return text_of(element, "label"); }
    /// Its help or description.
    [[nodiscard]] std::string help_of(const XmlElement& element) const;
    /// Of an element such as vendorName, which is plain text in some formats and has a label in others.
    [[nodiscard]] std::string value_of(const XmlElement& element) const;

  private:
    [[nodiscard]] std::string text_of(const XmlElement& element, std::string_view kind) const;

    std::map<std::pair<std::string, std::string>, std::string> entries_;  ///< By dictionary and text id.
};

}  // namespace fieldframe::description
