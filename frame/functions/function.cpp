#include "frame/functions/function.hpp"

#include "topology/json_fields.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

Parameter read_function_value(JsonFields& fields) {
    if (fields.text("id").empty()) fields.reject("id", "must not be empty");
    std::ignore = fields.text("kind");  // A parameter would pass for a boolean without it.
    auto value = fields.json().get<Parameter>();
    if (value.name.empty()) value.name = value.id;
    const bool is_number = value.kind != ValueKind::text && value.kind != ValueKind::bytes;
    if (is_number && value.kind != ValueKind::boolean && (value.width == 0 || value.width > 64))
        fields.reject("width", "must be 1 to 64 bits");
    if (!value.links().empty()) fields.reject("scaling", "must have numbers as its factors");
    if (!value.default_value) return value;
    value.default_value = conform(value, *value.default_value);
    if (const auto fits = check_value(value, *value.default_value, {}); !fits)
        fields.reject("default", "is wrong: the value " + fits.error().message);
    return value;
}

ParameterList read_function_values(JsonFields& function, const char* field) {
    std::vector<Parameter> values;
    std::set<std::string> ids;
    for (JsonFields& each : function.objects(field)) {
        values.push_back(read_function_value(each));
        if (!ids.insert(lower_case(values.back().id)).second) each.reject("id", "is given twice");
    }
    return {std::move(values), {}};
}

std::string input_labels(const DtmFunction& function) {
    std::vector<std::string> labels;
    for (const Parameter& each : function.inputs.all()) labels.push_back(label_of(each.id, each.name));
    return labels.empty() ? "no inputs" : join(labels, ", ");
}

}  // namespace

std::vector<DtmFunction> read_functions(const Json& document) {
    JsonFields fields(document, "");
    std::ignore = fields.require("functions");
    std::vector<DtmFunction> functions;
    std::set<std::string> ids;
    for (JsonFields& each : fields.objects("functions")) {
        const std::string id = each.text("id");
        if (id.empty()) each.reject("id", "must not be empty");
        if (!ids.insert(lower_case(id)).second) each.reject("id", "is given twice");
        functions.push_back({id, each.optional_text("name").value_or(id),
                             each.optional_text("help").value_or(""),
                             each.optional_text("warning").value_or(""), each.flag("writes"),
                             read_function_values(each, "inputs"), read_function_values(each, "results")});
    }
    return functions;
}

FunctionAnswer read_function_answer(const DtmFunction& function, const Json& document) {
    const RawValues values = values_from_json(document.value("values", Json::array()));
    for (const auto& [id, raw] : values) {
        if (!function.results.find(id))
            throw FormatError(fmt::format("{} is not among the function's results", quote(id)));
    }
    return {readings_in(function.results, values), document.value("message", "")};
}

std::optional<FunctionProgress> read_function_progress(const Json& report) {
    if (!report.contains("progress")) return std::nullopt;
    JsonFields fields(report["progress"], "progress");
    return FunctionProgress{fields.optional_number("done", UINT32_MAX).value_or(0),
                            fields.optional_number("total", UINT32_MAX).value_or(0),
                            fields.optional_text("text").value_or("")};
}

Json function_order(const DtmFunction& function, const RawValues& inputs) {
    return {{"id", function.id}, {"values", values_to_json(inputs)}};
}

Outcome<DtmFunction> find_function(const std::vector<DtmFunction>& functions, std::string_view id_or_name) {
    const std::string wanted = lower_case(trim(id_or_name));
    std::vector<const DtmFunction*> named;
    std::vector<std::string> labels;
    for (const DtmFunction& each : functions) {
        if (each.id == id_or_name || lower_case(each.id) == wanted) return each;
        if (lower_case(each.name) == wanted) named.push_back(&each);
        labels.push_back(label_of(each.id, each.name));
    }
    if (named.size() == 1) return *named.front();
    return fail(dtm::Status::bad_input, "{} function is called {}; the device's DTM has {}",
                named.empty() ? "no" : "more than one", quote(id_or_name),
                labels.empty() ? "none" : join(labels, ", "));
}

Outcome<RawValues> parse_function_inputs(const DtmFunction& function, const std::vector<Assignment>& given) {
    std::vector<Entered> entered;
    for (const Assignment& each : given) {
        const auto input = function.inputs.resolve(each.name);
        if (!input) {
            return fail(dtm::Status::bad_input, "{} names no one input of {}, which takes {}", quote(each.name),
                        function.name, input_labels(function));
        }
        entered.push_back({*input, each.value});
    }
    auto values = parse_values(std::move(entered), {});
    if (!values) return bad_input(values.error());
    values->merge(function.inputs.defaults());
    for (const Parameter& input : function.inputs.all()) {
        if (values->contains(input.id)) continue;
        return fail(dtm::Status::bad_input, "{} needs a value for {}: {}", function.name,
                    label_of(input.id, input.name), range_text(input, {}));
    }
    return std::move(*values);
}

std::vector<Reading> readings_in(const ParameterList& list, const RawValues& values) {
    std::vector<Reading> readings;
    for (const Parameter& each : list.all()) {
        const auto value = values.find(each.id);
        if (value != values.end()) readings.push_back(reading_of(each, conform(each, value->second), {}));
    }
    return readings;
}

}  // namespace fieldframe::frame
