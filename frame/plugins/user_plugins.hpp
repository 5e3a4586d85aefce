#pragma once

// The DTMs that a user has added to the installed ones.

#include "frame/plugins/registry.hpp"

namespace fieldframe::frame {

[[nodiscard]] std::filesystem::path user_plugin_list();

/// "flowmeter" for libflowmeter.so.
[[nodiscard]] std::string name_of_library(const std::filesystem::path& library);

/// The absolute path of a library that the user has named. Fails if there is no such file.
[[nodiscard]] Outcome<std::filesystem::path> library_file(const std::filesystem::path& given);

/// It is first loaded in isolation, to see that it is a DTM. It takes the place of an added one of that name.
/// The library stays where it is.
[[nodiscard]] Outcome<Plugin> add_user_plugin(const Registry& registry, const std::filesystem::path& library,
                                              std::string name, const std::string& isolation);
[[nodiscard]] Outcome<> remove_user_plugin(const Registry& registry, const std::string& name);

}  // namespace fieldframe::frame
