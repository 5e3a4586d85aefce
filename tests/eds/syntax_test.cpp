#include "dtms/common/description/report.hpp"
#include "tests/eds/fixtures.hpp"

namespace fieldframe::test {
namespace {

/// "a=1|2 b=3".
std::string kept_entries(const eds::Eds& read) {
    std::vector<std::string> texts;
    for (const eds::OtherSection& section : read.other_sections) {
        for (const eds::OtherEntry& entry : section.entries)
            texts.push_back(entry.keyword + "=" + join(entry.fields, "|"));
    }
    return join(texts, " ");
}

TEST_CASE("EDS syntax that is easy to misread raises no warning") {
    const std::vector<std::pair<std::string, std::string>> rows = {
        {"a = \"x;y\", 1; $ b = 2;\nc = 3;", "a=x;y|1 c=3"},
        {"a = \"5 $\", 1;", "a=5 $|1"},
        {"a = 1, $ it's \"odd\n 2;", "a=1|2"},
        {"a = \"x\"\n \"y\";", "a=xy"},
        {R"(a = L"\u03C0" "r", L"\uD83D\uDD27";)", "a=πr|\U0001F527"},
        {R"(a = "\\ \" \' \t \n \x41 \xE9";)", "a=\\ \" ' \t \n A é"},
        {"a = \"two\r\nlines\", 1;", "a=two\nlines|1"},
        {"a = {0x0E,*}, {\"x,y\"};", "a={0x0e,*}|{\"x,y\"}"},
        {" $ after the header\n1_Own=,,;", "1_own=||"},
        {"a\f=\v1\x1A;;", "a=1"},
        {"a = \"" + std::string(5000, 'x') + "\";", "a=" + std::string(5000, 'x')},
    };
    for (const auto& row : rows) {
        CAPTURE(row.first);
        const auto read = load("[Own]" + row.first);
        CHECK(kept_entries(read) == row.second);
        CHECK(findings_of(read) == "note 1: kept without being interpreted: \"[own]\"\n");
    }
}

TEST_CASE("broken EDS syntax is repaired and reported with its line") {
    struct Row {
        std::string text, kept, finding;
    };
    const Row rows[] = {
        {"\na = 3\nb = 4;", "a=3 b=4", "warning 2: \"a\" lacks its closing semicolon"},
        {"a = 3 b = 4;", "a=3 b=4", "warning 1: \"a\" lacks its closing semicolon"},
        {"a = 3\n[More] b = 4;", "a=3 b=4", "warning 1: \"a\" lacks"},
        {"a = 1,", "a=1|", "warning 1: \"a\" lacks"},
        {"a = 1;\nStray\n b = 2;", "a=1 b=2", "warning 2: \"stray\" belongs to no entry"},
        {"a = 1\n\"x\";", "a=1|x", "warning 2: a comma is missing"},
        {"a = \"x,\n \"y\";", "a=x|y", "warning 1: a string lacks its closing quote"},
        {"a = \"x; $ remark\nb = \"y\";", "a=x b=y", "warning 1: a string lacks its closing quote"},
        {"a = \"C:\\\";\nb = 1;", "a=C:\\ b=1", "warning 1: a string lacks its closing quote"},
        {R"(a = "c:\qx";)", "a=c:\\qx", "warning 1: a string has a backslash"},
        {R"(a = "say "on" now", 2;)", "a=say \"on\" now|2", "warning 1: a string has quotes"},
        {"a = {1,2;\nb = 3;", "a={1,2} b=3", "warning 1: an opening brace"},
        {"a = 1};", "a=1", "warning 1: a closing brace"},
        {"a = 1;\nA = 2;", "a=1", "error 2: \"a\" is defined again"},
        {"a = 1;\n[OWN] b = 2;", "a=1 b=2", "warning 2: the section \"own\" appears again"},
        {"\n[More\nb = 2;", "b=2", "warning 2: the name of the section \"more\" lacks its ]"},
    };
    for (const Row& row : rows) {
        CAPTURE(row.text);
        const auto read = load("[Own]" + row.text);
        CHECK(kept_entries(read) == row.kept);
        CHECK(findings_of(read) == Has{row.finding});
    }
}

TEST_CASE("braces nest 64 deep and no deeper") {
    const auto nested = [](std::size_t depth) {
        return load("[Own] a = " + std::string(depth, '{') + "1" + std::string(depth, '}') + "; b = 2;");
    };
    CHECK(nested(64).other_sections.at(0).entries.size() == 2);
    for (const std::size_t depth : {65, 100'000}) {
        CHECK(kept_entries(nested(depth)) == "b=2");
        CHECK(findings_of(nested(depth)) == Has{"error 1: \"a\" has more than 64 levels"});
    }
}

TEST_CASE("all that an EDS reader does not know makes one note") {
    const auto read =
        load("\n[Assembly] Object_Class_code = 4; Misspelt = Yes;\n[1_OWN] x = 1; [DLR Class] Revision = 3;");
    CHECK(findings_of(read) ==
          "note 2: kept without being interpreted: \"misspelt\", \"object_class_code\", "
          "\"[1_own]\", \"[dlr class]\"\n");
    CHECK(eds::details_of(read)["other_sections"][2]["entries"][0]["fields"][0] == "3");
}

TEST_CASE("findings are capped and warnings do not hide errors") {
    std::string text;
    for (std::size_t count = 0; count < description::max_findings + 50; ++count) text += "stray;\n";
    const auto read = load(text + "[Params] Enum9 = 0, \"x\";");
    CHECK(read.findings.size() == description::max_findings + 2);
    CHECK(findings_of(read) == Has{"Enum9"});
    CHECK(read.findings.back().message == "50 more findings are not shown");
}

TEST_CASE("the head of an EDS may be spelt loosely") {
    CHECK(load_whole(start_with("VendCode = 65535", "VENDCODE=010")).identity.vendor_id == 10);
    CHECK(load_whole(start_with("MinRev = 2", "MinRev = 08")).identity.revision == Revision{1, 8});
    CHECK(load_whole(start_with("Revision = 1.0", "Revision = 1.18")).file_revision == Revision{1, 18});
    const auto early = load_whole(start_with("01-02-2003", "06-6-2001"));
    CHECK(early.file.created == "2001-06-06 04:05:06");
    CHECK(findings_of(early) == Has{"should be mm-dd-yyyy"});
    CHECK(findings_of(load_whole(start_with("01-02-2003", "13-11-2008"))) == Has{"is no date"});
    const auto wordy = load_whole(start_with("Probe", std::string(40, 'n')));
    CHECK(wordy.identity.product_name == std::string(40, 'n'));
    CHECK(findings_of(wordy) == Has{"longer than the 32"});
    CHECK(load("IconContents = \"AAAB\"\n\"AP8=\";").icon == hex("00 00 01 00 FF"));
    CHECK(findings_of(load("IconContents = \"?\";")) == Has{"not base64"});
    CHECK_FALSE(load_whole("[Device] VendCode = 1; ProdType = 2; ProdCode = 3;").identity.revision);
}

TEST_CASE("an EDS names its networks and ports and capacity") {
    CHECK(load("[Device  Classification] Class2 = 1_Own, 1_Sub;").networks.empty());
    CHECK(load("[Device Classification] Class1 = CompoNet; [IO_Info]").networks ==
          std::vector<std::string>{"componet"});
    const auto read = load(
        R"([Device Classification] Class1 = ethernetip; Class2 = EtherNetIP_In_Cabinet; Class3 = ControlNet;
        [Port] Port2 = TCP, A, , 2; Port1 = 1_Chassis, Backplane, 20 66 24 01, 1; Port3 = TCP,,,2;
        [Capacity] ConnOverhead = .004; MaxIOConnections = 5; TSpec1 = txrx, 10, 4000;)");
    CHECK(read.networks == std::vector<std::string>{"ethernet-ip", "controlnet"});
    CHECK(eds::ports_of(read) == std::vector<Port>{{2, 4, "ethernet-ip", true}, {1, 1, "backplane", true}});
    CHECK(read.ports.at(1).name == "Backplane");
    // Several vendors give their one Ethernet port the number 1.
    CHECK(eds::ports_of(load("[Port] Port1 = TCP,,,1;")) == std::vector<Port>{{1, 4, "ethernet-ip", true}});
    CHECK(read.ports.at(1).path == hex("20 66 24 01"));
    CHECK(findings_of(read) == Has{"error 2: Port3 has no port number of its own"});
    CHECK(read.capacity->connection_overhead == 0.004);
    CHECK(read.capacity->limits.at("max_io_connections") == 5);
    CHECK(read.capacity->traffic.at(0).direction == "TxRx");
}

TEST_CASE("a file that is no CIP EDS is named for what it is") {
    using namespace std::string_literals;
    const std::vector<std::pair<std::string, std::string>> rows = {
        {"[FileInfo]\nFileName=a.eds\n[DeviceInfo]\nVendorNumber=1\n", "a CANopen EDS"},
        {"; remark\n#Profibus_DP\nVendor_Name = \"x\"\n", "GSD"},
        {"[File]\nVersion = 1.0;\n[Device]\nVendID = 1;\nStationType = 1;", "CSP"},
        {"<?xml version=\"1.0\"?><a/>", "XML"},
        {"\n<!DOCTYPE html><pre>\n" + eds_start, "HTML"},
        {"{\"a\": 1}", "JSON"},
        {"[ {\"a\": 1} ]", "JSON"},
        {"PK\x03\x04", "zip"},
        {"\x1F\x8B\x08\0"s, "gzip"},
        {"%PDF-1.7", "PDF"},
        {"\x89PNG\r\n", "image"},
        {"\0\0\1\0\1\0"s, "image"},
        {"", "empty"},
        {"\xEF\xBB\xBF \r\n", "empty"},
        {"Dear reader,", "other text"},
        {"\177ELF\2\1\0\0\3"s, "binary"},
    };
    for (const auto& row : rows) {
        CAPTURE(row.second);
        const auto read = eds::read_eds(row.first);
        REQUIRE_FALSE(read);
        CHECK(read.error().code == Errc::unsupported);
        CHECK(read.error().message == Has{row.second});
    }
}

TEST_CASE("an EDS that identifies no device is refused with the cause") {
    const std::vector<std::pair<std::string, std::string>> rows = {
        {start_with("VendCode = 65535;", ""), "no VendCode"},
        {start_with("ProdType = 0", "ProdType = "), "no ProdType"},
        {start_with("ProdCode = 7", "\nProdCode = 65536"), "line 2: its ProdCode"},
        {"[File] DescText = \"cut off", "no [Device]"},
    };
    for (const auto& row : rows) {
        const auto read = eds::read_eds(row.first);
        REQUIRE_FALSE(read);
        CHECK(read.error().code == Errc::bad_input);
        CHECK(read.error().message == Has{row.second});
    }
}

}  // namespace
}  // namespace fieldframe::test
