#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <fstream>

#include "frame/abi/host_socket.hpp"

namespace fieldframe::frame {

HostSocket::~HostSocket() {
    if (descriptor_ >= 0) close(descriptor_);
}

std::optional<std::pair<HostSocket, HostSocket>> HostSocket::make_pair(std::chrono::milliseconds patience) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return std::nullopt;
    const timeval limit{patience.count() / 1000, patience.count() % 1000 * 1000};
    setsockopt(ends[0], SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit);
    // Copying it onto itself in the host would leave it to be closed there.
    const int far_end = fcntl(ends[1], F_DUPFD_CLOEXEC, host_descriptor + 1);
    close(ends[1]);
    return std::pair(HostSocket(ends[0]), HostSocket(far_end));
}

bool HostSocket::send(Bytes bytes) const {
    while (!bytes.empty()) {
        const ssize_t sent = ::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) bytes = bytes.subspan(static_cast<std::size_t>(sent));
    }
    return true;
}

std::optional<Bytes> HostSocket::receive(std::chrono::milliseconds wait) {
    pollfd watched{descriptor_, POLLIN, 0};
    if (poll(&watched, 1, static_cast<int>(wait.count())) <= 0) return Bytes();
    const ssize_t count = recv(descriptor_, received_.data(), received_.size(), 0);
    if (count > 0) return Bytes(received_).first(static_cast<std::size_t>(count));
    return count < 0 && errno == EINTR ? std::optional(Bytes()) : std::nullopt;
}

void HostSocket::stop_sending() const { shutdown(descriptor_, SHUT_WR); }

void part_from_the_frame() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The frame still needs its DTMs after a Ctrl-C, to close what they have opened.
    setsid();
    std::signal(SIGTERM, SIG_IGN);
    closefrom(host_descriptor + 1);
    fcntl(host_descriptor, F_SETFD, FD_CLOEXEC);
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

std::size_t memory_of_process(int id) {
    std::size_t mapped_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream(fmt::format("/proc/{}/statm", id)) >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

std::string describe_exit(int native_status) {
    if (WIFSIGNALED(native_status)) return strsignal(WTERMSIG(native_status));
    return fmt::format("exit code {}", WEXITSTATUS(native_status));
}

}  // namespace fieldframe::frame
