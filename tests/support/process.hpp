#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "topology/json.hpp"

namespace fieldframe::test {

using Words = std::vector<std::string>;

struct Finished {
    int exit_code = 0;  ///< 128 plus the number of a signal that ended it.
    std::string out;
    std::string err;

    [[nodiscard]] Json json() const { return Json::parse(out); }
};

/// A child process. It is killed if it still runs when this object goes.
class Process {
  public:
    /// With a terminal, stdin and stderr are a pseudo-terminal, and `err` is what appeared on it.
    enum class Terminal : std::uint8_t { none, attached };

    explicit Process(const Words& command, Terminal terminal = Terminal::none);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    [[nodiscard]] int id() const { return id_; }
    [[nodiscard]] std::string out() const;
    [[nodiscard]] std::string err();
    void type(std::string_view text) const;
    void signal(int number) const;
    Finished wait();

  private:
    int id_ = 0;
    int terminal_ = -1;
    std::string screen_;
    std::filesystem::path out_;
    std::filesystem::path err_;
};

Finished run(const Words& command);
/// The command line that runs our program.
[[nodiscard]] Words program(Words arguments);
Finished run_program(Words arguments);

/// Polls for up to 30 s, and throws if the condition never holds.
void wait_until(const std::function<bool()>& condition);

/// The lines that are not empty.
[[nodiscard]] Words lines_of(std::string_view text);

}  // namespace fieldframe::test
