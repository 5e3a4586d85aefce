#pragma once

// Seeded property tests. RC_PARAMS="seed=N max_success=N" runs others, or more.

#include <rapidcheck.h>

#include "tests/support/checks.hpp"
#include "topology/epath.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::test {

/// The `any_` functions may be called inside `property`. A failing case is shrunk and printed.
inline void check_property(const std::function<void()>& property) {
    setenv("RC_PARAMS", "seed=44818 max_success=300", 0);
    CHECK(rc::check([&property] { property(); }));
}

inline std::uint32_t any_in(std::uint32_t lowest, std::uint32_t highest) {
    constexpr int full_size = 100;
    return static_cast<std::uint32_t>(
        *rc::gen::resize(full_size, rc::gen::inRange<std::uint64_t>(lowest, highest + 1ULL)));
}

inline bool any_flag() { return any_in(0, 1) == 1; }
inline std::uint8_t any_byte() { return static_cast<std::uint8_t>(any_in(0, 0xFF)); }
inline std::uint16_t any_word() { return static_cast<std::uint16_t>(any_in(0, any_flag() ? 0xFF : 0xFFFF)); }
inline std::uint32_t any_dword() { return any_flag() ? any_word() : any_in(0, 0xFFFFFFFF); }

inline Buffer any_bytes(std::uint32_t least, std::uint32_t most) {
    Buffer bytes(any_in(least, most));
    std::ranges::generate(bytes, any_byte);
    return bytes;
}

inline std::string any_name(std::uint32_t most) {
    std::string name(any_in(1, most), ' ');
    std::ranges::generate(name, [] { return static_cast<char>(any_in('a', 'z')); });
    return name;
}

inline Segment any_segment() {
    const auto port = static_cast<std::uint16_t>(any_in(1, any_flag() ? 16 : 0xFFFF));
    if (any_flag()) return {port, any_byte()};
    if (any_flag()) return {port, to_string(Ipv4Address{any_dword()})};
    const Buffer bytes = any_bytes(1, 5);
    return {port, std::string(bytes.begin(), bytes.end())};
}

inline RoutingPath any_route() {
    RoutingPath route(any_in(0, 8));
    std::ranges::generate(route, any_segment);
    return route;
}

}  // namespace fieldframe::test
