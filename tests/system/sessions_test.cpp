#include <future>
#include <thread>

#include "comm/cip/connection_manager.hpp"
#include "comm/enip/client/client.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/online_frame.hpp"
#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {
namespace {

constexpr ObjectId vendor_attribute{1, 1, 1};
constexpr ObjectId type_attribute{1, 1, 2};

PlantBuilder one_device(std::string_view behaviour) {
    return PlantBuilder().device("io", "lan", "127.30.0.1", behaviour);
}

/// Vendor and type have the same size, so only their values show a reply that went to the wrong request.
void check_alternating_reads(OnlineFrame& online, const frame::Location& device, int rounds,
                             std::uint64_t connection = 0) {
    for (int round = 0; round < rounds; ++round) {
        REQUIRE(online.read(device, vendor_attribute, connection) == "01 00");
        REQUIRE(online.read(device, type_attribute, connection) == "07 00");
    }
}

/// Our session layer without the DTM, to send the simulator what the DTM never would.
class RawOriginator {
  public:
    RawOriginator() { reactor_.start(); }
    ~RawOriginator() { reactor_.stop(); }

    Reply send(const Request& request, std::optional<enip::ConnectedAddress> connected = std::nullopt) {
        std::promise<Result<enip::Answer>> answer;
        const enip::Exchange exchange{
            .packet = enip::ExplicitPacket{encode_request(request), connected},
            .reply_connection_id = open.to_originator.id,
            .connect_timeout = std::chrono::seconds(5),
            .reply_timeout = std::chrono::seconds(5),
            .on_done = [&answer](auto result) { answer.set_value(std::move(result)); }};
        reactor_.post([&] { client_.exchange(parse_endpoint("127.30.0.1").value(), exchange); });
        return decode_reply(answer.get_future().get().value().message).value();
    }

    cip::ForwardOpen open{.triad = {1, 2, 3},
                          .to_target = {.rpi_us = 2'000'000, .size = 100},
                          .to_originator = {.id = 9, .rpi_us = 2'000'000, .size = 100},
                          .transport = cip::explicit_transport,
                          .path = cip::explicit_connection_path({})};

  private:
    io::Reactor reactor_;
    enip::Client client_{reactor_, 8};
};

TEST_CASE("field 22: a late reply is never taken for the next one") {
    const auto plant = one_device(R"("faults": [{"kind": "late", "ms": 2100}])").start();
    OnlineFrame online;
    const auto device = online.reach("127.30.0.1");
    CHECK(online.transact(device, read_request(type_attribute), 0, DTM_REQUEST_ONCE).error().status ==
          dtm::Status::timeout);
    for (int round = 0; round < 20; ++round) {
        check_alternating_reads(online, device, 1);
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

TEST_CASE("field 22: a reply that comes twice is never taken for the next one") {
    const auto plant = one_device(R"("latency_ms": 3, "quirks": ["repeats-replies"])").start();
    OnlineFrame online;
    const auto device = online.reach("127.30.0.1");
    check_alternating_reads(online, device, 20);
    check_alternating_reads(online, device, 20, online.connect(device));
    CHECK(plant->statistics().devices["io"].tcp_connections == 1);
}

TEST_CASE(
    "field 23 and 27: the simulator repeats its answer for a repeated count and refuses a duplicate open") {
    const auto plant = one_device("").start();
    RawOriginator raw;
    const std::uint32_t id =
        cip::decode_forward_open_reply(raw.send(to_request(raw.open)).data).value().to_target_id;
    CHECK(raw.send(read_request(vendor_attribute), enip::ConnectedAddress{id, 5}).data == hex("01 00"));
    CHECK(raw.send(read_request(type_attribute), enip::ConnectedAddress{id, 5}).data == hex("01 00"));
    CHECK(raw.send(read_request(type_attribute), enip::ConnectedAddress{id, 6}).data == hex("07 00"));
    CHECK(raw.send(to_request(raw.open)).status.extended() == ExtendedStatus::duplicate_forward_open);
}

TEST_CASE("field 23: the sequence count advances across its wrap") {
    const auto plant = one_device("").start();
    OnlineFrame online;
    const auto device = online.reach("127.30.0.1");
    check_alternating_reads(online, device, 65'536 / 2 + 2, online.connect(device));
}

TEST_CASE("field 24: a reply in several TCP reads") {
    const auto plant =
        small_plant().change("enet", R"("quirks": ["tcp-only", "splits-replies", "repeats-replies"])").start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == small_plant_paths());
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("field 25: a read after an idle connection was dropped is repeated on a new one") {
    for (const std::string quirks : {"[]", R"(["silent-when-idle"])"}) {
        const auto plant = one_device(R"("limits": {"idle_ms": 150}, "quirks": )" + quirks).start();
        OnlineFrame online;
        const auto device = online.reach("127.30.0.1");
        for (const std::uint64_t connection : {online.connect(device), std::uint64_t{0}}) {
            check_alternating_reads(online, device, 1, connection);
            std::this_thread::sleep_for(std::chrono::milliseconds(300));
            check_alternating_reads(online, device, 1, connection);
        }
    }
}

TEST_CASE("field 26: a gateway with one session is scanned whole however it refuses a second") {
    for (const std::string way : {"hang-up", "status", "silence"}) {
        CAPTURE(way);
        const auto plant =
            small_plant()
                .change("dnet", R"("absent_ms": 5)")
                .change(
                    "enet",
                    R"("quirks": ["tcp-only"], "limits": {"sessions": 1, "session_release_ms": 2000, "when_full": ")" +
                        way + "\"}")
                .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == small_plant_paths());
        CHECK(scanned.problem_paths() == Paths{});
        CHECK(plant->statistics().devices["enet"].tcp_connections == 2);
    }
}

TEST_CASE("field 26: a gateway whose slots are still taken from the last scan is busy and not absent") {
    for (const std::string way : {"hang-up", "status"}) {
        const auto plant =
            small_plant()
                .change("dnet", R"("absent_ms": 5)")
                .change("enet",
                        R"("limits": {"sessions": 2, "session_release_ms": 2000, "when_full": ")" + way + "\"}")
                .start();
        for (int time = 0; time < 2; ++time) CHECK(scan_json({"127.30.0.1"}).paths() == small_plant_paths());
    }
}

TEST_CASE("field 26: a connection waits for a device that is out of connections") {
    const auto plant = one_device(R"("limits": {"connections": 1})").start();
    auto other = std::make_unique<RawOriginator>();
    REQUIRE(other->send(to_request(other->open)).status.ok());
    const std::jthread leaver([&] {
        wait_until([&] { return plant->statistics().devices["io"].busy >= 2; });
        other.reset();
    });
    OnlineFrame online;
    const auto device = online.reach("127.30.0.1");
    check_alternating_reads(online, device, 1, online.connect(device));
}

TEST_CASE("field 27: two originators and a lost Forward Close do not clash") {
    const auto plant = one_device("").start();
    OnlineFrame one;
    OnlineFrame other;
    for (OnlineFrame* online : {&one, &other, &one, &other}) {
        const auto device = online->reach("127.30.0.1");
        check_alternating_reads(*online, device, 1, online->connect(device));
    }
    // Four opens and eight reads: no open had to be made twice.
    CHECK(plant->statistics().devices["io"].requests == 12);
    one.close();
    CHECK(plant->statistics().devices["io"].connections.now == 2);
}

TEST_CASE("field 28: untidy goodbyes are no failure") {
    const auto plant =
        one_device(R"("quirks": ["forward-close-not-found", "stays-open-after-unregister"])").start();
    OnlineFrame online;
    const auto device = online.reach("127.30.0.1");
    CHECK(online.call(device, frame::ChannelOperation::disconnect, {.connection = online.connect(device)})
              .has_value());
    const Finished sent = run_program({"send", "127.30.0.1", "0x0E", "1", "1", "1", "--connected"});
    CHECK((sent.exit_code == 0 && sent.err.empty()));
}

}  // namespace
}  // namespace fieldframe::test
