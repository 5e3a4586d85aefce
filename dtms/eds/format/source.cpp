#include "dtms/eds/format/source.hpp"

#include <algorithm>

#include "dtms/eds/format/foreign.hpp"
#include "dtms/eds/format/profile_reader.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

using description::Handle;
using description::ProfileSet;

constexpr std::string_view network_profile_kind = "cip-network-profile";

std::vector<std::uint64_t> numbers_in(std::string_view text, std::string_view separators) {
    std::vector<std::uint64_t> numbers;
    for (const std::string_view word : split(text, separators)) {
        if (const auto number = parse_unsigned(word)) numbers.push_back(*number);
    }
    return numbers;
}

bool names_device(const Handle& handle) { return equals_in_any_case(handle.reference, "DEVICEINFO"); }

/// What the handle says of its file, in the fields of a summary.
Result<Json> wanted_by(const Handle& handle) {
    Json wanted{{"kind", "cip-eds"}};
    const auto revision = numbers_in(handle.revision, ".");
    const Json stated =
        revision.size() == 2 ? Json{{"major", revision[0]}, {"minor", revision[1]}} : Json::object();
    if (!names_device(handle)) {
        wanted["description"] = handle.identification;
        if (!stated.empty()) wanted["file_revision"] = stated;
        return wanted;
    }
    // The standard does not say what stands between the numbers.
    const auto key = numbers_in(handle.identification, " \t\n,;:./-_=");
    if (key.size() != 3) {
        return fail(Errc::bad_input, "line {}: {} is not a vendor id, a device type and a product code",
                    handle.line, quote(handle.identification));
    }
    wanted["identity"] = {{"vendor_id", key[0]}, {"device_type", key[1]}, {"product_code", key[2]}};
    if (!stated.empty()) wanted["identity"]["revision"] = stated;
    return wanted;
}

/// Why the file is not the one that is wanted. Empty if it is.
std::string fault_of_wrapped(std::string_view saved, const Json& wanted) {
    Source source;
    auto document = parse_if_eds(saved, source.report);
    if (!document) return document.error().message;
    source.document = std::move(*document);
    const auto read = interpret(source);
    if (!read) return read.error().message;
    const Json found = Json{
        {"kind", "cip-eds"},
        {"description", trim(read->file.description)},
        {"file_revision", read->file_revision},
        {"identity",
         read->identity}}.flatten();
    const Json fields = wanted.flatten();
    for (const auto& [key, value] : fields.items()) {
        const Json own = found.value(key, Json());
        if (equals_in_any_case(json_text(own), json_text(value))) continue;
        return fmt::format("its {} is {}, not {}", key.substr(1), cut_to(json_text(own), 60),
                           cut_to(json_text(value), 60));
    }
    return {};
}

Result<Source> open_wrapper(const FileSet& files, ProfileSet& profiles, Handle handle) {
    const auto wanted = wanted_by(handle);
    if (!wanted) return failure_of(wanted);
    // With DEVICEINFO, the location is that of the icon.
    if (names_device(handle) && !lower_case(handle.location).ends_with(".eds")) handle.location.clear();
    Source source{.origin = {.kind = "cip-eds-wrapper",
                             .name = std::string(profiles.first().name),
                             .links = {{"eds", handle.location, *wanted}}},
                  .findings = profiles.take_findings()};
    const FileSet::Linked* file = files.find("eds");
    if (file == nullptr) {
        source.origin.unusable = description::missing_file_text(handle);
    } else if (const std::string fault = fault_of_wrapped(file->content, *wanted); !fault.empty()) {
        source.origin.unusable = fmt::format("{} is not the file that it wraps: {}", quote(file->name), fault);
    } else {
        source.document = parse_if_eds(file->content, source.report).value();
        source.linked_name = file->name;
        source.link_line = handle.line;
        source.linked_from = 0;
        return source;
    }
    source.findings.push_back({Finding::Severity::error, handle.line, source.origin.unusable});
    return source;
}

void note_network(const description::Profile& profile, Source& source) {
    const description::XmlElement& layers = profile.body->child("TransportLayers");
    for (const std::string_view name : {"DNPhysicalLayer", "DNLinkLayer", "CNPhysicalLayer", "CNLinkLayer"})
        description::add_properties(layers.child(name), source.origin.network_properties);
    description::add_properties(
        profile.body->child("ApplicationLayers").child("ConnectionObject").child("ConnectionDescriptions"),
        source.origin.network_properties);
    for (const auto& [technology, category] :
         {std::pair<std::string_view, std::string_view>{"DeviceNet", bus::device_net},
          {"ControlNet", bus::control_net},
          {"EtherNet/IP", bus::ethernet_ip}}) {
        if (same_letters(profile.technology, technology) && std::ranges::count(source.networks, category) == 0)
            source.networks.emplace_back(category);
    }
}

Result<Source> open_profiles(const FileSet& files) {
    auto profiles = description::read_profiles(files.main);
    if (!profiles) return failure_of(profiles);
    if (same_letters(profiles->first().technology, "EDS")) {
        auto handle = description::handle_in(profiles->main.root);
        if (!handle) return fail(Errc::bad_input, "it is an EDS wrapper with no ExternalProfileHandle");
        return open_wrapper(files, *profiles, std::move(*handle));
    }
    profiles->link_network(files, network_profile_kind);
    Source source{.document = translate_profiles(*profiles),
                  .report = std::move(profiles->report),
                  .origin = {.kind = "cip-device-profile",
                             .name = std::string(profiles->first().name),
                             .profile_id = std::string(profiles->first().identification),
                             .links = std::move(profiles->links)},
                  .linked_name = profiles->linked_name,
                  .link_line = profiles->link_line,
                  .linked_from = linked_lines};
    profiles->report = Report();
    source.findings = profiles->take_findings();
    for (const description::Profile& each : profiles->networks) note_network(each, source);
    if (profiles->devices.empty()) {
        source.origin.kind = network_profile_kind;
        source.origin.unusable = "it is a network profile, which is used through the device profile beside it";
    } else if (source.document.find("device") == nullptr) {
        return fail(Errc::bad_input, "its device profile has no DeviceIdentity_InstanceAttributes");
    }
    return source;
}

}  // namespace

std::vector<Finding> Source::take_findings() {
    for (Finding& each : report.take()) {
        if (each.line > linked_from) {
            each.line -= linked_from;
            each = description::in_linked_file(each, linked_name, link_line);
        }
        findings.push_back(std::move(each));
    }
    std::ranges::stable_sort(findings, {}, &Finding::line);
    return std::move(findings);
}

Result<Source> open_source(std::string_view saved) {
    using description::Family;
    const auto files = open_file_set(saved);
    if (!files) return failure_of(files);
    const Family family = family_by_head(files->main);
    if (family == Family::cip_xml) return open_profiles(*files);
    Source source;
    auto document = parse_if_eds(files->main, source.report);
    if (!document) {
        const bool is_profile =
            family == Family::unknown && description::family_of(files->main) == Family::cip_xml;
        return is_profile ? open_profiles(*files) : failure_of(document);
    }
    source.document = std::move(*document);
    return source;
}

}  // namespace fieldframe::eds
