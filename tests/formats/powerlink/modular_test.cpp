#include <fstream>

#include "tests/formats/powerlink/fixtures.hpp"

namespace fieldframe::test::od {
namespace {

std::string head_text(std::string_view numbering = "continuous") {
    return xdd_text(
        R"(<DeviceManager><moduleManagement><interfaceList><interface uniqueID="Rail" type="Slice" maxModules="4"
        unusedSlots="false" moduleAddressing="manual"/></interfaceList></moduleManagement></DeviceManager>)",
        R"(<Object index="6000" name="Status" objectType="7" dataType="0005" accessType="ro"/>)",
        fmt::format(R"(<moduleManagement><interfaceList><interface uniqueIDRef="Rail"><rangeList>
            <range name="Setup" baseIndex="3000" maxIndex="302F" maxSubIndex="FE" sortMode="index" sortNumber="{0}" sortStep="16"/>
            <range name="Data" baseIndex="7000" maxIndex="7003" maxSubIndex="03" sortMode="subindex" sortNumber="{0}" sortStep="2"
                PDOmapping="TPDO"/></rangeList></interface></interfaceList></moduleManagement>)",
                    numbering));
}

std::string child_text(std::string_view name, std::string_view rules) {
    return xdd_text(
        fmt::format(R"(<DeviceIdentity><productName>{0}</productName></DeviceIdentity><DeviceManager>
        <moduleManagement><moduleInterface childID="0000FFF0_{0}" type="Slice" {1}/></moduleManagement></DeviceManager>)",
                    name, rules),
        R"(<Object index="0001" name="Filter" objectType="7" dataType="0005" accessType="rw" defaultValue="2" rangeSelector="Setup"/>
        <Object name="Inputs" objectType="8" dataType="0006" accessType="ro" rangeSelector="Data"><SubObject subIndex="00" name="Count"/>
        <SubObject subIndex="01" name="A"/><SubObject subIndex="02" name="B"/></Object>)");
}

const std::string analog_text = child_text("Analog", R"(moduleAddressing="manual")");
const std::string counter_text =
    child_text("Counter", R"(moduleAddressing="next" minPosition="2" maxCount="1")");

Device head_of(const std::string& text) {
    return loaded(powerlink::read_powerlink,
                  {text, {{"modules 1", "a.xdd", analog_text}, {"modules 1", "c.xdd", counter_text}}});
}

/// With modules by name, from the first slot on.
Setup filled(const Device& head, const Words& names, RawValues values = {}) {
    const auto choices = parameter(head, "Slot1").choices;
    for (std::size_t at = 0; at < names.size(); ++at)
        values[fmt::format("Slot{}", at + 1)] = std::ranges::find(choices, names[at], &Choice::text)->raw;
    return {std::move(values), 1};
}

Words places(const Layout& layout) {
    Words found;
    for (const std::string& row : rows(layout, "module-objects"))
        found.push_back(row.substr(row.rfind('|') + 1));
    return found;
}

TEST_CASE("powerlink: modules get indices and sub-indices in turn, or by their address") {
    const Device head = head_of(head_text());
    CHECK(listed(head->summary().findings) == "");
    CHECK(head->contents().modules.size() == 2);
    const Setup setup = filled(head, {"Analog", "Counter"}, {{"Slot1.Address", natural(2)}});
    CHECK(listed(head->layout(setup).findings) == "");
    CHECK(rows(head->layout(setup), "modules") ==
          Words{"Slot1|2|Analog|0000FFF0_Analog", "Slot2|3|Counter|0000FFF0_Counter"});
    CHECK(places(head->layout(setup)) ==
          Words{"0x3001", "0x7000sub1", "0x7000sub2", "0x3011", "0x7000sub3", "0x7001sub1"});
    CHECK(places(head_of(head_text("address"))->layout(setup)) ==
          Words{"0x3011", "0x7000sub3", "0x7001sub1", "0x3021", "0x7001sub2", "0x7001sub3"});
    CHECK(parameter(head, "Slot2.Setup.0x0001", setup).name == "Slot2_Filter");
    CHECK(parameter(head, "Slot2.Data.0x0000sub2", setup).role == Role::monitor);

    const Device child = xdd_of(analog_text);
    CHECK(child->contents().parameters.parameters.size() == 4);
    CHECK(join(child->layout({}).errors(), "") == Has{"it is a module"});
}

TEST_CASE("powerlink: modules keep to the rules of their head and their own") {
    const Device head = head_of(head_text());
    const std::pair<Setup, std::string_view> table[] = {
        {filled(head, {"Counter"}), "error 0: Counter in Slot1 must be in a slot from 2 to 4"},
        {filled(head, {"Analog", "Counter", "Counter"}), "error 0: Counter in Slot3 is one too many"},
        {filled(head, {"Analog", "Analog"}, {{"Slot1.Address", natural(2)}}),
         "error 0: Analog in Slot2 has the address 2"},
        {filled(head, {"Analog", "Counter"}, {{"Slot1.Address", natural(4)}}),
         "error 0: Counter in Slot2 needs an address from 1 to 4"},
        {filled(head, Words(4, "Analog")),
         "error 0: Analog in Slot4 needs the range \"Setup\", which has no room"},
        {filled(head, {"empty", "Analog"}), "warning 0: Analog in Slot2 follows an empty slot"}};
    for (const auto& [setup, finding] : table) CHECK(listed(head->layout(setup).findings) == Has{finding});
    CHECK(join(head_of(replaced(head_text(), "6000", "3001"))->layout(filled(head, {"Analog"})).errors(), "") ==
          Has{"0x3001 is in the way"});
}

TEST_CASE("powerlink: the XDC of a head holds its modules, and can be worked on again") {
    const Device head = head_of(head_text());
    const std::string xdc =
        head->export_as("xdc", filled(head, {"Analog", "Counter"}, {{"Slot2.Setup.0x0001", natural(9)}}))
            .value();
    CHECK(xdc == Has{R"(<connectedModule childIDRef="0000FFF0_Counter" position="2" address="2"/>)"});
    const Device alone = xdd_of(xdc), again = head_of(xdc);
    CHECK(listed(alone->summary().findings) == Has{"the modules cannot be changed"});
    CHECK((parameter(alone, "0x3011").default_value == natural(9)));
    CHECK((parameter(alone, "0x7000sub0").default_value == natural(3)));
    CHECK((parameter(again, "Slot2.Setup.0x0001").default_value == natural(9)));
    CHECK(alone->export_as("xdc", {}).value() == xdc);
    CHECK(again->export_as("xdc", {}).value() == xdc);
    CHECK(again->export_as("xdc", {{{"Slot2.Setup.0x0001", natural(4)}}}).value() ==
          replaced(xdc, "0x09", "0x04"));

    const Device shorter = xdd_of(again->export_as("xdc", filled(again, {"empty", "Counter"})).value());
    CHECK((shorter->contents().values == RawValues{{"0x3001", natural(9)}}));
    CHECK(shorter->contents().parameters.parameters.size() == 5);
}

TEST_CASE("powerlink: a project finds the modules beside their head") {
    const std::filesystem::path head = write_scratch_file("head.xdd", head_text());
    std::ofstream(head.parent_path() / "analog.xdd") << analog_text;
    std::ofstream(head.parent_path() / "foreign.xdd") << replaced(counter_text, "Slice", "Other");
    const std::string project = project_with("powerlink://line1,1", head.string());
    run_ok({"project", "set", project, "unit", "Slot1=Analog", "Slot1.Setup.0x0001=6"});
    CHECK(run_program({"project", "set", project, "unit", "Slot2=Counter"}).exit_code == 2);
    const std::string xdc = scratch_file("unit.xdc").string();
    run_ok({"device", "export", project, "unit", "-o", xdc});
    CHECK((xdd_of(read_file(xdc))->contents().values == RawValues{{"0x3001", natural(6)}}));
}

}  // namespace
}  // namespace fieldframe::test::od
