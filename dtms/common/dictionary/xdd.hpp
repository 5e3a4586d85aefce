#pragma once

// What the XML descriptions of CANopen (CiA 311) and POWERLINK (EPSG 311) have in common.

#include "dtms/common/dictionary/application_process.hpp"

namespace fieldframe::dictionary {

/// The objects of `list`, unchecked and in the file's order. They refer into the document. A module's object
/// needs no index.
[[nodiscard]] std::vector<Object> read_objects(const XmlElement& root, const XmlElement& list,
                                               const XddContext& context);
/// Adds them to the context's dictionary, with the dynamic channels.
void read_dictionary(const XmlElement& root, const XmlElement& list, const XddContext& context);

[[nodiscard]] description::ProductIdentity read_identity(const XmlElement& root,
                                                         const description::Labels& labels, Report& report);

/// The headers of its profiles, and the attributes of the elements in NetworkManagement.
[[nodiscard]] Json xdd_details(const XmlElement& root);

/// Whether it has commissioning data or an actual value, and so is an XDC.
[[nodiscard]] bool is_configuration(const XmlElement& root, const Dictionary& dictionary);

}  // namespace fieldframe::dictionary
