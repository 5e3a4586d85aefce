#include "frame/fdt/project_import.hpp"

#include <algorithm>

#include "frame/fdt/device_import.hpp"
#include "frame/fdt/device_merge.hpp"
#include "frame/fdt/image_places.hpp"
#include "frame/fdt/project_export.hpp"
#include "frame/services/protected_channels.hpp"
#include "topology/fdt/xml_writer.hpp"
#include "topology/ipv4.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using TopologyEntry = fdt::TopologyDocument::Device;

tl::unexpected<Failure> bad_topology(std::string_view where, std::string_view why) {
    return fail(dtm::Status::bad_input, "{}: {}: {}", topology_file_name, printable(where), why);
}

/// The project names its copy by the content, so no more than a plain extension is taken from outside.
std::string plain_extension(const std::string& name) {
    constexpr std::size_t longest = 8;
    const std::string extension = lower_case(name.substr(std::min(name.rfind('.'), name.size())));
    const bool is_plain =
        extension.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789", 1) == std::string::npos;
    return is_plain && extension.size() <= longest ? extension : "";
}

Outcome<> check_tags(const ProjectData& project) {
    std::map<std::string, const ProjectDevice*> owners;
    for (const ProjectDevice& device : project.devices) {
        if (device.tag.empty()) continue;
        if (is_surely_a_path(device.tag))
            return fail(dtm::Status::bad_input, "the tag {} would be taken for a path", quote(device.tag));
        const auto [owner, is_free] = owners.try_emplace(lower_case(device.tag), &device);
        if (is_free) continue;
        return fail(dtm::Status::bad_input, "{} and {} would both have the tag {}",
                    to_string(owner->second->path), to_string(device.path), quote(device.tag));
    }
    return {};
}

class Importer {
  public:
    Importer(Frame& frame, Project& project, const DocumentFiles& files)
        : frame_(frame), project_(project), before_(project), files_(files), descriptions_(frame, project) {}

    Task<Outcome<>> take_export(const fdt::TopologyDocument& topology) {
        if (auto taken = take_settings(topology.record); !taken) co_return taken;
        std::vector<std::set<std::string>> awaited(topology.devices.size());
        const auto places = read_records(topology, awaited).and_then([&](std::vector<ProjectDevice> imported) {
            return merge_devices(project_.data.devices, std::move(imported), done_.remarks);
        });
        if (!places) co_return failure_of(places);
        for (std::size_t index = 0; index < places->size(); ++index) {
            const auto taken = co_await take_entry(topology.devices[index], (*places)[index], awaited[index]);
            if (!taken) co_return taken;
        }
        co_return Outcome<>();
    }

    Task<Outcome<>> take_loose(std::string tag_or_path) {
        DeviceDocuments documents{.is_loose = true};
        for (const Member& file : files_.documents()) {
            if (auto added = documents.add(file); !added) co_return added;
        }
        if (tag_or_path.empty() && documents.parameters) tag_or_path = documents.parameters->tag;
        if (tag_or_path.empty()) {
            co_return fail(dtm::Status::bad_input,
                           "there is no {} and no tag, so name the device that the documents are for",
                           topology_file_name);
        }
        const auto device = project_.find(tag_or_path);
        if (!device) co_return failure_of(device);
        co_return co_await take(static_cast<std::size_t>(*device - project_.data.devices.data()), documents);
    }

    Task<Outcome<ProjectImport>> finish() {
        const auto placed = co_await keep_image_places(frame_, project_, before_, edited_);
        if (!placed) co_return failure_of(placed);
        for (std::size_t index = 0; index < before_.data.devices.size(); ++index) {
            const auto kept = co_await check_protection(index);
            if (!kept) co_return failure_of(kept);
        }
        co_return check_tags(project_.data).and_then([&] { return project_.save(); }).map([&] {
            return done_;
        });
    }

  private:
    /// A project that exists keeps its own, and gains what it lacks.
    Outcome<> take_settings(const std::string& record) {
        auto stated = parse_project(record);
        if (!stated) return bad_topology("its record", stated.error().message);
        ProjectData& own = project_.data;
        for (const std::string& target : stated->targets) {
            if (std::ranges::count(own.targets, target) == 0) own.targets.push_back(target);
        }
        own.dtm_options.merge(stated->dtm_options);
        stated->other_fields.update(own.other_fields);
        own.other_fields = std::move(stated->other_fields);
        return {};
    }

    Outcome<ProjectDevice> read_record(const TopologyEntry& entry, std::set<std::string>& awaited) {
        auto record = parse_json(entry.record);
        if (!record || !record->is_object()) return bad_topology(entry.path, "its record is no JSON object");
        (*record)["path"] = entry.path;
        record->erase("description");
        awaited = stand_in_for_values(*record);
        auto read = parse_project(json_text({{"format", 1}, {"devices", Json::array({*record})}}));
        if (!read) return bad_topology(entry.path, read.error().message);
        ProjectDevice& device = read->devices.front();
        if (entry.description.empty()) return device;
        auto content =
            files_.find(entry.description).and_then([](const Member* file) { return read_member(*file); });
        if (!content) return bad_topology(entry.path, content.error().reason);
        device.description =
            project_.add_description(device.identity, plain_extension(entry.description), std::move(*content));
        return device;
    }

    Outcome<> read_documents(const TopologyEntry& entry, DeviceDocuments& documents) const {
        std::vector<std::string> names = entry.channels;
        names.push_back(entry.document);
        for (const std::string& name : names) {
            const auto file = files_.find(name);
            if (!file) return bad_topology(entry.path, file.error().reason);
            if (auto added = documents.add(**file); !added) return added;
        }
        return documents.parameters ? Outcome<>() : bad_topology(entry.path, "it has no parameter document");
    }

    Outcome<std::vector<ProjectDevice>> read_records(const fdt::TopologyDocument& topology,
                                                     std::vector<std::set<std::string>>& awaited) {
        std::vector<ProjectDevice> devices;
        std::set<std::string> paths;
        for (const TopologyEntry& entry : topology.devices) {
            auto device = read_record(entry, awaited[devices.size()]);
            if (!device) return failure_of(device);
            if (device->presence != Presence::displaced && !paths.insert(to_string(device->path)).second)
                return bad_topology(entry.path, "two devices have this path");
            devices.push_back(std::move(*device));
        }
        return devices;
    }

    Task<Outcome<>> take_entry(const TopologyEntry& entry, std::size_t place,
                               const std::set<std::string>& awaited) {
        DeviceDocuments documents{.awaited = awaited};
        if (auto read = read_documents(entry, documents); !read) co_return read;
        std::string& tag = project_.data.devices[place].tag;
        if (fit_for_xml(tag) != documents.parameters->tag) tag = trim(documents.parameters->tag);
        co_return co_await take(place, documents);
    }

    /// `recorded` are the connections that the device had before its documents were taken.
    void note_connections(std::size_t place, std::vector<ChosenConnection> recorded) {
        const ProjectDevice& device = project_.data.devices[place];
        for (const ChosenConnection& each : device.io.connections) {
            if (std::ranges::count(recorded, each) == 0) edited_.emplace(place, each.id);
        }
        if (place < before_.data.devices.size())
            std::ranges::copy(before_.data.devices[place].io.connections, std::back_inserter(recorded));
        std::set<std::string> removed;
        for (const ChosenConnection& each : recorded) removed.insert(label_of(each.id, each.connection));
        for (const ChosenConnection& each : device.io.connections)
            removed.erase(label_of(each.id, each.connection));
        for (const std::string& label : removed)
            done_.remarks.push_back(
                fmt::format("{}: The connection {} is removed.", to_string(device.path), label));
    }

    Task<Outcome<>> take(std::size_t place, const DeviceDocuments& documents) {
        ProjectDevice& device = project_.data.devices[place];
        std::vector<ChosenConnection> recorded = device.io.connections;
        const auto remarks = co_await take_documents(frame_, project_, descriptions_, device, documents);
        if (!remarks) co_return failure_of(remarks);
        for (const std::string& remark : *remarks)
            done_.remarks.push_back(to_string(device.path) + ": " + remark);
        note_connections(place, std::move(recorded));
        if (place >= before_.data.devices.size()) {
            ++done_.added;
        } else {
            ++(device_to_json(device) == device_to_json(before_.data.devices[place]) ? done_.unchanged
                                                                                     : done_.changed);
        }
        co_return Outcome<>();
    }

    Task<Outcome<>> check_protection(std::size_t place) {
        const ProjectDevice& old = before_.data.devices[place];
        const ProjectDevice& now = project_.data.devices[place];
        for (const auto& [id, assignment] : old.io.channels) {
            const auto stated = now.io.channels.find(id);
            if (!assignment.is_protected || (stated != now.io.channels.end() && stated->second == assignment))
                continue;
            co_return fail(dtm::Status::bad_input,
                           "the process channel {} of {} is protected, so no import may rename or release it; "
                           "\"config channel\" does that",
                           id, to_string(old.path));
        }
        co_return co_await check_protected_channels(frame_, project_, old, now);
    }

    Frame& frame_;
    Project& project_;
    const Project before_;  ///< Its devices have the same places as those of `project_`.
    const DocumentFiles& files_;
    ProjectDescriptions descriptions_;
    ConnectionIds edited_;
    ProjectImport done_;
};

Task<Outcome<>> take_files(Importer& importer, const DocumentFiles& files, std::string device) {
    const auto file = files.find(std::string(topology_file_name));
    if (!file) co_return co_await importer.take_loose(std::move(device));
    if (!device.empty())
        co_return fail(dtm::Status::bad_input,
                       "a whole export names its own devices; for one device, give only its documents");
    const auto document = load_document(**file);
    if (!document) co_return failure_of(document);
    const auto* topology = std::get_if<fdt::TopologyDocument>(&*document);
    if (!topology) co_return fail(dtm::Status::bad_input, "{} is no topology document", (*file)->name);
    co_return co_await importer.take_export(*topology);
}

}  // namespace

Task<Outcome<ProjectImport>> import_documents(Frame& frame, Project& project, const DocumentFiles& files,
                                              std::string device) {
    Importer importer(frame, project, files);
    const auto taken = co_await take_files(importer, files, std::move(device));
    Outcome<ProjectImport> done;
    if (taken) done = co_await importer.finish();
    if (!taken || !done) co_return with_remark(taken ? done.error() : taken.error(), "Nothing was imported.");
    co_return done;
}

Json import_summary(const ProjectImport& done) {
    return {{"added", done.added},
            {"changed", done.changed},
            {"unchanged", done.unchanged},
            {"remarks", done.remarks}};
}

}  // namespace fieldframe::frame
