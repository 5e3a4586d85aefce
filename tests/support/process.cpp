#include "tests/support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "tests/support/sandbox.hpp"
#include "topology/text.hpp"

namespace fieldframe::test {

Process::Process(const Words& command, Terminal terminal)
    : out_(scratch_file("out")), err_(scratch_file("err")) {
    if (terminal == Terminal::attached) {
        terminal_ = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
        unlockpt(terminal_);
        err_ = ptsname(terminal_);
        setenv("TERM", "xterm", 1);
    }
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, terminal_ >= 0 ? err_.c_str() : "/dev/null",
                                     O_RDONLY | O_NOCTTY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, out_.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, err_.c_str(), O_WRONLY | O_CREAT | O_NOCTTY, 0600);
    // Or the child would keep the sockets of a simulator in this process open.
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);

    Words words = command;
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    const int error = posix_spawnp(&id_, arguments.front(), &files, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot run " + command.front());
}

Process::~Process() {
    if (id_ != 0) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    if (terminal_ >= 0) close(terminal_);
}

std::string Process::out() const { return read_file(out_); }

std::string Process::err() {
    if (terminal_ < 0) return read_file(err_);
    std::array<char, 4096> piece{};
    for (ssize_t size = 0; (size = read(terminal_, piece.data(), piece.size())) > 0;) {
        screen_.append(piece.data(), static_cast<std::size_t>(size));
    }
    return screen_;
}

void Process::type(std::string_view text) const {
    if (write(terminal_, text.data(), text.size()) < 0) throw std::system_error(errno, std::generic_category());
}

void Process::signal(int number) const { kill(id_, number); }

Finished Process::wait() {
    int status = 0;
    // A terminal holds little, so it is read meanwhile.
    while (waitpid(id_, &status, terminal_ >= 0 ? WNOHANG : 0) == 0) {
        screen_ = err();
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    id_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out(), err()};
}

Finished run(const Words& command) { return Process(command).wait(); }

Words program(Words arguments) {
    arguments.insert(arguments.begin(), PROGRAM);
    return arguments;
}

Finished run_program(Words arguments) { return run(program(std::move(arguments))); }

void wait_until(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline)
            throw std::runtime_error("what the test waits for did not happen");
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

Words lines_of(std::string_view text) {
    Words lines;
    for (const std::string_view line : split(text, "\n")) {
        if (!line.empty()) lines.emplace_back(line);
    }
    return lines;
}

}  // namespace fieldframe::test
