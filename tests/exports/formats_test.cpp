#include "tests/exports/readers.hpp"

namespace fieldframe::test {
namespace {

std::string exported(const std::string& project, const std::string& name) {
    const std::string file = scratch_file(name);
    run_ok({"project", "export", project, "-o", file});
    return file;
}

std::string scanned_project(const PlantBuilder& plant, const std::string& target) {
    const std::string project = scratch_file("line");
    const auto running = plant.start();
    run_ok({"scan", target, "--save", project});
    return project;
}

/// The fields of each row, joined by " | ".
Words cells_of(const Json& rows, const Words& headings) {
    Words lines;
    for (const Json& row : rows) {
        Words cells;
        for (const std::string& heading : headings) {
            const Json& cell = row.at(heading);
            cells.push_back(cell.is_string() ? cell.get<std::string>()
                            : cell.is_null() ? ""
                                             : "#" + cell.dump());
        }
        lines.push_back(join(cells, " | "));
    }
    return lines;
}

TEST_CASE("the CSV of a scan has each device, in a form that a spreadsheet leaves alone") {
    const auto plant =
        small_plant()
            .change("valves",
                    R"("revision": "1.10", "serial": "0x00001E05", "product_code": 9, "status": "0x0450")")
            .device("far", "lan", "127.130.100.200")
            .start();
    const std::string text = run_ok({"scan", "127.30.0.1", "127.130.100.200", "--format", "csv"}).out;
    CHECK(text.starts_with("\xEF\xBB\xBFPath,"));
    CHECK(std::ranges::count(text, '\r') == 7);
    CHECK(std::ranges::count(text, '\n') == 7);
    const Json rows = read_sheets(write_scratch_file("scan.csv", text))["CSV"];
    CHECK(cells_of(rows, {"Path", "Product", "Revision", "Serial", "Network", "State", "Product code"}) ==
          Words{"127.30.0.1 | enet | v1.1 | 0x00001001 | EtherNet/IP | present | 1",
                "127.30.0.1,1,0 | plc | v1.1 | 0x00001000 | Backplane | present | 1",
                "127.30.0.1,1,3 | scanner | v1.1 | 0x00001002 | Backplane | present | 1",
                "127.30.0.1,1,3,2,5 | drive | v1.1 | 0x00001004 | DeviceNet | present | 1",
                "127.30.0.1,1,3,2,12 | valves | v1.10 | 0x00001E05 | DeviceNet | faulted | 9",
                "'127.130.100.200 | far | v1.1 | 0x00001005 | EtherNet/IP | present | 1"});
}

TEST_CASE("a product name stays text in CSV, the workbook and the drawing") {
    struct Row {
        std::string name, in_csv, shown;  // the last two only where they differ
    };
    const std::vector<Row> rows{{"=1+1", "'=1+1"},
                                {"+A1", "'+A1"},
                                {"-A1", "'-A1"},
                                {"@SUM(A1)", "'@SUM(A1)"},
                                {"a;=1+1", "a;'=1+1"},
                                {"'quoted", "''quoted"},
                                {"007", "'007"},
                                {"1E5", "'1E5"},
                                {"3-4", "'3-4"},
                                {"MAR1", "'MAR1"},
                                {"TRUE", "'TRUE"},
                                {"1756-EN2T/D"},
                                {R"(6" valve, "left")"},
                                {R"(x"]; a -> b [c="\N\)"},
                                {"<b>&amp;{a|b}</b>"},
                                {"_x0041_"},
                                {"<r><t>a</t></r>"},
                                {"Größe"},
                                {"a\x1B[2J\r\nb", "", R"(a\x1B[2J\x0D\x0Ab)"}};
    PlantBuilder plant;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        plant.device(std::to_string(index), "lan", fmt::format("127.30.0.{}", index + 1),
                     R"("product_name": )" + Json(rows[index].name).dump());
    }
    const std::string project = scanned_project(plant, fmt::format("127.30.0.1-{}", rows.size()));
    const Json csv = read_sheets(exported(project, "a.csv"))["CSV"];
    const Json workbook = read_sheets(exported(project, "a.xlsx"))["Inventory"];
    const auto drawn = Drawn(exported(project, "a.dot")).texts();
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const Row& row = rows[index];
        CAPTURE(row.name);
        const std::string& shown = row.shown.empty() ? row.name : row.shown;
        CHECK(csv.at(index)["Product"] == (row.in_csv.empty() ? shown : row.in_csv));
        CHECK(workbook.at(index)["Product"] == shown);
        CHECK(drawn.contains(fmt::format("{} / 127.30.0.{} · rev 1.1", shown, index + 1)));
    }
}

TEST_CASE("the tables of a project have its notes, firmware spread and non-default parameters") {
    use_example_catalog();
    const auto plant = described_plant(R"("values": {"Accel time": 12.5, "Stop mode": "Coast"})")
                           .described("twin", "dnet", 8, "demo:drive.eds", R"("revision": "4.10")")
                           .change("scanner", R"("product_code": 2)")
                           .start();
    const std::string project = scratch_file("line");
    run_ok({"scan", "127.30.0.1", "--save", project});
    run_ok({"project", "tag", project, drive_path, "M1"});
    run_ok({"project", "note", project, "M1", "Belt is new\r\n=2+2"});
    run_ok({"project", "upload", project, "M1"});
    run_ok({"project", "set", project, "M1", "Decel time=10", "Maximum frequency=60"});

    const Json book = read_sheets(exported(project, "line.xlsx"));
    CHECK(book["Inventory"].size() == 6);
    CHECK(cells_of(Json::array({entry_with(book["Inventory"], "Path", drive_path)}),
                   {"Tag", "Vendor", "Revision", "Serial", "Product code", "Notes"}) ==
          Words{"M1 | Fieldframe Examples | 4.2 | 0x00001002 | #380 | Belt is new\n=2+2"});
    Words firmware = cells_of(book["Firmware"], {"Product", "Revision", "Devices", "Mixed", "Where"});
    CHECK(std::ranges::count(cells_of(book["Firmware"], {"Mixed"}), "no") == 4);
    firmware.resize(2);
    CHECK(firmware == Words{"Conveyor drive | 4.2 | #1 | yes | M1",
                            "Conveyor drive | 4.10 | #1 | yes | 127.30.0.1,1,3,2,8"});
    CHECK(cells_of(book["Parameters"], {"Tag", "Parameter", "Value", "Default"}) ==
          Words{"M1 | Accel time | 12.5 s | 10 s", "M1 | Stop mode | Coast | Ramp",
                "M1 | Maximum frequency | 60 Hz | 50 Hz", "M1 | Node address | 5 | 63",
                "M1 | Baud rate | 500 kbit/s | 125 kbit/s"});
    CHECK(entry_with(read_sheets(exported(project, "line.csv"))["CSV"], "Tag", "M1")["Notes"] ==
          "Belt is new\n'=2+2");

    // Without the defaults, an empty list would claim that nothing was changed.
    std::filesystem::remove_all(project + "/descriptions");
    const Json bare = read_sheets(exported(project, "bare.xlsx"));
    CHECK_FALSE(bare.contains("Parameters"));
    CHECK(entry_with(bare["Problems"], "Path", drive_path)["Problem"].get<std::string>() ==
          Has{"parameters are not listed"});
}

TEST_CASE("Graphviz draws each chassis and network once, also where two routes lead there") {
    PlantBuilder plant = small_plant();
    plant.card("spare", "rack", 2, "lan", "127.30.0.2")
        .network("cnet", "controlnet")
        .network("remote", "backplane");
    plant.card("near", "rack", 4, "cnet", 1).card("far", "remote", 0, "cnet", 7).device("input", "remote", 1);
    plant.card("second", "rack", 5, "cnet", 2);
    const Drawn drawn(exported(scanned_project(plant, "127.30.0.1-2"), "line.gv"));
    using Names = std::set<std::string>;
    CHECK(drawn.inside("Chassis 1") == Words{"plc", "enet", "spare", "scanner", "near", "second"});
    CHECK(drawn.inside("Chassis 2") == Words{"far", "input"});
    CHECK(drawn.edges() == Names{"EtherNet/IP 1 - enet", "EtherNet/IP 1 - spare", "scanner - DeviceNet 1",
                                 "DeviceNet 1 - drive", "DeviceNet 1 - valves", "near - ControlNet 1",
                                 "second - ControlNet 1 dashed", "ControlNet 1 - far"});
    CHECK(drawn.texts().contains("DeviceNet 1 / Node 0 / Node 5 / Node 12"));
    CHECK(drawn.texts().contains("scanner / Slot 3 · rev 1.1"));
}

}  // namespace
}  // namespace fieldframe::test
