#include "tests/fdt/fixtures.hpp"
#include "topology/encoding.hpp"

namespace fieldframe::test {
namespace {

std::string repeated(const std::string& piece, std::size_t count) {
    std::string text;
    for (std::size_t index = 0; index < count; ++index) text += fmt::format(fmt::runtime(piece), index);
    return text;
}

TEST_CASE("fdt: a faulty document is refused with line and cause") {
    const std::string request = sample("exchange-request");
    const std::vector<std::pair<std::string, std::string>> rows{
        {"", "line 1: it is empty"},
        {"Hello", "line 1: Start tag expected"},
        {"<html/>", "no FDT document for CIP"},
        {request.substr(0, request.size() - 4), "line 9: "},
        {request + "<FDT/>", "line 10: Extra content"},
        {replaced(request, "</cip:CIPObjectAddress>", "</cip:Other>"),
         "line 6: Opening and ending tag mismatch"},
        {replaced(request, "<fdt:Comm", "<x:Comm"), "line 7: Namespace prefix x"},
        {replaced(request, "\"77\"", "\"256\""),
         "line 5: Element 'com:DataExchangeRequest', attribute 'cip:serviceCode'"},
        {replaced(request, "\"77\"", "\"142\""), "line 5: DataExchangeRequest: a serviceCode above 127"},
        {replaced(request, "cip:serviceCode=\"77\"", ""), "'cip:serviceCode' is required"},
        {replaced(request, "cafe", "caf"), "line 5: "},
        {replaced(request, "2A00", "2A0"), "line 7: "},
        {replaced(request, "byteArray", "bytes"), "'byteArray' is required"},
        {replaced(request, "00\"/>", "00\">FF</fdt:CommunicationData>"),
         "line 7: CommunicationData may hold no text"},
        {replaced(request, "Tank.Level", "Tank..Level"), "line 6: CIPSymbolicAddress: "},
        {replaced(request, "Tank", "&tank;"), "line 6: Entity 'tank' not defined"},
        {replaced(request, "Tank", "&#1;"), "line 6: "},
        {replaced(request, "Tank", std::string(1, '\0')), "is not text"},
        {replaced(request, "Tank", "\xE4"), "UTF-8"},
        {replaced(request, "<fdt:", std::string(70'000, '\n') + "<fdt:Wrong/><fdt:"), "line 70007: "},
        {replaced(sample("scan"), "00A1B2C3", "0100A1B2C3"), "more than 8 hex digits"},
        {replaced(sample("types-ethernet-ip"), "[3-5]", "(3"), "line 13: RegExpr: the pattern \"(3\" is wrong"},
        {replaced(sample("parameters"), "fdt:nodeId=\"C1\"", ""), "'fdt:nodeId' is required"},
        {replaced(sample("parameters"), "safe out", "safe in"), "that of an earlier connection"},
        {R"(<Constant xmlns="x-schema:DTMCIPDataTypeSchema.xml" constValue="1"/>)", "no document by itself"},
        {R"(<Topology xmlns="urn:fieldframe:topology" format="2" more="x"/>)", "it has format 2"}};
    for (const auto& [text, fault] : rows) CHECK(error_of(fdt::parse_document(text)) == Has{fault});
}

TEST_CASE("fdt: a document past a limit is refused by that limit") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {communication(repeated("<a>", 63) + repeated("</a>", 63)), "is not expected"},
        {communication(repeated("<a>", 64) + repeated("</a>", 64)), "limit of 64 levels"},
        {communication(repeated("<a>", 200'000)), "limit of 64 levels"},
        {communication("<a b=1>" + repeated("<a>", 200'000)), "line 1: AttValue"},
        {communication("<a" + repeated(" a{}='>'", 200'000) + "/>"), "limit of 64 attributes"},
        {communication(repeated("<a" + repeated(" xmlns:p{}='u:u'", 40) + ">", 2)), "limit of 64 namespaces"},
        {std::string((64 << 20) + 1, ' '), "limit of 64 MiB"}};
    for (const auto& [text, fault] : rows) CHECK(error_of(fdt::parse_document(text)) == Has{fault});
}

TEST_CASE("fdt: a document that is otherwise valid may have 64 levels, and no more") {
    const auto nested = [](std::size_t levels) {
        return R"(<FDT xmlns="x-schema:DTMParameterSchema.xml" xmlns:fdt="x-schema:FDTDataTypesSchema.xml">)"
               R"(<DtmDevice fdt:tag="A"><ExportedVariables>)" +
               repeated("<fdt:DtmVariables name='{}'>", levels - 3) +
               repeated("</fdt:DtmVariables>", levels - 3) + "</ExportedVariables></DtmDevice></FDT>";
    };
    CHECK(error_of(fdt::parse_document(nested(64))) == "");
    CHECK(error_of(fdt::parse_document(nested(65))) == Has{"limit of 64 levels"});
}

TEST_CASE("fdt: no document makes the program open a file or a socket") {
    const std::string secret = write_scratch_file("outside.txt", "text");
    const std::string error = R"(<fdt:CommunicationError communicationError="abort" tag="&e;"/>)";
    const Words prologs{
        "<!DOCTYPE FDT [<!ENTITY e SYSTEM 'file://" + secret + "'>]>",
        "<!DOCTYPE FDT SYSTEM 'file://" + secret + "'>",
        "<!DOCTYPE FDT [<!ENTITY % p SYSTEM 'http://127.0.0.1:9/outside.txt'> %p;]>",
        "<!DOCTYPE FDT [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;&a;&a;'><!ENTITY e '&b;&b;&b;&b;'>]>"};
    const std::string calls = scratch_file("calls");
    Words words{"fdt", "validate"};
    for (const std::string& prolog : prologs)
        words.push_back(write_scratch_file("a.xml", prolog + communication(error)));
    words.push_back(write_scratch_file(
        "b.xml", communication("<include xmlns='http://www.w3.org/2001/XInclude' href='" + secret + "'/>")));
    words.push_back(write_scratch_file(
        "c.xml", replaced(sample("abort"), "<FDT ",
                          "<FDT xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:schemaLocation='u:u " +
                              secret + "' ")));
    // LeakSanitizer does not work under ptrace.
    Words command{"env", "LSAN_OPTIONS=detect_leaks=0", "strace", "-f", "-o", calls,
                  "-e",  "trace=openat,connect"};
    std::ranges::copy(program(words), std::back_inserter(command));
    const Words verdicts = lines_of(run(command).out);
    REQUIRE(verdicts.size() == 6);
    for (const std::string& verdict : std::span(verdicts).first(4))
        CHECK(verdict == Has{"line 1: a DOCTYPE is not allowed"});
    CHECK(verdicts[4] == Has{"is not expected"});
    CHECK(verdicts[5] == Has{"valid: Abort"});
    const std::string made = read_file(calls);
    CHECK(made == Has{"c.xml"});
    for (const char* part : {"outside.txt", ".xsd", "AF_INET"}) CHECK_FALSE(made == Has{part});
}

TEST_CASE("fdt: documents are read as Windows programs save them") {
    const std::string text = sample("connect-response");
    const auto declaring = [&](const std::string& name) {
        return replaced(text, "?>", " encoding=\"" + name + "\"?>");
    };
    for (const std::string& saved :
         {text, "\xEF\xBB\xBF" + text, declaring("UTF-16"),
          "\xFF\xFE" + utf8_to_utf16le(declaring("UTF-16")).value(),
          utf8_to_latin1(declaring("ISO-8859-1")).value(), replaced(text, "ü", "&#252;")})
        CHECK(parsed_as<fdt::Communication>(saved).device.identity.product_name == "Valves & \"more\" <ü>");
}

}  // namespace
}  // namespace fieldframe::test
