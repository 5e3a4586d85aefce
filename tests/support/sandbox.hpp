#pragma once

#include <filesystem>
#include <string>

namespace fieldframe::test {

/// Gives this process and its children a scratch folder, a FIELDFRAME_HOME in it, and where the system
/// allows, a network of their own that has only loopback. Make it before any thread starts.
class Sandbox {
  public:
    Sandbox();
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;
    ~Sandbox();
};

/// Broadcasts and outside peers need this.
[[nodiscard]] bool has_private_network();

/// A path in a new, empty folder.
[[nodiscard]] std::filesystem::path scratch_file(const std::string& name);
[[nodiscard]] std::string write_scratch_file(const std::string& name, std::string_view content);
[[nodiscard]] std::string read_file(const std::filesystem::path& file);

/// Points FIELDFRAME_HOME at a new folder.
void use_fresh_home();

/// Empty if it is not set.
[[nodiscard]] std::string environment(const char* name);

/// Prints the mark by which CTest reports the test as skipped, if `is_met` is false.
[[nodiscard]] bool needs(bool is_met, std::string_view what);

}  // namespace fieldframe::test
