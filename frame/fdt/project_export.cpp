#include "frame/fdt/project_export.hpp"

#include <algorithm>

#include "frame/fdt/device_values.hpp"
#include "frame/fdt/document_files.hpp"
#include "frame/services/device_io.hpp"
#include "topology/bus_category.hpp"
#include "topology/fdt/xml_writer.hpp"

namespace fieldframe::frame {
namespace {

/// In ASCII, so that A.1 replaces nothing in it.
std::string record_text(const Json& record) {
    return record.dump(-1, ' ', true, Json::error_handler_t::replace);
}

fdt::VersionInformation version_of(const Identity& identity) {
    return {identity.product_name.value_or(""),
            identity.vendor_id ? vendor_name(*identity.vendor_id) : "",
            identity.revision ? to_string(*identity.revision) : "",
            {}};
}

/// The parameters that channels and connections refer to, with each scaling as it stands now.
std::vector<fdt::MemberDefinition> member_definitions(const IoModel& model, const ParameterList& list,
                                                      const RawValues& values) {
    std::map<std::string, std::optional<ObjectAddress>> used;
    for (const ProcessChannel& channel : model.channels) {
        for (const ChannelMember& member : channel.members) used.emplace(member.id, member.object);
    }
    for (const PossibleConnection& each : model.connections) {
        for (const DataFlow* flow :
             {&each.input, &each.output, &each.configuration[0], &each.configuration[1]}) {
            used.try_emplace(flow->parameter);
            used.try_emplace(flow->size.parameter);
        }
    }
    std::vector<fdt::MemberDefinition> members;
    for (const Parameter& parameter : list.all()) {
        const auto use = used.find(parameter.id);
        if (use == used.end()) continue;
        Parameter& stated = members.emplace_back(fdt::MemberDefinition{parameter, use->second}).parameter;
        // Its range is raw, so the plain unit would be wrong; one with the factor would be scaled twice.
        if (fdt::raw_units(parameter) != parameter.units) stated.units.clear();
        auto& scaling = stated.scaling;
        if (!scaling) continue;
        for (Factor* factor : {&scaling->multiplier, &scaling->divisor, &scaling->base, &scaling->offset}) {
            const auto linked = values.find(factor->link);
            if (const auto value = linked == values.end() ? std::nullopt : as_number(linked->second))
                *factor = {*value, {}};
        }
    }
    return members;
}

/// Clause 9.2.
std::string bus_address_of(const ProjectDevice& device, const NodeId& node) {
    if (device.network == bus::componet) return "0";
    const auto* number = std::get_if<ShortIdentifier>(&node);
    return number ? std::to_string(*number) : std::get<ExtendedIdentifier>(node);
}

fdt::BusParameters bus_parameters(const ProjectDevice& device, const DeviceIo& io) {
    fdt::BusParameters bus{
        .identity = device.identity,
        .node = device.path.is_host() ? NodeId(device.path.node) : fdt::stated_node(device.path.own_address()),
        .safety_configuration_id = device.io.safety_configuration_id,
        .unique_node_id = device.io.unique_node_id,
        .capacity = io.model.capacity};
    bus.bus_address = bus_address_of(device, bus.node);
    for (const PossibleConnection& possible : io.model.connections)
        bus.possible.push_back(fdt::possible_connection(io.model, possible));
    for (const Outcome<ResolvedConnection>& resolved : io.connections) {
        if (!resolved) continue;
        bus.current.push_back(fdt::current_connection(io.model, *resolved));
        if (bus.configuration.empty()) bus.configuration = resolved->configuration;
    }
    return bus;
}

/// What a module adds to the document of its adapter (A.5, A.7).
struct ModulePart {
    fdt::Module module;
    std::vector<fdt::Connection> connections;
};

ModulePart module_part(const fdt::ParameterDocument& document, std::uint8_t slot) {
    ModulePart part{.module = {slot, slot, document.type, *document.bus->identity}};
    for (fdt::Connection connection : document.bus->current) {
        PossibleConnection& terms = connection.terms;
        if (terms.kind != ConnectionKind::cip) continue;
        terms.id = fmt::format("Slot{}/{}", slot, terms.id);
        // Its channels and parameters are those of another document.
        for (DataFlow* flow : {&terms.input, &terms.output, &terms.configuration[0], &terms.configuration[1]})
            *flow = {.rpi = flow->rpi,
                     .size = {.value = flow->size.value ? flow->size.value : flow->format_size}};
        part.module.connections.emplace_back(terms.id, terms.name);
        part.connections.push_back(std::move(connection));
    }
    return part;
}

class Exporter {
  public:
    Exporter(Frame& frame, const Project& project)
        : frame_(frame), project_(project), descriptions_(frame, project) {}

    /// A module must come before its adapter.
    Task<> add(const ProjectDevice& device) {
        const Description nothing;
        // CIP's documents do not fit it, so its record keeps all its values.
        if (device.presence == Presence::offline) co_return add_documents(device, nothing, {}, {});
        const auto described = co_await descriptions_.of(device);
        auto io = co_await device_io(frame_, project_, device);
        const auto data_set = device.snapshot();
        if (!described || !io || !data_set) {
            const Failure& why = !described ? described.error() : !io ? io.error() : data_set.error();
            remark(device, "Its document has only its identity", why);
            add_documents(device, nothing, {}, {});
            co_return;
        }
        for (const auto& resolved : io->connections) {
            if (!resolved) remark(device, "A connection is not among its current ones", resolved.error());
        }
        add_documents(device, **described, *io, *data_set);
    }

    Outcome<ProjectExport> finish() {
        for (const auto& [name, exported] : description_names_) {
            auto content = project_.read_description(name);
            if (!content) return failure_of(content);
            made_.files.push_back({exported, std::move(*content)});
        }
        ProjectData rest{project_.data.targets, project_.data.dtm_options, {}, project_.data.other_fields};
        topology_.record = record_text(Json::parse(project_text(rest)));
        std::ranges::reverse(topology_.devices);
        std::ranges::reverse(made_.remarks);
        made_.files.push_back({std::string(topology_file_name), fdt::document_xml(topology_)});
        return std::move(made_);
    }

  private:
    void remark(const ProjectDevice& device, std::string_view what, const Failure& why) {
        made_.remarks.push_back(fmt::format("{}: {}: {}", to_string(device.path), what, why.reason));
    }

    std::string add_file(const std::string& stem, const fdt::Document& document) {
        made_.files.push_back({names_.make(stem), fdt::document_xml(document)});
        return made_.files.back().name;
    }

    std::string exported_description(const std::string& name) {
        if (name.empty()) return {};
        const auto [place, is_new] = description_names_.try_emplace(name);
        if (is_new) place->second = names_.make("description-" + name, "");
        return place->second;
    }

    void link_modules(const ProjectDevice& device, fdt::ParameterDocument& document) {
        if (device.presence == Presence::displaced) return;
        if (const auto slot = slot_of(device))
            modules_[to_string(device.path.prefix(device.path.hops() - 1))][*slot] =
                module_part(document, *slot);
        for (auto& [slot, part] : modules_[to_string(device.path)]) {
            document.modules.push_back(std::move(part.module));
            std::ranges::move(part.connections, std::back_inserter(document.bus->current));
        }
    }

    void add_documents(const ProjectDevice& device, const Description& description, const DeviceIo& io,
                       const Snapshot& data_set) {
        const ParameterList& list = description.parameters;
        fdt::ParameterDocument document{
            .tag = device.tag,
            .data_set_state = device.data_set.is_null() ? "default" : "validModified",
            .type = version_of(device.identity),
            .bus = bus_parameters(device, io),
            .variables = variables_of(list, data_set)};
        if (const fdt::Protocol protocol = fdt::protocol_of(device.network); !protocol.name.empty())
            document.bus_category = protocol.category;
        document.bus->members = member_definitions(io.model, list, effective_values(list, data_set));
        link_modules(device, document);

        const std::string stem = "device-" + to_string(device.path);
        fdt::TopologyDocument::Device entry{.path = to_string(device.path),
                                            .description = exported_description(device.description)};
        ProjectDevice rest = device;
        for (const ProcessChannel& channel : io.model.channels) {
            fdt::ChannelDocument own = fdt::channel_document(io.model, channel);
            own.type.vendor = document.type.vendor;
            if (const auto assigned = device.io.channels.find(channel.id); assigned != device.io.channels.end())
                own.assignment = assigned->second;
            if (fit_for_xml(own.assignment.tag) == own.assignment.tag) rest.io.channels.erase(channel.id);
            document.channels.push_back(channel.id);
            entry.channels.push_back(add_file(stem + "-" + channel.id, own));
        }
        entry.document = add_file(stem, document);
        entry.record = record_of(std::move(rest), list, data_set);
        topology_.devices.push_back(std::move(entry));
    }

    /// What is left when all that the standard's documents give back is taken away.
    static std::string record_of(ProjectDevice rest, const ParameterList& list, const Snapshot& data_set) {
        if (fit_for_xml(rest.tag) == rest.tag) rest.tag.clear();
        rest.description.clear();
        rest.io.safety_configuration_id.clear();
        rest.io.unique_node_id.clear();
        Json record = device_to_json(rest);
        record.erase("path");
        if (!data_set.readings.empty()) strip_values(record, list, data_set);
        return record_text(record);
    }

    Frame& frame_;
    const Project& project_;
    ProjectDescriptions descriptions_;
    FileNames names_;
    std::map<std::string, std::string> description_names_;
    std::map<std::string, std::map<std::uint8_t, ModulePart>> modules_;  ///< By adapter and slot.
    fdt::TopologyDocument topology_;
    ProjectExport made_;
};

}  // namespace

Task<Outcome<ProjectExport>> export_documents(Frame& frame, const Project& project) {
    Exporter exporter(frame, project);
    const std::vector<ProjectDevice>& devices = project.data.devices;
    for (auto device = devices.rbegin(); device != devices.rend(); ++device) co_await exporter.add(*device);
    co_return exporter.finish();
}

}  // namespace fieldframe::frame
