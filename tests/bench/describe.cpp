// `describe` against xmllint, and against itself with a tenth of the input.

#include "tests/bench/benchmarks.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

constexpr int members_of_an_object = 250;

std::string xdc_of(int objects) {
    std::string text = R"(<ISO15745ProfileContainer xmlns="http://www.ethernet-powerlink.org"><ProfileBody>
        <ApplicationLayers><ObjectList>)";
    for (int index = 0x2000; index < 0x2000 + objects; ++index) {
        text += fmt::format("<Object index=\"{:04X}\" name=\"Table{}\" objectType=\"9\">\n", index, index);
        for (int sub = 0; sub < members_of_an_object; ++sub) {
            text += fmt::format(R"(<SubObject subIndex="{:02X}" name="Entry" objectType="7" dataType="0007" )"
                                R"(accessType="rw" PDOmapping="no" defaultValue="0" actualValue="{}"/>{})",
                                sub, sub, '\n');
        }
        text += "</Object>\n";
    }
    return text + "</ObjectList></ApplicationLayers></ProfileBody></ISO15745ProfileContainer>";
}

std::string canopen_eds_of(int objects) {
    std::string text = "[DeviceInfo]\nProductName=Tables\n";
    for (int index = 0x2000; index < 0x2000 + objects; ++index) {
        text += fmt::format("[{:04X}]\nParameterName=Table{}\nObjectType=9\nSubNumber={}\n", index, index,
                            members_of_an_object);
        for (int sub = 0; sub < members_of_an_object; ++sub)
            text +=
                fmt::format("[{:04X}sub{:X}]\nParameterName=Entry\nDataType=7\nAccessType=rw\nDefaultValue=0\n",
                            index, sub);
    }
    return text;
}

std::string gsd_of(int objects) {
    std::string text =
        "#Profibus_DP\nModel_Name=\"Modules\"\nIdent_Number=1\nModular_Station=1\nMax_Module=9\n";
    for (int each = 1; each <= 50 * objects; ++each) {
        text += fmt::format(
            "ExtUserPrmData={0} \"Value {0}\"\nUnsigned8 0 0-9\nEndExtUserPrmData\nModule=\"M{0}\" 0x10\n{0}\n"
            "Ext_Module_Prm_Data_Len=1\nExt_User_Prm_Data_Ref(0)={0}\nEndModule\n",
            each);
    }
    return text;
}

/// The output is dropped by a shell, so that storing it is not measured. xmllint is run in the same way.
double seconds_of(Words command) {
    command.insert(command.begin(), {"sh", "-c", "exec \"$@\" >/dev/null", "sh"});
    return seconds_for([&] {
        if (run(command).exit_code != 0) throw std::runtime_error(command.back() + " was not read");
    });
}

bool grows_in_step(const std::string& name, std::string (*make)(int), std::size_t parameters_of_an_object) {
    std::array<double, 2> seconds{};
    std::array<double, 2> megabytes{};
    for (std::size_t size = 0; size < 2; ++size) {
        const int objects = size == 0 ? 100 : 1000;
        const std::string file = write_scratch_file(name, make(objects));
        const Finished measured = run({"/usr/bin/time", "-f", "%M", PROGRAM, "describe", "--json", file});
        if (measured.json()["parameters"].size() != objects * parameters_of_an_object)
            throw std::runtime_error("parameters of " + name + " are missing");
        megabytes.at(size) = std::stod(lines_of(measured.err).back()) / 1024;
        std::vector<double> times(7);
        std::ranges::generate(times, [&] { return seconds_of(program({"describe", "--json", file})); });
        seconds.at(size) = median_of(times);
    }
    fmt::print("{}: {:.2f} s and {:.0f} MB, then {:.2f} s and {:.0f} MB: {:.1f} and {:.1f} times\n", name,
               seconds[0], megabytes[0], seconds[1], megabytes[1], seconds[1] / seconds[0],
               megabytes[1] / megabytes[0]);
    return seconds[1] <= 12 * seconds[0] && megabytes[1] <= 12 * megabytes[0];
}

}  // namespace

bool measure_describe() {
    if (environment("FIELDFRAME_CORPUS").empty()) throw std::runtime_error("it needs FIELDFRAME_CORPUS");
    std::vector<std::filesystem::path> files;
    for (const auto& entry :
         std::filesystem::directory_iterator(environment("FIELDFRAME_CORPUS") + "/powerlink"))
        files.push_back(entry.path());
    const std::string largest = std::ranges::max(files, {}, [](const auto& each) { return file_size(each); });
    const std::array<Words, 3> commands{Words{"xmllint", "--noout", largest},
                                        program({"describe", "--json", largest}),
                                        program({"describe", largest})};
    std::array<std::vector<double>, 3> seconds;
    for (std::size_t round = 0; round < 21 * commands.size(); ++round)
        seconds.at(round % 3).push_back(seconds_of(commands.at(round % 3)));
    const double xmllint = median_of(seconds[0]);
    const double as_json = median_of(seconds[1]);
    const double as_table = median_of(seconds[2]);
    fmt::print("xmllint {:.0f} ms; as JSON {:.0f} ms, {:.2f} times; as a table {:.0f} ms, {:.2f} times\n",
               1000 * xmllint, 1000 * as_json, as_json / xmllint, 1000 * as_table, as_table / xmllint);
    bool holds = std::max(as_json, as_table) <= 3 * xmllint;
    holds = grows_in_step("tables.xdc", xdc_of, members_of_an_object) && holds;
    holds = grows_in_step("tables.eds", canopen_eds_of, members_of_an_object) && holds;
    return grows_in_step("modules.gsd", gsd_of, 50) && holds;
}

}  // namespace fieldframe::test
