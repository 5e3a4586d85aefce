#include "comm/cip/connection_manager.hpp"
#include "comm/cip/identity_object.hpp"
#include "comm/cip/network_objects.hpp"
#include "comm/cip/port_object.hpp"
#include "comm/cip/routing_failure.hpp"
#include "comm/enip/client/sweep.hpp"
#include "tests/support/properties.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a timeout in ticks is never shorter than asked and at most one tick longer") {
    CHECK(cip::TickTimeout::at_least(std::chrono::milliseconds(5024)) == cip::TickTimeout{0x05, 0x9D});
    check_property([] {
        const std::chrono::milliseconds asked(any_in(1, 1'000'000));
        const auto timeout = cip::TickTimeout::at_least(asked);
        RC_ASSERT(timeout.duration() >= asked && (timeout.duration() - asked).count() < 1 << timeout.exponent);
    });
}

TEST_CASE("any Connection Manager request survives encoding") {
    check_property([] {
        const cip::TickTimeout timeout{static_cast<std::uint8_t>(any_in(0, 15)), any_byte()};
        const cip::UnconnectedSend send{timeout, any_bytes(0, 20), any_route()};
        RC_ASSERT(cip::decode_unconnected_send(to_request(send).data).value() == send);

        const bool is_large = any_flag();
        const auto any_connection = [is_large] {
            return cip::NetworkConnection{any_dword(),
                                          any_dword(),
                                          static_cast<std::uint16_t>(any_in(0, is_large ? 65535 : 511)),
                                          any_flag(),
                                          static_cast<std::uint8_t>(any_in(0, 3)),
                                          static_cast<cip::ConnectionType>(any_in(0, 2))};
        };
        const cip::ForwardOpen open{is_large,
                                    timeout,
                                    {any_word(), any_word(), any_dword()},
                                    any_byte(),
                                    any_connection(),
                                    any_connection(),
                                    any_byte(),
                                    cip::explicit_connection_path(any_route())};
        RC_ASSERT(cip::decode_forward_open(to_request(open).data, is_large).value() == open);
        const cip::ForwardClose close{timeout, open.triad, open.path};
        RC_ASSERT(cip::decode_forward_close(to_request(close).data).value() == close);
    });
}

TEST_CASE("frames come out of a stream whole however it is cut") {
    check_property([] {
        std::vector<enip::Frame> sent(any_in(1, 4));
        Writer stream;
        for (enip::Frame& frame : sent) {
            frame = {enip::Command::send_rr_data,
                     any_dword(),
                     {},
                     std::uint64_t{any_dword()} << 32 | any_dword(),
                     any_bytes(0, 30)};
            stream.bytes(enip::encode_frame(frame));
        }
        const Buffer bytes = stream.take();
        enip::FrameSplitter splitter;
        std::vector<enip::Frame> received;
        for (Reader in(bytes); in.remaining() > 0;) {
            splitter.append(in.bytes(any_in(1, static_cast<std::uint32_t>(in.remaining()))));
            while (auto frame = splitter.next().value()) received.push_back(std::move(*frame));
        }
        RC_ASSERT(received == sent);
    });
}

TEST_CASE("an identity that is cut anywhere gives its whole attributes and a fault") {
    const Identity whole{1, 12, 166, Revision{11, 2}, 0x30, 0x00C0FFEE, "EN2T"};
    const Buffer bytes = hex("01 00 0C 00 A6 00 0B 02 30 00 EE FF C0 00 04 45 4E 32 54");
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        CAPTURE(size);
        const auto decoded = cip::decode_identity(Bytes(bytes).first(size));
        CHECK_FALSE(decoded.fault.empty());
        CHECK(decoded.identity.vendor_id == (size >= 2 ? whole.vendor_id : std::nullopt));
        CHECK(decoded.identity.revision == (size >= 8 ? whole.revision : std::nullopt));
        CHECK(decoded.identity.serial == (size >= 14 ? whole.serial : std::nullopt));
    }
}

TEST_CASE("a wrong item count or item length does not hide an identity") {
    const std::string item =
        " 01 00 00 02 AF 12 C0 00 02 0A 00 00 00 00 00 00 00 00 01 00 0C 00 A6 00 0B 02 30 00 EE FF C0 00 04 "
        "45 4E 32 54 03";
    for (const std::string start : {"00 00 0C 00 26 00", "09 00 0C 00 26 00", "01 00 0C 00 FF 00",
                                    "01 00 0C 00 10 00", "02 00 86 00 01 00 55 0C 00 26 00"}) {
        CAPTURE(start);
        const auto announcement =
            enip::decode_announcement({.command = enip::Command::list_identity, .data = hex(start + item)})
                .value();
        CHECK(announcement.identity.product_name == "EN2T");
        CHECK(to_string(announcement.advertised.value()) == "192.0.2.10");
    }
}

TEST_CASE("a data item that is shorter than it states is never taken for a value") {
    CHECK(error_of(enip::decode_explicit_packet(
              hex("00 00 00 00 00 00 02 00 00 00 00 00 B2 00 08 00 8E 00 00 00 01"))) == Has{"shorter"});
    CHECK(enip::decode_explicit_packet(hex("00 00 00 00 00 00 05 00 00 00 00 00 B2 00 04 00 8E 00 00 00"))
              .value()
              .message == hex("8E 00 00 00"));
}

TEST_CASE("the port list is read with or without its entry for the class") {
    CHECK(cip::decode_all_ports(hex("00 00 00 00 05 00 02 00")).value().at(0).instance == 1);
    CHECK(cip::decode_all_ports(hex("05 00 02 00")).value().at(0).instance == 1);
    CHECK(cip::decode_all_ports(hex("01 00 01 00 00 00 00 00 04 00 03 00")).value().at(1).instance == 3);
    CHECK(cip::decode_all_ports(hex("68 00 01 00 68 00 05 00")).value().at(0).port.bus == "backplane");
    CHECK(cip::decode_all_ports(hex("68 00 01 00 68 00 05 00")).value().at(1).port.bus == "port-type-104");
    CHECK(error_of(cip::decode_all_ports(hex("05 00 02"))) == Has{"no whole number"});
}

TEST_CASE("a stated range or size that cannot be right is not believed") {
    CHECK(cip::decode_umax(hex("F4 01 05 0C")) == 12);
    for (const auto* bad : {"F4 01 00 00", "F4 01 20 0C", "F4 01 01 64", "F4 01 01"})
        CHECK_FALSE(cip::decode_umax(hex(bad)));
    CHECK(cip::decode_chassis(hex("00 00 00 00 00 00 00 00 03 00 01 01 00 00 00 00 0A 00")).value().slots ==
          10);
    CHECK_FALSE(cip::decode_chassis(hex("00 00 00 00 00 00 00 00 0B 00 01 01 00 00 00 00 0A 00")));
    CHECK(cip::decode_active_nodes(hex("21 10 00 00 00 00 00 80")) == Buffer{0, 5, 12, 63});
    for (const auto* bad : {"00 00 00 00 00 00 00 00", "01 00 00 00 00 00 00 00", "21 10"})
        CHECK_FALSE(cip::decode_active_nodes(hex(bad)));
    for (const auto* bad : {"05 00 02 00", "00 00 00 00", "01 00"})
        CHECK_FALSE(cip::decode_node_range(hex(bad)));
    CHECK_FALSE(cip::decode_interface_subnet(hex("0A 02 00 C0 00 00 00 00")));
    CHECK_FALSE(cip::decode_interface_subnet(hex("0A 02 00 C0 00 FF 00 FF")));
}

TEST_CASE("the remaining path size names the hop that failed") {
    const RoutingPath route = parse_path("h,1,3,2,192.168.1.10,1,0").value().routing_path;  // 1, 7 and 1 words
    const auto hop_in = [&](std::string_view reply, Service sent = Service::get_attributes_all) {
        return cip::find_routing_failure(route, sent, decode_reply(hex(reply)).value()).value().hop;
    };
    CHECK(hop_in("D2 00 01 01 15 03 09 00") == 0);
    CHECK(hop_in("D2 00 01 01 15 03 08 00") == 1);
    CHECK(hop_in("81 00 01 01 15 03 01 00") == 2);
    CHECK(hop_in("D4 00 01 01 04 02 34 12 FE FF 0D 0C 0B 0A 0A 00", Service::forward_open) == 1);
    CHECK_FALSE(hop_in("D2 00 01 01 15 03 05 00"));
    CHECK_FALSE(hop_in("D2 00 01 01 15 03"));
    // 0x52 is a Logix tag service too, and then this is the controller's own answer.
    CHECK_FALSE(
        cip::find_routing_failure(route, Service::unconnected_send, decode_reply(hex("D2 00 05 00")).value()));
}

TEST_CASE("no second of a sweep holds more than its rate of tries however late the timer is") {
    check_property([] {
        enip::SweepRate rate(1000);
        std::vector<io::Clock::time_point> tries;
        const std::chrono::microseconds step(any_in(100, 4000));
        const std::uint32_t stall_at = any_in(0, 1200);
        for (auto now = io::Clock::time_point() + std::chrono::hours(1); tries.size() < 1300; now += step) {
            if (tries.size() == stall_at) now += std::chrono::milliseconds(300);
            while (rate.take_turn(now)) tries.push_back(now);
        }
        for (std::size_t first = 0; first + 1000 < tries.size(); ++first)
            RC_ASSERT(tries[first + 1000] - tries[first] > std::chrono::seconds(1));
    });
}

}  // namespace
}  // namespace fieldframe::test
