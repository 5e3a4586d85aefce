#pragma once

#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {

/// "ring1" to "ringN" at 127.30.0.1 and up, with the first as supervisor. Cable "cN" runs from port 1 of the
/// Nth to port 2 of the next. The Nth has the MAC address 02:00:00:00:00:0N.
inline PlantBuilder ring_plant(int count, bool has_lldp = false) {
    PlantBuilder plant;
    for (int number = 1; number <= count; ++number) {
        plant.device(fmt::format("ring{}", number), "lan", fmt::format("127.30.0.{}", number),
                     fmt::format(R"("mac": "02:00:00:00:00:0{0}", "ring": "{1}", "lldp": {2},
                                    "links": [{{"cable": "c{0}"}}, {{"cable": "c{3}"}}])",
                                 number, number == 1 ? "supervisor" : "node", has_lldp,
                                 number == 1 ? count : number - 1));
    }
    return plant;
}

}  // namespace fieldframe::test
