#include "dtms/common/description/profile_set.hpp"

#include <algorithm>
#include <functional>

#include "dtms/common/description/format.hpp"
#include "topology/text.hpp"

namespace fieldframe::description {
namespace {

constexpr std::size_t longest_name = 64;

bool is_network_profile(const Profile& profile) {
    return profile.is_network || profile.body->child("TransportLayers").exists();
}

/// Why the linked file is of no use. Empty if it is.
std::string fault_of_linked(const Result<ProfileSet>& other, std::string_view wanted) {
    if (!other) return other.error().message;
    if (other->networks.empty()) return "it has no network profile";
    const std::string_view found = other->networks.front().identification;
    if (wanted.empty() || equals_in_any_case(found, wanted)) return {};
    return fmt::format("it is the profile {}, not {}", quote(found), quote(wanted));
}

void add_properties_below(const XmlElement& element, std::string_view parent,
                          std::vector<std::vector<std::string>>& rows) {
    const std::string name = cut_to(element.name, longest_name);
    const std::string path = parent.empty() ? name : fmt::format("{}/{}", parent, name);
    if (!element.text.empty() || (element.attributes.empty() && element.children.empty() && !parent.empty()))
        rows.push_back({path, std::string(element.text)});
    for (const auto& [key, value] : element.attributes)
        rows.push_back({fmt::format("{}/{}", name, key), std::string(value)});
    for (const XmlElement& each : element.children) add_properties_below(each, name, rows);
}

}  // namespace

Result<ProfileSet> read_profiles(std::string_view saved) {
    Report report;
    auto document = read_xml(saved, report);
    if (!document) return failure_of(document);
    ProfileSet set{.main = std::move(*document), .report = std::move(report)};
    for (const Profile& each : profiles_in(set.main.root))
        (is_network_profile(each) ? set.networks : set.devices).push_back(each);
    if (!set.devices.empty() || !set.networks.empty()) return set;
    if (set.main.is_whole) return fail(Errc::bad_input, "it has no ProfileBody");
    const Finding fault = set.report.take().back();
    return fail(Errc::bad_input, "it has no ProfileBody before line {}, where {}", fault.line, fault.message);
}

void ProfileSet::link_network(const FileSet& files, std::string_view kind) {
    if (!networks.empty()) return;
    const XmlElement& handle = device().child("ExternalProfileHandle");
    const std::string_view wanted =
        handle.exists() ? handle.child("ProfileIdentification").text : first().identification;
    const std::string_view location = handle.child("ProfileLocation").text;
    if (wanted.empty() && location.empty()) return;
    link_line = handle.exists() ? handle.line : device().line;
    links.push_back({"network", std::string(location), {{"kind", kind}, {"profile_id", wanted}}});
    const FileSet::Linked* file = files.find("network");
    if (file == nullptr) {
        if (handle.exists())
            report.warn(link_line, "its network profile {} is not in its own folder or archive",
                        quote(location.empty() ? wanted : location));
        return;
    }
    auto other = family_of(file->content) == family_of(files.main)
                     ? read_profiles(file->content)
                     : fail(Errc::bad_input, "it is of another format");
    if (const std::string fault = fault_of_linked(other, wanted); !fault.empty())
        return report.error(link_line, "the network profile {} is left out: {}", quote(file->name), fault);
    linked.emplace(std::move(other->main));
    linked_name = file->name;
    networks = std::move(other->networks);
    network_report = std::move(other->report);
}

const XmlElement& ProfileSet::device() const {
    return devices.empty() ? main.root.child("") : *devices.front().body;
}

const XmlElement& ProfileSet::network() const {
    return networks.empty() ? main.root.child("") : *networks.front().body;
}

std::vector<Finding> ProfileSet::take_findings() {
    std::vector<Finding> findings = report.take();
    for (Finding& each : network_report.take())
        findings.push_back(linked ? in_linked_file(std::move(each), linked_name, link_line) : std::move(each));
    std::ranges::stable_sort(findings, {}, &Finding::line);
    return findings;
}

Summary ProfileSet::take_summary(std::string_view name, ProductIdentity identity) {
    if (identity.product_name.empty()) identity.product_name = first().name;
    if (identity.vendor_name.empty()) identity.vendor_name = first().source;
    return {.kind = fmt::format("{}-{}-profile", name, devices.empty() ? "network" : "device"),
            .network = std::string(name),
            .identity = std::move(identity),
            .extension = ".xml",
            .links = std::move(links),
            .findings = take_findings(),
            .more = {{"profile_id", first().identification}}};
}

Json ProfileSet::headers() const {
    Json list = Json::array();
    for (const auto* profiles : {&devices, &networks}) {
        if (!profiles->empty()) list.push_back(header_json(profiles->front()));
    }
    return list;
}

Finding in_linked_file(Finding finding, std::string_view name, std::size_t link_line) {
    return {finding.severity, link_line,
            fmt::format("{}, line {}: {}", quote(name), finding.line, finding.message)};
}

void add_properties(const XmlElement& element, std::vector<std::vector<std::string>>& rows) {
    add_properties_below(element, {}, rows);
}

std::string IdMaker::make(std::string_view name, std::string_view parent) {
    std::string id(first_characters(name, longest_name));
    const auto is_plain = [](unsigned char letter) {
        return letter >= 0x80 || (letter >= '0' && letter <= '9') ||
               ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
    };
    std::ranges::replace_if(id, std::not_fn(is_plain), '_');
    if (id.empty()) id = "_";
    if (!parent.empty()) id = fmt::format("{}.{}", parent, id);
    // No name keeps a "~", so the numbered ids cannot clash.
    const std::size_t use = ++uses_[lower_case(id)];
    return use == 1 ? id : fmt::format("{}~{}", id, use);
}

}  // namespace fieldframe::description
