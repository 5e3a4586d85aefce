#pragma once

// A device profile and its network profile: in one container, in two files side by side, or either alone.

#include "dtms/common/description/iso15745.hpp"

namespace fieldframe::description {

struct ProfileSet {
    XmlDocument main;
    std::optional<XmlDocument> linked;  ///< The file of the network profile, if it has its own.
    std::string linked_name;
    std::size_t link_line = 1;
    std::vector<Profile> devices;
    std::vector<Profile> networks;
    std::vector<Link> links;
    Report report;
    Report network_report;  ///< For what is wrong in `networks`, whose lines may be those of `linked`.

    /// Unless `main` has a network profile, looks for the one that the device's handle names, or else for one
    /// with the device's own identification. `kind` is the summary's kind of such a file.
    void link_network(const FileSet& files, std::string_view kind);

    [[nodiscard]] const Profile& first() const { return devices.empty() ? networks.front() : devices.front(); }
    // The first body of each class, or an element that does not exist.
    [[nodiscard]] const XmlElement& device() const;
    [[nodiscard]] const XmlElement& network() const;

    /// Of both reports, by line.
    [[nodiscard]] std::vector<Finding> take_findings();
    /// Takes the links and findings. The kind is `name` and "-device-profile" or "-network-profile".
    [[nodiscard]] Summary take_summary(std::string_view name, ProductIdentity identity);
    /// The headers, for a description's details.
    [[nodiscard]] Json headers() const;
};

/// Fails unless the file has a profile's body.
[[nodiscard]] Result<ProfileSet> read_profiles(std::string_view saved);

/// A finding of the linked file `name`, moved to the line that links to it.
[[nodiscard]] Finding in_linked_file(Finding finding, std::string_view name, std::size_t link_line);

/// Adds a row of name and value for each text and attribute in `element`, and for each element that is empty.
void add_properties(const XmlElement& element, std::vector<std::vector<std::string>>& rows);

/// Makes parameter ids of a file's names: short, distinct in any letter case, and with no space, "=" or dot.
class IdMaker {
  public:
    [[nodiscard]] std::string make(std::string_view name, std::string_view parent = {});

  private:
    std::map<std::string, std::size_t> uses_;
};

}  // namespace fieldframe::description
