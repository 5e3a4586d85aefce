#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "frame/abi/open_library.hpp"
#include "frame/plugins/host_process.hpp"
#include "frame/plugins/manifest.hpp"

namespace fieldframe::frame {

class IsolatedLibrary;

/// A loaded DTM library: in this process, or else isolated. It is unloaded when its last copy goes.
struct Library {
    OpenLibrary local;
    std::shared_ptr<IsolatedLibrary> isolated;
    std::uint32_t abi_version = 0;
    Manifest manifest;
};

/// Checks what a library's entry returned, and reads its manifest.
[[nodiscard]] Result<Library> adopt_library(const dtm_library* abi);

[[nodiscard]] Result<Library> load_library(const std::filesystem::path& file);

/// None of the library's code runs in this process.
[[nodiscard]] Result<Library> load_in_isolation(const std::string& name, const std::filesystem::path& file,
                                                HostLimits limits);

/// The file for the "library" of a plugins.json that lies in `list_folder`.
[[nodiscard]] Result<std::filesystem::path> find_library(const std::string& library,
                                                         const std::filesystem::path& list_folder);

/// Where Fieldframe's own DTMs and plugins.json are: found from the program's location.
[[nodiscard]] std::filesystem::path plugin_folder();

}  // namespace fieldframe::frame
