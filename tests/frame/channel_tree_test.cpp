#include "frame/channels/typed_path.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/online_frame.hpp"
#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("no write leaves an observer's channels even while an engineer has a permit for it") {
    const auto plant =
        small_plant()
            .change("drive", R"("attributes": [{"object": "0x64/1/1", "value": "01", "settable": true}])")
            .start();
    OnlineFrame online;
    const CipPath path = parse_path("127.30.0.1,1,3,2,5").value();
    const frame::Location engineers = online.reach(to_string(path));
    frame::ChannelTree tree(online.frame, frame::UserRole::observer);
    const frame::Location observers = online.frame.loop.run(frame::reach(tree, path)).value().device;

    const ObjectId object{0x64, 1, 1};
    const Request write{Service::set_attribute_single, object, {2}};
    const auto permit = online.frame.write_guard.grant({path, {}, {{"a test"}}});
    CHECK(online.transact(observers, write).error().status == dtm::Status::write_refused);
    CHECK(online.read(observers, object) == "01");
    CHECK(online.transact(engineers, write).has_value());

    // The communication DTM that they share stays for the one that is left.
    online.close();
    CHECK(online.read(observers, object) == "02");
    CHECK(plant->statistics().devices.at("drive").writes == 1);
}

}  // namespace
}  // namespace fieldframe::test
