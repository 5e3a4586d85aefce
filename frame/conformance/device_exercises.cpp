#include <algorithm>

#include "frame/catalog/catalog.hpp"
#include "frame/conformance/exercises.hpp"
#include "frame/functions/function.hpp"
#include "frame/project/snapshot.hpp"
#include "topology/health.hpp"
#include "topology/io_json.hpp"
#include "topology/layout.hpp"
#include "topology/parameter_input.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::conformance {
namespace {

constexpr std::size_t most_round_trips = 200;

void validate_list(const Json& document) {
    std::set<std::string> ids;
    for (const ParameterList list = document; const Parameter& parameter : list.all()) {
        if (!ids.insert(parameter.id).second)
            throw std::invalid_argument("two parameters have the id " + parameter.id);
    }
}

void validate_readout(const Json& document) {
    std::ignore = values_from_json(document.at("values"));
    for (const Json& error : document.value("errors", Json::array()))
        std::ignore = error.at("id").get<std::string>() + error.at("reason").get<std::string>();
}

void validate_description(const Json& document) {
    std::ignore = CatalogEntry::of("", "", "", document);
    std::ignore = document.value("findings", std::vector<Finding>());
    validate_list(document);
}

template <typename T>
void validate_as(const Json& document) {
    std::ignore = document.get<T>();
}

Exercise reading(const std::vector<std::string>& ids) {
    return asking("read", DeviceOperation::read, {{"ids", ids}}, validate_readout);
}

Exercise writing(const RawValues& values) {
    Exercise exercise = asking("write", DeviceOperation::write, {{"values", values_to_json(values)}});
    exercise.must_fail_with_its_channel = true;
    return exercise;
}

Task<RawValues> read_values(Bench& bench, std::vector<std::string> ids) {
    const Exercise read = reading(ids);
    const auto answer = co_await bench.run(Check::data_sets, read);
    co_return read_answer("", answer, [](const Json& document) {
        return values_from_json(document.at("values"));
    }).value_or(RawValues());
}

/// One that the parameter takes, that the device does not have, and that has been through a stored data set.
std::optional<RawValue> other_value(const Parameter& parameter, const RawValues& present) {
    const ValueRange limits = limits_of(parameter);
    std::vector<std::optional<RawValue>> values{limits.maximum, limits.minimum, parameter.default_value};
    if (parameter.kind == ValueKind::text || parameter.kind == ValueKind::bytes)
        values = {std::string("41"), parameter.default_value};
    for (const Choice& choice : parameter.choices) values.emplace_back(choice.raw);
    for (const auto& value : values) {
        if (!value || !check_value(parameter, *value, present)) continue;
        if (present.contains(parameter.id) &&
            is_same(conform(parameter, present.at(parameter.id)), conform(parameter, *value)))
            continue;
        const Json stored =
            Json::parse(json_text({{"parameters", {reading_to_json(reading_of(parameter, *value, present))}}}));
        JsonFields fields(stored, "");
        return conform(parameter, read_readings(fields).at(0).raw);
    }
    return std::nullopt;
}

/// Returns one write that went through.
Task<std::optional<Exercise>> write_and_read_back(Bench& bench, const ParameterList& list, RawValues present) {
    std::optional<Exercise> good_write;
    std::size_t count = 0;
    for (const Parameter& parameter : list.all()) {
        const auto value = parameter.is_restorable() && count < most_round_trips
                               ? other_value(parameter, present)
                               : std::nullopt;
        if (!value) continue;
        const Exercise write = writing({{parameter.id, *value}});
        const auto written = co_await bench.run(Check::data_sets, write);
        if (!written) continue;
        const std::vector<std::string> id{parameter.id};
        const RawValues read = co_await read_values(bench, id);
        if (!read.contains(parameter.id) || !is_same(conform(parameter, read.at(parameter.id)), *value)) {
            if (bench.is_broken()) break;
            bench.fault(
                Check::data_sets,
                fmt::format("{} was written as {}, and read back as {}. Make `read` the reverse of `write`.",
                            label_of(parameter.id, parameter.name), value_text(*value),
                            read.contains(parameter.id) ? value_text(read.at(parameter.id)) : "nothing"));
        }
        ++count;
        if (!good_write) good_write = write;
    }
    count > 0 ? bench.pass(Check::data_sets, count_of(count, "setting") + " stored, written and read back")
              : bench.skip(Check::data_sets, "It has no setting that the check's device takes.");
    co_return good_write;
}

}  // namespace

Task<std::vector<Exercise>> exercise_device(Bench& bench, bool lacks_its_description) {
    const Json nothing = Json::object();
    const Exercise list = asking("list", DeviceOperation::list, {{"wanted", Json::array()}}, validate_list);
    std::vector<Exercise> exercises{
        asking("diagnose", DeviceOperation::diagnose, {{"networks", Json::array()}}, validate_as<Health>),
        asking("read of the addresses", DeviceOperation::read_addresses, nothing,
               [](const Json& document) { std::ignore = document.at("settings").size(); }),
        asking("list of the functions", DeviceOperation::list_functions, nothing,
               [](const Json& document) { std::ignore = read_functions(document); }),
        asking("fetch", DeviceOperation::fetch, nothing)};
    for (const Exercise& each : exercises) std::ignore = co_await bench.run(Check::documents, each);

    const auto listed = co_await bench.run(Check::documents, list);
    if (!listed && lacks_its_description) {
        bench.skip(Check::data_sets, "It needs one of its description files: give --description.");
    } else if (!listed && !bench.is_broken()) {
        bench.fault(Check::data_sets, "list failed, though its channel answers: " + listed.error().reason);
    }
    const auto parameters =
        read_answer("", listed, [](const Json& document) { return document.get<ParameterList>(); });
    if (!parameters) co_return exercises;

    std::vector<std::string> ids;
    for (const Parameter& parameter : parameters->all()) {
        if (parameter.access != Access::offline_only) ids.push_back(parameter.id);
    }
    RawValues present = parameters->defaults();
    const RawValues read = co_await read_values(bench, ids);
    for (const auto& [id, raw] : read) present[id] = raw;
    const auto write = co_await write_and_read_back(bench, *parameters, std::move(present));
    exercises.push_back(reading(ids));
    if (write) exercises.push_back(*write);
    exercises.push_back(asking("store", DeviceOperation::store, nothing));
    // Last, since a list that its channel has spoilt may leave the others nothing to do.
    exercises.push_back(list);
    co_return exercises;
}

Task<bool> exercise_interpreter(Bench& bench, Buffer description) {
    const Exercise foreign = asking("describe", DeviceOperation::describe, Json::object(), validate_description,
                                    {0x89, 'P', 'N', 'G', 0, 0xFF});
    const auto taken = co_await bench.run(Check::documents, foreign);
    if (!bench.is_broken() && (taken || taken.error().status != dtm::Status::unsupported))
        bench.fault(Check::documents,
                    "describe must fail with DTM_UNSUPPORTED for a file of another format, so that the next "
                    "DTM gets it.");
    if (description.empty()) co_return false;

    const Json no_values{{"values", Json::array()}};
    const Exercise describe =
        asking("describe", DeviceOperation::describe, Json::object(), validate_description, description);
    const auto described = co_await bench.run(Check::documents, describe);
    if (!described && !bench.is_broken())
        bench.fault(Check::documents, "describe did not take the description: " + described.error().reason);
    const Exercise offer =
        asking("offer", DeviceOperation::offer, no_values, validate_as<IoModel>, description);
    std::ignore = co_await bench.run(Check::documents, offer);
    const auto validate_arrangement = [](const Json& document) {
        validate_as<ParameterList>(document);
        validate_as<Layout>(document);
    };
    const Exercise arrange =
        asking("arrange", DeviceOperation::arrange, no_values, validate_arrangement, description);
    const auto arranged = co_await bench.run(Check::documents, arrange);
    const Exercise simulate = asking(
        "simulate", DeviceOperation::simulate, no_values,
        [&bench](const Json& document) { bench.channel.add_attributes(document.at("attributes")); },
        description);
    std::ignore = co_await bench.run(Check::documents, simulate);
    const auto says_offline = [](const Json& document) { return document.value("offline", false); };
    const bool is_offline = read_answer("", described, says_offline).value_or(false);
    if (is_offline && !arranged && !bench.is_broken())
        bench.fault(Check::documents, "arrange failed for an offline device: " + arranged.error().reason);
    co_return is_offline;
}

}  // namespace fieldframe::frame::conformance
