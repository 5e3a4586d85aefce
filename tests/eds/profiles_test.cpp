// The XML profiles and wrappers.

#include "tests/support/profiles.hpp"

#include "dtms/eds/format/io_offer.hpp"
#include "dtms/eds/format/profile_writer.hpp"
#include "tests/eds/fixtures.hpp"
#include "topology/io_json.hpp"

namespace fieldframe::test::profiles {
namespace {

std::string valve_with(std::string_view network, const std::string& device = example("cip-valve")) {
    return pack_file_set({device, {{"network", "net.xml", network}}});
}

std::string profile_text(std::string_view technology, std::string_view profile_class, std::string_view body) {
    return fmt::format(
        "<ISO15745Profile><ProfileHeader><ProfileIdentification>FF-DV7</ProfileIdentification>"
        "<ProfileClassID>{}</ProfileClassID><ISO15745Reference><ProfileTechnology>{}</ProfileTechnology>"
        "</ISO15745Reference></ProfileHeader>\n<ProfileBody>{}</ProfileBody></ISO15745Profile>",
        profile_class, technology, body);
}

/// All that a file says of its device, in no particular order and without lines.
std::set<std::string> substance_of(const eds::Eds& read) {
    std::set<std::string> facts{json_text(Json(read.identity)), read.vendor_name, to_hex(read.icon),
                                join(read.networks, " ")};
    const Json details = eds::details_of(read);
    for (const auto& [key, value] : details.items()) {
        if (key == "other_sections" || key == "network_profile") continue;
        for (Json each : value.is_array() ? value : Json::array({value})) {
            if (each.is_object()) each.erase("line");
            facts.insert(key + json_text(each));
        }
    }
    for (const eds::ParameterEntry& entry : read.parameters) {
        const Parameter parameter = cip::to_parameter(entry.instance);
        facts.insert(fmt::format("{} {} {} {} {}", entry.id, static_cast<int>(entry.link),
                                 entry.instance.descriptor, to_hex(entry.instance.link_path),
                                 json_text(Json(parameter))));
    }
    for (const ParameterGroup& group : read.groups)
        facts.insert(std::string(trim(group.name)) + join(group.members, " "));
    for (const eds::OtherSection& section : read.other_sections) {
        for (const eds::OtherEntry& entry : section.entries)
            facts.insert(section.name + entry.keyword + join(entry.fields, ","));
    }
    return facts;
}

void check_round_trip(const std::string& text) {
    const auto before = substance_of(load_whole(text));
    const auto after = substance_of(load_whole(eds::export_profiles(text, "cip-xml").value()));
    Words differences;
    std::ranges::set_symmetric_difference(before, after, std::back_inserter(differences));
    differences.resize(std::min<std::size_t>(differences.size(), 4));
    CHECK(differences == Words());
}

TEST_CASE("a CIP device profile and its DeviceNet profile read as an EDS does") {
    const auto read = load_whole(valve_with(example("cip-valve-network")));
    CHECK(findings_of(read).empty());
    CHECK(read.identity == Identity{65535, 29, 77, Revision{2, 3}, {}, {}, "Dosing valve"});
    CHECK((read.file.created == "2026-12-24 09:30:00" && read.networks == Words{"devicenet"}));
    CHECK(shown_as(read.parameters.at(0), read.parameters.at(0).instance.default_value) == 2.5);
    CHECK(choices_of(read.parameters.at(1)) == "0=Shut 1=Open 2=Hold");
    CHECK(read.parameters.at(2).instance.descriptor == 0x30);
    CHECK(read.groups.at(0).members == Words{"Param1", "Param2"});
    CHECK(roles_in(read) == "Assem1:i");
    CHECK(eds::offer_io(read).connection("poll")->output.format_size == 1);
    CHECK(entry_with(eds::details_of(read)["network_profile"], "name",
                     "MAC-IDSetting/DefaultMAC-ID")["value"] == "63");
    for (const std::string& each : saved_forms(example("cip-valve"))) {
        const auto again = load_whole(valve_with(example("cip-valve-network"), each));
        CHECK(
            (substance_of(again) == substance_of(read) && again.parameters[2].line == read.parameters[2].line));
    }
}

const std::string control_net_profile = profile_text("ControlNet", "CommunicationNetwork", R"(
    <ApplicationLayers><ConnectionManager><ConnectionDescriptions><Connection id="Connection1">
      <Trigger_Transport>04010002</Trigger_Transport><Connection_Parameters>44244401</Connection_Parameters>
      <O-T_Size>16</O-T_Size><T-O_RPI>Param1</T-O_RPI><T-O_Format>Assem1</T-O_Format>
      <Name_String>read/write</Name_String><Help_String/><Path>20 04 24 01 2C [Param2] 2C 40</Path>
    </Connection></ConnectionDescriptions></ConnectionManager></ApplicationLayers>
    <TransportLayers><CNLinkLayer><Capacity><MaxReceiveLPacketsPerNUT><NUT>2.51</NUT><Lpackets>4</Lpackets>
      <NUT>5.21</NUT><Lpackets>5</Lpackets></MaxReceiveLPacketsPerNUT></Capacity></CNLinkLayer>
    <Ports><Port id="Port1"><PortTypeName>ControlNet</PortTypeName><PortNumber>2</PortNumber><PortSpecific/></Port></Ports>
    </TransportLayers>)");

TEST_CASE("N1 and N5 hold for a ControlNet profile in a container") {
    const std::string device = example("cip-valve");
    const auto read = load_whole("<ISO15745ProfileContainer>" + device.substr(device.find("<ISO")) +
                                 control_net_profile + "</ISO15745ProfileContainer>");
    CHECK((findings_of(read).empty() && read.origin.links.empty() && read.networks == Words{"controlnet"}));
    const Json connection = eds::details_of(read)["connections"][0];
    CHECK((connection["application_type"] == "exclusive-owner" && connection["output"]["size"] == 16));
    CHECK(connection["default_path"] == "20 04 24 01 2C 00 2C 40");
    CHECK(
        (read.connections[0].input.format_assembly == 0 && read.connections[0].input.interval.parameter == 0));
    CHECK(read.capacity->receive_limits == std::vector<eds::PacketLimit>{{4, 2.51}, {5, 5.21}});
    CHECK(read.ports.at(0).number == 2);

    const auto alone = load_whole(control_net_profile);
    CHECK((alone.origin.kind == "cip-network-profile" && alone.connections.size() == 1));
    CHECK(findings_of(alone).find("error") == std::string::npos);
    CHECK(error_of(eds::usable(alone)) == Has{"it is a network profile"});
}

TEST_CASE("the faults of a CIP profile have the lines of its XML") {
    struct Row {
        std::string_view piece, other, finding;
    };
    for (const auto& [piece, other, finding] : std::initializer_list<Row>{
             {">600<", ">70000<", "Param1: the maximum"},
             {"id=\"Param2\"", "id=\"Two\"", "a Param is left out"},
             {"id=\"Param2\"", "id=\"Param01\"", "\"param1\" is defined again"},
             {">Param3<", ">Param9<", "Assem1: the member"},
             {"<ScalingBase>1</ScalingBase>", "<Base>1</Base>", "\"Base\" is not understood"},
             {"</Enum>", "</Enu>", "the rest of the file is left out"},
             {"<ExternalProfileHandle>", "<ExternalProfileHandle >", "its network profile"}}) {
        const std::string text = example("cip-valve");
        CHECK(findings_of(load_whole(with(text, piece, other))) ==
              Has{fmt::format(" {}: {}", line_with(text, piece), finding)});
    }
    const std::string network = example("cip-valve-network");
    CHECK(findings_of(load_whole(valve_with(with(network, "<Size>1<", "<Size>x<")))) ==
          Has{fmt::format("\"net.xml\", line {}: Output1: the size", line_with(network, "<Size>1<"))});
    CHECK(findings_of(load_whole(valve_with(with(network, "FF-DV7", "Other")))) ==
          Has{"it is the profile \"Other\""});
    CHECK(error_of(eds::read_eds(with(example("cip-valve"), ">77<", "><"))) == Has{"no ProdCode"});
    CHECK(eds::read_eds(example("pnet-meter")).error().code == Errc::unsupported);
}

TEST_CASE("a wrapper gives the EDS that it names and no other") {
    const auto wrapper = [](std::string_view reference, std::string_view name, std::string_view revision) {
        return profile_text(
            "EDS", "Device",
            fmt::format("<ExternalProfileHandle {}><ProfileIdentification>{}</ProfileIdentification>"
                        "<ProfileRevision>{}</ProfileRevision><ProfileLocation>a.ico</ProfileLocation></"
                        "ExternalProfileHandle>",
                        reference, name, revision));
    };
    const std::string wrapped = eds_start + "\n\n[Params] Stray\n" + param(1, "8,1", ",,0");
    const auto resolved = [&](const std::string& text) {
        return load_whole(pack_file_set({text, {{"eds", "a.eds", wrapped}}}));
    };
    const std::string by_file = wrapper("", "Test", "1.0");
    const std::string by_device = wrapper("WrapperReference='DEVICEINFO'", "65535, 0, 7", "1.2");
    for (const std::string& text : {by_file, by_device}) {
        CHECK((resolved(text).origin.unusable.empty() && resolved(text).parameters.size() == 1));
        CHECK(findings_of(resolved(text)) == Has{"warning 2: \"a.eds\", line 3: "});
        CHECK(load_whole(text).origin.unusable == Has{"it only wraps"});
    }
    const description::Link link = load_whole(by_device).origin.links.at(0);
    CHECK((link.location.empty() && link.matching["identity"]["product_code"] == 7));
    CHECK(resolved(with(by_file, "1.0", "1.1")).origin.unusable == Has{"file_revision/minor is 0, not 1"});
    CHECK(resolved(with(by_device, "0, 7", "0, 8")).origin.unusable == Has{"product_code is 7, not 8"});
    CHECK(error_of(eds::read_eds(with(by_device, "0, 7", "7"))) == Has{"line 2"});
}

TEST_CASE("an EDS is exported in the words of the schemas") {
    const std::string text =
        eds_start + "[Params]" + param(1, "0xD2,2", ",,16", 0x10) + param(2, "3,2", "0xFFFE,0x10,0") +
        "[EnumPar] Param2 = \"a<b\"; [IO_Info] Default = 1; [Capacity] MaxIOConnections = 4;";
    const std::string device =
        eds::export_profiles(text, "cip-device-profile", {{"Param2", raw_integer(-1)}}).value();
    for (const std::string_view piece :
         {R"(CreateDate="2003-01-02" CreateTime="04:05:06" Revision="1.0")",
          R"(<VendCode Access_Rule="Get">65535<)", R"(<Param id="Param1">)", "<ParamDescriptor>0010<",
          "<DefaultValue>0010<", "<MinimumValue>-2<", "<MaximumValue>16<", "<EnumValue>-2<",
          "<EnumName>a&lt;b<", "<ParameterValue>-1<", "keyword=\"MaxIOConnections\">4<"})
        CHECK(device == Has{piece});
    CHECK(load_whole(device).values == RawValues{{"Param2", raw_integer(-1)}});
    CHECK(findings_of(load_whole(device)) == Has{"its network profile \"65535,0,7,1.2\" is not in"});
    const std::string network = eds::export_profiles(text, "cip-network-profile").value();
    CHECK(network == Has{"<DefaultIOTypeMask>0001<"});
    CHECK(load_whole(pack_file_set({device, {{"network", "n.xml", network}}})).io_info->default_mask == 1);
    check_round_trip(text);
}

TEST_CASE("N3: proxies join as well when both files are XML") {
    const std::string adapter = eds_start + R"([Modular] Rack1 = 1,2,3,1,1,,,,0;
        [Params] ProxyParam1 = 0,,,0,2,2,"Size","","",Module,Module,Module; ProxyParamSizeAdder1 = 4,4,4;
        [Assembly] ProxyAssem1 = "Data","20 7D 24 SLOT 30 0A",,,,,ModuleMemberList;)";
    const std::string module = eds_start + R"([Modular] Rack1 = 1,2,3,1,1,,,,3;
        [Params] ProxiedParam1 = ,,,,,,"Own","","",0,2,2; ProxiedEnum1 = 2,"two"; [Assembly] ProxiedAssem1 = "Data",,,,,,16,;)";
    const auto merged = eds::read_proxied(eds::export_profiles(adapter, "cip-xml").value(),
                                          eds::export_profiles(module, "cip-xml").value(), 3)
                            .value();
    CHECK((merged.parameters.at(0).instance.default_value == raw_integer(2) &&
           merged.parameters[0].size_adder[1] == 4));
    CHECK((merged.assemblies.at(0).size == 2 && merged.assemblies[0].object == ObjectId{0x7D, 3, 10}));
}

TEST_CASE("the examples and vendors' EDS files are the same after a round trip through XML") {
    for (const char* name : {"drive", "io-block", "sensor"})
        check_round_trip(read_file(fmt::format(SOURCE_DIR "/examples/eds/{}.eds", name)));
    const std::filesystem::path corpus = environment("FIELDFRAME_CORPUS");
    if (!needs(!corpus.empty(), "FIELDFRAME_CORPUS")) return;
    for (const auto& file : std::filesystem::directory_iterator(corpus / "cip-eds")) {
        INFO(file.path().string());
        // The few larger ones only repeat the same entries for each port of a switch.
        if (file.path().extension() == ".eds" && file.file_size() < 200'000)
            check_round_trip(read_file(file.path()));
    }
}

TEST_CASE("a device with CIP XML profiles is scanned and set and backed up and exported") {
    use_fresh_home();
    run_ok({"catalog", "add", path_of("cip-valve")});
    PlantBuilder builder = described_plant();
    builder.described("valve", "dnet", 9, path_of("cip-valve"));
    const std::string project = project_saved_from(builder);
    const auto plant = builder.start();
    const std::string valve = "127.30.0.1,1,3,2,9";
    CHECK(parameter_at(valve, "Opening time")["value"] == 2.5);
    run_ok({"param", "set", valve, "Opening time=30", "Safe position=Hold", "--yes"});
    CHECK(attribute_at(valve, "0x64/1/1") == "2C01");
    const std::string backup = scratch_file("valve.json").string();
    run_ok({"backup", valve, "-o", backup});
    CHECK(read_file(backup) == Has{"Hold"});
    run_ok({"project", "set", project, valve, "Opening time=4.5"});
    const std::string exported = run_ok({"device", "export", project, valve}).out;
    CHECK(exported == Has{"<ParameterValue>45<"});
    CHECK(exported == Has{"<Name_String>Set point<"});
}

TEST_CASE("a wrapper finds its EDS in its own folder by the device's identity") {
    const std::filesystem::path wrapper =
        write_scratch_file("w.xml", profile_text("EDS", "CommunicationNetwork",
                                                 "<ExternalProfileHandle "
                                                 "WrapperReference='DEVICEINFO'><ProfileIdentification>65535,6,"
                                                 "43</ProfileIdentification></ExternalProfileHandle>"));
    CHECK(run_program({"describe", wrapper.string(), "--json"}).json()["parameters"].empty());
    std::filesystem::copy(SOURCE_DIR "/examples/eds", wrapper.parent_path());
    CHECK(run_ok({"describe", wrapper.string(), "--json"}).json()["parameters"].size() == 6);
}

}  // namespace
}  // namespace fieldframe::test::profiles
