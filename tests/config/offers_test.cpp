// From an EDS to connections and channels, and from a choice to what a scanner sends.

#include "dtms/eds/format/io_offer.hpp"
#include "tests/eds/fixtures.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/io_json.hpp"

namespace fieldframe::test {
namespace {

const Identity keyed_device{0x0102, 0x0304, 0x0506, Revision{7, 8}};

IoModel block_model(RawValues values = {}) {
    return eds::offer_io(load_whole(read_file(SOURCE_DIR "/examples/eds/io-block.eds")),
                         {.values = std::move(values)});
}

TEST_CASE("a Forward Open has the key and the path and the configuration data and sizes with their headers") {
    // 3 bits of Param1, 2 of Param2, 1 of Param3, 1 of Param4 (default 1), a pad; then Param5 and Param6.
    const IoModel model =
        block_model({{"Param1", raw_integer(4)}, {"Param2", raw_integer(2)}, {"Param6", raw_integer(0x1234)}});
    const auto owner = resolve_connection(model, {.connection = "exclusive OWNER"}, keyed_device).value();
    CHECK(owner.connection_path() ==
          hex("34 04 02 01 04 03 06 05 87 08  20 04 24 66 2C 65 2C 64  80 02 54 00 34 12"));
    CHECK(owner.connection_size(Direction::output) == 2 + 4 + 1);
    CHECK(owner.connection_size(Direction::input) == 2 + 2);
    CHECK(owner.input.rpi == 20'000);
    CHECK(owner.input.delivery == Delivery::point_to_point);

    const ChosenConnection on_change{.connection = "Connection2",
                                     .trigger = Trigger::change_of_state,
                                     .keying = ConnectionKeying::exact,
                                     .inhibit_time = 5};
    const auto input_only = resolve_connection(model, on_change, keyed_device).value();
    CHECK(input_only.connection_path() == hex("34 04 02 01 04 03 06 05 07 08  43 05  20 04 24 66 2C C6 2C 64"));
    CHECK(input_only.connection_size(Direction::output) == 2);

    const auto listener =
        resolve_connection(model, {.connection = "Connection3", .keying = ConnectionKeying::off}, keyed_device)
            .value();
    CHECK(listener.connection_path() == hex("20 04 24 66 2C C7 2C 64"));
    CHECK(listener.input.delivery == Delivery::multicast);
}

TEST_CASE("a choice that the description does not allow is refused with what it allows") {
    const std::pair<ChosenConnection, std::string_view> rows[] = {
        {{.connection = "Connection1", .input = {.rpi = 1999}},
         "input RPI must be 2 ms or more, and not 1.999 ms"},
        {{.connection = "Connection1", .output = {.rpi = 1'000'001}}, "output RPI must be 1000 ms or less"},
        {{.connection = "Connection1", .input = {.size = 3}}, "input size must be 2 bytes, and not 3 bytes"},
        {{.connection = "Connection1", .trigger = Trigger::application}, "trigger must be cyclic"},
        {{.connection = "Connection1", .priority = Priority::low}, "priority must be scheduled"},
        {{.connection = "Connection1", .inhibit_time = 1}, "needs a trigger other than cyclic"},
        {{.connection = "Connection1", .symbol = "x"}, "takes no symbol"},
        {{.connection = "Connection2", .output = {.size = 1}}, "carries no output data"},
        {{.connection = "Connection3", .input = {.delivery = Delivery::point_to_point}}, "must be multicast"},
        {{.connection = "poll", .input = {.rpi = 1500}}, "whole number of milliseconds"},
        {{.connection = "poll", .input = {.channel = "Assem101"}}, "it can carry Assem100"},
        {{.connection = "poll", .inhibit_time = 1}, "only a change-of-state"},
        {{.connection = "change-of-state", .inhibit_time = 251},
         "not be longer than the packet rate of 250 ms"},
        {{.connection = "strobe"}, "it has Connection1, Connection2, Connection3, poll, change-of-state"},
    };
    const IoModel model = block_model();
    for (const auto& [chosen, expected] : rows)
        CHECK(error_of(resolve_connection(model, chosen, keyed_device)) == Has{expected});
}

TEST_CASE("a stated output size gets its run/idle header once") {
    for (const char* size : {"", "2", "6"}) {
        CAPTURE(size);
        const IoModel model = eds::offer_io(load(fmt::format(R"([Assembly] Assem1 = "Out",,2;
            [Connection Manager] Connection1 = 0x04010002, 0x44640405, ,{},Assem1, ,8,, ,, ,, "C", "", "20 04 24 01 2C 01 2C 02";)",
                                                             size)));
        CHECK(resolve_connection(model, {.connection = "C"}, {}).value().connection_size(Direction::output) ==
              2 + 4 + 2);
    }
}

TEST_CASE("an input has its run/idle header once whether or not its size and format count it") {
    struct Row {
        std::string_view members, size;
        std::uint32_t channel_offset;
    };
    // Each has 8 bytes of data. Param3 is 8 by default and may be 0; Param4 is 12 and at least 4.
    for (const Row& row : {Row{"32,, 32,Param1, 32,Param1", "", 0}, Row{"32,Param1, 32,Param1", "", 4},
                           Row{"32,Param1, 32,Param1", "8", 4}, Row{"32,Param1, 32,Param1", "12", 4},
                           Row{"16,Param2, 48,", "Param3", 4}, Row{"16,Param2, 48,", "Param4", 4}}) {
        INFO(row.members, " ", row.size);
        const IoModel model = eds::offer_io(load(
            "[Params]" + param(1, "0xC8,4", ",,0") + param(2, "2,2", ",,0") + param(3, "2,2", "0,8,8") +
            param(4, "2,2", "4,12,12") +
            fmt::format(
                R"([Assembly] Assem1 = "In",,,,,, {}; [Connection Manager] Connection1 = 0x02010002, 0x44644305, ,0,, ,{},Assem1, ,, ,, "C", "", "20 04 24 01 2C 02 2C 01";)",
                row.members, row.size)));
        const ResolvedFlow input = resolve_connection(model, {.connection = "C"}, {}).value().input;
        CHECK(input.size == 4 + 8);
        CHECK(input.channel_offset == row.channel_offset);
        CHECK_FALSE(resolve_connection(model, {.connection = "C", .input = {.size = 2}}, {}));
    }
}

TEST_CASE("a strobed node has one bit of the command that its file states whole") {
    const IoModel model = eds::offer_io(load(R"([IO_Info] Default = 2; StrobeInfo = 2, 1, 1;
        Input1 = 1, 0, 2, "In", 6, "20 04 24 01 30 03", ""; Output1 = 8, 0, 2, "Command", 6, "20 04 24 02 30 03", "";)"));
    CHECK(resolve_connection(model, {.connection = "strobe"}, {}).value().output.size == 1);
    CHECK(error_of(resolve_connection(model, {.connection = "strobe", .input = {.size = 9}}, {})) ==
          Has{"8 bytes of input"});
}

TEST_CASE("the members of nested assemblies have their place in the whole") {
    const IoModel model =
        eds::offer_io(load("[Params]" + param(1, "2,2", ",,0") + param(2, "8,1", ",,0") + R"([Assembly]
        Assem1 = "Inner",,,,,, 4,, 4,Param2, 16,Param1; Assem2 = "Outer",,,,,, 8,0x55, ,Assem1, 1,Param1:9, 7,;)"));
    std::vector<std::string> placed;
    for (const ChannelMember& each : model.parameter_members(*model.channel("Assem2")))
        placed.push_back(fmt::format("{}:{} {}+{}", each.id, each.first_bit, each.position, each.size));
    CHECK(placed == std::vector<std::string>{"Param2:0 12+4", "Param1:0 16+16", "Param1:9 32+1"});

    IoModel looped{
        .channels = {
            {.id = "A", .size = 1, .members = {{.kind = ChannelMember::Kind::channel, .size = 8, .id = "A"}}}}};
    CHECK(looped.parameter_members(looped.channels[0]).empty());
}

TEST_CASE("a safety connection is shown and never resolved") {
    const IoModel model =
        eds::offer_io(load(R"([Connection Manager] MaxSafetyConnections = 2; DefaultSafetyConnections = 2;
        Connection1 = 0x84040001, 0x22445505, ,1,, ,,, ,, ,, "Out", "", "20 04 24 01 2C 02 2C C7", , 1;
        Connection2 = 0x02040001, 0x22445505, ,,, ,1,, ,, ,, "In", "", "20 04 24 01 2C C7 2C 03", 1, 15;)"));
    CHECK(model.connections.at(0).kind == ConnectionKind::safety_output);
    const PossibleConnection& input = model.connections.at(1);
    CHECK((input.kind == ConnectionKind::safety_input && input.is_default && input.async == 1 &&
           input.max_consumers == 15));
    CHECK(model.capacity.limits.at("max_safety_connections") == 2);
    CHECK(error_of(resolve_connection(model, {.connection = "In"}, {})) == Has{"never opens or configures"});
}

TEST_CASE("every vendor's EDS yields its connections and channels or says why not") {
    const std::filesystem::path corpus = environment("FIELDFRAME_CORPUS");
    if (!needs(!corpus.empty(), "FIELDFRAME_CORPUS")) return;
    std::size_t resolved = 0;
    for (const auto& file : std::filesystem::directory_iterator(corpus / "cip-eds")) {
        if (file.path().extension() != ".eds") continue;
        INFO(file.path().string());
        const eds::Eds read = load_whole(read_file(file.path()));
        const IoModel model = eds::offer_io(read);
        std::string findings;
        for (const Finding& each : model.findings) findings += each.message + "\n";
        CHECK(model.connections.size() ==
              read.connections.size() + (read.io_info ? read.io_info->connections.size() : 0));
        CHECK(model.channels.size() >= read.assemblies.size());
        if (model.connections.empty()) CHECK(findings == Has{"no I/O connection"});
        if (model.channels.empty()) CHECK(findings == Has{"no process channel"});
        CHECK(Json(model).get<IoModel>() == model);
        for (const PossibleConnection& each : model.connections) {
            if (is_safety(each.kind)) continue;
            const std::string error =
                error_of(resolve_connection(model, {.connection = each.id}, read.identity));
            if (!error.empty()) CHECK_MESSAGE(findings == Has{each.id}, error);
            resolved += error.empty() ? 1 : 0;
        }
    }
    MESSAGE(resolved, " connections can be used with their defaults");
    CHECK(resolved > 0);
}

}  // namespace
}  // namespace fieldframe::test
