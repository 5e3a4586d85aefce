#include "tests/support/properties.hpp"
#include "topology/target.hpp"

namespace fieldframe::test {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

TEST_CASE("a path is read in each usual spelling and written with commas") {
    const TextPairs rows{{"10.0.0.5", "10.0.0.5"},
                         {"10.0.0.5,1,3,2,12", "10.0.0.5,1,3,2,12"},
                         {" 10.0.0.5, 1, 3 ", "10.0.0.5,1,3"},
                         {"10.0.0.5/bp/3/dnet/12", "10.0.0.5,1,3,2,12"},
                         {"10.0.0.5\\Backplane\\3\\ENET\\192.168.1.10", "10.0.0.5,1,3,2,192.168.1.10"},
                         {"10.0.0.5:44818,1,0", "10.0.0.5,1,0"},
                         {"plc-1.example:44819,18,5", "plc-1.example:44819,18,5"},
                         {"010.000.000.005,1,010", "10.0.0.5,1,10"},
                         {"10.0.0.5,2,hex:0045", "10.0.0.5,2,word-out-5"},
                         {"10.0.0.5,2,hex:0A0B0C", "10.0.0.5,2,hex:0A0B0C"},
                         {"slcan:///dev/ttyACM0,12,1,0", "slcan:///dev/ttyACM0,12,1,0"}};
    for (const auto& [typed, written] : rows) CHECK(to_string(parse_path(typed).value()) == written);
    CHECK(parse_path("slcan://10.0.0.9:4001,12").value().hops() == 0);
}

TEST_CASE("a malformed path is refused with its cause") {
    const TextPairs rows{{"", "must start with a host"},
                         {"10.0.0.5,1", "port 1 has no address"},
                         {"10.0.0.5,1,3,", "port \"\" must be"},
                         {"10.0.0.5,0,3", "port \"0\" must be"},
                         {"10.0.0.5,1,256", "address \"256\" must be"},
                         {"10.0.0.5,1,-1", "address \"-1\" must be"},
                         {"10.0.0.5,2,10.0.0", "address \"10.0.0\" must be"},
                         {"10.0.0.256", "neither an IPv4 address nor a host name"},
                         {"10.5", "neither"},
                         {"167772165", "neither"},
                         {"0x0A000005", "neither"},
                         {"10.0.0.5:0", "TCP port"},
                         {"224.0.0.1", "not the address of one device"},
                         {"255.255.255.255", "not the address of one device"},
                         {"slcan://10.0.0.9:4001", "no node"},
                         {"a\x1B[2J", "a\\x1B[2J"}};
    for (const auto& [typed, cause] : rows) CHECK(error_of(parse_path(typed)) == Has{cause});

    std::string long_path = "10.0.0.5";
    for (int hop = 0; hop < 256; ++hop) long_path += ",1,0";
    CHECK(error_of(parse_path(long_path)) == Has{"longer than the 510 bytes"});
}

TEST_CASE("any path survives its text form") {
    check_property([] {
        const CipPath path{
            to_string(Endpoint{{0x0A000000U + any_word()}, static_cast<std::uint16_t>(any_in(1, 65535))}),
            any_route()};
        RC_ASSERT(parse_path(to_string(path)).value() == path);
    });
}

TEST_CASE("paths sort by number and each gateway comes before what is behind it") {
    const std::vector<std::string> sorted{"10.0.0.9",      "10.0.0.9,1,2", "10.0.0.9,1,2,2,1",
                                          "10.0.0.9,1,10", "10.0.0.9,2,1", "10.0.0.10"};
    for (std::size_t index = 1; index < sorted.size(); ++index) {
        CHECK(std::is_lt(compare(parse_path(sorted[index - 1]).value(), parse_path(sorted[index]).value())));
    }
}

TEST_CASE("a target is a range or a path") {
    const TextPairs rows{{"10.0.0.0/24", "10.0.0.1-10.0.0.254"},
                         {"10.0.0.77/24", "10.0.0.1-10.0.0.254"},
                         {"10.0.0.4/31", "10.0.0.4-10.0.0.5"},
                         {"10.0.0.4/32", "10.0.0.4-10.0.0.4"},
                         {"10.0.0.10-40", "10.0.0.10-10.0.0.40"},
                         {"10.0.0.250-10.0.1.3:44819", "10.0.0.250-10.0.1.3:44819"},
                         {"10.0.0.5/1/3", "10.0.0.5,1,3"},
                         {"plc-1", "plc-1"},
                         {"slcan://10.0.0.9:4001", "slcan://10.0.0.9:4001"}};
    for (const auto& [typed, meant] : rows) CHECK(to_string(parse_target(typed).value()) == meant);

    const TextPairs bad{{"10.0.0.0/33", "prefix length"},  {"10.0.0.0/", "prefix length"},
                        {"10.0.0.0/15", "at most 65,536"}, {"0.0.0.0/0", "at most 65,536"},
                        {"10.0.0.40-10", "ends before"},   {"10.0.0.1-300", "must end in"},
                        {"10.0.0/24", "not an IPv4"},      {"239.0.0.0/24", "no single device"}};
    for (const auto& [typed, cause] : bad) CHECK(error_of(parse_target(typed)) == Has{cause});
}

TEST_CASE("overlapping ranges give each address once and count against the limit so") {
    const auto range = [](std::string_view text) { return parse_address_range(text).value(); };
    CHECK(expand({range("10.0.0.5-20"), range("10.0.0.1-10"), range("10.0.0.7")}).value().size() == 20);
    CHECK(expand({range("10.0.0.1"), range("10.0.0.1:44819")}).value().size() == 2);
    CHECK(expand({range("10.0.0.0/16"), range("10.0.0.0/16"), range("10.1.0.1-2")}).value().size() == 65'536);
    CHECK(error_of(expand({range("10.0.0.0/16"), range("10.1.0.1-3")})) == Has{"at most 65,536"});
}

TEST_CASE("a target list passes over comments and names a bad line") {
    CHECK(parse_target_list("# cell 1\r\n10.0.0.5  # plc\r\n\r\n\"10.0.0.6,1,3\"\r\n").value().size() == 2);
    CHECK(parse_target_list("10.0.0.5\r10.0.0.6\r").value().size() == 2);
    CHECK(error_of(parse_target_list("10.0.0.5\n\n10.0.0.300\n")) == Has{"line 3"});
}

}  // namespace
}  // namespace fieldframe::test
