#include "frame/exports/sheets.hpp"

#include "frame/exports/firmware.hpp"
#include "frame/exports/text.hpp"
#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {
namespace {

/// Excel's cell holds 32,767 UTF-16 units. A character may take two, and escapes take more.
constexpr std::size_t longest_cell = 16'000;

std::string cell_of_lines(std::string_view text) {
    std::string cell;
    std::size_t room = longest_cell;
    for (const std::string_view line : lines_in(text)) {
        const std::string part = shown(line, room);
        cell += part + '\n';
        room -= std::min(room, character_count(part) + 1);
        if (room == 0) break;
    }
    cell.pop_back();
    return cell;
}

std::string code_cell(std::optional<std::uint16_t> code) { return code ? std::to_string(*code) : ""; }

std::string other_paths_cell(const Device& device) {
    std::vector<std::string> paths;
    paths.reserve(device.other_paths.size());
    for (const CipPath& path : device.other_paths) paths.push_back(to_string(path));
    return join(paths, " ");
}

}  // namespace

void Sheet::add(std::vector<std::string> row) {
    for (std::size_t index = 0; index < row.size(); ++index) {
        std::string& cell = row[index];
        cell = columns.at(index).kind == Column::Kind::lines ? cell_of_lines(cell) : shown(cell, longest_cell);
    }
    rows.push_back(std::move(row));
}

Sheet inventory_sheet(const Plant& plant) {
    using enum Column::Kind;
    // clang-format off
    Sheet sheet{"Inventory", {
        {"Path"}, {"Tag"}, {"Product"}, {"Vendor"}, {"Type"}, {"Revision", revision}, {"Serial"}, {"Network"},
        {"State"}, {"Status"}, {"Last seen"}, {"Vendor ID", number}, {"Device type", number},
        {"Product code", number}, {"Other paths"}, {"Notes", lines}}};
    // clang-format on
    for (const Device& device : plant.devices) {
        const Identity& identity = device.identity;
        const bool has_status = identity.status && device.presence == Presence::present;
        sheet.add({to_string(device.path), device.tag, identity.product_name.value_or(""), device.vendor,
                   identity.device_type ? device_type_name(*identity.device_type) : "", device.revision(),
                   device.serial(), bus_title(device.network), device.state(),
                   has_status ? status_text(*identity.status) : "", device.last_seen,
                   code_cell(identity.vendor_id), code_cell(identity.device_type),
                   code_cell(identity.product_code), other_paths_cell(device), device.notes});
    }
    return sheet;
}

Sheet firmware_sheet(const Plant& plant) {
    using enum Column::Kind;
    constexpr std::size_t most_named = 50;
    // clang-format off
    Sheet sheet{"Firmware", {
        {"Product"}, {"Vendor"}, {"Product code", number}, {"Revision", revision}, {"Devices", number}, {"Mixed"},
        {"Where"}}};
    // clang-format on
    for (const ProductSpread& product : firmware_spread(plant)) {
        const Device& example = *product.example;
        for (const auto& [stated, devices] : product.by_revision) {
            sheet.add({example.product(), example.vendor, code_cell(example.identity.product_code),
                       devices.front()->revision(), std::to_string(devices.size()),
                       product.is_mixed() ? "yes" : "no", names_of(devices, most_named)});
        }
        if (product.is_mixed()) sheet.marked_rows = sheet.rows.size();
    }
    return sheet;
}

Sheet settings_sheet(const Plant& plant) {
    Sheet sheet{"Parameters", {{"Path"}, {"Tag"}, {"Product"}, {"ID"}, {"Parameter"}, {"Value"}, {"Default"}}};
    for (const Device& device : plant.devices) {
        for (const Setting& each : device.settings)
            sheet.add({to_string(device.path), device.tag, device.product(), each.id, each.name, each.value,
                       each.default_value});
    }
    return sheet;
}

Sheet problems_sheet(const Plant& plant) {
    Sheet sheet{"Problems", {{"Path"}, {"Problem"}}};
    if (!plant.is_final) sheet.add({"", "This result is provisional: the scan was interrupted."});
    for (const Problem& problem : plant.problems) sheet.add({problem.path, problem.message});
    for (const Device& device : plant.devices) {
        if (!device.not_compared.empty())
            sheet.add({to_string(device.path), "Its parameters are not listed: " + device.not_compared});
    }
    return sheet;
}

}  // namespace fieldframe::frame::exports
