#pragma once

#include <cstdint>
#include <string_view>

namespace fieldframe::description {

/// Whose file it is. Its reader tells the family's own formats apart, wrappers among them.
enum class Family : std::uint8_t {
    unknown,
    cip_eds,  ///< Any text with [File] or [Device] that is none of the others.
    cip_xml,
    gsd,
    gsd_xml,
    canopen_ini,
    canopen_xml,
    powerlink,
    csp,
    cclink_xml,
    csp_plus,
    interbus,
    pnet,
    worldfip,
    text_resource,  ///< A dictionary that another file links to.
};

/// By content, and quickly, since every DTM is offered every file.
[[nodiscard]] Family family_of(std::string_view saved);

}  // namespace fieldframe::description
