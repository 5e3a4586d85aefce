#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "dtm/abi.h"
#include "frame/plugins/manifest.hpp"

namespace fieldframe::frame {

/// A loaded DTM library. It is unloaded when its last copy goes.
struct Library {
    std::shared_ptr<void> handle;
    const dtm_library* abi = nullptr;
    Manifest manifest;
};

/// Checks what a library's entry returned, and reads its manifest.
[[nodiscard]] Result<Library> adopt_library(const dtm_library* abi);

[[nodiscard]] Result<Library> load_library(const std::filesystem::path& file);

/// The file for the "library" of a plugins.json that lies in `list_folder`.
[[nodiscard]] Result<std::filesystem::path> find_library(const std::string& library,
                                                         const std::filesystem::path& list_folder);

/// Where Fieldframe's own DTMs and plugins.json are: found from the program's location.
[[nodiscard]] std::filesystem::path plugin_folder();

}  // namespace fieldframe::frame
