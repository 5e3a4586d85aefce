#include "frame/plugins/plugin_list.hpp"

#include <algorithm>

#include "topology/json_fields.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::uint32_t plugin_list_format = 1;

HostLimits read_limits(JsonFields& fields) {
    const auto positive = [&fields](const char* name) {
        const auto number = fields.optional_number(name, UINT32_MAX);
        if (number == 0U) fields.reject(name, "must be 1 or more");
        return number;
    };
    HostLimits limits;
    if (const auto hang = positive("hang_ms")) limits.hang = std::chrono::milliseconds(*hang);
    if (const auto memory = positive("memory_mib")) limits.memory = std::size_t{*memory} << 20;
    return limits;
}

std::vector<PluginEntry> read_plugin_list(JsonFields document) {
    document.require_format(plugin_list_format);
    if (!document.find("plugins")) document.reject("plugins", "is missing");
    std::vector<PluginEntry> entries;
    for (JsonFields& fields : document.objects("plugins")) {
        PluginEntry entry{fields.text("name"), fields.text("library"),
                          fields.optional_text("isolation").value_or("none")};
        entry.limits = read_limits(fields);
        if (entry.name.empty()) fields.reject("name", "is empty");
        if (entry.library.empty()) fields.reject("library", "is empty");
        if (entry.isolation != "none" && entry.isolation != "process")
            fields.reject("isolation", "must be \"none\" or \"process\"");
        if (std::ranges::count(entries, entry.name, &PluginEntry::name) > 0) {
            fields.reject("name", quote(entry.name) + " is that of an earlier plugin");
        }
        entries.push_back(std::move(entry));
    }
    return entries;
}

}  // namespace

Result<std::vector<PluginEntry>> parse_plugin_list(std::string_view text) {
    return read_document(text, read_plugin_list);
}

}  // namespace fieldframe::frame
