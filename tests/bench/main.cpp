#include <map>

#include "tests/bench/benchmarks.hpp"
#include "tests/support/sandbox.hpp"

int main(int count, char** values) try {
    using namespace fieldframe::test;
    const Sandbox sandbox;
    const std::map<std::string, bool (*)()> benchmarks{
        {"floor", measure_floor},           {"sweep", measure_sweep},         {"scale", measure_scale},
        {"parameters", measure_parameters}, {"import", measure_import},       {"lookup", measure_lookup},
        {"watch", measure_watch},           {"isolation", measure_isolation}, {"can", measure_can_scan},
        {"describe", measure_describe}};
    if (count != 2 || !benchmarks.contains(values[1]))
        throw std::runtime_error(
            "name one of floor, sweep, scale, parameters, import, lookup, watch, isolation, can and describe");
    if (!has_private_network()) throw std::runtime_error("it needs a network namespace");
    const bool holds = benchmarks.at(values[1])();
    std::puts(holds ? "The target holds." : "The target is MISSED.");
    return holds ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "fieldframe-bench: %s\n", error.what());
    return 2;
}
