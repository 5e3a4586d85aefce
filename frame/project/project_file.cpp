#include "frame/project/project_file.hpp"

#include <algorithm>
#include <array>

#include "topology/io_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::uint32_t project_format = 1;
constexpr std::array<std::string_view, 5> presence_names{"present", "planned", "missing", "displaced",
                                                         "offline"};

CipPath read_path(JsonFields& fields, std::string_view name, const std::string& text) {
    const auto path = parse_path(text);
    if (!path) fields.reject(name, "is wrong: " + path.error().message);
    return *path;
}

std::vector<Port> read_ports(JsonFields& fields) {
    const Json* ports = fields.find("ports");
    try {
        return ports ? ports->get<std::vector<Port>>() : std::vector<Port>();
    } catch (const std::exception&) {
        fields.reject("ports", "must be a list of ports, each with a number, a type and a network");
    }
}

IoSettings read_io_settings(JsonFields& fields) {
    const Json* io = fields.find("io");
    try {
        return io ? io->get<IoSettings>() : IoSettings();
    } catch (const std::exception& error) {
        fields.reject("io", fmt::format("is faulty: {}", error.what()));
    }
}

ProjectDevice read_project_device(JsonFields& fields) {
    ProjectDevice device{.path = read_path(fields, "path", fields.text("path")),
                         .network = fields.text("network"),
                         .identity = read_identity(fields),
                         .ports = read_ports(fields),
                         .tag = fields.optional_text("tag").value_or(""),
                         .notes = fields.optional_text("notes").value_or(""),
                         .description = fields.optional_text("description").value_or(""),
                         .dtm = fields.optional_text("dtm").value_or("")};
    for (const std::string& other : fields.texts("other_paths"))
        device.other_paths.push_back(read_path(fields, "other_paths", other));
    const auto* presence = std::ranges::find(presence_names, fields.text("state"));
    if (presence == presence_names.end())
        fields.reject("state", "must be present, planned, missing, displaced or offline");
    device.presence = static_cast<Presence>(presence - presence_names.begin());
    if (device.description.starts_with('.') || device.description.find_first_of("/\\:") != std::string::npos)
        fields.reject("description", "must be the name of a file in the folder descriptions");
    if (const Json* data_set = fields.find("data_set")) {
        std::ignore = JsonFields(*data_set, fields.where("data_set")).text("dtm");
        device.data_set = *data_set;
    }
    device.io = read_io_settings(fields);
    if (device.presence == Presence::offline)
        device.vendor_name = fields.optional_text("vendor_name").value_or("");
    device.other_fields = fields.unknown();
    return device;
}

ProjectData read_project(JsonFields fields) {
    fields.require_format(project_format);
    ProjectData project{.targets = fields.texts("targets")};
    if (const Json* stated = fields.find("options")) {
        JsonFields options(*stated, "options");
        for (const auto& option : stated->items())
            project.dtm_options[option.key()] = options.texts(option.key());
    }
    std::ignore = fields.require("devices");
    for (JsonFields& device : fields.objects("devices")) project.devices.push_back(read_project_device(device));
    project.other_fields = fields.unknown();
    return project;
}

}  // namespace

std::string ProjectDevice::data_set_dtm() const { return data_set.is_null() ? "" : data_set.value("dtm", ""); }

std::size_t ProjectDevice::value_count() const {
    return data_set.contains("parameters") ? data_set["parameters"].size() : 0;
}

Outcome<Snapshot> ProjectDevice::snapshot() const {
    Snapshot snapshot{
        .path = to_string(path), .identity = identity, .dtm = data_set_dtm(), .description = description};
    if (data_set.is_null()) return snapshot;
    try {
        JsonFields fields(data_set, "data_set");
        snapshot.readings = read_readings(fields);
    } catch (const FormatError& error) {
        return fail(dtm::Status::bad_input, "the project's data set of {} is faulty: {}", snapshot.path,
                    error.what());
    }
    return snapshot;
}

void ProjectDevice::keep(const Snapshot& snapshot) {
    data_set["dtm"] = snapshot.dtm;
    Json& parameters = data_set["parameters"] = Json::array();
    for (const Reading& reading : snapshot.readings) parameters.push_back(reading_to_json(reading));
}

std::string_view name_of(Presence presence) { return presence_names.at(static_cast<std::size_t>(presence)); }

Json device_to_json(const ProjectDevice& device) {
    Json json{{"path", to_string(device.path)}, {"state", name_of(device.presence)}};
    if (!device.tag.empty()) json["tag"] = device.tag;
    if (!device.notes.empty()) json["notes"] = device.notes;
    json["network"] = device.network;
    to_json(json, device.identity);
    json.erase("status");  // it changes all the time, and would be noise in a diff
    if (!device.vendor_name.empty()) json["vendor_name"] = device.vendor_name;
    for (const CipPath& other : device.other_paths) json["other_paths"].push_back(to_string(other));
    if (!device.ports.empty()) json["ports"] = device.ports;
    if (!device.description.empty()) json["description"] = device.description;
    if (!device.dtm.empty()) json["dtm"] = device.dtm;
    if (!device.data_set.is_null()) json["data_set"] = device.data_set;
    if (device.io != IoSettings()) json["io"] = device.io;
    json.update(device.other_fields);
    return json;
}

Result<ProjectData> parse_project(std::string_view text) { return read_document(text, read_project); }

std::string project_text(const ProjectData& project) {
    Json document{{"format", project_format}, {"targets", project.targets}};
    if (!project.dtm_options.empty()) document["options"] = project.dtm_options;
    document.update(project.other_fields);
    Json& devices = document["devices"] = Json::array();
    for (const ProjectDevice& device : project.devices) devices.push_back(device_to_json(device));
    return json_file_text(document);
}

}  // namespace fieldframe::frame
