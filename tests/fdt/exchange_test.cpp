#include <chrono>
#include <fstream>

#include "tests/fdt/fixtures.hpp"

namespace fieldframe::test {
namespace {

const std::string first_reference = R"( communicationReference="00000000-0000-0000-0000-000000000001")";
const std::string accel_time = R"(<cip:CIPObjectId classId="15" instanceId="3" attributeId="1"/>)";
const std::string on_device_net = "--channel=127.30.0.1,1,3,2";

std::string node_id(int node) {
    return fmt::format(R"(<cip:CIPNodeID><cip:ShortIdentifier shortIdentifier="{}"/></cip:CIPNodeID>)", node);
}

std::string connect_to(int node) {
    return "<ConnectRequest><cip:CIPPath>" + node_id(node) + "</cip:CIPPath></ConnectRequest>";
}

std::string order(const std::string& name, const std::string& more = "") {
    return fmt::format("<{}{} {}/>", name, first_reference, more);
}

std::string data_request(int service, const std::string& address, const std::string& data = "") {
    return fmt::format(
        R"(<DataExchangeRequest{} cip:serviceCode="{}"><cip:CIPObjectAddress>{}</cip:CIPObjectAddress>)"
        R"(<fdt:CommunicationData byteArray="{}"/></DataExchangeRequest>)",
        first_reference, service, address, data);
}

/// The command line for these documents, which are numbered from 8 so that their order is not the alphabet's.
Words exchange_words(const Words& documents, Words options) {
    const std::filesystem::path folder = scratch_file("requests").parent_path();
    for (std::size_t index = 0; index < documents.size(); ++index)
        std::ofstream(folder / fmt::format("{}.xml", index + 8)) << communication(documents[index]);
    options.insert(options.begin(), {"fdt", "exchange", folder, "--json"});
    return options;
}

/// Each answer in short: its kind, an error's kind, or a reply's status and data.
Words answers_of(const Finished& finished) {
    Words answers;
    const Json document = finished.json();
    for (const Json& each : document.at("documents")) {
        const auto answer = parsed_as<fdt::Communication>(each["text"]);
        const Reply& reply = answer.reply;
        answers.push_back(
            each["kind"] == "DataExchangeResponse"
                ? fmt::format("{}:{}", static_cast<int>(reply.status.general), to_hex(reply.data, ""))
            : each["kind"] == "CommunicationError" ? answer.error.kind
                                                   : each.value("kind", ""));
    }
    return answers;
}

TEST_CASE("fdt: requests with each kind of address are answered through nested channels") {
    const auto plant = described_plant(R"("serial": "0x00A1B2C3")").start();
    const std::string connect =
        R"(<ConnectRequest><cip:CIPPath><cip:RoutingPath><cip:Segment portNumber="1"><cip:LinkAddress>)" +
        node_id(3) + R"(</cip:LinkAddress><cip:Segment portNumber="2"><cip:LinkAddress>)" + node_id(5) +
        R"(</cip:LinkAddress></cip:Segment></cip:Segment></cip:RoutingPath><cip:CIPNodeID>)"
        R"(<cip:ExtendedIdentifier extendedIdentifier="127.30.0.1"/></cip:CIPNodeID></cip:CIPPath></ConnectRequest>)";
    const Words documents{connect, data_request(14, accel_time),
                          data_request(14, R"(<cip:HexAddress ePath="200124013006"/>)"),
                          data_request(14, R"(<cip:CIPSymbolicAddress symbolicAddress="Tank.Level"/>)"),
                          order("DisconnectRequest")};
    const std::string folder = scratch_file("answers");
    const Finished done = run_program(exchange_words(documents, {"--read-only", "-v", "-o", folder}));
    // The simulator has no symbols, and says so with a path segment error.
    CHECK(answers_of(done) == Words{"ConnectResponse", "0:E803", "0:C3B2A100", "4:", "DisconnectResponse"});
    CHECK(done.err == Has{"symbol:Tank.Level"});
    CHECK(xmllint_faults(folder) == "");
    CHECK(xpath(folder + "/0001-ConnectResponse.xml", "//@serialNumber") == "00A1B2C3");
    CHECK(xpath(folder + "/0002-DataExchangeResponse.xml", "//@{serviceCode}") == "14");
    CHECK(answers_of(run_program(exchange_words(documents, {"--connected"}))) == answers_of(done));
}

TEST_CASE("fdt: a folder that holds earlier answers is refused before anything is sent") {
    const auto plant = described_plant().start();
    const std::string folder = std::filesystem::path(write_scratch_file("notes.xml", "")).parent_path();
    run_ok(exchange_words({connect_to(5)}, {on_device_net, "-o", folder}));
    const Finished refused = run_program(exchange_words({connect_to(5), data_request(16, accel_time, "9001")},
                                                        {on_device_net, "--yes", "-o", folder}));
    CHECK(refused.exit_code == 2);
    CHECK(refused.err == Has{"holds earlier answers"});
    CHECK(names_in(folder) == Words{"0001-ConnectResponse.xml", "notes.xml"});
    CHECK(parameter_at(drive_path, "Param3")["raw"] == 1000);
}

TEST_CASE("fdt: what cannot be carried out is answered with an error") {
    const auto plant = described_plant().start();
    const std::string read = data_request(14, accel_time);
    const std::vector<std::pair<Words, Words>> rows{
        {{read}, {"invalidCommunicationReference"}},
        {{connect_to(40), read}, {"noConnection", "noConnection"}},
        {{connect_to(5), data_request(14, replaced(accel_time, "\"1\"", "\"99\""))},
         {"ConnectResponse", "20:"}},
        {{connect_to(5), order("DisconnectRequest"), read},
         {"ConnectResponse", "DisconnectResponse", "invalidCommunicationReference"}},
        {{connect_to(5), order("SequenceBegin"), read, order("SequenceEnd")}, {"ConnectResponse", "abort"}},
        {{connect_to(5), order("SequenceBegin"), read, order("Abort"), read},
         {"ConnectResponse", "abort", "invalidCommunicationReference"}}};
    for (const auto& [documents, answers] : rows) {
        const Finished finished = run_program(exchange_words(documents, {on_device_net}));
        CHECK(answers_of(finished) == answers);
        CHECK(finished.exit_code == 3);
    }
}

TEST_CASE("fdt: a sequence waits for its start, and keeps its times") {
    const auto plant = described_plant().start();
    const std::string read = data_request(14, accel_time);
    const std::string status = data_request(14, R"(<cip:HexAddress ePath="200F24033099"/>)");
    const auto sequence = [&](const std::string& times) {
        return answers_of(
            run_program(exchange_words({connect_to(5), order("SequenceBegin", times), read, read, read,
                                        order("SequenceEnd"), status, order("SequenceStart")},
                                       {on_device_net})));
    };
    const auto start = std::chrono::steady_clock::now();
    CHECK(sequence(R"(delayTime="250")") == Words{"ConnectResponse", "20:", "0:E803", "0:E803", "0:E803"});
    CHECK(std::chrono::steady_clock::now() - start >= std::chrono::milliseconds(500));
    CHECK(sequence(R"(delayTime="60000" sequenceTime="50000")") ==
          Words{"ConnectResponse", "20:", "0:E803", "sequenceTimeExpired", "sequenceTimeExpired"});
}

TEST_CASE("fdt: a write needs consent, lands in the audit trail, and is not sent after one that failed") {
    use_fresh_home();
    const auto plant = described_plant().start();
    const Words write{connect_to(5), data_request(16, accel_time, "F401")};
    const std::vector<std::pair<Words, std::string>> refusals{
        {exchange_words(write, {on_device_net}), "give --yes"},
        {exchange_words(write, {on_device_net, "--yes", "--read-only"}), "--read-only refuses"},
        {exchange_words(write, {"--yes"}), "is no host"},
        {exchange_words({write[0], write[1], "<Nonsense/>"}, {on_device_net, "--yes"}), "10.xml: line 1"},
        {exchange_words({write[0], write[1], order("SequenceStart")}, {on_device_net, "--yes"}),
         "in that order"}};
    for (const auto& [words, why] : refusals) {
        const Finished refused = run_program(words);
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{why});
    }
    const Words after_failure{write[0], data_request(16, accel_time, "F4"), write[1],
                              data_request(14, accel_time)};
    CHECK(answers_of(run_program(exchange_words(after_failure, {on_device_net, "--yes"}))) ==
          Words{"ConnectResponse", "19:", "abort", "0:E803"});

    CHECK(answers_of(run_ok(exchange_words(write, {on_device_net, "--yes"}))) ==
          Words{"ConnectResponse", "0:"});
    CHECK(attribute_at(drive_path, "15/3/1") == "F401");
    const Json trail = run_ok({"audit", "--json"}).json()["writes"];
    CHECK(trail.size() == 2);
    CHECK(entry_with(trail, "new_value", "F4 01")["old_value"] == "E8 03");
}

TEST_CASE("fdt: a terminal is shown all writes, and asked once") {
    const auto plant = described_plant().start();
    const Words words = exchange_words(
        {connect_to(5), data_request(16, accel_time, "F401"), data_request(16, accel_time, "5802")},
        {on_device_net});
    for (const auto& [reply, value] : {std::pair("n\n", "E803"), {"y\n", "5802"}}) {
        Process process(program(words), Process::Terminal::attached);
        wait_until([&] { return process.err() == Has{"Go ahead?"}; });
        CHECK(process.err() == Has{"data: F4 01"});
        CHECK(process.err() == Has{"data: 58 02"});
        CHECK(attribute_at(drive_path, "15/3/1") == "E803");
        process.type(reply);
        CHECK(process.wait().exit_code == (reply[0] == 'y' ? 0 : 2));
        CHECK(attribute_at(drive_path, "15/3/1") == value);
    }
}

TEST_CASE("fdt: a recorded conversation keeps its reference, and is not played to another product") {
    const auto plant = described_plant().start();
    const Json recorded =
        run_ok(exchange_words({connect_to(5)}, {on_device_net})).json()["documents"][0]["text"];
    const std::string text = replaced(recorded, "000000000001", "00000000ABCD");
    const std::string response =
        text.substr(text.find("<ConnectR"), text.find("</FDT>") - text.find("<ConnectR"));
    const std::string write = replaced(data_request(16, accel_time, "F401"), "000000000001", "00000000abcd");
    CHECK(answers_of(run_program(exchange_words({connect_to(7), response, write}, {on_device_net, "--yes"}))) ==
          Words{"dtmSpecific", "noConnection"});
    CHECK(answers_of(run_ok(exchange_words({connect_to(5), response, write}, {on_device_net, "--yes"}))) ==
          Words{"ConnectResponse", "0:"});
}

}  // namespace
}  // namespace fieldframe::test
