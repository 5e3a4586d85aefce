#include "frame/fdt/project_import.hpp"

#include <algorithm>

#include "frame/fdt/device_import.hpp"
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

/// Several displaced devices may share a path with each other, and with the one that is there now.
std::string place_key(const ProjectDevice& device) {
    const std::string path = to_string(device.path);
    if (device.presence != Presence::displaced) return path;
    return fmt::format("{} {} {} {}", path, product_label_of(device.identity), label_of(device.identity),
                       device.notes);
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
        if (const auto path = parse_path(device.tag); path && (path->hops() > 0 || parse_endpoint(path->node)))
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
        for (std::size_t index = 0; index < before_.data.devices.size(); ++index)
            places_.emplace(place_key(before_.data.devices[index]), index);
        // An adapter comes before its modules, whose connections may depend on its description.
        for (const TopologyEntry& entry : topology.devices) {
            const auto taken = co_await take_entry(entry);
            if (!taken) co_return taken;
        }
        co_return Outcome<>();
    }

    Task<Outcome<>> take_loose(std::string tag_or_path) {
        DeviceDocuments documents;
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

    Outcome<ProjectDevice> read_record(const TopologyEntry& entry, DeviceDocuments& documents) {
        auto record = parse_json(entry.record);
        if (!record || !record->is_object()) return bad_topology(entry.path, "its record is no JSON object");
        (*record)["path"] = entry.path;
        record->erase("description");
        documents.awaited = stand_in_for_values(*record);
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

    /// Gives its place in the project.
    Outcome<std::size_t> put(ProjectDevice device) {
        std::vector<ProjectDevice>& devices = project_.data.devices;
        const std::string key = place_key(device);
        if (!imported_.insert(key).second && device.presence != Presence::displaced)
            return bad_topology(key, "two devices have this path");
        const auto known = places_.extract(key);
        if (!known) {
            devices.push_back(std::move(device));
            return devices.size() - 1;
        }
        ProjectDevice& there = devices[known.mapped()];
        if (there.holds_work() && !there.identity.is_same_product(device.identity) &&
            there.identity != device.identity) {
            return fail(dtm::Status::bad_input,
                        "the project has {} at {}, and the import has {}; remove that first",
                        product_label_of(there.identity), key, product_label_of(device.identity));
        }
        device.io.last_connection_number =
            std::max(device.io.last_connection_number, there.io.last_connection_number);
        there = std::move(device);
        return known.mapped();
    }

    Task<Outcome<>> take_entry(const TopologyEntry& entry) {
        DeviceDocuments documents;
        auto device = read_documents(entry, documents).and_then([&] { return read_record(entry, documents); });
        if (!device) co_return failure_of(device);
        const std::string& tag = documents.parameters->tag;
        if (fit_for_xml(device->tag) != tag) device->tag = trim(tag);
        const auto place = put(std::move(*device));
        if (!place) co_return failure_of(place);
        co_return co_await take(*place, documents);
    }

    Task<Outcome<>> take(std::size_t place, const DeviceDocuments& documents) {
        ProjectDevice& device = project_.data.devices[place];
        const auto remarks = co_await take_documents(frame_, project_, descriptions_, device, documents);
        if (!remarks) co_return failure_of(remarks);
        for (const std::string& remark : *remarks)
            done_.remarks.push_back(to_string(device.path) + ": " + remark);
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
    std::multimap<std::string, std::size_t> places_;
    std::set<std::string> imported_;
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
