#pragma once

// CIP Electronic Data Sheets, and the XML profiles that say the same (ISO 15745-2 and -3, annex A).

#include "dtms/common/description/described_device.hpp"
#include "dtms/eds/format/model.hpp"
#include "topology/finding.hpp"

namespace fieldframe::eds {

/// The file that the entries came from.
struct Origin {
    std::string kind = "cip-eds";
    std::string name;  ///< These two are from an XML profile's header.
    std::string profile_id;
    std::vector<description::Link> links;
    /// Why it describes no device, as for a network profile by itself. Its identity then has only a name.
    std::string unusable;
    std::vector<std::vector<std::string>> network_properties;  ///< Names and values that no EDS has.
};

struct Eds {
    Origin origin;
    Identity identity;  ///< It has a vendor id, a device type and a product code, and no serial or status.
    std::string vendor_name;
    std::string catalog_number;
    Revision file_revision;
    std::vector<std::string> networks;  ///< Bus categories.
    std::string icon_file;
    Buffer icon;
    std::optional<ParameterClass> parameter_class;
    std::vector<ParameterEntry> parameters;  ///< In the file's order.
    std::vector<ParameterGroup> groups;      ///< Members are ids that exist.
    RawValues values;                        ///< Those that an XML profile says a device was given.
    std::vector<Finding> findings;           ///< By line.

    FileInfo file;
    std::string device_type_name;
    bool is_excluded_from_rack_connection = false;
    std::vector<std::vector<std::string>> classification;
    std::vector<Assembly> assemblies;
    std::vector<Connection> connections;
    std::map<std::string, std::uint32_t> safety_limits;  ///< As in IoCapacity.
    std::vector<std::uint32_t> default_safety_connections;
    bool is_proxied = false;                      ///< It is from read_proxied.
    std::vector<std::string> joined_connections;  ///< The proxies that the module has its half of.
    std::optional<IoInfo> io_info;
    std::optional<Capacity> capacity;
    std::vector<PortEntry> ports;
    std::optional<Modular> modular;
    std::vector<Delay> delays;
    std::vector<OtherSection> other_sections;
};

/// `saved` is the file's bytes, or a packed FileSet. Fails with Errc::unsupported for a file that is no CIP
/// EDS, saying what it seems to be, and with Errc::bad_input for one that does not say which device it
/// describes.
[[nodiscard]] Result<Eds> read_eds(std::string_view saved);
/// Fails for a file that can only be described.
[[nodiscard]] Result<Eds> usable(Eds eds);

/// The adapter's EDS as it stands for a module in `slot`: its Proxy entries are completed from the module's
/// Proxied ones, and the module's own ParamN and AssemN come along as ModuleParamN and ModuleAssemN.
/// Fails unless both files name the same chassis, and the module may sit in that slot of it.
[[nodiscard]] Result<Eds> read_proxied(std::string_view adapter, std::string_view module, std::uint8_t slot);

}  // namespace fieldframe::eds
