#include <fieldframe_version.hpp>

#include <algorithm>

#include "frame/base/clock.hpp"
#include "frame/exports/drawing.hpp"
#include "frame/exports/export.hpp"
#include "frame/exports/firmware.hpp"
#include "frame/exports/text.hpp"
#include "topology/text.hpp"

namespace fieldframe {
std::string_view embedded_report_style();
}

namespace fieldframe::frame::exports {
namespace {

constexpr std::size_t longest_report_name = 255;  // as long as a device can make one
constexpr std::size_t longest_paragraph = 4'000;

/// "2026-03-01 09:30 UTC" for "2026-03-01T09:30:12Z".
std::string time_for_people(const std::string& iso) {
    return iso.size() < 16 ? iso : fmt::format("{} {} UTC", iso.substr(0, 10), iso.substr(11, 5));
}

std::string heading_of(const Device& device) {
    return fmt::format("{}{}{}, at {}{}", shown(device.tag, longest_report_name),
                       device.tag.empty() ? "" : ": ", shown(device.product(), longest_report_name),
                       to_string(device.path),
                       device.presence == Presence::present ? "" : " (" + device.state() + ")");
}

class ReportWriter {
  public:
    explicit ReportWriter(const Plant& plant)
        : plant_(plant), networks_(find_networks(plant)), spread_(firmware_spread(plant)) {}

    std::string text() && {
        html_.open("html", {{"lang", "en"}});
        write_head();
        html_.open("body");
        write_summary();
        section("drawing", "Drawing", &ReportWriter::write_drawing);
        section("inventory", "Inventory", &ReportWriter::write_inventory);
        section("firmware", "Firmware", &ReportWriter::write_firmware);
        section("parameters", "Non-default parameters", &ReportWriter::write_settings);
        if (std::ranges::any_of(plant_.devices, [](const Device& each) { return each.layout.has_value(); }))
            section("offline", "Offline devices", &ReportWriter::write_layouts);
        section("problems", "Problems", &ReportWriter::write_problems);
        html_.close();
        html_.close();
        return html_.finish();
    }

  private:
    void write_head() {
        html_.open("head");
        html_.void_element("meta", {{"charset", "utf-8"}});
        html_.void_element("meta", {{"http-equiv", "Content-Security-Policy"},
                                    {"content", "default-src 'none'; style-src 'unsafe-inline'"}});
        html_.void_element("meta", {{"name", "viewport"}, {"content", "width=device-width, initial-scale=1"}});
        html_.element("title", shown(plant_.name, longest_report_name) + ": network report");
        html_.open("style");
        html_.verbatim(embedded_report_style());
        html_.close();
        html_.close();
    }

    void section(const char* id, const char* title, void (ReportWriter::*write)()) {
        html_.open("section", {{"id", id}});
        html_.element("h2", title);
        (this->*write)();
        html_.close();
    }

    void open_table(const std::vector<std::string>& headings, const char* style) {
        html_.open("table", {{"class", style}});
        html_.open("thead");
        html_.open("tr");
        for (const std::string& heading : headings) html_.element("th", shown(heading, longest_report_name));
        html_.close();
        html_.close();
    }

    void row(const std::vector<std::string>& cells, const XmlWriter::Attributes& attributes = {}) {
        html_.open("tr", attributes);
        for (const std::string& cell : cells) html_.element("td", shown(cell, longest_paragraph));
        html_.close();
    }

    void remark(const std::string& text) { html_.element("p", text, {{"class", "remark"}}); }

    void write_summary() {
        std::string last_seen;
        std::map<std::string, std::size_t> states;
        std::size_t settings = 0;
        for (const Device& device : plant_.devices) {
            last_seen = std::max(last_seen, device.last_seen);
            if (!device.is_in_order()) ++states[device.state()];
            settings += device.settings.size();
        }
        html_.open("header");
        html_.element("p", "Network report", {{"class", "kind"}});
        html_.element("h1", shown(plant_.name, longest_report_name));
        remark(fmt::format("Made {} by Fieldframe {}.{}{}", time_for_people(utc_now()), product_version,
                           last_seen.empty() ? "" : " Last scanned " + time_for_people(last_seen) + ".",
                           plant_.targets.empty()
                               ? ""
                               : " Targets: " + shown(join(plant_.targets, "; "), longest_report_name) + "."));
        if (!plant_.is_final)
            html_.element("p", "This result is provisional: the scan was interrupted.", {{"class", "warning"}});
        html_.open("nav");
        figure("#inventory", plant_.devices.size(), "device", "devices", false);
        figure("#drawing", networks_.size(), "network or chassis", "networks and chassis", false);
        for (const auto& [state, count] : states) figure("#inventory", count, state, state, true);
        figure("#firmware", std::ranges::count_if(spread_, &ProductSpread::is_mixed),
               "product with mixed firmware", "products with mixed firmware", true);
        if (std::ranges::any_of(plant_.devices, &Device::has_data_set))
            figure("#parameters", settings, "non-default parameter", "non-default parameters", false);
        const auto not_compared = std::ranges::count_if(
            plant_.devices, [](const Device& each) { return !each.not_compared.empty(); });
        if (not_compared > 0)
            figure("#parameters", not_compared, "device not compared", "devices not compared", true);
        figure("#problems", plant_.problems.size(), "problem", "problems", true);
        html_.close();
        html_.close();
    }

    void figure(const char* link, std::size_t count, const std::string& one, const std::string& many,
                bool is_bad) {
        html_.open("a", {{"href", link}, {"class", is_bad && count > 0 ? "warning" : ""}});
        html_.element("b", std::to_string(count));
        html_.text(" " + (count == 1 ? one : many));
        html_.close();
    }

    void write_drawing() {
        if (networks_.empty()) return remark("There is no device to draw.");
        open_table({"Network", "Where", "Devices"}, "networks");
        html_.open("tbody");
        for (const Network& network : networks_) {
            html_.open("tr");
            html_.open("td", {{"style", fmt::format("padding-left: {}px", 4 + 14 * network.hops())}});
            html_.element("a", shown(network.title, longest_report_name),
                          {{"href", "#" + anchor_of(networks_, network)},
                           {"style", "border-color: " + network.colour()}});
            html_.close();
            html_.element("td", shown(network.whereabouts(), longest_paragraph));
            html_.element("td", std::to_string(network.members.size()));
            html_.close();
        }
        html_.close();
        html_.close();
        remark(
            "A gateway is drawn on each of its networks, with an arrow to the others. A dotted connection is a "
            "second route, which no shortest path uses.");
        draw_networks(html_, networks_);
    }

    void write_inventory() {
        open_table({"Path", "Tag", "Product", "Vendor", "Rev", "Serial", "State"}, "inventory");
        for (const Device& device : plant_.devices) {
            // A body for each keeps a device and its notes on one page.
            html_.open("tbody", {{"class", device.state()}});
            row({to_string(device.path), shown(device.tag, longest_report_name),
                 shown(device.product(), longest_report_name), shown(device.vendor, longest_report_name),
                 device.revision(), device.serial(), device.state()});
            if (!device.notes.empty()) write_notes(device.notes);
            html_.close();
        }
        html_.close();
    }

    void write_notes(const std::string& notes) {
        html_.open("tr", {{"class", "notes"}});
        html_.element("td", "");
        html_.open("td", {{"colspan", "6"}});
        for (const std::string_view line : lines_in(notes)) html_.element("p", shown(line, longest_paragraph));
        html_.close();
        html_.close();
    }

    void write_firmware() {
        constexpr std::size_t most_named = 12;
        remark(
            "Products with more than one revision come first. Planned and displaced devices are not counted.");
        open_table({"Product", "Vendor", "Rev", "Devices", "Where, if mixed"}, "firmware");
        for (const ProductSpread& product : spread_) {
            html_.open("tbody", {{"class", product.is_mixed() ? "mixed" : ""}});
            std::string name = shown(product.example->product(), longest_report_name);
            std::string vendor = shown(product.example->vendor, longest_report_name);
            for (const auto& [revision, devices] : product.by_revision) {
                row({std::exchange(name, ""), std::exchange(vendor, ""), revision ? to_string(*revision) : "?",
                     std::to_string(devices.size()), product.is_mixed() ? names_of(devices, most_named) : ""});
            }
            html_.close();
        }
        html_.close();
    }

    void write_settings() {
        if (std::ranges::none_of(plant_.devices, &Device::has_data_set))
            return remark(
                "No device has a data set, so no parameter is known. An upload into a project reads them.");
        remark("These are the values in the project's data sets. The devices were not asked for this report.");
        std::vector<const Device*> unchanged;
        std::vector<const Device*> without;
        for (const Device& device : plant_.devices) {
            if (!device.has_data_set) {
                without.push_back(&device);
            } else if (device.settings.empty() && device.not_compared.empty()) {
                unchanged.push_back(&device);
            } else {
                write_settings_of(device);
            }
        }
        list_devices("Only defaults in the data set", unchanged);
        list_devices("No data set", without);
    }

    void write_settings_of(const Device& device) {
        html_.open("article");
        html_.element("h3", heading_of(device));
        if (device.settings.empty()) {
            html_.element("p", "Not compared: " + shown(device.not_compared, longest_paragraph),
                          {{"class", "warning"}});
        } else {
            open_table({"ID", "Parameter", "Value", "Default"}, "settings");
            html_.open("tbody");
            for (const Setting& each : device.settings)
                row({each.id, each.name, each.value, each.default_value});
            html_.close();
            html_.close();
        }
        html_.close();
    }

    void write_layouts() {
        remark("Fieldframe cannot reach their networks. This is how the project sets them up.");
        for (const Device& device : plant_.devices) {
            if (!device.layout) continue;
            html_.open("article");
            html_.element("h3", heading_of(device));
            for (const Finding& each : device.layout->findings)
                html_.element("p", shown(each.message, longest_paragraph), {{"class", "warning"}});
            for (const fieldframe::Sheet& sheet : device.layout->sheets) {
                html_.element("h4", shown(sheet.title, longest_report_name));
                open_table(sheet.columns, "layout");
                html_.open("tbody");
                for (const auto& cells : sheet.rows) row(cells);
                html_.close();
                html_.close();
            }
            html_.close();
        }
    }

    void list_devices(std::string_view title, const std::vector<const Device*>& devices) {
        if (devices.empty()) return;
        html_.element("h3", fmt::format("{}: {}", title, count_of(devices.size(), "device")));
        html_.element("p", names_of(devices, devices.size()), {{"class", "names"}});
    }

    void write_problems() {
        if (plant_.problems.empty()) return remark("No problem is on record.");
        open_table({"Path", "Problem"}, "problems");
        html_.open("tbody");
        for (const Problem& problem : plant_.problems) row({problem.path, problem.message});
        html_.close();
        html_.close();
    }

    const Plant& plant_;
    const std::vector<Network> networks_;
    const std::vector<ProductSpread> spread_;
    XmlWriter html_{XmlWriter::Syntax::html};
};

}  // namespace

Outcome<std::string> write_report(const Plant& plant) { return ReportWriter(plant).text(); }

}  // namespace fieldframe::frame::exports
