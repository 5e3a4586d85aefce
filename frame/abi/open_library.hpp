#pragma once

#include <filesystem>
#include <memory>

#include "dtm/abi.h"
#include "topology/result.hpp"

namespace fieldframe::frame {

/// A DTM library in this process. It is unloaded when its last copy goes.
struct OpenLibrary {
    std::shared_ptr<void> handle;
    const dtm_library* abi = nullptr;
};

/// Checks what a library's entry returned.
[[nodiscard]] Result<> check_library_table(const dtm_library* abi);

[[nodiscard]] Result<OpenLibrary> open_library(const std::filesystem::path& file);

}  // namespace fieldframe::frame
