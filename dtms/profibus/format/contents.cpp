#include "dtms/profibus/format/contents.hpp"

#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

template <typename T>
Json or_null(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

Json keywords_json(const Keywords& keywords) {
    Json object = Json::object();
    for (const auto& [keyword, value] : keywords) object[keyword] = raw_to_json(value);
    return object;
}

Json messages_json(const Messages& messages, const char* key) {
    Json json = Json::array();
    for (const auto& [number, message] : messages)
        json.push_back({{key, number}, {"text", message.text}, {"help", message.help}});
    return json;
}

Json table_json(const DiagnosisTable& table) {
    Json areas = Json::array();
    for (const auto& [bits, values] : table.areas)
        areas.push_back(
            {{"first", bits.first}, {"last", bits.second}, {"values", messages_json(values, "value")}});
    return {{"bits", messages_json(table.bits, "bit")},
            {"not_bits", messages_json(table.not_bits, "bit")},
            {"areas", std::move(areas)}};
}

Json diagnosis_json(const Unit& unit) {
    Json json = table_json(unit.diagnosis);
    json["channel_errors"] = messages_json(unit.channel_errors, "error");
    Json& types = json["types"] = Json::array();
    for (const auto& [type, table] : unit.diagnosis_types) {
        types.push_back({{"type", type}, {"block", type < 128 ? "alarm" : "status"}});
        types.back().update(table_json(table));
    }
    return json;
}

Json placed_parameters_json(const Unit& unit) {
    constexpr std::array block_names{"user", "extended", "safety"};
    Json json = Json::array();
    for (const Block block : blocks) {
        for (const Piece& piece : unit.areas[block].pieces) {
            if (piece.constant.empty())
                json.push_back({{"id", piece.id}, {"block", block_names[block]}, {"offset", piece.offset}});
        }
    }
    return json;
}

Json module_json(const Module& module, std::size_t number) {
    Json json{{"name", module.name},
              {"number", number},
              {"reference", or_null(module.reference)},
              {"config", to_hex(module.config)},
              {"input_bytes", module.inputs},
              {"output_bytes", module.outputs},
              {"parameter_bytes", module.areas[user_block].length.value_or(0)},
              {"parameters", placed_parameters_json(module)}};
    if (!module.keywords.empty()) json["keywords"] = keywords_json(module.keywords);
    for (const Keywords& each : module.data_areas) json["data_areas"].push_back(keywords_json(each));
    if (!module.channel_errors.empty() || !module.diagnosis.empty() || !module.diagnosis_types.empty())
        json["diagnosis"] = diagnosis_json(module);
    return json;
}

Json slots_json(const Gsd& gsd) {
    Json json = Json::array();
    for (const Slot& slot : gsd.slots) {
        json.push_back({{"number", gsd.first_slot + json.size()},
                        {"name", slot.name},
                        {"default", slot.usual == 0 ? Json() : Json(gsd.modules[slot.usual - 1].name)}});
        if (slot.allowed && !slot.allowed->list.empty()) json.back()["references"] = slot.allowed->list;
        if (slot.allowed && slot.allowed->list.empty())
            json.back()["reference_range"] = Json::array({slot.allowed->minimum, slot.allowed->maximum});
    }
    return json;
}

Json rates_json(const Gsd& gsd) {
    constexpr auto rates = std::to_array<std::pair<std::string_view, unsigned>>({{"9.6", 9600},
                                                                                 {"19.2", 19200},
                                                                                 {"31.25", 31250},
                                                                                 {"45.45", 45450},
                                                                                 {"93.75", 93750},
                                                                                 {"187.5", 187500},
                                                                                 {"500", 500000},
                                                                                 {"1.5m", 1500000},
                                                                                 {"3m", 3000000},
                                                                                 {"6m", 6000000},
                                                                                 {"12m", 12000000}});
    Json json = Json::array();
    for (const auto& [name, rate] : rates) {
        if (gsd.has(fmt::format("{}_supp", name)))
            json.push_back({{"bit_rate", rate},
                            {"max_tsdr", or_null(number_in(gsd.keywords, fmt::format("maxtsdr_{}", name)))}});
    }
    return json;
}

std::vector<std::string> family_path(const Gsd& gsd) {
    constexpr std::array families{"General",    "Drives",      "Switchgear", "I/O",
                                  "Valves",     "Controllers", "HMI",        "Encoders",
                                  "NC/RC",      "Gateways",    "PLC",        "Identification systems",
                                  "PROFIBUS PA"};
    const std::string stated = text_in(gsd.keywords, "slave_family");
    std::vector<std::string> path;
    if (stated.empty()) return path;
    for (const std::string_view part : split(stated, "@")) path.emplace_back(trim(part));
    if (const auto main = parse_number(path.front(), families.size() - 1)) path.front() = families[*main];
    return path;
}

Json isochronous_json(const Gsd& gsd) {
    const auto count = [&](std::string_view keyword) {
        return static_cast<double>(number_in(gsd.keywords, keyword).value_or(0));
    };
    constexpr double ticks_in_microsecond = 12;
    const double base = count("tbase_dp") / ticks_in_microsecond;
    const double io_base = count("tbase_io") / ticks_in_microsecond;
    return {{"required", gsd.has("isochron_mode_required")},
            {"time_base_us", base},
            {"min_cycle_us", base * count("tdp_min")},
            {"max_cycle_us", base * count("tdp_max")},
            {"min_input_time_us", io_base * count("ti_min")},
            {"min_output_time_us", io_base * count("to_min")},
            {"max_jitter_us", count("t_pll_w_max") / ticks_in_microsecond}};
}

Json details_json(const Gsd& gsd) {
    const Limits& limits = gsd.limits;
    Json json{{"gsd_revision", number_in(gsd.keywords, "gsd_revision").value_or(0)},
              {"station_type", gsd.has("station_type") ? "master" : "slave"},
              {"modular", gsd.has("modular_station")},
              {"dpv1", gsd.has("dpv1_slave")},
              {"family", family_path(gsd)},
              {"rates", rates_json(gsd)},
              {"first_slot", gsd.first_slot},
              {"slots", slots_json(gsd)},
              {"station_parameters", placed_parameters_json(gsd)},
              {"diagnosis", diagnosis_json(gsd)}};
    json["limits"] = {{"modules", limits.modules},
                      {"input_bytes", limits.inputs},
                      {"output_bytes", limits.outputs},
                      {"data_bytes", limits.data},
                      {"parameter_bytes", limits.parameters}};
    if (gsd.has("publisher_supp") || gsd.has("subscriber_supp"))
        json["data_exchange_broadcast"] = {
            {"publisher", gsd.has("publisher_supp")},
            {"subscriber", gsd.has("subscriber_supp")},
            {"max_links", or_null(number_in(gsd.keywords, "dxb_max_link_count"))},
            {"max_data_bytes", or_null(number_in(gsd.keywords, "dxb_max_data_length"))}};
    if (gsd.has("isochron_mode_supp")) json["isochronous"] = isochronous_json(gsd);
    json["keywords"] = keywords_json(gsd.keywords);
    return json;
}

}  // namespace

description::Contents contents_of(const Gsd& gsd) {
    description::Contents contents{.details = details_json(gsd)};
    for (const auto& [reference, definition] : gsd.definitions) {
        if (reference >= 0) contents.parameters.parameters.push_back(definition.parameter);
    }
    for (const Module& module : gsd.modules)
        contents.modules.push_back(module_json(module, contents.modules.size() + 1));
    return contents;
}

}  // namespace fieldframe::profibus
