#pragma once

#include <algorithm>
#include <chrono>

#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {

// Each prints its figures, and returns whether its target holds.
bool measure_floor();
bool measure_isolation();
bool measure_sweep();
bool measure_scale();
bool measure_parameters();
bool measure_import();
bool measure_lookup();
bool measure_watch();
bool measure_can_scan();
bool measure_describe();

/// While it lives, the firewall drops whatever goes to 127.30.0.0/24 but not to one of `hosts`, as an empty
/// Ethernet would. Loopback by itself refuses at once.
class Silence {
  public:
    explicit Silence(const std::vector<Endpoint>& hosts);
    Silence(const Silence&) = delete;
    Silence& operator=(const Silence&) = delete;
    ~Silence();

    /// How many packets went to each silent address, as the kernel counted them.
    [[nodiscard]] static std::vector<std::size_t> packets_by_address();
};

inline std::string lan_address(int host) { return fmt::format("127.30.{}.{}", host / 256, host % 256); }

template <typename Work>
double seconds_for(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double median_of(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

}  // namespace fieldframe::test
