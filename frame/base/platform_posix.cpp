#include <fcntl.h>
#include <malloc.h>
#include <pwd.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "frame/base/platform.hpp"

namespace fieldframe::frame {
namespace {

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value ? value : "";
}

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1; }

std::optional<std::size_t> terminal_width(std::FILE* stream) {
    if (!is_terminal(stream) || environment("TERM") == "dumb") return std::nullopt;
    winsize size{};
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::size_t terminal_height(std::FILE* stream) {
    winsize size{};
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_row > 0 ? size.ws_row : 24;
}

void keep_freed_memory() {
#ifdef M_MMAP_MAX
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

void survive_broken_pipes() { std::signal(SIGPIPE, SIG_IGN); }

std::string user_name() {
    const passwd* entry = getpwuid(geteuid());
    return entry ? entry->pw_name : std::to_string(geteuid());
}

std::optional<std::string> random_bytes(std::size_t count) {
    std::string bytes(count, '\0');
    return getentropy(bytes.data(), count) == 0 ? std::optional(bytes) : std::nullopt;
}

std::filesystem::path home_folder() {
    if (const std::string home = environment("FIELDFRAME_HOME"); !home.empty()) return home;
    if (const std::filesystem::path data = environment("XDG_DATA_HOME"); data.is_absolute())
        return data / "fieldframe";
    std::filesystem::path home = environment("HOME");
    if (const passwd* entry = getpwuid(geteuid()); home.empty() && entry) home = entry->pw_dir;
    return home / ".local" / "share" / "fieldframe";
}

std::error_code write_and_sync(const std::filesystem::path& file, std::string_view content) {
    std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk
    const int descriptor = open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) return last_error();
    std::error_code error;
    while (!content.empty() && !error) {
        const ssize_t written = write(descriptor, content.data(), content.size());
        if (written < 0 && errno != EINTR) error = last_error();
        if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
    if (!error && fsync(descriptor) != 0 && errno != EINVAL) error = last_error();  // a pipe cannot be synced
    if (close(descriptor) != 0 && !error) error = last_error();
    return error;
}

void sync_folder(const std::filesystem::path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) return;
    fsync(descriptor);
    close(descriptor);
}

std::shared_ptr<void> lock_folder(const std::filesystem::path& folder, std::error_code& error) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) != 0) error = last_error();
    return {nullptr, [descriptor](void*) { close(descriptor); }};
}

}  // namespace fieldframe::frame
