#include "dtms/canopen/format/canopen.hpp"
#include "dtms/common/dictionary/data_type.hpp"
#include "tests/support/dictionary.hpp"

namespace fieldframe::test::od {
namespace {

Device eds_of(const std::string& text) { return loaded(canopen::read_canopen, {text}); }
std::string valve_text() { return read_file(example_path("canopen-valve.eds")); }

TEST_CASE("canopen: values are read as CiA 306 writes them") {
    struct Row {
        std::uint16_t type;
        std::string_view text;
        std::optional<RawValue> raw;
    };
    const Row table[] = {{0x05, "010", natural(8)},
                         {0x05, "0XfF ; most", natural(255)},
                         {0x05, "256", {}},
                         {0x05, "-1", {}},
                         {0x01, "2", {}},
                         {0x02, "0x80", raw_integer(-128)},
                         {0x02, "128", {}},
                         {0x02, "-129", {}},
                         {0x10, "0xFFFFFE", raw_integer(-2)},
                         {0x15, "0x8000000000000000", raw_integer(INT64_MIN)},
                         {0x1B, "18446744073709551615", natural(UINT64_MAX)},
                         {0x08, "0x3FC00000", 1.5},
                         {0x08, "0.1", 0.1},
                         {0x08, "1e39", {}},
                         {0x11, "nan", {}},
                         {0x0A, "00ab", "00 AB"},
                         {0x09, "a;b", "a;b"},
                         {0x0C, "2 1000", natural(0x2000003E8)},
                         {0x07, "$NODEID+$NODEID", {}}};
    for (const Row& row : table) {
        CAPTURE(row.text);
        const dictionary::DataType& type = dictionary::data_type(row.type);
        const auto value = read_value(type, row.text, dictionary::Notation::ini);
        REQUIRE(value.has_value() == row.raw.has_value());
        if (!value) continue;
        CHECK((value->raw == row.raw));
        for (const auto notation : {dictionary::Notation::ini, dictionary::Notation::xml})
            CHECK((read_value(type, write_value(type, *value, notation), notation)->raw == row.raw));
    }
}

TEST_CASE("canopen: an EDS gives its identity and a parameter for each entry") {
    const Device valve = eds_of(valve_text());
    CHECK(listed(valve->summary().findings) == "");
    CHECK(valve->summary().kind == "canopen-eds");
    CHECK(valve->contents().parameters.parameters.size() == 27);
    CHECK(parameter(valve, "0x1018sub1").name == "Identity.Vendor id");
    CHECK(parameter(valve, "0x1A00sub2").name == "TPDO1 mapping.Object[2]");
    CHECK(parameter(valve, "0x2001").access == Access::read_only);
    CHECK((parameter(valve, "0x2002").minimum == raw_integer(-100)));

    const std::string other = replaced(valve_text(), "ProductNumber=0x00000021", "ProductNumber=7");
    CHECK(eds_of(other)->summary().identity.product_code == 7U);
    CHECK(eds_of(replaced(other, "ProductNumber=7", "ProductNumber="))->summary().identity.product_code ==
          0x21U);
}

TEST_CASE("canopen: $NODEID is the address, else the node id of the DCF") {
    const Device dcf =
        eds_of(replaced(valve_text(), "$NODEID+0x200", "512 + $NodeID\nParameterValue=$NODEID+0x300") +
               "[DeviceCommissioning]\nNodeID=0x10\n");
    CHECK(dcf->summary().kind == "canopen-dcf");
    CHECK((dcf->contents().values == RawValues{{"0x1400sub1", natural(0x310)}}));
    CHECK((parameter(dcf, "0x1800sub1").default_value == natural(0x190)));
    CHECK((parameter(dcf, "0x1400sub1", {.address = 3}).default_value == natural(0x303)));
    CHECK(listed(dcf->summary().findings) == "");
    CHECK(listed(dcf->layout({.address = 3}).findings) == Has{"warning 0: its file was made for node 16"});
    CHECK(dcf->layout({.address = 128}).errors() == Words{"the node id 128 is not from 1 to 127"});
}

TEST_CASE("canopen: compact objects and PDOs are spelled out") {
    const Device valve = eds_of(replaced(valve_text(), "NrOfTXPDO=1", "NrOfTXPDO=5\nCompactPDO=0x13") +
                                "[2004Name]\nNrOfEntries=1\n2=Rinse\n[2004Value]\nNrOfEntries=1\n3=9\n");
    CHECK(listed(valve->summary().findings) == "");
    CHECK((parameter(valve, "0x2004sub0").default_value == natural(3)));
    CHECK((parameter(valve, "0x2004sub1").default_value == natural(50)));
    CHECK(parameter(valve, "0x2004sub2").name == "Dose.Rinse");
    CHECK((parameter(valve, "0x2004sub3").default_value == natural(9)));
    CHECK(parameter(valve, "0x1801sub5").width == 16);
    CHECK_THROWS(parameter(valve, "0x1801sub3"));
    CHECK(rows(valve->layout({.address = 5}), "pdos") ==
          Words{"RPDO1|0x205|on|on an event|1|16", "TPDO1|0x185|on|every SYNC|1|32", "TPDO2|0x285|on||0|0",
                "TPDO3|0x385|on||0|0", "TPDO4|0x485|on||0|0", "TPDO5|0x000|off||0|0"});
}

TEST_CASE("canopen: a mapping is laid out, and only a fault of the user's is an error") {
    const Device valve = eds_of(valve_text());
    const auto mapping = [&](const std::string& object, std::uint64_t entry) {
        return valve->layout({{{object + "sub0", natural(2)}, {object + "sub2", entry}}, 5});
    };
    CHECK(rows(mapping("0x1A00", 0x10010008), "pdo-mapping") ==
          Words{"RPDO1|0x1600sub1|0|16|0x2000|Opening", "TPDO1|0x1A00sub1|0|32|0x2001|Flow",
                "TPDO1|0x1A00sub2|32|8|0x1001|Error register"});
    CHECK(mapping("0x1A00", 0x10010008).facts["transmit_bytes"] == 5);
    CHECK(listed(mapping("0x1600", 0x00050008).findings) == "");
    const std::tuple<std::string, std::uint64_t, std::string_view> faults[] = {
        {"0x1A00", 0x20020010, "error 0: TPDO1 maps 0x2002, which is not mappable"},
        {"0x1A00", 0x30000108, "error 0: TPDO1 maps 0x3000sub1, which the device does not have"},
        {"0x1A00", 0x10010010, "error 0: TPDO1 maps 0x1001 with 16 bits, and it has 8"},
        {"0x1A00", 0x10010004, "error 0: TPDO1 maps 0x1001 off the device's granularity"},
        {"0x1A00", 0x20000010, "warning 0: TPDO1 maps 0x2000, which is meant for a receive PDO"},
        {"0x1A00", 0, "warning 0: TPDO1 counts entries that are empty"},
        {"0x1600", 0x20010020, "error 0: RPDO1 maps 0x2001, which only a transmit PDO can carry"},
        {"0x1600", 0x00060010, "error 0: RPDO1 maps 0x0006 as a gap"}};
    for (const auto& [object, entry, text] : faults)
        CHECK(listed(mapping(object, entry).findings) == Has{text});
    const RawValues too_much{
        {"0x1A00sub0", natural(3)}, {"0x1A00sub2", natural(0x20010020)}, {"0x1A00sub3", natural(0x10010008)}};
    CHECK(valve->layout({too_much, 5}).errors() == Words{"TPDO1 has 72 bits, and at most 64 fit"});
    const Device faulty = eds_of(replaced(valve_text(), "0x20010020", "0x20020010"));
    CHECK(listed(faulty->layout({{{"0x1017", natural(1)}}, 5}).findings) ==
          "warning 0: TPDO1 maps 0x2002, which is not mappable\n");
    CHECK(valve->layout({{{"0x2003", "a\n[1000]"}}, 5}).errors().size() == 1);
}

TEST_CASE("canopen: encoding, line ends and letter case make no difference") {
    const std::string text = replaced(valve_text(), "Dosing valve", "Dosierventil groß") + "stray\n";
    const std::string expected = meaning(eds_of(text));
    CHECK(expected == Has{"Dosierventil groß"});
    for (const std::string& form : saved_forms(text)) CHECK(meaning(eds_of(form)) == expected);
    CHECK(meaning(eds_of(replaced(text, "\n", "\r\r\n"))) == expected);
    CHECK(lower_case(meaning(eds_of(lower_case(text)))) == lower_case(expected));
}

TEST_CASE("canopen: faults are reported with their line, and the rest loads") {
    const std::pair<std::string, std::string_view> table[] = {
        {"[2000]\nDataType=5\nDefaultValue=300", "warning 3: 0x2000: the default \"300\" is no UNSIGNED8"},
        {"[2000]\nDataType=5\ndatatype=6", "warning 5: the key \"datatype\" has two values"},
        {"[2000]\n[2000]", "warning 4: the section \"2000\" is there twice"},
        {"[2000sub1]\n[2000sub01]", "error 4: 0x2000sub1 is there twice"},
        {"[2000sub100]", "error 3: \"2000sub100\" names no sub-index"},
        {"[2000]\nDataType=2\nLowLimit=0\nHighLimit=0xFF",
         "warning 3: 0x2000 has its limits the wrong way round"},
        {"[2000]\nCompactSubObj=4000000000", "error 3: CompactSubObj is cut to the limit of 254"},
        {"[OptionalObjects]\n1=0x1017", "error 4: the object \"0x1017\" is listed, and not described"},
        {"VendorNumber=none", "warning 3: VendorNumber is \"none\""}};
    for (const auto& [text, finding] : table)
        CHECK(listed(eds_of("[DeviceInfo]\nProductName=P\n" + text)->summary().findings) == Has{finding});
    CHECK(canopen::read_canopen({"[FileInfo]\n"}).error().code == Errc::bad_input);
    CHECK(canopen::read_canopen({"[File]\n[Device]\nVendCode=1;"}).error().code == Errc::unsupported);

    std::string bomb = "[DeviceInfo]\n";
    for (unsigned index = 0x2000; index < 0x2010; ++index)
        bomb += fmt::format("[{:X}]\nCompactSubObj=254\nDataType=9\nDefaultValue={}\n", index,
                            std::string(40000, 'x'));
    CHECK(listed(eds_of(bomb)->summary().findings) == Has{"past the limit of 32 MiB"});
}

TEST_CASE("canopen: an XDC takes what its objects lack from their parameters") {
    const Device device =
        eds_of(R"(<ISO15745ProfileContainer xmlns:c="http://www.canopen.org/xml/1.1"><ApplicationProcess>
        <c:parameter uniqueID="P" access="readWrite"><INT/><c:defaultValue value="010"/></c:parameter></ApplicationProcess>
        <CANopenObjectList><CANopenObject index="2000" name="Gain" objectType="7" uniqueIDRef="P" actualValue="-4"/>
        <CANopenObject index="1014" name="EMCY" objectType="7" dataType="0007" accessType="rw" defaultValue="$NODEID+0x80"/>
        </CANopenObjectList><NetworkManagement><deviceCommissioning nodeID="9" actualBaudRate="125 Kbps"/>
        </NetworkManagement></ISO15745ProfileContainer>)");
    CHECK(device->summary().kind == "canopen-xdc");
    CHECK((parameter(device, "0x1014").default_value == natural(0x89)));
    const std::string dcf = device->export_as("dcf", {}).value();
    CHECK(dcf == Has{"NodeID=9\r\nNodeName=\r\nBaudrate=125\r\n"});
    CHECK(dcf ==
          Has{"DataType=0x0003\r\nAccessType=rw\r\nDefaultValue=10\r\nPDOMapping=0\r\nParameterValue=-4\r\n"});
}

}  // namespace
}  // namespace fieldframe::test::od
