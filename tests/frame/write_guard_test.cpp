#include "tests/support/checks.hpp"
#include "tests/support/online_frame.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a write passes a channel only on its own permit and only once") {
    use_fresh_home();
    const auto plant = small_plant().start();
    OnlineFrame online;
    const auto drive = online.reach("127.30.0.1,1,3,2,5");
    const auto valves = online.reach("127.30.0.1,1,3,2,12");
    const Request write{Service::set_attribute_single, ObjectId{0x93, 62, 9}, {0x31, 0}};
    const Request other_value{write.service, write.object, {0x32, 0}};
    const auto is_refused = [&](const frame::Location& device, const Request& request) {
        const auto reply = online.transact(device, request);
        return !reply && reply.error().status == dtm::Status::write_refused;
    };

    CHECK(is_refused(drive, write));
    CHECK(is_refused(drive, multiple_service_packet(
                                std::vector{encode_request(read_request({1, 1, 1})), encode_request(write)})));
    const auto permit = online.frame.write_guard.grant(
        {drive.path, {}, {{"a test", std::nullopt, "31 00"}}, encode_request(write)});
    CHECK(is_refused(valves, write));
    CHECK(is_refused(drive, other_value));
    CHECK(plant->statistics().devices["drive"].writes == 0);

    CHECK(online.transact(drive, write).value().status.ok());
    CHECK(is_refused(drive, write));
    CHECK(plant->statistics().devices["drive"].writes == 1);
    CHECK(online.frame.history.entries().value().size() == 1);
}

TEST_CASE("an audit trail of a newer format is refused by name and left alone") {
    const auto file = scratch_file("history.db");
    REQUIRE(frame::Database::open(file).value().run("PRAGMA user_version = 2").has_value());
    const std::string before = read_file(file);
    CHECK(frame::History(file.parent_path()).add({}).error().reason == Has{"it has format 2"});
    CHECK(read_file(file) == before);
}

}  // namespace
}  // namespace fieldframe::test
