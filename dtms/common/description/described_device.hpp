#pragma once

// What the reader of any format gives, so that one DTM can serve them all.

#include <memory>

#include "topology/file_set.hpp"
#include "topology/layout.hpp"
#include "topology/parameter.hpp"

namespace fieldframe::description {

/// What the format lacks stays empty.
struct ProductIdentity {
    std::optional<std::uint32_t> vendor_id;
    std::optional<std::uint32_t> device_type;
    std::optional<std::uint32_t> product_code;
    std::string vendor_name;
    std::string product_name;
    std::string catalog_number;
    std::string version;  ///< Of the product, as the file words it.
};

/// Other files that belong to this one. The frame looks only in its folder or archive, and hands back what it
/// finds in the FileSet.
struct Link {
    std::string id;        ///< Plain text on one line.
    std::string location;  ///< As the file states it, if it does.
    /// If nothing is at the location: fields that the summary of a file beside it must have, as in
    /// {"kind": "gsd", "identity": {"product_code": 7}}. A list must hold all that is listed here.
    Json matching;
    bool takes_all = false;  ///< Every file that matches, and not only the first.
};

struct ExportFormat {
    std::string id;
    std::string name;
    std::string extension;  ///< With its dot.
};

struct Summary {
    std::string kind;  ///< The format, such as "gsd".
    std::string network;
    ProductIdentity identity;
    std::string extension;  ///< The usual one of that format, with its dot.
    std::vector<Link> links;
    /// Why no device can be set up from it, as for a wrapper whose file is missing. It is still described.
    std::string unusable;
    std::vector<ExportFormat> exports;  ///< The first is the default.
    std::string decodes;                ///< What `decode` takes, such as "Slave_Diag bytes in hex". Or empty.
    std::vector<Finding> findings;      ///< By line.
    Json more = Json::object();         ///< Further fields of the summary, for a Link to match. Keep it small.
};

/// A device as a project has it.
struct Setup {
    RawValues values;                 ///< Only those that were set. One may be of the wrong kind or unknown.
    std::optional<unsigned> address;  ///< The number that its path ends with.
    std::string tag;
};

struct ParameterSet {
    std::vector<Parameter> parameters;
    std::vector<ParameterGroup> groups;
};

/// All that `describe` shows beyond the summary.
struct Contents {
    ParameterSet parameters;       ///< With the file's own defaults, and no slots.
    RawValues values;              ///< The actual values that a configuration file holds.
    Json modules = Json::array();  ///< Each has at least a "name".
    Json details = Json::object();
};

class DescribedDevice {
  public:
    virtual ~DescribedDevice() = default;

    [[nodiscard]] virtual const Summary& summary() const = 0;
    [[nodiscard]] virtual Contents contents() const = 0;

    /// Those that it has when set up so: with its slots, and the parameters of the modules in them. A default
    /// here is what holds while no value is set, and so a file's actual value where it has one.
    [[nodiscard]] virtual ParameterSet parameters(const Setup& setup) const = 0;
    [[nodiscard]] virtual Layout layout(const Setup& setup) const = 0;

    /// `format` is one of the summary's, and the layout has no error. The export "json" is there for all.
    [[nodiscard]] virtual Result<std::string> export_as(std::string_view /*format*/,
                                                        const Setup& /*setup*/) const {
        return fail(Errc::unsupported, "it has no export");
    }
    /// A line of text for each thing that `input` says.
    [[nodiscard]] virtual Result<std::vector<std::string>> decode(std::string_view /*input*/,
                                                                  const Setup& /*setup*/) const {
        return fail(Errc::unsupported, "it has nothing to decode");
    }
};

/// Fails with Errc::unsupported for a file of another family, and with Errc::bad_input for one of its own that
/// is of no use at all. The device keeps no reference into `files`.
using Reader = Result<std::unique_ptr<DescribedDevice>> (*)(const FileSet& files);

}  // namespace fieldframe::description
