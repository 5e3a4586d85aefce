#include "frame/services/simulation.hpp"

#include "comm/sim/plant_file.hpp"
#include "frame/base/files.hpp"
#include "frame/devices/describer.hpp"
#include "frame/devices/io_offer.hpp"
#include "frame/services/project_plant.hpp"
#include "topology/parameter_input.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe {
// From examples/.
std::string_view embedded_demo_plant();
std::string_view embedded_drive_eds();
std::string_view embedded_io_block_eds();
std::string_view embedded_sensor_eds();
}  // namespace fieldframe

namespace fieldframe::frame {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view demo_prefix = "demo:";

std::map<std::string, std::string_view> demo_descriptions() {
    return {{"drive.eds", embedded_drive_eds()},
            {"io-block.eds", embedded_io_block_eds()},
            {"sensor.eds", embedded_sensor_eds()}};
}

Result<std::string> read_plant_description(const std::string& name, const fs::path& folder) {
    if (!name.starts_with(demo_prefix)) return read_file(folder / name);
    const auto built_in = demo_descriptions();
    const auto found = built_in.find(name.substr(demo_prefix.size()));
    if (found == built_in.end())
        return fail(Errc::bad_input, "the demo has drive.eds, io-block.eds and sensor.eds");
    return std::string(found->second);
}

/// A value is what `param set` takes, or unchecked as {"raw": ...}.
Result<RawValues> read_plant_values(const ParameterList& list, const Json& values) {
    RawValues raws;
    std::vector<Entered> entered;
    for (const auto& [name, value] : values.items()) {
        const auto parameter = list.resolve(name);
        if (value.contains("raw")) {
            if (parameter) raws[(*parameter)->id] = conform(**parameter, raw_from_json(value["raw"]));
        } else if (parameter) {
            entered.push_back({*parameter, value.is_string() ? value.get<std::string>() : json_text(value)});
        } else {
            return failure_of(parameter);
        }
    }
    RawValues links = raws;
    links.merge(list.defaults());
    return parse_values(entered, links).map([&](RawValues parsed) {
        parsed.merge(raws);
        return parsed;
    });
}

/// An entry of a plant file's "io_connections".
Json simulated_connection(const IoModel& model, const ResolvedConnection& connection) {
    const auto offers = [&](Delivery delivery) {
        const auto offered =
            flow_support(connection.possible.connection_parameters, Direction::input).deliveries;
        return offered.empty() || std::ranges::count(offered, delivery) > 0;
    };
    Json entry{{"kind", to_string(std::min(connection.ownership, Ownership::exclusive_owner))},
               {"path", to_hex(connection.possible.path)},
               {"input_size", connection.input.data_size()},
               {"output_size", connection.output.data_size()},
               {"input_header", connection.input.header_size > 0},
               {"output_header", connection.output.header_size > 0},
               {"point_to_point", offers(Delivery::point_to_point)},
               {"multicast", offers(Delivery::multicast)},
               {"least_rpi_ms",
                std::min(connection.possible.input.rpi.minimum.value_or(0), connection.input.rpi) / 1000}};
    const ProcessChannel* inputs = model.channel(connection.input.channel);
    if (inputs && inputs->object && std::holds_alternative<ObjectId>(*inputs->object)) {
        entry["input"] = to_string(*inputs->object);
        entry["input_offset"] = connection.input.header_size - connection.input.channel_offset;
    }
    return entry;
}

Json simulated_connections(Frame& frame, const IoSubject& subject) {
    Json connections = Json::array();
    const IoModel model = frame.loop.run(offer_io(frame, subject)).value_or(IoModel());
    for (const PossibleConnection& possible : model.connections) {
        if (possible.kind != ConnectionKind::cip || !decode_epath(possible.path)) continue;
        const auto resolved = resolve_connection(model, {.connection = possible.id}, subject.identity);
        if (resolved && std::max(resolved->input.size, resolved->output.size) <= sim::largest_io_size)
            connections.push_back(simulated_connection(model, *resolved));
    }
    return connections;
}

Result<sim::DescribedDevice> describe_device(Frame& frame, const std::string& content, const Json& values) try {
    const auto description = frame.loop.run(describe(frame, "", content, Depth::whole));
    if (!description) return fail(Errc::bad_input, "{}", description.error().reason);
    const auto raws = read_plant_values(description->parameters, values);
    if (!raws) return failure_of(raws);
    auto objects = frame.loop.run(simulated_objects(frame, {description->entry.dtm, "", content}, *raws));
    if (!objects) return fail(Errc::bad_input, "{}", objects.error().reason);
    (*objects)["io_connections"] = simulated_connections(
        frame, {{description->entry.dtm, "", content}, description->entry.identity, *raws});
    return sim::DescribedDevice{description->entry.identity, std::move(*objects), to_buffer(as_bytes(content))};
} catch (const std::invalid_argument& error) {
    return fail(Errc::bad_input, "{}", error.what());
}

Outcome<Simulation> start_simulator(sim::PlantModel plant, sim::Simulator::Addresses allowed,
                                    TraceFile* trace) {
    sim::Simulator::PacketSink sink;
    if (trace) sink = [trace](std::uint16_t link_type, Bytes packet) { trace->add_packet(link_type, packet); };
    auto simulator = sim::Simulator::start(std::move(plant), allowed, std::move(sink));
    if (simulator) return Simulation{std::move(*simulator), {}};
    const Error& error = simulator.error();
    return dtm::fail(error.code == Errc::bad_input ? dtm::Status::bad_input : dtm::Status::failed,
                     error.message);
}

Outcome<Simulation> simulate_project(Frame& frame, const fs::path& folder, sim::Simulator::Addresses allowed) {
    const auto project = Project::open(folder, Project::Mode::read);
    if (!project) return failure_of(project);
    ProjectPlant made = plant_of(*project, allowed == sim::Simulator::Addresses::any);
    auto plant = read_plant(frame, json_text(made.plant_file), project->descriptions_folder());
    if (!plant)
        return fail(dtm::Status::bad_input, "the project {} cannot be simulated: {}", folder.string(),
                    plant.error().message);
    auto simulation = start_simulator(std::move(*plant), allowed, frame.trace.get());
    if (simulation) simulation->moved_hosts = std::move(made.moved_hosts);
    return simulation;
}

}  // namespace

std::string_view demo_plant_file() { return embedded_demo_plant(); }

std::vector<Member> demo_catalog() {
    return {{"drive.eds", [] { return Result<std::string>(embedded_drive_eds()); }},
            {"sensor.eds", [] { return Result<std::string>(embedded_sensor_eds()); }}};
}

Result<sim::PlantModel> read_plant(Frame& frame, std::string_view text, const fs::path& folder) {
    return sim::parse_plant(text, [&](const std::string& name, const Json& values) {
        return read_plant_description(name, folder).and_then([&](const std::string& content) {
            return describe_device(frame, content, values);
        });
    });
}

Outcome<Simulation> simulate_demo_plant(Frame& frame) {
    Json plant_file = parse_json(demo_plant_file()).value();
    for (const auto& [name, content] : demo_descriptions()) {
        auto description = frame.loop.run(describe(frame, name, content, Depth::summary));
        if (description) {
            frame.catalog.lend(std::move(description->entry), std::string(content));
            continue;
        }
        // Without their DTM, the devices still have their identities.
        for (const char* list : {"products", "devices"}) {
            for (Json& each : plant_file[list]) {
                for (const char* field : {"description", "stores_description", "values"}) each.erase(field);
            }
        }
    }
    auto plant = read_plant(frame, json_text(plant_file), {});
    if (!plant) return bad_input(plant.error());
    return start_simulator(std::move(*plant), sim::Simulator::Addresses::loopback_only, nullptr);
}

Outcome<Simulation> simulate(Frame& frame, const fs::path& source, sim::Simulator::Addresses allowed) {
    if (std::error_code ignored; fs::is_directory(source, ignored) || source.filename() == "project.json")
        return simulate_project(frame, source, allowed);
    auto plant = parse_file("plant file", source, [&](std::string_view text) {
        return read_plant(frame, text, source.parent_path());
    });
    if (!plant) return failure_of(plant);
    return start_simulator(std::move(*plant), allowed, frame.trace.get());
}

}  // namespace fieldframe::frame
