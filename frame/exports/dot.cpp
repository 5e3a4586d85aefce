// Left to right. A chassis is a cluster of its modules, and a network is a bar with a tap for each address.

#include <algorithm>
#include <unordered_map>

#include "frame/documents/dot_text.hpp"
#include "frame/exports/export.hpp"
#include "frame/exports/networks.hpp"
#include "frame/exports/text.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {
namespace {

constexpr std::size_t longest_label_line = 80;
constexpr double inches_for_a_tap = 0.62;

std::string dot_label(std::vector<std::string> lines) {
    std::erase(lines, "");
    for (std::string& line : lines) line = shown(line, longest_label_line);
    return dot_string(join(lines, "\n"));
}

/// One field of a record's label, without quotes.
std::string record_field(const std::string& text) {
    const std::string quoted = dot_label({text});
    std::string field;
    for (const char letter : quoted.substr(1, quoted.size() - 2)) {
        if (std::string_view("{}|<>").find(letter) != std::string_view::npos) field += '\\';
        field += letter;
    }
    return field;
}

std::string_view look_of(const Device& device) {
    if (device.is_in_order()) return "";
    if (device.presence == Presence::planned || device.presence == Presence::offline)
        return R"(, style="filled,dashed")";
    return R"(, color="#b3231c", fillcolor="#fdeae8")";
}

class DotWriter {
  public:
    explicit DotWriter(const Plant& plant) : plant_(plant), networks_(find_networks(plant)) {}

    std::string text() && {
        line("digraph plant {{");
        line("  graph [label={}, labelloc=t, fontname=Helvetica, fontsize=16];",
             dot_label({plant_.name, plant_.is_final ? "" : "Provisional: the scan was interrupted"}));
        // Curves from neighbouring taps run into each other, and straight lines do not.
        line("  graph [rankdir=LR, nodesep=0.12, ranksep=1.6, splines=line];");
        line(R"(  node [shape=box, width=2.6, style=filled, fillcolor=white, color="#566270"];)");
        line("  node [fontname=Helvetica, fontsize=10];");
        line("  edge [dir=none, penwidth=1.4];");
        std::vector<const Network*> buses;
        for (const Network& network : networks_) {
            // A node can be in one cluster only, so a module's second backplane is drawn as a bus.
            const auto is_housed = [&](const Member& each) { return chassis_of_.contains(each.device); };
            network.is_chassis() && std::ranges::none_of(network.members, is_housed)
                ? write_chassis(network)
                : buses.push_back(&network);
        }
        for (const Device& device : plant_.devices) {
            if (device.presence != Presence::displaced && !chassis_of_.contains(&device))
                write_device(device, "  ", "");
        }
        for (const Network* network : buses) write_bus(*network);
        line("}}");
        return std::move(text_);
    }

  private:
    template <typename... Args>
    void line(fmt::format_string<Args...> format, Args&&... args) {
        text_ += fmt::format(format, std::forward<Args>(args)...) + '\n';
    }

    [[nodiscard]] std::string id_of(const Device* device) const {
        return fmt::format("device{}", device - plant_.devices.data() + 1);
    }
    [[nodiscard]] std::size_t number_of(const Network& network) const {
        return &network - networks_.data() + 1;
    }

    void write_device(const Device& device, std::string_view indent, const std::string& slot) {
        std::string facts = slot.empty() ? to_string(device.path) : slot;
        if (device.identity.revision) facts += " · rev " + device.revision();
        const std::string state = device.is_in_order() ? "" : device.state();
        line("{}{} [label={}{}];", indent, id_of(&device),
             dot_label({device.tag, device.product(), facts, state}), look_of(device));
    }

    void write_chassis(const Network& chassis) {
        line("  subgraph cluster_{} {{", number_of(chassis));
        line(R"(    graph [label={}, fontsize=11, style=filled, fillcolor="#eef2f6", color="#a9b4c0"];)",
             dot_label({chassis.title, chassis.whereabouts()}));
        std::vector<std::string> ids;
        for (const Member& member : chassis.members) {
            chassis_of_.emplace(member.device, &chassis);
            write_device(*member.device, "    ", chassis.address_of(member));
            ids.push_back(id_of(member.device));
        }
        // Keeps the slots in order. With rank=same, Graphviz 2.43 would turn them upside down.
        if (ids.size() > 1) line("    {} [style=invis, constraint=false];", join(ids, " -> "));
        line("  }}");
    }

    void write_bus(const Network& network) {
        const std::string id = fmt::format("network{}", number_of(network));
        line(
            R"(  {} [shape=record, width=1, height={:.2f}, color=white, fillcolor="{}", fontcolor=white, label="{}\)",
            id, inches_for_a_tap * static_cast<double>(network.members.size() + 1), network.colour(),
            record_field(network.title));
        for (std::size_t tap = 0; tap < network.members.size(); ++tap)
            line(R"(    |<t{}> {}\)", tap, record_field(network.address_of(network.members[tap])));
        line(R"(  "];)");
        for (std::size_t tap = 0; tap < network.members.size(); ++tap) {
            const Member& member = network.members[tap];
            const std::string look = fmt::format(R"([color="{}"{}])", network.colour(),
                                                 member.is_second_route ? ", style=dashed" : "");
            is_before(*member.device, network)
                ? line("  {}:e -> {}:t{}:w {};", id_of(member.device), id, tap, look)
                : line("  {}:t{}:e -> {}:w {};", id, tap, id_of(member.device), look);
        }
    }

    /// Every edge leads away from the computer, so that a loop in the plant makes none in the graph.
    [[nodiscard]] bool is_before(const Device& device, const Network& network) const {
        const auto housed = chassis_of_.find(&device);
        return housed == chassis_of_.end() ? device.path.hops() < network.hops()
                                           : housed->second->hops() <= network.hops();
    }

    const Plant& plant_;
    const std::vector<Network> networks_;
    std::unordered_map<const Device*, const Network*> chassis_of_;
    std::string text_;
};

}  // namespace

Outcome<std::string> write_dot(const Plant& plant) { return DotWriter(plant).text(); }

}  // namespace fieldframe::frame::exports
