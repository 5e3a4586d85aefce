// A /24 with 50 plain devices and the rest silent, against nmap's enip-info.

#include "tests/bench/benchmarks.hpp"

namespace fieldframe::test {

bool measure_sweep() {
    constexpr std::size_t devices = 50;
    constexpr int rounds = 7;
    PlantBuilder plant;
    for (std::size_t host = 0; host < devices; ++host) {
        plant.device(std::to_string(host), "lan", lan_address(3 + 5 * static_cast<int>(host)),
                     R"("quirks": ["no-port-object"])");
    }
    const auto simulator = plant.start();

    std::vector<double> ours;
    std::vector<double> nmaps;
    std::size_t fewest_tries = SIZE_MAX;
    for (int round = 0; round < rounds; ++round) {
        const Silence silence(simulator->endpoints());
        Scanned scanned;
        ours.push_back(seconds_for([&] { scanned = scan_json({"127.30.0.0/24"}); }));
        const auto tries = Silence::packets_by_address();
        fewest_tries = std::min(fewest_tries, tries.size() == 254 - devices ? std::ranges::min(tries) : 0);

        Finished nmap;
        nmaps.push_back(seconds_for([&] {
            nmap = run({"nmap", "-n", "-Pn", "-sT", "-p", "44818", "--script", "enip-info", "127.30.0.1-254"});
        }));
        const auto named = std::ranges::count_if(lines_of(nmap.out), [](const std::string& line) {
            return line.find("productName") != std::string::npos;
        });
        if (scanned.paths().size() != devices || named != devices)
            throw std::runtime_error("a device was missed");
    }
    fmt::print(
        "Medians of {} runs: {:.2f} s against nmap's {:.2f} s, {:.2f} times. Each silent address got at least "
        "{} packets.\n",
        rounds, median_of(ours), median_of(nmaps), median_of(ours) / median_of(nmaps), fewest_tries);
    return median_of(ours) <= median_of(nmaps) && fewest_tries > 1;
}

}  // namespace fieldframe::test
