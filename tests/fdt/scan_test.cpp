#include "tests/fdt/fixtures.hpp"

namespace fieldframe::test {
namespace {

/// "PATH STATE", and the kind of any error.
Words scanned_entries(const std::string& file) {
    constexpr std::array states{"available", "missing", "new", "-"};
    Words entries;
    for (const fdt::ScanEntry& entry : parsed_as<fdt::NetworkScan>(read_file(file)).entries) {
        entries.push_back(fmt::format("{} {}{}",
                                      to_string(fdt::whole_path(entry.device.path, std::nullopt).value()),
                                      states.at(static_cast<std::size_t>(entry.configured.value())),
                                      entry.error ? " " + entry.error->kind : ""));
    }
    return entries;
}

const std::string device_net_file = "/devicenet-127.30.0.1_1_3_2.xml";

TEST_CASE("fdt: a scan gives one document for each network, with a chassis in the network that reaches it") {
    const auto plant =
        small_plant()
            .change("valves", R"("serial": "0x00A1B2C3", "product_name": "A\u0001<&\"ü", "status": 52)")
            .start();
    const std::string folder = scratch_file("new") / "deeper";
    run_ok({"scan", "127.30.0.1", "127.30.0.9", "--format", "fdt", "-o", folder});
    CHECK(names_in(folder) == Words{device_net_file.substr(1), "ethernet-ip.xml"});
    CHECK(xmllint_faults(folder) == "");
    CHECK(scanned_entries(folder + "/ethernet-ip.xml") ==
          Words{"127.30.0.1 -", "127.30.0.1,1,0 -", "127.30.0.1,1,3 -", "127.30.0.9 - noConnection"});
    CHECK(xpath(folder + "/ethernet-ip.xml", "//@{busCategory}") == "6CD80F51-019D-4E60-AEAC-B10144943B4B");

    const std::string file = folder + device_net_file;
    CHECK(scanned_entries(file) == Words{"127.30.0.1,1,3,2,5 -", "127.30.0.1,1,3,2,12 -"});
    const auto of_valves = [&](const std::string& path) {
        return xpath(file, "//{ScanIdentification}[2]//" + path);
    };
    CHECK(xpath(file, "//@resultState") == "final");
    CHECK(of_valves("@{busProtocol}") == "protocol_CIP_DeviceNet");
    CHECK(of_valves("@serialNumber") == "00A1B2C3");
    CHECK(of_valves("@cipStatus") == "52");
    CHECK(of_valves("@productName") == "A\\x01<&\"ü");
    CHECK(of_valves("{RoutingPath}/{Segment}[@portNumber=1]/{Segment}[@portNumber=2]//@shortIdentifier") ==
          "12");
}

TEST_CASE("fdt: a scan into a project says what is configured") {
    const std::string project = project_saved_from(small_plant());
    const auto plant = small_plant().change("valves", R"("address": 13)").start();
    const std::string folder = scratch_file("out");
    run_ok({"scan", "127.30.0.1", "--save", project, "--format", "fdt", "-o", folder});
    CHECK(scanned_entries(folder + device_net_file) ==
          Words{"127.30.0.1,1,3,2,5 available", "127.30.0.1,1,3,2,13 new", "127.30.0.1,1,3,2,12 missing"});
}

TEST_CASE("fdt: a network that is empty has its document, and one that is offline an error") {
    const std::string folder = scratch_file("out");
    for (const bool is_offline : {false, true}) {
        PlantBuilder builder = small_plant().remove("drive").remove("valves");
        if (is_offline) builder.change("dnet", R"("offline": true)");
        const auto plant = builder.start();
        run_ok({"scan", "127.30.0.1", "--format", "fdt", "-o", folder});
        CHECK(scanned_entries(folder + device_net_file).empty());
        CHECK(xpath(folder + device_net_file, "//@resultState") == (is_offline ? "error" : "final"));
        CHECK(xpath(folder + "/ethernet-ip.xml", "count(//{CommunicationError})") == (is_offline ? "1" : "0"));
    }
}

TEST_CASE("fdt: a scan that finds nothing replaces the document of an earlier one") {
    const std::string folder = scratch_file("out");
    const std::vector<std::pair<std::string, Words>> rows{{"127.30.0.1-2", {}},
                                                          {"127.30.0.1", {"127.30.0.1 - noConnection"}}};
    for (const auto& [target, entries] : rows) {
        const Words words{"scan", target, "--format", "fdt", "-o", folder};
        {
            const auto plant = small_plant().start();
            run_ok(words);
        }
        const Finished empty = run_program(words);
        CHECK(empty.exit_code == 3);
        CHECK(scanned_entries(folder + "/ethernet-ip.xml") == entries);
        CHECK(empty.err == Has{device_net_file + " is not of this scan"});
        CHECK(xmllint_faults(folder) == "");
    }
}

TEST_CASE("fdt: a scan with no folder to write into is refused before it starts") {
    CHECK(run_program({"scan", "127.30.0.1", "--format", "fdt"}).err == Has{"name one with -o"});
    const Finished refused =
        run_program({"scan", "127.30.0.1", "--format", "fdt", "-o", write_scratch_file("file", "")});
    CHECK(refused.exit_code == 2);
    CHECK(refused.err == Has{"Not a directory"});
}

}  // namespace
}  // namespace fieldframe::test
