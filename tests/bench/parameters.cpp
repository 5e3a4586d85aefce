// Reading 1,000 parameters at 10 ms round trip, against reading them one at a time.

#include "tests/bench/benchmarks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/online_frame.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

constexpr int parameter_count = 1000;

/// The whole command, from its start.
double seconds_to_list(const std::string& path) {
    Finished listed;
    const double seconds = seconds_for([&] { listed = run_ok({"param", "list", path, "--json"}); });
    const Json parameters = listed.json()["parameters"];
    for (int number = 1; number <= parameter_count; ++number) {
        if (parameters.at(number - 1)["value"] != number) throw std::runtime_error("a value is wrong");
    }
    return seconds;
}

/// The requests alone.
double seconds_one_at_a_time(const std::string& path) {
    OnlineFrame online;
    const auto device = online.reach(path);
    return seconds_for([&] {
        for (std::uint32_t number = 1; number <= parameter_count; ++number)
            online.read(device, {0x64, number, 1});
    });
}

}  // namespace

bool measure_parameters() {
    const std::string file = write_scratch_file("many.eds", eds_text({}, numbered_parameters(parameter_count)));
    run_ok({"catalog", "add", file});
    PlantBuilder plant;
    plant.change("lan", R"("latency_ms": 10)").network("rack", "backplane").network("dnet", "devicenet");
    plant.card("enet", "rack", 0, "lan", "127.30.0.1").card("scanner", "rack", 1, "dnet", 0);
    plant.described("routed", "dnet", 5, file).described("near", "lan", "127.30.0.2", file);
    plant.described("plain", "lan", "127.30.0.3", file, R"("quirks": ["no-multiple-service"])");
    const auto simulator = plant.start();

    const double serial = seconds_one_at_a_time("127.30.0.2");
    fmt::print("One at a time: {:.2f} s\n", serial);
    const auto report = [&](std::string_view kind, const std::string& path) {
        const double seconds = median_of({seconds_to_list(path), seconds_to_list(path), seconds_to_list(path)});
        fmt::print("{}: {:.2f} s, {:.0f} times faster, all values right\n", kind, seconds, serial / seconds);
        return serial / seconds;
    };
    const double near = report("On Ethernet", "127.30.0.2");
    const double routed = report("Behind a DeviceNet bridge", "127.30.0.1,1,1,2,5");
    report("With no Multiple Service Packet", "127.30.0.3");
    return std::min(near, routed) >= 20;
}

}  // namespace fieldframe::test
