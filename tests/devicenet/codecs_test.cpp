#include "comm/devicenet/fragmentation.hpp"
#include "comm/devicenet/gateway_address.hpp"
#include "comm/devicenet/slcan.hpp"
#include "comm/devicenet/socketcand.hpp"
#include "tests/devicenet/scripted_bus.hpp"
#include "tests/support/properties.hpp"

namespace fieldframe::test {
namespace {

using devicenet::Group;

/// The frames that a reader finds in a text that arrives in pieces of any size.
template <typename Reader>
std::vector<devicenet::CanFrame> frames_in_pieces(std::string_view text) {
    Reader reader;
    std::vector<devicenet::CanFrame> frames;
    while (!text.empty()) {
        const std::string_view piece = text.substr(0, any_in(1, 40));
        for (const auto& each : reader.add(piece)) {
            if (each.kind == decltype(each.kind)::frame) frames.push_back(each.frame);
        }
        text.remove_prefix(piece.size());
    }
    return frames;
}

TEST_CASE("CAN identifiers fall into DeviceNet's groups") {
    const std::pair<std::uint16_t, devicenet::Identifier> rows[] = {
        {0x000, {Group::one, 0, 0}},  {0x3C9, {Group::one, 0xF, 9}}, {0x400, {Group::two, 0, 0}},
        {0x5F7, {Group::two, 7, 62}}, {0x649, {Group::three, 1, 9}}, {0x7BF, {Group::three, 6, 63}}};
    for (const auto& [id, identifier] : rows) {
        CHECK(devicenet::encode_identifier(identifier) == id);
        CHECK(devicenet::decode_identifier(id) == identifier);
    }
    CHECK_FALSE(devicenet::decode_identifier(0x7C0));
}

TEST_CASE("slcan lines are written and read as adapters have them") {
    using Kind = devicenet::slcan::Line::Kind;
    CHECK(devicenet::slcan::encode_frame(can_frame("42E#004B03010100")) == "t42E6004B03010100\r");
    CHECK(devicenet::slcan::rate_command(250) == "S5");
    const std::pair<std::string, Kind> rows[] = {{"\r", Kind::ok},
                                                 {"\a", Kind::refusal},
                                                 {"z\r", Kind::passed_over},
                                                 {"r42B0\r", Kind::passed_over},
                                                 {"T0000042B100\r", Kind::passed_over},
                                                 {"t42B200CC\r", Kind::frame},
                                                 {"t42B200CC1A2B\r", Kind::frame},
                                                 {"t42B300CC\r", Kind::garbled},
                                                 {"t42B200CX\r", Kind::garbled},
                                                 {"t8000\r", Kind::garbled},
                                                 {"t42B9000000000000000000\r", Kind::garbled}};
    for (const auto& row : rows) {
        INFO(row.first);
        const auto lines = devicenet::slcan::LineReader().add(row.first);
        REQUIRE(lines.size() == 1);
        CHECK(lines[0].kind == row.second);
        if (row.second == Kind::frame) CHECK(to_string(lines[0].frame) == "42B#00CC");
    }
}

TEST_CASE("socketcand messages are written and read as the server has them") {
    using Kind = devicenet::socketcand::Message::Kind;
    CHECK(lower_case(devicenet::socketcand::encode_send(can_frame("42E#004B03010100"))) ==
          "< send 42e 6 0 4b 3 1 1 0 >");
    const auto read = devicenet::socketcand::MessageReader().add(
        "< hi >< frame 42B 23.424242 00CB00 >< frame 42B 23.5 0 >< frame 42B 23.6  >");
    REQUIRE(read.size() == 4);
    CHECK(read[0].text == "hi");
    CHECK(to_string(read[1].frame) == "42B#00CB00");
    CHECK(read[2].kind == Kind::garbled);
    CHECK(to_string(read[3].frame) == "42B#");
}

TEST_CASE("frames survive any splitting of a gateway's stream and a damaged line between them") {
    check_property([] {
        std::vector<devicenet::CanFrame> frames(any_in(1, 6));
        std::string slcan;
        std::string socketcand;
        for (auto& frame : frames) {
            frame = {static_cast<std::uint16_t>(any_in(0, 0x7FF)), any_bytes(0, 8)};
            const std::string noise = any_flag() ? "t1?" + any_name(300) : "";
            slcan += noise + "\r" + devicenet::slcan::encode_frame(frame);
            socketcand += "< frame " + noise + devicenet::socketcand::encode_received(frame, {});
        }
        RC_ASSERT((frames_in_pieces<devicenet::slcan::LineReader>(slcan) == frames));
        RC_ASSERT((frames_in_pieces<devicenet::socketcand::MessageReader>(socketcand) == frames));
    });
}

TEST_CASE("a body of any length survives fragmentation and repeats, and a gap is noticed") {
    using Verdict = devicenet::Reassembly::Verdict;
    check_property([] {
        const Buffer body = any_bytes(13, 900);  // past 64 fragments, where the count wraps
        const auto frames = devicenet::to_frames({.mac_id = 9}, body);
        RC_ASSERT(frames.size() == (body.size() + 5) / 6);
        const std::size_t lost =
            any_flag() ? any_in(0, static_cast<std::uint32_t>(frames.size()) - 2) : frames.size();
        devicenet::Reassembly reassembly;
        Verdict verdict{};
        for (std::size_t index = 0; index < frames.size(); ++index) {
            const auto fragment = devicenet::decode_fragment(frames[index]).value();
            if (index != lost) verdict = reassembly.add(fragment);
            if (index != lost && index + 1 < frames.size() && any_flag()) verdict = reassembly.add(fragment);
        }
        RC_ASSERT((verdict == (lost < frames.size() ? Verdict::gap : Verdict::complete)));
        if (verdict == Verdict::complete) RC_ASSERT(reassembly.take_body() == body);
    });
}

TEST_CASE("a CAN gateway's address is read, or its mistake named") {
    const auto tcp = devicenet::parse_gateway_address("socketcand://Pi/can1").value();
    CHECK((tcp.host == "pi" && tcp.port == 29536 && tcp.device == "can1"));
    const auto serial = devicenet::parse_gateway_address("slcan:///dev/ttyUSB0@921600").value();
    CHECK((serial.device == "/dev/ttyUSB0" && serial.line_speed == 921600));
    const std::pair<std::string_view, std::string_view> rows[] = {{"slcan://gateway", "HOST:PORT"},
                                                                  {"slcan://gateway:0", "1 to 65535"},
                                                                  {"slcan:///dev/ttyS0@fast", "speed"},
                                                                  {"socketcand://gateway", "such as can0"},
                                                                  {"can://a> <b", "such as can0"}};
    for (const auto& [text, cause] : rows)
        CHECK(error_of(devicenet::parse_gateway_address(text)) == Has{cause});
}

}  // namespace
}  // namespace fieldframe::test
