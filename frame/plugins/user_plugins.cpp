#include "frame/plugins/user_plugins.hpp"

#include <algorithm>

#include "frame/base/files.hpp"
#include "frame/base/platform.hpp"
#include "frame/plugins/plugin_list.hpp"
#include "topology/json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// Keeps the fields that it does not know.
Outcome<> edit_user_list(const std::function<Outcome<>(Json& plugins)>& edit) {
    const std::filesystem::path file = user_plugin_list();
    std::error_code error;
    std::filesystem::create_directories(file.parent_path(), error);
    const auto lock = lock_folder(file.parent_path(), error);
    if (error)
        return fail(dtm::Status::bad_input, "{} cannot be changed now: {}", file.string(), error.message());
    const auto parse = [](std::string_view text) {
        return parse_plugin_list(text).and_then([text](const auto&) { return parse_json(text); });
    };
    Outcome<Json> list = Json{{"format", 1}, {"plugins", Json::array()}};
    if (std::filesystem::exists(file, error)) list = parse_file("plugin list", file, parse);
    if (!list) return failure_of(list);
    return edit(list->at("plugins")).and_then([&] { return save_file(file, json_file_text(*list)); });
}

Json::iterator entry_named(Json& plugins, const std::string& name) {
    return std::find_if(plugins.begin(), plugins.end(),
                        [&name](const Json& each) { return each.at("name") == name; });
}

bool is_installed(const Registry& registry, const std::string& name) {
    return std::ranges::any_of(registry.plugins(),
                               [&name](const Plugin& each) { return !each.is_users && each.name == name; });
}

}  // namespace

std::filesystem::path user_plugin_list() { return std::filesystem::absolute(home_folder()) / "plugins.json"; }

std::string name_of_library(const std::filesystem::path& library) {
    const std::string stem(split(library.filename().string(), ".").front());
    return stem.starts_with("lib") && stem.size() > 3 ? stem.substr(3) : stem;
}

Outcome<std::filesystem::path> library_file(const std::filesystem::path& given) {
    if (given.empty()) return fail(dtm::Status::bad_input, "the library's name is empty");
    std::error_code ignored;
    const std::filesystem::path file = std::filesystem::absolute(given, ignored).lexically_normal();
    if (std::filesystem::is_regular_file(file, ignored)) return file;
    return fail(dtm::Status::bad_input, "there is no file {}", file.string());
}

Outcome<Plugin> add_user_plugin(const Registry& registry, const std::filesystem::path& library,
                                std::string name, const std::string& isolation) {
    if (name.empty()) name = name_of_library(library);
    if (name.empty() || name != printable(name))
        return fail(dtm::Status::bad_input, "{} is no name for a DTM; give one with --name", quote(name));
    if (is_installed(registry, name))
        return fail(dtm::Status::bad_input, "an installed DTM is called {}; give another name with --name",
                    name);
    if (isolation != "process" && isolation != "none")
        return fail(dtm::Status::bad_input, "--isolation is process or none, and not {}", quote(isolation));
    const auto found = library_file(library);
    if (!found) return failure_of(found);
    const std::filesystem::path& file = *found;
    Plugin plugin{name, file, isolation, load_in_isolation(name, file, {}), true};
    if (!plugin.library)
        return fail(dtm::Status::bad_input, "{} was not added: {}", file.string(),
                    plugin.library.error().message);

    const Json entry{{"name", name}, {"library", file.string()}, {"isolation", isolation}};
    const auto saved = edit_user_list([&](Json& plugins) {
        const auto known = entry_named(plugins, name);
        known == plugins.end() ? plugins.push_back(entry) : known->update(entry);
        return Outcome<>();
    });
    return saved.map([&plugin] { return std::move(plugin); });
}

Outcome<> remove_user_plugin(const Registry& registry, const std::string& name) {
    return edit_user_list([&](Json& plugins) -> Outcome<> {
        const auto known = entry_named(plugins, name);
        if (known == plugins.end()) {
            return fail(dtm::Status::bad_input, "{}; see \"fieldframe dtm list\"",
                        is_installed(registry, name)
                            ? name + " is installed with Fieldframe, and only an added DTM can be removed"
                            : "no DTM " + quote(name) + " has been added");
        }
        plugins.erase(known);
        return {};
    });
}

}  // namespace fieldframe::frame
