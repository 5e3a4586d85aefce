#include <csignal>

#include "tests/bench/benchmarks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// The least of many samples, since a round holds more than the rest between two.
struct Usage {
    std::size_t resident_kb = SIZE_MAX;
    std::size_t open_files = SIZE_MAX;

    void sample(int process) {
        const std::filesystem::path folder = fmt::format("/proc/{}", process);
        const std::string status = read_file(folder / "status");
        resident_kb = std::min<std::size_t>(resident_kb, std::stoul(status.substr(status.find("VmRSS:") + 6)));
        const auto files = std::distance(std::filesystem::directory_iterator(folder / "fd"), {});
        open_files = std::min(open_files, static_cast<std::size_t>(files));
    }
};

std::size_t rounds_so_far(const std::string& url) {
    constexpr std::string_view name = R"(fieldframe_watch_rounds_total{project="line"})";
    const std::string metrics = run({"busybox", "wget", "-qO-", url}).out;
    return std::stoul(metrics.substr(metrics.find(name) + name.size()));
}

}  // namespace

bool measure_watch() {
    constexpr std::size_t rounds = 1000;
    constexpr std::size_t stretch = 100;
    constexpr std::size_t rounds_between_changes = 10;
    use_example_catalog();
    const std::string project = scratch_file("line");
    auto plant = described_plant().start();
    run_ok({"scan", "127.30.0.1", "--save", project});
    run_ok({"project", "upload", project});
    Process watch(
        program({"watch", project, "--parameters", "--interval", "20ms", "--keep", "20", "--metrics", "0"}));
    wait_until([&] { return watch.err().find("Watching") != std::string::npos; });
    const std::string url = lines_of(watch.err().substr(watch.err().find("http:"))).front();

    std::map<std::size_t, Usage> usage;
    std::size_t changes = 0;
    for (std::size_t round = 0; round < rounds; round = rounds_so_far(url)) {
        usage[round / stretch].sample(watch.id());
        if (round / rounds_between_changes == changes) continue;
        changes = round / rounds_between_changes;
        plant.reset();
        PlantBuilder changed = described_plant(fmt::format(R"("serial": {})", changes));
        plant = (changes % 5 == 0 ? changed.remove("scanner") : changed).start();
    }
    watch.signal(SIGINT);
    const Usage early = usage.at(1);
    const Usage late = usage.rbegin()->second;
    const double growth = static_cast<double>(late.resident_kb) / static_cast<double>(early.resident_kb);
    fmt::print(
        "Rounds 100 to 199: {} kB, {} open files\nRounds 900 to 999: {} kB ({:.3f} times), {} open files\n",
        early.resident_kb, early.open_files, late.resident_kb, growth, late.open_files);
    fmt::print("{} changes printed, history.db has {} kB\n", lines_of(watch.wait().out).size(),
               std::filesystem::file_size(project + "/history.db") / 1024);
    return growth <= 1.05 && late.open_files <= early.open_files;
}

}  // namespace fieldframe::test
