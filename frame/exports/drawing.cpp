#include "frame/exports/drawing.hpp"

#include <span>
#include <unordered_map>

#include "frame/exports/text.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {
namespace {

// A row is about as wide as A4 or Letter between the margins, in CSS pixels.
constexpr int row_width = 700;
constexpr std::size_t boxes_in_a_row = 6;
constexpr int first_box = 12;
constexpr int box_pitch = 114;
constexpr int box_width = 109;
constexpr int line_height = 11;
constexpr std::size_t characters_in_a_line = 19;
constexpr std::size_t characters_in_a_bold_line = 17;

struct BoxLine {
    std::string text;
    const char* style = "";
};

/// A device, or a run of empty slots.
struct Box {
    std::string style;
    std::vector<BoxLine> lines;
    bool is_second_route = false;
};

using NetworksOf = std::unordered_map<const Device*, std::vector<const Network*>>;

Box device_box(const Network& network, const Member& member, const NetworksOf& networks_of) {
    const Device& device = *member.device;
    Box box{device.state(), {}, member.is_second_route};
    const auto add = [&](std::string_view text, const char* style, std::size_t width, std::size_t lines) {
        for (std::string& line : wrapped(text, width, lines)) box.lines.push_back({std::move(line), style});
    };
    add(network.address_of(member), "address", characters_in_a_bold_line, 2);
    add(device.tag, "tag", characters_in_a_bold_line, 2);
    add(device.product(), "", characters_in_a_line, 3);
    if (!device.is_in_order()) add(device.state(), "state", characters_in_a_bold_line, 1);
    for (const Network* other : networks_of.at(&device)) {
        if (other != &network)
            add((other->hops() < network.hops() ? "← " : "→ ") + other->title, "link", characters_in_a_line, 1);
    }
    return box;
}

std::vector<Box> boxes_of(const Network& network, const NetworksOf& networks_of) {
    std::vector<Box> boxes;
    // A module whose slot is not known could be in any gap.
    const bool shows_gaps = network.is_chassis() && network.members.front().address;
    int next_slot = 0;
    for (const Member& member : network.members) {
        const auto* slot =
            shows_gaps && member.address ? std::get_if<ShortIdentifier>(&*member.address) : nullptr;
        if (slot && *slot > next_slot) {
            const std::string gap = *slot == next_slot + 1
                                        ? fmt::format("Slot {}", next_slot)
                                        : fmt::format("Slots {} to {}", next_slot, *slot - 1);
            boxes.push_back({"empty", {{gap}}});
        }
        if (slot) next_slot = *slot + 1;
        boxes.push_back(device_box(network, member, networks_of));
    }
    return boxes;
}

void draw_box(XmlWriter& svg, const Box& box, int x, int y, int height) {
    // An SVG of its own clips letters that are wider than most.
    svg.open("svg", {{"class", box.style},
                     {"x", std::to_string(x)},
                     {"y", std::to_string(y)},
                     {"width", std::to_string(box_width)},
                     {"height", std::to_string(height)}});
    svg.element("rect", "", {{"width", "100%"}, {"height", "100%"}});
    int baseline = 2;
    for (const BoxLine& line : box.lines) {
        XmlWriter::Attributes attributes{{"x", "5"}, {"y", std::to_string(baseline += line_height)}};
        if (*line.style != '\0') attributes.emplace_back("class", line.style);
        svg.element("text", line.text, attributes);
    }
    svg.close();
}

struct RowPlace {
    bool is_first;
    bool is_last;
};

void draw_row(XmlWriter& svg, const Network& network, std::span<const Box> boxes, RowPlace place) {
    constexpr int bus_y = 5;
    const int box_y = network.is_chassis() ? 5 : 16;
    std::size_t lines = 3;
    for (const Box& box : boxes) lines = std::max(lines, box.lines.size());
    const int box_height = static_cast<int>(lines) * line_height + 8;
    const int height = box_y + box_height + (network.is_chassis() && !place.is_last ? 0 : 5);
    const auto middle_of = [](std::size_t index) {
        return first_box + static_cast<int>(index) * box_pitch + box_width / 2;
    };
    const auto wire = [&](const char* style, const std::string& course) {
        svg.element("path", "", {{"class", style}, {"stroke", network.colour()}, {"d", course}});
    };

    svg.open("svg", {{"viewBox", fmt::format("0 0 {} {}", row_width, height)}});
    if (network.is_chassis()) {
        svg.element("path", "", {{"class", "rack"}, {"d", fmt::format("M0 0H{}V{}H0z", row_width, height)}});
        wire("bus", fmt::format("M3 0V{}", height));
    } else {
        wire("bus", fmt::format("M3 {}V{}M3 {}H{}", place.is_first ? bus_y : 0, place.is_last ? bus_y : height,
                                bus_y, middle_of(boxes.size() - 1)));
    }
    for (std::size_t index = 0; index < boxes.size(); ++index) {
        if (!network.is_chassis())
            wire(boxes[index].is_second_route ? "drop second" : "drop",
                 fmt::format("M{} {}V{}", middle_of(index), bus_y, box_y));
        draw_box(svg, boxes[index], middle_of(index) - box_width / 2, box_y, box_height);
    }
    svg.close();
}

}  // namespace

std::string anchor_of(const std::vector<Network>& networks, const Network& network) {
    return fmt::format("network-{}", &network - networks.data() + 1);
}

void draw_networks(XmlWriter& html, const std::vector<Network>& networks) {
    constexpr std::size_t longest_caption = 200;
    NetworksOf networks_of;
    for (const Network& network : networks) {
        for (const Member& member : network.members) networks_of[member.device].push_back(&network);
    }
    for (const Network& network : networks) {
        html.open("figure", {{"id", anchor_of(networks, network)}});
        html.open("figcaption");
        html.element("b", shown(network.title, longest_caption));
        html.text(" " + shown(network.whereabouts(), longest_caption));
        html.close();
        const std::vector<Box> boxes = boxes_of(network, networks_of);
        for (std::size_t first = 0; first < boxes.size(); first += boxes_in_a_row) {
            const std::size_t count = std::min(boxes_in_a_row, boxes.size() - first);
            draw_row(html, network, std::span(boxes).subspan(first, count),
                     {first == 0, first + count == boxes.size()});
        }
        html.close();
    }
}

}  // namespace fieldframe::frame::exports
