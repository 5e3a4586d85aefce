#include "frame/fdt/device_import.hpp"

#include "frame/fdt/device_connections.hpp"
#include "topology/fdt/xml_writer.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

tl::unexpected<Failure> in_document(const std::string& name, const Failure& failure) {
    return fail(dtm::Status::bad_input, "{}: {}", name, failure.reason);
}

Outcome<> check_product(const Identity& stated, const ProjectDevice& device) {
    const auto product = [](const Identity& each) {
        return std::tuple(each.vendor_id.value_or(0), each.device_type.value_or(0),
                          each.product_code.value_or(0));
    };
    if (product(stated) == product(device.identity)) return {};
    return fail(dtm::Status::bad_input, "it is for {}, and the device at {} is {}", product_label_of(stated),
                to_string(device.path), product_label_of(device.identity));
}

/// A new major revision may give a parameter's number to another parameter.
Outcome<> check_major_revision(const Identity& stated, const ProjectDevice& device) {
    const auto major_of = [](const Identity& each) { return each.revision.value_or(Revision()).major; };
    if (major_of(stated) == major_of(device.identity)) return {};
    return fail(dtm::Status::bad_input, "it is for major revision {}, and the device at {} has {}",
                major_of(stated), to_string(device.path), major_of(device.identity));
}

/// By the serial number, or where neither has one, by the node and the tag. A doubt counts as another device.
bool is_own_document(const fdt::ParameterDocument& document, const ProjectDevice& device) {
    const fdt::BusParameters& bus = *document.bus;
    const auto key = key_of(device.identity);
    const auto stated_key = bus.identity ? key_of(*bus.identity) : std::nullopt;
    if (key || stated_key) return key == stated_key;
    if (document.tag != fit_for_xml(device.tag)) return false;
    if (device.path.is_host()) return bus.node == NodeId(device.path.node);
    // Many networks have a node of this number.
    return !device.tag.empty() && bus.node == fdt::stated_node(device.path.own_address());
}

VariableSource source_of_variables(const DeviceDocuments& documents, const ProjectDevice& device) {
    return {documents.awaited, documents.parameters->bus->identity.has_value(),
            documents.is_loose && !is_own_document(*documents.parameters, device)};
}

Outcome<> take_assignment(ProjectDevice& device, const IoModel& model, const fdt::ChannelDocument& document) {
    const std::string& id = document.channel.id;
    if (!model.channel(id))
        return fail(dtm::Status::bad_input, "the device at {} has no channel {}", to_string(device.path),
                    quote(id));
    ChannelAssignment& assignment = device.io.channels[id];
    if (fit_for_xml(assignment.tag) != document.assignment.tag) assignment.tag = document.assignment.tag;
    assignment.is_protected = document.assignment.is_protected;
    if (assignment == ChannelAssignment()) device.io.channels.erase(id);
    return {};
}

bool has_only_identity(const DeviceDocuments& documents) {
    const auto& parameters = documents.parameters;
    return parameters && parameters->variables.empty() && documents.channels.empty() &&
           documents.awaited.empty() && (!parameters->bus || parameters->bus->possible.empty());
}

Outcome<> take_identity(ProjectDevice& device, const fdt::ParameterDocument& document) {
    if (!document.bus) return fail(dtm::Status::bad_input, "it has no CIPNode, so it is for no CIP device");
    const fdt::BusParameters& bus = *document.bus;
    if (bus.identity) {
        if (auto same = check_product(*bus.identity, device); !same) return same;
        if (auto same = check_major_revision(*bus.identity, device); !same) return same;
    }
    // These two tell one physical device from others, so another's must not rub off on it.
    if (bus.identity && bus.identity->serial.value_or(0) != device.identity.serial.value_or(0)) return {};
    if (!bus.safety_configuration_id.empty()) device.io.safety_configuration_id = bus.safety_configuration_id;
    if (!bus.unique_node_id.empty()) device.io.unique_node_id = bus.unique_node_id;
    return {};
}

}  // namespace

Outcome<> DeviceDocuments::add(const Member& file) {
    auto document = load_document(file);
    if (!document) return failure_of(document);
    if (auto* channel = std::get_if<fdt::ChannelDocument>(&*document)) {
        channels.emplace_back(file.name, std::move(*channel));
        return {};
    }
    auto* found = std::get_if<fdt::ParameterDocument>(&*document);
    if (!found) {
        return fail(dtm::Status::bad_input, "{} is a {} document, and has no parameters or process channel",
                    file.name, kind_of(*document));
    }
    if (parameters)
        return fail(dtm::Status::bad_input, "{} and {} are both parameter documents, and a device has one",
                    name, file.name);
    name = file.name;
    parameters = std::move(*found);
    return {};
}

Task<Outcome<std::vector<std::string>>> take_documents(Frame& frame, const Project& project,
                                                       ProjectDescriptions& descriptions, ProjectDevice& device,
                                                       const DeviceDocuments& documents) {
    Outcome<std::vector<std::string>> remarks;
    const auto& parameters = documents.parameters;
    if (parameters) {
        if (const auto taken = take_identity(device, *parameters); !taken)
            co_return in_document(documents.name, taken.error());
    }
    const auto description = co_await descriptions.of(device);
    // So a data set whose DTM is missing passes through untouched.
    if (!description && has_only_identity(documents)) co_return std::vector(1, description.error().reason);
    if (!description) co_return failure_of(description);
    const Identity& described = (*description)->entry.identity;
    if (!device.description.empty() && !check_product(described, device)) {
        co_return fail(dtm::Status::bad_input, "the description for {} is of another product, {}",
                       to_string(device.path), product_label_of(described));
    }
    if (parameters)
        remarks = take_variables(device, **description, parameters->variables,
                                 source_of_variables(documents, device));
    if (!remarks) co_return in_document(documents.name, remarks.error());

    const auto io = co_await device_io(frame, project, device);
    if (!io) co_return failure_of(io);
    if (parameters) {
        const auto taken = co_await take_connections(frame, device, *io, *parameters);
        if (!taken) co_return in_document(documents.name, taken.error());
    }
    for (const auto& [name, channel] : documents.channels) {
        if (const auto taken = take_assignment(device, io->model, channel); !taken)
            co_return in_document(name, taken.error());
    }
    co_return remarks;
}

}  // namespace fieldframe::frame
