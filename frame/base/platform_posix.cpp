#include <pwd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "frame/base/platform.hpp"

namespace fieldframe::frame {
namespace {

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value ? value : "";
}

}  // namespace

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1; }

std::optional<std::size_t> terminal_width(std::FILE* stream) {
    if (!is_terminal(stream) || environment("TERM") == "dumb") return std::nullopt;
    winsize size{};
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string user_name() {
    const passwd* entry = getpwuid(geteuid());
    return entry ? entry->pw_name : std::to_string(geteuid());
}

std::filesystem::path home_folder() {
    if (const std::string home = environment("FIELDFRAME_HOME"); !home.empty()) return home;
    if (const std::filesystem::path data = environment("XDG_DATA_HOME"); data.is_absolute())
        return data / "fieldframe";
    std::filesystem::path home = environment("HOME");
    if (const passwd* entry = getpwuid(geteuid()); home.empty() && entry) home = entry->pw_dir;
    return home / ".local" / "share" / "fieldframe";
}

}  // namespace fieldframe::frame
