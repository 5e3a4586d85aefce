#include "tests/support/sandbox.hpp"

#include <net/if.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include <fmt/core.h>

namespace fieldframe::test {
namespace {

struct SandboxState {
    std::filesystem::path folder;
    int folders_made = 0;
    bool has_private_network = false;
};

SandboxState& sandbox_state() {
    static SandboxState state;
    return state;
}

bool enter_network_namespace() {
    if (unshare(CLONE_NEWNET) == 0) return true;
    const auto user = geteuid();
    const auto group = getegid();
    if (unshare(CLONE_NEWUSER | CLONE_NEWNET) != 0) return false;
    std::ofstream("/proc/self/setgroups") << "deny";
    std::ofstream("/proc/self/uid_map") << "0 " << user << " 1";
    std::ofstream("/proc/self/gid_map") << "0 " << group << " 1";
    return true;
}

void bring_loopback_up() {
    ifreq request{};
    std::memcpy(request.ifr_name, "lo", 3);
    request.ifr_flags = IFF_UP;
    const int control = socket(AF_INET, SOCK_DGRAM, 0);
    ioctl(control, SIOCSIFFLAGS, &request);
    close(control);
}

}  // namespace

Sandbox::Sandbox() {
    std::string pattern = std::filesystem::temp_directory_path() / "fieldframe-test-XXXXXX";
    sandbox_state().folder = mkdtemp(pattern.data());
    sandbox_state().has_private_network = enter_network_namespace();
    if (has_private_network()) bring_loopback_up();
    use_fresh_home();
}

Sandbox::~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(sandbox_state().folder, ignored);
}

bool has_private_network() { return sandbox_state().has_private_network; }

std::filesystem::path scratch_file(const std::string& name) {
    const auto folder = sandbox_state().folder / std::to_string(++sandbox_state().folders_made);
    std::filesystem::create_directories(folder);
    return folder / name;
}

std::string write_scratch_file(const std::string& name, std::string_view content) {
    const auto file = scratch_file(name);
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

std::string read_file(const std::filesystem::path& file) {
    return (std::ostringstream() << std::ifstream(file, std::ios::binary).rdbuf()).str();
}

void use_fresh_home() { setenv("FIELDFRAME_HOME", scratch_file("home").c_str(), 1); }

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value ? value : "";
}

bool needs(bool is_met, std::string_view what) {
    if (!is_met) fmt::print("SKIPPED: this test needs {}\n", what);
    return is_met;
}

}  // namespace fieldframe::test
