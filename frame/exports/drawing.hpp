#pragma once

#include "frame/exports/networks.hpp"
#include "topology/fdt/xml_writer.hpp"

namespace fieldframe::frame::exports {

/// The id of a network's figure.
[[nodiscard]] std::string anchor_of(const std::vector<Network>& networks, const Network& network);

/// A figure for each network, as wide as a page. Each row of devices is an SVG of its own, so that a page can
/// end between any two and no drawing is ever shrunk.
void draw_networks(XmlWriter& html, const std::vector<Network>& networks);

}  // namespace fieldframe::frame::exports
