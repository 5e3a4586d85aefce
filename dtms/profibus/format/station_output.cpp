#include "dtms/profibus/format/station.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

/// Such as "4-7".
std::string span_text(std::size_t first, std::size_t count) {
    if (count == 0) return {};
    return count == 1 ? std::to_string(first) : fmt::format("{}-{}", first, first + count - 1);
}

Sheet module_sheet(const Station& station) {
    Sheet sheet{"modules",
                "Modules",
                {"Slot", "Module", "Input bytes", "Output bytes", "Configuration", "Parameters"},
                {}};
    for (const PlacedModule& each : station.modules) {
        const Module& module = *each.module;
        sheet.rows.push_back({std::to_string(each.number), module.name,
                              span_text(each.first_input, module.inputs),
                              span_text(each.first_output, module.outputs), to_hex(module.config),
                              to_hex(each.bytes[user_block])});
    }
    return sheet;
}

Sheet limit_sheet(const Limits& limits, const Station& station) {
    Sheet sheet{"limits", "Sizes and limits", {"What", "Used", "Limit"}, {}};
    const auto add = [&](const char* what, std::size_t used, std::size_t limit) {
        sheet.rows.push_back({what, std::to_string(used), std::to_string(limit)});
    };
    add("Modules", station.modules.size(), limits.modules);
    add("Input bytes", station.inputs, limits.inputs);
    add("Output bytes", station.outputs, limits.outputs);
    add("Input and output bytes", station.inputs + station.outputs, limits.data);
    add("Parameter bytes", station.bytes[user_block].size() + station.bytes[safety_block].size(),
        limits.parameters);
    return sheet;
}

}  // namespace

Layout layout_of(const Gsd& gsd, const Station& station) {
    Layout layout{.findings = station.findings};
    layout.facts["modules"] = station.modules.size();
    layout.facts["input_bytes"] = station.inputs;
    layout.facts["output_bytes"] = station.outputs;
    Sheet telegrams{"telegrams", "What the master sends", {"Data", "Length", "Bytes"}, {}};
    const auto add = [&](const char* fact, const char* name, const Buffer& bytes) {
        layout.facts[fact] = to_hex(bytes);
        telegrams.rows.push_back({name, std::to_string(bytes.size()), to_hex(bytes)});
    };
    add("user_prm_data", "User parameters (Set_Prm)", station.bytes[user_block]);
    add("cfg_data", "Configuration (Chk_Cfg)", station.config);
    if (!station.bytes[extended_block].empty())
        add("ext_user_prm_data", "Extended parameters (Set_Ext_Prm)", station.bytes[extended_block]);
    if (!station.bytes[safety_block].empty())
        add("f_prm_data", "PROFIsafe parameters, without their checksum", station.bytes[safety_block]);
    layout.sheets = {module_sheet(station), std::move(telegrams), limit_sheet(gsd.limits, station)};
    return layout;
}

Result<std::string> configuration_text(const Gsd& gsd, const Station& station,
                                       const description::Setup& setup) {
    if (station.modules.empty()) return fail(Errc::bad_input, "the station has no module yet");
    if (!station.bytes[safety_block].empty())
        return fail(Errc::bad_input,
                    "its PROFIsafe parameters need a safety tool; only the export \"json\" has them");
    std::string text = "[Station]\n";
    const auto add = [&](std::string_view key, const std::string& value) {
        if (!value.empty()) text += fmt::format("{} = {}\n", key, printable(value));
    };
    add("Tag", setup.tag);
    add("Address", setup.address ? std::to_string(*setup.address) : "");
    add("Model_Name", text_in(gsd.keywords, "model_name"));
    add("Ident_Number", fmt::format("0x{:04X}", number_in(gsd.keywords, "ident_number").value_or(0)));
    add("Input_Len", std::to_string(station.inputs));
    add("Output_Len", std::to_string(station.outputs));
    add("User_Prm_Data", to_hex(station.bytes[user_block]));
    add("Ext_User_Prm_Data", to_hex(station.bytes[extended_block]));
    add("Cfg_Data", to_hex(station.config));
    for (const PlacedModule& each : station.modules) {
        text += fmt::format("\n[Slot{}]\n", each.number);
        add("Module", each.module->name);
        add("Inputs", span_text(each.first_input, each.module->inputs));
        add("Outputs", span_text(each.first_output, each.module->outputs));
        add("User_Prm_Data", to_hex(each.bytes[user_block]));
        add("Cfg_Data", to_hex(each.module->config));
    }
    return text;
}

}  // namespace fieldframe::profibus
