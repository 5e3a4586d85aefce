#include "frame/addressing/offer_table.hpp"
#include "tests/support/checks.hpp"
#include "topology/encoding.hpp"

namespace fieldframe::test {
namespace {

/// Each offer of a file as one line, or else the error, on an interface that has 192.0.2.1/24.
std::string offers_in(std::string_view saved) {
    const auto offers = decode_text(saved).and_then(frame::parse_offer_table).and_then([](const auto& rows) {
        return frame::check_offers(rows, {{{0xC0000201}, {0xFFFFFF00}}});
    });
    std::string lines = error_of(offers);
    for (const AddressOffer& each : offers.value_or(std::vector<AddressOffer>()))
        lines += fmt::format("{} {} {}\n", to_string(each.mac), to_string(each.subnet), each.name);
    return lines;
}

TEST_CASE("an address list is read as spreadsheets save it") {
    const std::string plain =
        "MAC,IP,Mask,Name\n00:1D:9C:C1:02:0A,192.0.2.10,255.255.255.128,M-1\n00:1D:9C:00:00:0B,192.0.2.11,,\n";
    const std::string files[] = {
        plain,
        "\xEF\xBB\xBF" + plain,
        "\xFF\xFE" + utf8_to_utf16le(plain).value(),
        "00-1d-9c-c1-02-0a\t192.0.2.10\t/25\tM 1\r001d.9c00.000b\t192.000.002.011\r",
        "sep=;\r\nLine 1, cabinet 2, 2nd floor;;;\r\n;;;\r\nname;IP-Adresse;subnet mask;mac address;Note\r\n"
        "M-1;192.0.2.10;25;001D9CC1020A;\"new; "
        "\"\"spare\"\"\r\nunit\"\r\n;;;\r\n\r\n;192.0.2.11;;0:1d:9c:0:0:b\r\n",
        "Gateway,192.0.2.1\n\"MAC ID\",\"IP ADDRESS\",Name,Host name\n# spares\n"
        "\" 00 1D 9C C1 02 0A\xC2\xA0\",192.0.2.10/25,Pump,M-1\n\"MAC ID\",\"IP ADDRESS\",Name,Host name\n"
        "001d9c-00000b , 192.0.2.11",
    };
    for (const std::string& file : files) {
        CAPTURE(printable(file));
        CHECK(offers_in(file) == "00:1D:9C:C1:02:0A 192.0.2.10/25 M-1\n00:1D:9C:00:00:0B 192.0.2.11/24 \n");
    }
}

TEST_CASE("a list's names become host names") {
    CHECK(offers_in("Gerätename;MAC-Adresse;IP-Adresse;Subnetz\nFörderband "
                    "(groß);020000000001;192.0.2.5;25\n=A1+B2-M3;020000000002;192.0.2.6") ==
          "02:00:00:00:00:01 192.0.2.5/25 Foerderband-gross\n02:00:00:00:00:02 192.0.2.6/24 A1-B2-M3\n");
}

TEST_CASE("a bad row of an address list is named with its cause") {
    const std::pair<std::string, std::string> rows[] = {
        {"02:00:00:00:00,192.0.2.6", "\"02:00:00:00:00\" is no MAC address"},
        {"2.00001E+11,192.0.2.6", "\"2.00001E+11\" is no MAC address (a spreadsheet"},
        {"FF:FF:FF:FF:FF:FF,192.0.2.6", "FF:FF:FF:FF:FF:FF is not the MAC address of one device"},
        {",192.0.2.6", "the MAC address is missing"},
        {"02:00:00:00:00:02", "the IP address is missing"},
        {"02:00:00:00:00:02,192.0.2.256", "\"192.0.2.256\" is no IP address"},
        {"02:00:00:00:00:02,192.0.2.0", "192.0.2.0 is the network address of 192.0.2.0/24"},
        {"02:00:00:00:00:02,192.0.2.127,25", "192.0.2.127 is the broadcast address of 192.0.2.0/25"},
        {"02:00:00:00:00:02,192.0.2.255,16", "192.0.2.255 is the broadcast address of 192.0.2.0/24"},
        {"02:00:00:00:00:02,192.0.2.6,255.0.255.0", "\"255.0.255.0\" is no mask"},
        {"02:00:00:00:00:02,192.0.2.6/25,24", "the mask 255.255.255.0 is not that of 192.0.2.6/25"},
        {"02:00:00:00:00:02,192.0.2.200,25", "as 192.0.2.200/25 it could not answer this computer"},
        {"02:00:00:00:00:02,198.51.100.6", "198.51.100.6 is outside the interface's subnet 192.0.2.1/24"},
        {"02:00:00:00:00:02,192.0.2.6,,Насос", "the name \"Насос\" is no host name"},
        {"02:00:00:00:00:02,192.0.2.6,,,198.51.100.1", "the gateway 198.51.100.1 is outside"},
        {"02-00-00-00-00-01,192.0.2.6", "02:00:00:00:00:01 is also in row 2"},
        {"02:00:00:00:00:02,192.0.2.5", "192.0.2.5 is also in row 2"},
    };
    for (const auto& [row, cause] : rows) {
        const std::string expected = "nothing was assigned: row 4: " + cause;
        CHECK(offers_in("mac,ip,mask,name,gateway\n02:00:00:00:00:01,192.0.2.5\n\n" + row) == Has{expected});
    }
}

TEST_CASE("an address list is never read in part") {
    const std::pair<std::string_view, std::string_view> files[] = {
        {"02:00:00:00:0O:01,192.0.2.5\n02:00:00:00:00:02,192.0.2.6", "row 1: \"02:00:00:00:0O:01\" is no MAC"},
        {"mac,ip\n02:00:00:00:00:01,x\n02:00:00:00:00:02,y", "row 2: \"x\" is no IP address; row 3: \"y\""},
        {"mac,ip\n02:00:00:00:00:01,192.0.2.5,25", "row 2 has 3 cells, and the table 2 columns"},
        {"mac,ip,IP address\n02:00:00:00:00:01,192.0.2.5,192.0.2.6", "a second column for \"IP address\""},
        {"Unit,Old,New\n02:00:00:00:00:01,192.0.2.5,24", "row 1 has no columns titled MAC and IP"},
        {"mac,ip\n\"02:00:00:00:00:01,192.0.2.5\n", "row 2 opens a quote"},
        {"mac;ip\n02:00:00:00:00:01;\"192.0.2.5\n", "row 2 opens a quote"},
        {"0000bc00001;192.0.2.1x\n02:00:00:00:00:02;192.0.2.6", "row 1: \"0000bc00001\" is no MAC"},
        {"name,mac,ip\n#1 Belt,02:00:00:00:00:01,192.0.2.5", "row 2 starts with #"},
        {"mac,ip,Netz\n02:00:00:00:00:01,192.0.2.5,255.255.255.128", "\"Netz\" seems to hold masks"},
        {"mac,ip,New IP\n02:00:00:00:00:01,192.0.2.5,192.0.2.6", "a second column for \"New IP\""},
        {"mac,ip\n", "it lists no device"},
        {"", "no columns titled MAC and IP"},
        {"PK\x03\x04", "save it as CSV"},
    };
    for (const auto& [file, cause] : files) CHECK(offers_in(file) == Has{cause});
}

}  // namespace
}  // namespace fieldframe::test
