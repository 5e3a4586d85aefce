#include "dtms/cclink/format/reader.hpp"

#include "dtms/cclink/format/contents.hpp"
#include "dtms/cclink/format/network.hpp"
#include "dtms/cclink/format/station_map.hpp"
#include "dtms/common/description/format.hpp"
#include "dtms/common/description/iso15745.hpp"
#include "dtms/common/description/values.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

using description::Family;
using description::Report;
using description::Setup;
using description::Summary;
using description::XmlElement;
using Read = Result<std::unique_ptr<description::DescribedDevice>>;

/// It has a station's profile, a network's, both, or for CSP+ neither.
class CcLinkDevice final : public description::DescribedDevice {
  public:
    CcLinkDevice(Summary summary, Report& report, std::optional<Profile> profile,
                 std::optional<Network> network = {})
        : summary_(std::move(summary)), profile_(std::move(profile)), network_(std::move(network)) {
        summary_.network = "cclink";
        summary_.findings = report.take();
        if (summary_.extension.empty()) summary_.extension = ".xml";
        if (profile_ || network_) summary_.exports = {{"csv", "Register map and values", ".csv"}};
        if (profile_) summary_.identity = profile_->identity;
        if (profile_) summary_.more["stations"] = profile_->stations;
    }

    [[nodiscard]] const Summary& summary() const override { return summary_; }

    [[nodiscard]] description::Contents contents() const override {
        description::Contents contents{.parameters = parameters({})};
        if (profile_) contents.details = details_of(*profile_);
        if (network_) contents.details["network"] = network_->details;
        return contents;
    }

    [[nodiscard]] description::ParameterSet parameters(const Setup& /*setup*/) const override {
        description::ParameterSet set = profile_ ? parameters_of(*profile_) : description::ParameterSet();
        if (!network_) return set;
        set.groups.push_back({"Network", {}});
        for (const Parameter& each : network_->parameters) {
            set.parameters.push_back(each);
            set.groups.back().members.push_back(each.id);
        }
        return set;
    }

    [[nodiscard]] Layout layout(const Setup& setup) const override {
        Layout layout = profile_ ? layout_of(*profile_, setup) : Layout();
        if (network_) layout.sheets.push_back(settings_sheet(network_->parameters, setup));
        if (!summary_.unusable.empty())
            layout.findings.push_back({Finding::Severity::error, 0, summary_.unusable});
        return layout;
    }

    [[nodiscard]] Result<std::string> export_as(std::string_view /*format*/,
                                                const Setup& setup) const override {
        return csv_of(layout(setup));
    }

  private:
    Summary summary_;
    std::optional<Profile> profile_;
    std::optional<Network> network_;
};

Result<Profile> read_csp(std::string_view saved, Report& report) {
    if (description::family_of(saved) != Family::csp) return fail(Errc::bad_input, "it is no CSP");
    return decode_text(saved).and_then(
        [&](const std::string& text) { return read_profile(read_sections(text, report), report); });
}

/// "[prefix]MODEL_STATIONS.csp". Nothing tells where the prefix ends.
struct FileName {
    std::string model;
    std::uint32_t stations = 0;
};

std::optional<FileName> parse_file_name(std::string_view name) {
    const std::size_t mark = name.rfind('_');
    if (mark == std::string_view::npos || !lower_case(name).ends_with(".csp")) return std::nullopt;
    const auto stations = parse_decimal(name.substr(mark + 1, name.size() - mark - 5), UINT8_MAX);
    return stations ? std::optional(FileName{std::string(name.substr(0, mark)), *stations}) : std::nullopt;
}

Result<Profile> read_wrapped(const FileSet::Linked& file, const description::Handle& handle, Report& report) {
    Report own;
    auto profile = read_csp(file.content, own);
    if (!profile) return profile;
    const std::string& model = profile->identity.product_name;
    const auto named = parse_file_name(handle.identification);
    if (named &&
        (!lower_case(named->model).ends_with(lower_case(model)) || named->stations != profile->stations))
        return fail(Errc::bad_input, "it is for {} with {}", quote(model),
                    count_of(profile->stations, "station"));
    if (!named)
        report.warn(handle.line, "{} is not of the form MODEL_STATIONS.csp", quote(handle.identification));
    if (const auto version = profile->stated.find("version");
        version != profile->stated.end() && version->second != handle.revision)
        report.warn(handle.line, "{} has version {}, not {}", quote(file.name), quote(version->second),
                    quote(handle.revision));
    report.adopt(handle.line, file.name, own.take());
    return profile;
}

Read read_wrapper(const FileSet& files, const description::Profile& header, const description::Handle& handle,
                  Report& report) {
    Summary summary{.kind = "csp-wrapper", .network = "cclink"};
    summary.links = {{"csp", handle.location.empty() ? handle.identification : handle.location}};
    if (const auto named = parse_file_name(handle.identification))
        summary.links.front().matching = {
            {"kind", "csp"}, {"identity", {{"product_name", named->model}}}, {"stations", named->stations}};
    if (const FileSet::Linked* file = files.find("csp")) {
        auto profile = read_wrapped(*file, handle, report);
        if (profile) return std::make_unique<CcLinkDevice>(std::move(summary), report, std::move(*profile));
        summary.unusable =
            fmt::format("{} is not the file that it wraps: {}", quote(file->name), profile.error().message);
    }
    summary.findings = report.take();
    return description::unresolved_wrapper(std::move(summary), header, handle);
}

Read read_profiles(const FileSet& files, const XmlElement& root, Report& report) {
    const auto headers = description::profiles_in(root);
    if (headers.empty()) return fail(Errc::bad_input, "it is a CC-Link profile with no ProfileBody");
    const auto handle = description::handle_in(root);
    if (handle) return read_wrapper(files, headers.front(), *handle, report);
    std::optional<Profile> profile;
    std::optional<Network> network;
    for (const description::Profile& each : headers) {
        const bool is_network = each.is_network || each.body->child("TransportLayers").exists();
        if (is_network ? network.has_value() : profile.has_value()) {
            report.error(each.body->line, "a second profile of this class is left out");
        } else if (is_network) {
            network = read_network(*each.body, report);
        } else {
            auto read = read_profile(sections_in(*each.body, report), report);
            if (!read) return failure_of(read);
            profile = std::move(*read);
        }
    }
    Summary summary{.kind = profile ? "cclink-device-profile" : "cclink-network-profile"};
    summary.identity = {.vendor_name = std::string(headers.front().source),
                        .product_name = std::string(headers.front().name),
                        .version = std::string(headers.front().revision)};
    return std::make_unique<CcLinkDevice>(std::move(summary), report, std::move(profile), std::move(network));
}

Read name_csp_plus(const XmlElement& root, Report& report) {
    const auto stated = [&](std::string_view label) {
        for (const XmlElement& member : root.descendant("deviceInfo").children) {
            if (equals_in_any_case(member.get("label"), label))
                return std::string(member.child("data").child("item").text);
        }
        return std::string();
    };
    using description::parse_unsigned;
    Summary summary{.kind = "csp-plus",
                    .extension = ".cspp",
                    .unusable = "it is a CSP+ file, of which only the identity is read"};
    summary.identity = {parse_unsigned(stated("VendorCode")),
                        parse_unsigned(stated("DeviceTypeID")),
                        parse_unsigned(stated("ProductID")),
                        stated("VendorName"),
                        stated("DeviceModel"),
                        "",
                        stated("Version")};
    report.note(root.line, "{}", summary.unusable);
    return std::make_unique<CcLinkDevice>(std::move(summary), report, std::nullopt);
}

}  // namespace

Read read_device(const FileSet& files) {
    const Family family = description::family_of(files.main);
    if (family != Family::csp && family != Family::cclink_xml && family != Family::csp_plus)
        return fail(Errc::unsupported, "it is no CC-Link profile");
    Report report;
    if (family == Family::csp) {
        auto profile = read_csp(files.main, report);
        if (!profile) return failure_of(profile);
        return std::make_unique<CcLinkDevice>(Summary{.kind = "csp", .extension = ".csp"}, report,
                                              std::move(*profile));
    }
    const auto document = description::read_xml(files.main, report);
    if (!document) return failure_of(document);
    return family == Family::csp_plus ? name_csp_plus(document->root, report)
                                      : read_profiles(files, document->root, report);
}

}  // namespace fieldframe::cclink
