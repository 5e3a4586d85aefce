#pragma once

// A CANopen device, whichever format described it. A reader needs to fill only the kind, the extension, the
// identity and the dictionary.

#include "dtms/canopen/format/ini.hpp"
#include "dtms/common/dictionary/instance.hpp"

namespace fieldframe::canopen {

using description::Report;

inline constexpr unsigned highest_node_id = 127;
inline constexpr std::array<unsigned, 8> standard_bit_rates{10, 20, 50, 125, 250, 500, 800, 1000};

struct Commissioning {
    unsigned node_id = 0;   ///< 0 if there is none.
    unsigned bit_rate = 0;  ///< In kbit/s, or 0.
    std::string node_name;
};

struct Model {
    description::Summary summary;
    dictionary::Dictionary dictionary;
    std::shared_ptr<const void> source;  ///< What the texts refer into, if the dictionary does not keep them.
    Commissioning commissioning;
    std::vector<unsigned> bit_rates;  ///< Those that it supports. Any, if there is none.
    unsigned granularity = 0;
    unsigned dummies = 0;  ///< As in PdoRules.
    Json details = Json::object();

    // What a DCF carries on without our understanding it.
    std::vector<Section> sections;                       ///< Those that describe no object.
    std::map<std::string, std::vector<Key>> other_keys;  ///< By the address of an object or sub-object.
};

/// An EDS or a DCF.
[[nodiscard]] Result<Model> read_eds(std::string_view saved, Report& report);
/// An XDD or an XDC.
[[nodiscard]] Result<Model> read_xdd(const std::shared_ptr<const description::XmlDocument>& document,
                                     const FileSet& files, Report& report);

/// Completes the summary: the identity from the dictionary, the network, the exports and the findings.
[[nodiscard]] std::unique_ptr<description::DescribedDevice> make_device(Model model, Report& report);

[[nodiscard]] std::string write_dcf(const Model& model, const RawValues& values,
                                    const Commissioning& commissioning);

}  // namespace fieldframe::canopen
