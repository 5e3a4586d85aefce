#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("python-can reads a simulated node through slcan and socketcand") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = small_plant()
                           .change("dnet", R"("gateways": [{"protocol": "slcan", "listen": "127.30.1.1:4001"},
                                              {"protocol": "socketcand", "listen": "127.30.1.1:29536"}])")
                           .change("drive", R"("vendor_id": "0x1234", "product_name": "WEATHER STATION")")
                           .start();
    for (const Words& gateway : {Words{"slcan", "4001"}, Words{"socketcand", "29536"}}) {
        const Finished client = run({"/usr/bin/python3", SOURCE_DIR "/tests/interop/python_can_client.py",
                                     gateway[0], "127.30.1.1", gateway[1], "42E#004B03010100", "42C#000E010101",
                                     "42C#000E010107", "42C#80C000", "42C#80C100", "42E#004C030101"});
        REQUIRE_MESSAGE(client.exit_code == 0, client.err);
        CHECK(lines_of(client.out) == Words{"42B#00CB00", "42B#008E3412", "42B#80008E0F57454154",
                                            "42B#8041484552205354", "42B#80824154494F4E", "42B#00CC"});
    }
    CHECK(plant->statistics().can.at("dnet").disturbances == 0);
}

}  // namespace
}  // namespace fieldframe::test
