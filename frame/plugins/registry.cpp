#include "frame/plugins/registry.hpp"

#include <algorithm>

#include "frame/base/files.hpp"
#include "frame/plugins/plugin_list.hpp"
#include "frame/plugins/user_plugins.hpp"

namespace fieldframe::frame {
namespace {

Plugin load_plugin(const PluginEntry& entry, const std::filesystem::path& list_folder) {
    const auto file = find_library(entry.library, list_folder);
    const auto load = [&entry](const std::filesystem::path& found) {
        return entry.isolation == "process" ? load_in_isolation(entry.name, found, entry.limits)
                                            : load_library(found);
    };
    return {entry.name, file.value_or(""), entry.isolation, file.and_then(load)};
}

/// A fault in the user's own list costs only that list's DTMs.
void add_users_plugins(Registry& registry, const std::vector<PluginEntry>& installed) {
    const std::filesystem::path file = user_plugin_list();
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) return;
    const auto entries = parse_file("plugin list", file, parse_plugin_list);
    if (!entries)
        return registry.add(
            {"of the user", file, "", fail(Errc::bad_input, "{}", entries.error().reason), true});
    for (const PluginEntry& entry : *entries) {
        const bool is_taken = std::ranges::count(installed, entry.name, &PluginEntry::name) > 0;
        Plugin plugin = is_taken
                            ? Plugin{entry.name, "", entry.isolation,
                                     fail(Errc::bad_input,
                                          "an installed DTM has its name; remove it, and add it with --name")}
                            : load_plugin(entry, file.parent_path());
        plugin.is_users = true;
        registry.add(std::move(plugin));
    }
}

}  // namespace

Outcome<Registry> Registry::load(const std::optional<std::filesystem::path>& list_file) {
    const std::filesystem::path file = list_file.value_or(plugin_folder() / "plugins.json");
    const auto entries = parse_file("plugin list", file, parse_plugin_list);
    if (!entries) return failure_of(entries);
    Registry registry;
    if (!list_file) add_users_plugins(registry, *entries);
    for (const PluginEntry& entry : *entries)
        registry.add(load_plugin(entry, std::filesystem::absolute(file).parent_path()));
    return registry;
}

std::vector<DtmChoice> Registry::types() const {
    std::vector<DtmChoice> choices;
    for (const Plugin& plugin : plugins_) {
        if (!plugin.library) continue;
        for (const DtmType& type : plugin.library->manifest.types) choices.push_back({&plugin, &type});
    }
    return choices;
}

std::optional<DtmChoice> Registry::communication_for(std::string_view scheme) const {
    for (const DtmChoice& choice : types()) {
        if (choice.type->kind == "communication" && std::ranges::count(choice.type->schemes, scheme) > 0)
            return choice;
    }
    return std::nullopt;
}

std::optional<DtmChoice> Registry::gateway_for(const Port& port) const {
    std::optional<DtmChoice> by_bus;
    for (const DtmChoice& choice : types()) {
        if (choice.type->kind != "gateway") continue;
        if (std::ranges::count(choice.type->port_types, port.type) > 0) return choice;
        if (!by_bus && choice.type->bus == port.bus) by_bus = choice;
    }
    return by_bus;
}

std::vector<DtmChoice> Registry::interpreters() const {
    std::vector<DtmChoice> choices = types();
    std::erase_if(choices, [](const DtmChoice& each) {
        return each.type->kind != "device" || each.type->extensions.empty();
    });
    return choices;
}

std::optional<DtmChoice> Registry::generic_device() const {
    for (const DtmChoice& choice : types()) {
        if (choice.type->kind == "device" && choice.type->is_generic) return choice;
    }
    return std::nullopt;
}

std::optional<DtmChoice> Registry::device_dtm(std::string_view name) const {
    for (const DtmChoice& choice : types()) {
        if (choice.type->kind == "device" && choice.plugin->name == name) return choice;
    }
    return std::nullopt;
}

}  // namespace fieldframe::frame
