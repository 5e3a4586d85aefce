#pragma once

#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace fieldframe::test {

/// A line for each packet that passes `filter`: its `fields` parted by "|", their repeats by commas.
inline Words tshark(const std::string& capture, const std::string& filter, const Words& fields) {
    Words command{"tshark", "-n", "-2", "-r", capture, "-Y", filter, "-T", "fields", "-E", "separator=|"};
    command.insert(command.end(), {"-d", "can.subdissector,devicenet"});
    for (const auto* layer : {"ip", "tcp", "udp"})
        command.insert(command.end(), {"-o", layer + std::string(".check_checksum:TRUE")});
    for (const std::string& field : fields) command.insert(command.end(), {"-e", field});
    const Finished finished = run(command);
    REQUIRE_MESSAGE(finished.exit_code == 0, finished.err);
    return lines_of(finished.out);
}

}  // namespace fieldframe::test
