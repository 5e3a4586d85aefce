#include "frame/channels/pacer.hpp"
#include "tests/support/properties.hpp"

namespace fieldframe::test {
namespace {

/// Host "h" has a backplane with DeviceNet behind slot 3 and ControlNet behind slot 4.
struct Lanes {
    explicit Lanes(frame::Pace pace = frame::Pace::normal) : pacer(loop, pace) {
        declare("h", 1, 1, 8);
        declare("h,1,3", 2, 3, 2);
        declare("h,1,4", 2, 4, 4);
    }

    void declare(std::string_view gateway, std::uint16_t port, std::uint32_t serial, std::size_t in_flight) {
        pacer.declare_port(parse_path(gateway).value(), port, DeviceKey{1, 12, 1, serial}, in_flight);
    }

    void claim(const std::string& path, int count = 1, bool is_probe = true) {
        while (count-- > 0) {
            const auto ticket = std::make_shared<frame::Pacer::Ticket>();
            *ticket = pacer.claim(
                parse_path(path).value(), 8, is_probe,
                [this, path, held = std::weak_ptr(ticket)] { granted.emplace(path, *held.lock()); });
            tickets.push_back(ticket);
        }
    }

    void release(const std::string& path) { pacer.release(granted.extract(granted.find(path)).mapped()); }

    std::size_t in_flight(const std::string& prefix) {
        for (int round = 0; round < 8; ++round) {
            bool is_idle = false;
            loop.when_idle([&is_idle] { is_idle = true; });
            loop.run_until([&is_idle] { return is_idle; });
        }
        return static_cast<std::size_t>(
            std::ranges::count_if(granted, [&](const auto& each) { return each.first.starts_with(prefix); }));
    }

    frame::EventLoop loop;
    frame::Pacer pacer;
    std::vector<std::shared_ptr<frame::Pacer::Ticket>> tickets;
    std::multimap<std::string, frame::Pacer::Ticket> granted;
};

TEST_CASE("each pace keeps its limits") {
    struct Row {
        frame::Pace pace;
        std::size_t device_net, control_net, host;
    };
    for (const Row& row : {Row{frame::Pace::normal, 2, 4, 8}, Row{frame::Pace::fast, 4, 8, 16},
                           Row{frame::Pace::gentle, 1, 0, 1}}) {
        Lanes lanes(row.pace);
        lanes.claim("h,1,3,2,5", 20);
        CHECK(lanes.in_flight("h,1,3,") == row.device_net);
        lanes.claim("h,1,4,2,5", 20);
        CHECK(lanes.in_flight("h,1,4,") == row.control_net);
        lanes.claim("h,1,9", 20);
        CHECK(lanes.in_flight("h") == row.host);
    }
}

TEST_CASE_FIXTURE(Lanes, "two routes to one bridge share its limit") {
    declare("g", 1, 2, 8);
    declare("g,1,3", 2, 3, 2);
    claim("h,1,3,2,5", 2);
    CHECK(in_flight("h") == 2);
    claim("g,1,3,2,6");
    CHECK(in_flight("g") == 0);
    release("h,1,3,2,5");
    CHECK(in_flight("g") == 1);
}

TEST_CASE_FIXTURE(Lanes, "a port of unknown kind gets the strictest limit") {
    claim("h,1,6,3,1", 8);
    CHECK(in_flight("h") == 2);
}

TEST_CASE_FIXTURE(Lanes, "known devices go first then a bus that stands still then the narrowest") {
    declare("h,1,5", 2, 5, 4);
    claim("h,1,4,2,5");
    claim("h,1,3,2,5");
    claim("h", 6, false);
    REQUIRE(in_flight("h") == 8);
    for (const auto* path : {"h,1,4,2,6", "h,1,3,2,6", "h,1,5,2,1"}) claim(path);
    claim("h,1,0", 1, false);

    for (const auto* next : {"h,1,0", "h,1,5,2,1", "h,1,3,2,6", "h,1,4,2,6"}) {
        CAPTURE(next);
        CHECK(in_flight(next) == 0);
        release("h");
        CHECK(in_flight(next) == 1);
    }
}

TEST_CASE_FIXTURE(Lanes, "a busy hop is narrowed alone and widens again") {
    claim("h,1,4,2,5", 40);
    claim("h,1,3,2,5", 2);
    REQUIRE(in_flight("h,1,4") == 4);
    frame::Pacer::slow_down(granted.find("h,1,4,2,5")->second, 2);
    release("h,1,4,2,5");
    CHECK(in_flight("h,1,4") == 3);
    CHECK(in_flight("h,1,3") == 2);
    for (int calm = 0; calm < 16 && in_flight("h,1,4") > 0; ++calm) release("h,1,4,2,5");
    CHECK(in_flight("h,1,4") == 4);
}

TEST_CASE("in any order of claims and releases no limit is passed and every claim is granted") {
    check_property([] {
        const std::vector<std::string> paths{"h",         "h,1,9",         "h,1,3,2,5",
                                             "h,1,4,2,5", "h,1,4,2,5,1,2", "g,1,3,2,5"};
        Lanes lanes;
        lanes.declare("g,1,3", 2, 3, 2);
        std::size_t to_claim = any_in(1, 30);
        std::size_t to_release = to_claim;
        while (to_release > 0) {
            for (auto burst = any_in(1, 6); burst > 0 && to_claim > 0; --burst, --to_claim)
                lanes.claim(paths[any_in(0, 5)], 1, any_flag());
            RC_ASSERT(lanes.in_flight("h") <= 8U && lanes.in_flight("h,1,4,") <= 4U &&
                      lanes.in_flight("h,1,3,") + lanes.in_flight("g") <= 2U);
            RC_ASSERT(!lanes.granted.empty());
            lanes.release(std::next(lanes.granted.begin(),
                                    any_in(0, static_cast<std::uint32_t>(lanes.granted.size()) - 1))
                              ->first);
            --to_release;
        }
    });
}

}  // namespace
}  // namespace fieldframe::test
