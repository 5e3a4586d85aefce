#include <algorithm>
#include <fstream>

#include "tests/fdt/fixtures.hpp"
#include "topology/fdt/schemas.hpp"

namespace fieldframe::test {
namespace {

using Names = std::set<std::string>;

/// A line for each element, in a form that has no order of attributes.
void outline(const fdt::Element& element, const std::string& indent, Words& lines) {
    Names attributes;
    for (const auto& [name, value] : element.attributes) attributes.insert(name + "=" + value);
    lines.push_back(indent + element.name + " " + join({attributes.begin(), attributes.end()}, " "));
    for (const fdt::Element& child : element.children) outline(child, indent + " ", lines);
}

Words outline_of(const std::string& text) {
    Words lines;
    outline(fdt::parse_xml(text).value(), "", lines);
    return lines;
}

void collect_used(const fdt::Element& element, Names& used) {
    const std::string name(element.local_name());
    used.insert(name);
    for (const auto& [attribute, value] : element.attributes)
        used.insert(fmt::format("{}@{}", name, fdt::local_name_of(attribute)));
    for (const fdt::Element& child : element.children) collect_used(child, used);
}

/// "Element" and "Element@attribute" for all that our XSDs of clauses 8 to 12 declare or refer to.
Names declared_names() {
    Names names;
    for (const fdt::SchemaFile& file : fdt::schema_files()) {
        if (file.name.find("CIP") == std::string_view::npos && file.name.find("EIP") == std::string_view::npos)
            continue;
        std::string element;
        for (const std::string& line : lines_of(file.text)) {
            const auto quoted = split(line, "\"");
            const std::string name(quoted.size() > 1 ? fdt::local_name_of(quoted[1]) : "");
            if (line.starts_with("  <xs:element ")) element = name;
            if (line == Has{"<xs:element "}) names.insert(name);
            if (line.starts_with("      <xs:attribute ")) names.insert(element + "@" + name);
        }
    }
    return names;
}

/// What carries no meaning for the frame: an id on each element that may have one, and a parameter's bit
/// offset.
void decorate(fdt::Element& element, const Names& declared) {
    const std::string name(element.local_name());
    const bool is_listed =
        element.name == "scan:FDT" || element.name == "types:FDT" || element.name.starts_with("fdt");
    if (declared.contains(name + "@nodeId") && !is_listed && !element.optional_text("nodeId"))
        element.set("fdt:nodeId", fmt::format("line {}", element.line));
    if (name == "ParameterReference") element.set("bitOffset", 3);
    for (fdt::Element& child : element.children) decorate(child, declared);
}

TEST_CASE("fdt: every element and attribute of clauses 8 to 12 comes back from the model") {
    const Names declared = declared_names();
    REQUIRE(declared.size() > 250);
    Names through_model;
    Names through_tree;
    for (const std::string& name : names_in(samples_folder)) {
        CAPTURE(name);
        const std::string text = read_file(samples_folder + "/" + name);
        const auto document = fdt::parse_document(text);
        REQUIRE(error_of(document) == "");
        const std::string written = fdt::document_xml(*document);
        CHECK(outline_of(written) == outline_of(text));
        collect_used(fdt::parse_xml(written).value(), through_model);

        fdt::Element tree = fdt::parse_xml(text).value();
        decorate(tree, declared);
        Words decorated;
        outline(tree, "", decorated);
        CHECK(error_of(fdt::parse_document(fdt::xml_text(tree))) == "");
        CHECK(outline_of(fdt::xml_text(tree)) == decorated);
        collect_used(tree, through_tree);
    }
    Names missing;
    for (const std::string& name : declared) {
        const bool has_no_meaning = name.ends_with("@nodeId") || name == "ParameterReference@bitOffset";
        if (!(has_no_meaning ? through_tree : through_model).contains(name)) missing.insert(name);
    }
    CHECK(missing == Names{});
}

TEST_CASE("fdt: xmllint accepts each kind of document as we write it, and refuses a wrong one") {
    const std::filesystem::path folder = scratch_file("written").parent_path();
    for (const std::string& name : names_in(samples_folder))
        std::ofstream(folder / name) << fdt::document_xml(
            fdt::parse_document(read_file(samples_folder + "/" + name)).value());
    CHECK(xmllint_faults(folder) == "");
    CHECK(run_program({"fdt", "validate", folder}).exit_code == 0);
    std::ofstream(folder / "scan.xml") << replaced(sample("scan"), "provisional", "soon");
    CHECK(xmllint_faults(folder) == Has{"soon"});
    const Finished refused = run_program({"fdt", "validate", folder});
    CHECK(refused.exit_code == 2);
    CHECK(refused.out == Has{"scan.xml: line 6: "});
    CHECK(refused.out == Has{"abort.xml: valid: Abort"});
}

TEST_CASE("fdt: vector F1 is a CompoNet master's bus information, which has no identity") {
    const auto bus = parsed_as<fdt::ParameterDocument>(R"(
        <BusInformation xmlns="x-schema:DTMParameterSchema.xml" xmlns:c="x-schema:DTMCIPDataTypeSchema.xml">
        <UserDefinedBus><CIPNode xmlns="x-schema:FDTCIPDTMParameterSchema.xml">
        <c:CIPNodeID><c:ShortIdentifier shortIdentifier="0"/></c:CIPNodeID><PossibleConnections/>
        <CurrentConnections><CompoNetIO compoNetDeviceCategory="2"><CompoNetOutputInfo>
        <CompoNetIOInfo compoNetIOLengthUnit="2" compoNetIOLength="1"/></CompoNetOutputInfo></CompoNetIO>
        </CurrentConnections></CIPNode></UserDefinedBus></BusInformation>)")
                         .bus.value();
    CHECK(bus.node == NodeId(ShortIdentifier{0}));
    CHECK_FALSE(bus.identity.has_value());
    CHECK(bus.possible.empty());
    CHECK(bus.current.at(0).terms.componet == CompoNetIo{2, std::nullopt, CompoNetLength{2, 1}});
}

TEST_CASE("fdt: vector F2 names a CompoNet node, which is never taken for a host") {
    const auto path = parsed_as<fdt::Communication>(sample("connect-request")).device.path;
    CHECK(path == fdt::NodePath{"0045", {}});
    CHECK(to_string(fdt::whole_path(path, fdt::parse_bridge_port("127.0.0.5,1,3,2").value()).value()) ==
          "127.0.0.5,1,3,2,word-out-5");
    CHECK(error_of(fdt::whole_path(path, std::nullopt)) == Has{"is no host"});
}

TEST_CASE("fdt: vector F3 is a default connection that module 1 refers to") {
    const auto document = parsed_as<fdt::ParameterDocument>(replaced(sample("parameters"), "24C7", "24c7"));
    const PossibleConnection& connection = document.bus->possible.at(0).terms;
    CHECK(connection.is_default);
    CHECK(connection.id == "GRP_MODULE_2_1/DISPLAY_CONN_0");
    CHECK(document.modules.at(0).id == 1);
    CHECK(document.modules.at(0).connections.at(0).first == connection.id);
    const EPath path = decode_epath(connection.path).value();
    std::vector<std::uint32_t> numbers;
    for (const EPathSegment& segment : path) numbers.push_back(std::get<LogicalSegment>(segment).value);
    CHECK(numbers == std::vector<std::uint32_t>{4, 199, 4, 198, 4, 605});
    // The bits are those of ISO 15745-3's Connection Manager.
    CHECK(connection.trigger_and_transport == 0x8407'017F);
    CHECK(connection.connection_parameters == 0x3434'1449);
}

TEST_CASE("fdt: vector F4 is an input channel whose members are defined in the parameter document") {
    const ProcessChannel channel = parsed_as<fdt::ChannelDocument>(sample("channel")).channel;
    const auto document = parsed_as<fdt::ParameterDocument>(sample("parameters"));
    CHECK(document.channels == Words{"assemblyId"});
    CHECK(std::tuple(channel.id, channel.size, channel.signal) == std::tuple("assemblyId", 8, Signal::input));
    Words members;
    for (const ChannelMember& member : std::span(channel.members).first(2)) {
        for (const fdt::MemberDefinition& each : document.bus->members) {
            if (each.parameter.id == member.id)
                members.push_back(fmt::format("{} {} {}", member.position, member.size, each.parameter.type));
        }
    }
    CHECK(members == Words{"0 32 float", "32 8 byte"});
}

TEST_CASE("fdt: vector F5 is a module's identity, with or without blanks in its names") {
    const std::string printed = sample("parameters");
    for (const std::string& text : {printed, replaced(printed, "Major Revision", "MajorRevision")}) {
        const fdt::Module module = parsed_as<fdt::ParameterDocument>(text).modules.at(1);
        CHECK(module.id == 7);
        CHECK(module.slot == 7);
        CHECK(module.identity == Identity{1, 12, 58, Revision{2, 1}});
    }
}

TEST_CASE("fdt: the standard's misspellings are read as what it means") {
    const std::vector<std::array<std::string, 3>> rows{
        {"connect-request", "CIPPath", "CIPPPath"},
        {"channel", "CIPObjectId", "CIPObjecId"},
        {"channel", "CIPObjectAddress", "CIPObjecAddress"},
        {"channel", "attributeId", "attributeld"},
        {"channel", "SemanticInformation", "SematicInformation"},
        {"channel", "DTMCIPDataTypeSchema", "DTMCIPDataTypesSchema"},
        {"parameters", "nodeId", "nodId"},
        {"parameters", "nodeId", "nodeld"},
        {"parameters", "rpi=", "rpl="},
        {"parameters", "DTMParameterSchema", "DTMPParameterSchema"},
        {"parameters", "FDTCIPDTM", "FDTEIPDTM"},
        {"types-devicenet", "DeviceTypeIdent", "DeviceTypeldent"}};
    for (const auto& [name, meant, printed] : rows) {
        std::string text = sample(name);
        while (text == Has{meant}) text = replaced(text, meant, printed);
        CHECK(text != sample(name));
        CHECK(outline_of(text) == outline_of(sample(name)));
    }
}

TEST_CASE("fdt: a topology scan's entry may have the identity of 8.2, whose attributes are obsolete") {
    const std::string types = sample("types-ethernet-ip");
    const std::size_t start = types.find("<eip:IdvendorID");
    const auto device = parsed_as<fdt::DeviceEntry>(
        R"(<eip:CIPDevice xmlns:eip="x-schema:DTMEIPDataTypeSchema.xml" xmlns:id="x-schema:FDTCIPIdentSchema.xml"
        cipStatus="5"><eip:CIPPath><eip:CIPNodeID><eip:ShortIdentifier shortIdentifier="3"/></eip:CIPNodeID>
        </eip:CIPPath><eip:CIPDeviceIdentity vendorID="1" productName="Old">)" +
        types.substr(start, types.find("</DeviceIdentification>") - start) + "</eip:CIPDevice>");
    CHECK(device.identity == Identity{26, 27, 9, Revision{3, 1}, 5, 0x00A1B2C3, "Valves"});
}

TEST_CASE("fdt: another frame's parameter documents give their variables") {
    const std::string corpus = environment("FIELDFRAME_CORPUS");
    if (!needs(!corpus.empty() && std::filesystem::exists(corpus + "/fdt"), "FIELDFRAME_CORPUS with fdt/"))
        return;
    std::size_t count = 0;
    for (const std::string& name : names_in(corpus + "/fdt")) {
        const std::string file = corpus + "/fdt/" + name;
        if (xpath(file, "count(/{FDT}/{DtmDevice})") != "1") continue;
        CHECK(std::to_string(parsed_as<fdt::ParameterDocument>(read_file(file)).variables.size()) ==
              xpath(file, "count(//{DtmVariable})"));
        ++count;
    }
    CHECK(count > 0);
}

}  // namespace
}  // namespace fieldframe::test
