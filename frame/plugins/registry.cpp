#include "frame/plugins/registry.hpp"

#include <algorithm>

#include "frame/base/files.hpp"
#include "frame/plugins/plugin_list.hpp"

namespace fieldframe::frame {
namespace {

Plugin load_plugin(const PluginEntry& entry, const std::filesystem::path& list_folder) {
    const auto file = find_library(entry.library, list_folder);
    Plugin plugin{entry.name, file.value_or(""), entry.isolation, {}};
    if (entry.isolation == "process") {
        // Loading it here instead would give the user less protection than they asked for.
        plugin.library = fail(Errc::unsupported,
                              "this Fieldframe cannot run a DTM in a process of its own; "
                              "set \"isolation\" to \"none\" to load it");
    } else {
        plugin.library = file.and_then(load_library);
    }
    return plugin;
}

}  // namespace

Outcome<Registry> Registry::load(const std::optional<std::filesystem::path>& list_file) {
    const std::filesystem::path file = list_file.value_or(plugin_folder() / "plugins.json");
    const auto entries = parse_file("plugin list", file, parse_plugin_list);
    if (!entries) return failure_of(entries);
    Registry registry;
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
