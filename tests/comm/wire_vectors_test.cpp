#include "comm/cip/connection_manager.hpp"
#include "comm/cip/identity_object.hpp"
#include "comm/cip/network_objects.hpp"
#include "comm/cip/port_object.hpp"
#include "comm/cip/routing_failure.hpp"
#include "comm/enip/common_packet.hpp"
#include "comm/enip/list_identity.hpp"
#include "tests/support/checks.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::test {
namespace {

// Byte vectors that were written from the protocol's layouts, apart from this code, and decoded by tshark.

constexpr cip::TickTimeout ticks_5120_ms{7, 0x28};
constexpr std::uint32_t session_handle = 0x11223344;

enip::Frame frame_of(std::string_view wire) { return enip::decode_datagram(hex(wire)).value().frame; }

RoutingPath route_of(std::string_view hops) {
    return parse_path("host," + std::string(hops)).value().routing_path;
}

cip::ForwardOpen explicit_open(std::uint16_t serial, std::uint32_t id, std::uint16_t size) {
    return {.is_large = size > 511,
            .timeout = ticks_5120_ms,
            .triad = {serial, 0xFFFE, 0x0A0B0C0D},
            .timeout_multiplier = 2,
            .to_target = {.rpi_us = 2'000'000, .size = size, .variable_size = true},
            .to_originator = {.id = id, .rpi_us = 2'000'000, .size = size, .variable_size = true},
            .transport = cip::explicit_transport,
            .path = cip::explicit_connection_path(route_of("1,0"))};
}

TEST_CASE("vector V1: ListIdentity") {
    CHECK(enip::encode_frame(enip::list_identity_request(std::chrono::seconds(1))) ==
          hex("63 00 00 00 00 00 00 00 00 00 00 00 E8 03 00 00 00 00 00 00 00 00 00 00"));
    const std::string item =
        "01 00 00 02 AF 12 C0 A8 01 0A 00 00 00 00 00 00 00 00 01 00 0C 00 A6 00 0B 02 30 00 EE FF C0 00 04 45 "
        "4E 32 54 03";
    const auto announcement =
        enip::decode_announcement_datagram(
            hex("63 00 2C 00 00 00 00 00 00 00 00 00 E8 03 00 00 00 00 00 00 00 00 00 00 01 00 0C 00 26 00 " +
                item))
            .value();
    const Identity identity{1, 12, 166, Revision{11, 2}, 0x30, 0x00C0FFEE, "EN2T"};
    const Endpoint address = parse_endpoint("192.168.1.10").value();
    CHECK(announcement.identity == identity);
    CHECK(announcement.advertised == address);
    CHECK(announcement.faults.empty());
    CHECK(enip::encode_identity_item(identity, address, 3) == hex(item));
}

TEST_CASE("vector V2: RegisterSession") {
    CHECK(enip::encode_frame(enip::register_session_request(1)) ==
          hex("65 00 04 00 00 00 00 00 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00 01 00 00 00"));
    CHECK(frame_of("65 00 04 00 44 33 22 11 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00 01 00 00 00")
              .session == session_handle);
}

TEST_CASE("vector V3: an identity through three hops") {
    const cip::UnconnectedSend send{ticks_5120_ms, encode_request(read_request({1, 1, std::nullopt})),
                                    route_of("1,3,2,192.168.1.10,1,0")};
    const enip::Frame request{enip::Command::send_rr_data,
                              session_handle,
                              {},
                              1,
                              enip::encode_explicit_packet({encode_request(to_request(send)), std::nullopt})};
    CHECK(enip::encode_frame(request) == hex("6F 00 34 00 44 33 22 11 00 00 00 00 01 00 00 00 00 00 00 00 00 "
                                             "00 00 00 00 00 00 00 00 00 02 00 00 00 00 00 B2 00 24 00 "
                                             "52 02 20 06 24 01 07 28 06 00 01 02 20 01 24 01 09 00 01 03 12 "
                                             "0C 31 39 32 2E 31 36 38 2E 31 2E 31 30 01 00"));

    const auto frame = frame_of(
        "6F 00 27 00 44 33 22 11 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 02 00 00 00 "
        "00 00 "
        "B2 00 17 00 81 00 00 00 01 00 0E 00 A6 00 21 0B 60 00 78 56 34 12 04 4C 38 33 45");
    const Reply reply = decode_reply(enip::decode_explicit_packet(frame.data).value().message).value();
    CHECK_FALSE(cip::find_routing_failure(send.route, Service::get_attributes_all, reply).has_value());
    CHECK(cip::decode_identity(reply.data).identity ==
          Identity{1, 14, 166, Revision{33, 11}, 0x60, 0x12345678, "L83E"});
}

TEST_CASE("vector V4: a padded Unconnected Send that fails at the second router") {
    const cip::UnconnectedSend send{ticks_5120_ms, hex("4B 02 20 37 24 C8 FF"), route_of("1,2,2,9")};
    CHECK(encode_request(to_request(send)) ==
          hex("52 02 20 06 24 01 07 28 07 00 4B 02 20 37 24 C8 FF 00 02 00 01 02 02 09"));
    const auto failure = cip::find_routing_failure(send.route, Service{0x4B},
                                                   decode_reply(hex("D2 00 01 01 04 02 01 00")).value())
                             .value();
    CHECK(failure.kind == cip::RoutingFailure::Kind::absent);
    CHECK(cip::explain(failure, {"10.0.0.5", send.route}) ==
          Has{"Hop 2 of 2 failed: 10.0.0.5,1,2 got no answer from address 9 on port 2 (status 0x01/0x0204"});
}

TEST_CASE("vector V5: the Port class in a Multiple Service Packet") {
    const std::vector requests{encode_request(read_request({0xF4, 0, 8})),
                               encode_request(read_request({0xF4, 0, 9}))};
    CHECK(encode_request(multiple_service_packet(requests)) ==
          hex("0A 02 20 02 24 01 02 00 06 00 0E 00 0E 03 20 F4 24 00 30 08 0E 03 20 F4 24 00 30 09"));
    const Reply packet = decode_reply(hex("8A 00 00 00 02 00 06 00 0C 00 8E 00 00 00 02 00 8E 00 00 00 00 00 "
                                          "00 00 01 00 01 00 04 00 02 00"))
                             .value();
    const auto members = unpack_messages(packet.data).value();
    REQUIRE(members.size() == 2);
    CHECK(decode_reply(members[0]).value().data == hex("02 00"));
    const auto ports = cip::decode_all_ports(decode_reply(members[1]).value().data).value();
    REQUIRE(ports.size() == 2);
    CHECK((ports[0].instance == 1 && ports[0].port.number == 1 && ports[0].port.bus == "backplane"));
    CHECK((ports[1].instance == 2 && ports[1].port.number == 2 && ports[1].port.bus == "ethernet-ip"));
}

TEST_CASE("vectors V6 and V8: Forward Open and Forward Close") {
    const cip::ForwardOpen open = explicit_open(0x1234, 0x20000001, 504);
    CHECK(encode_request(to_request(open)) ==
          hex("54 02 20 06 24 01 07 28 00 00 00 00 01 00 00 20 34 12 FE FF 0D 0C 0B 0A 02 00 00 00 80 84 1E 00 "
              "F8 43 80 84 1E 00 F8 43 A3 03 01 00 20 02 24 01"));
    const Buffer granted = hex("01 00 00 10 01 00 00 20 34 12 FE FF 0D 0C 0B 0A 80 84 1E 00 80 84 1E 00 00 00");
    const cip::ForwardOpenReply reply{0x10000001, 0x20000001, open.triad, 2'000'000, 2'000'000};
    CHECK(cip::decode_forward_open_reply(granted).value() == reply);
    CHECK(cip::encode_forward_open_reply(reply) == granted);

    CHECK(encode_request(to_request(cip::ForwardClose{ticks_5120_ms, open.triad, open.path})) ==
          hex("4E 02 20 06 24 01 07 28 34 12 FE FF 0D 0C 0B 0A 03 00 01 00 20 02 24 01"));
    CHECK(encode_reply({Service::forward_close, {}, cip::encode_triad_reply(open.triad)}) ==
          hex("CE 00 00 00 34 12 FE FF 0D 0C 0B 0A 00 00"));
}

TEST_CASE("vector V7: connected data") {
    const enip::ExplicitPacket request{encode_request(read_request({1, 1, 6})),
                                       enip::ConnectedAddress{0x10000001, 1}};
    CHECK(enip::encode_frame(
              {enip::Command::send_unit_data, session_handle, {}, 0, enip::encode_explicit_packet(request)}) ==
          hex("70 00 1E 00 44 33 22 11 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 02 00 "
              "A1 00 04 00 01 00 00 10 "
              "B1 00 0A 00 01 00 0E 03 20 01 24 01 30 06"));
    const auto frame = frame_of(
        "70 00 1E 00 44 33 22 11 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 02 00 A1 00 "
        "04 00 "
        "01 00 00 20 B1 00 0A 00 01 00 8E 00 00 00 78 56 34 12");
    CHECK(enip::decode_explicit_packet(frame.data).value() ==
          enip::ExplicitPacket{hex("8E 00 00 00 78 56 34 12"), enip::ConnectedAddress{0x20000001, 1}});
}

TEST_CASE("vector V9: a Large Forward Open that is refused") {
    CHECK(encode_request(to_request(explicit_open(0x1235, 0x20000002, 4002))) ==
          hex("5B 02 20 06 24 01 07 28 00 00 00 00 02 00 00 20 35 12 FE FF 0D 0C 0B 0A 02 00 00 00 80 84 1E 00 "
              "A2 0F 00 42 80 84 1E 00 A2 0F 00 42 "
              "A3 03 01 00 20 02 24 01"));
    const Reply refusal = decode_reply(hex("DB 00 08 00")).value();
    CHECK(refusal.status.general == GeneralStatus::service_not_supported);
    CHECK_FALSE(cip::find_routing_failure(route_of("1,0"), Service::large_forward_open, refusal).has_value());
}

TEST_CASE("vector V10: a class 1 Forward Open and its packet") {
    const cip::ForwardOpen open{
        .timeout = ticks_5120_ms,
        .triad = {0x1236, 0xFFFE, 0x0A0B0C0D},
        .timeout_multiplier = 2,
        .to_target = {.rpi_us = 10'000, .size = 8, .priority = 2},
        .to_originator = {.id = 0x20000003, .rpi_us = 10'000, .size = 4, .priority = 2},
        .transport = 1,
        .path = {LogicalSegment{LogicalType::class_id, 4}, LogicalSegment{LogicalType::instance_id, 151},
                 LogicalSegment{LogicalType::connection_point, 150},
                 LogicalSegment{LogicalType::connection_point, 100}}};
    CHECK(encode_request(to_request(open)) ==
          hex("54 02 20 06 24 01 07 28 00 00 00 00 03 00 00 20 36 12 FE FF 0D 0C 0B 0A 02 00 00 00 10 27 00 00 "
              "08 48 10 27 00 00 04 48 01 04 20 04 24 97 2C 96 2C 64"));
    const Buffer address = Writer().u32(0x10000003).u32(5).take();
    const Buffer data = Writer().u16(2).u32(1).u8(0xAA).u8(0x55).take();
    CHECK(enip::encode_items(
              {{enip::ItemType::sequenced_address, address}, {enip::ItemType::connected_data, data}}) ==
          hex("02 00 02 80 08 00 03 00 00 10 05 00 00 00 B1 00 08 00 02 00 01 00 00 00 AA 55"));
}

TEST_CASE("vectors V11 and V12: the TCP/IP and File objects") {
    CHECK(encode_request({Service::set_attribute_single, ObjectId{0xF5, 1, 3}, Buffer(4)}) ==
          hex("10 03 20 F5 24 01 30 03 00 00 00 00"));
    const Request set =
        decode_request(
            hex("10 03 20 F5 24 01 30 05 0A 01 A8 C0 00 FF FF FF 01 01 A8 C0 00 00 00 00 00 00 00 00 00 00"))
            .value();
    CHECK(set.object == ObjectAddress(cip::tcp_ip_configuration));
    const Subnet subnet = cip::decode_interface_subnet(set.data).value();
    CHECK(to_string(subnet.address) == "192.168.1.10");
    CHECK(to_string(subnet.mask) == "255.255.255.0");

    CHECK(encode_request({Service{0x4F}, ObjectId{0x37, 0xC8, std::nullopt}, {0}}) ==
          hex("4F 02 20 37 24 C8 00"));
    CHECK(decode_reply(hex("CB 00 00 00 06 00 00 00 FF")).value() ==
          Reply{Service{0x4B}, {}, hex("06 00 00 00 FF")});
}

}  // namespace
}  // namespace fieldframe::test
