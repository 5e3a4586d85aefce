// Filling the catalogue against gzip, and using a large one against a small one.

#include <fstream>

#include "tests/bench/benchmarks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {

bool measure_import() {
    if (environment("FIELDFRAME_CORPUS").empty()) throw std::runtime_error("it needs FIELDFRAME_CORPUS");
    Words add{"catalog", "add"};
    Words gzip{"gzip", "-1", "-c"};
    for (const auto& entry :
         std::filesystem::directory_iterator(environment("FIELDFRAME_CORPUS") + "/cip-eds")) {
        if (entry.path().extension() != ".eds") continue;
        add.push_back(entry.path());
        gzip.push_back(entry.path());
    }
    std::vector<double> ours;
    std::vector<double> gzips;
    for (int round = 0; round < 11; ++round) {
        use_fresh_home();
        ours.push_back(seconds_for([&] { run_ok(add); }));
        gzips.push_back(seconds_for([&] { run(gzip); }));
    }
    const double ratio = median_of(ours) / median_of(gzips);
    fmt::print("{} files: {:.0f} ms against gzip's {:.0f} ms, {:.2f} times\n", add.size() - 2,
               1000 * median_of(ours), 1000 * median_of(gzips), ratio);
    return ratio <= 3;
}

bool measure_lookup() {
    const auto folder = scratch_file("");
    for (int code = 1; code <= 5000; ++code)
        std::ofstream(folder / fmt::format("{}.eds", code))
            << eds_text({.product_code = code}, numbered_parameters(100));
    const std::string own = folder / "2500.eds";
    const auto simulator = PlantBuilder().described("device", "lan", "127.30.0.1", own).start();

    const std::array<std::string, 2> homes{scratch_file("one"), scratch_file("many")};
    std::array<std::vector<double>, 2> seconds;
    for (int round = 0; round < 31; ++round) {
        for (std::size_t size = 0; size < homes.size(); ++size) {
            setenv("FIELDFRAME_HOME", homes[size].c_str(), 1);
            if (round == 0) run_ok({"catalog", "add", size == 0 ? own : folder.string()});
            seconds[size].push_back(seconds_for([] { run_ok({"param", "get", "127.30.0.1", "Value 7"}); }));
        }
    }
    const double ratio = median_of(seconds[1]) / median_of(seconds[0]);
    fmt::print("param get: {:.1f} ms with one file and {:.1f} ms with 5,000, {:.2f} times\n",
               1000 * median_of(seconds[0]), 1000 * median_of(seconds[1]), ratio);
    return ratio <= 1.5;
}

}  // namespace fieldframe::test
