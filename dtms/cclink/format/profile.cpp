#include "dtms/cclink/format/profile.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

constexpr std::array section_kinds{"file",        "device",     "io_info_rx", "io_info_ry", "io_info_rwr",
                                   "io_info_rww", "io_rwr_bit", "io_rww_bit", "selectprm",  "prmset",
                                   "grpitem",     "method",     "cmdptn"};

class HeadReader {
  public:
    HeadReader(const std::vector<Section>& sections, Profile& profile, description::Report& report)
        : profile_(profile), report_(report) {
        for (const Section& section : sections) {
            if (section.kind != "file" && section.kind != "device") continue;
            if (section.kind == "device") device_line_ = section.line;
            for (const Entry& entry : section.entries) {
                if (profile.stated.size() == max_keywords) {
                    report.error(entry.line, "{} is left out, since {} keywords are kept", entry.name,
                                 max_keywords);
                    continue;
                }
                // A comma in a name is no field delimiter.
                profile.stated.emplace(entry.kind, join(entry.fields, ", "));
                lines_.emplace(entry.kind, entry.line);
            }
        }
    }

    void read() {
        std::vector<std::string> missing;
        for (const char* keyword : {"CreateDate", "CreateTime", "Version", "VendName", "VendID", "StationType",
                                    "DevModel", "DevVer", "Senyuu"}) {
            if (text(keyword).empty()) missing.emplace_back(keyword);
        }
        if (!missing.empty()) report_.warn(device_line_, "the file has no {}", join(missing, ", "));
        profile_.identity = {.vendor_id = number("VendID", parse_hex_number, 0, UINT16_MAX),
                             .device_type = number("RemDevType", parse_hex_number, 0, UINT16_MAX),
                             .vendor_name = text("VendName"),
                             .product_name = text("DevModel"),
                             .version = text("DevVer")};
        profile_.is_lt = lower_case(text("CcLinkVer")).find("lt") != std::string::npos;
        profile_.station_type = number("StationType", parse_number, 0, 2).value_or(1);
        profile_.stations = number("Senyuu", parse_number, 1, profile_.is_lt ? 16 : 4).value_or(1);
        profile_.cycles = 1U << number("ExtendedCycleConf", parse_hex_number, 0, 3).value_or(0);
        profile_.station_number = number("StationNumber", parse_number, 0, 64);
    }

  private:
    [[nodiscard]] std::string text(std::string_view keyword) const {
        const auto found = profile_.stated.find(lower_case(keyword));
        return found == profile_.stated.end() ? "" : found->second;
    }

    std::optional<std::uint32_t> number(std::string_view keyword, decltype(&parse_number) parse,
                                        std::uint32_t minimum, std::uint32_t maximum) {
        const std::string stated = lower_case(text(keyword));
        const auto value = parse(stated, maximum);
        if (value >= minimum) return value;
        if (!stated.empty())
            report_.error(lines_[lower_case(keyword)], "{} is {}, not {} to {}, and is left out", keyword,
                          quote(stated), minimum, maximum);
        return std::nullopt;
    }

    Profile& profile_;
    description::Report& report_;
    std::map<std::string, std::size_t> lines_;
    std::size_t device_line_ = 1;
};

void check_references(const Profile& profile, description::Report& report) {
    const auto need = [&](const std::string& name, std::size_t line, const auto&... known) {
        if (!name.empty() && !(known.contains(name) || ...)) report.error(line, "{} is not defined", name);
    };
    for (const Point& point : profile.points) need(point.link, point.line, profile.selections, profile.sets);
    for (const auto& selection : profile.selections) {
        for (const Option& each : selection.second)
            need(each.link, each.line, profile.selections, profile.sets, profile.patterns);
    }
    for (const auto& set : profile.sets) {
        for (const Group& each : set.second) need(each.items, each.line, profile.items);
        for (const Group& each : set.second) need(each.method, each.line, profile.methods);
    }
    for (const auto& section : profile.items) {
        for (const Item& each : section.second) need(each.method, each.line, profile.methods);
    }
}

}  // namespace

unsigned Profile::size_of(Area area) const {
    if (area == rwr || area == rww) return station_type == 0 || is_lt ? 0 : 4 * stations * cycles;
    if (is_lt) return 16 * stations;
    // An extended cycle keeps 16 bits of each transfer for itself.
    return cycles == 1 ? 32 * stations : (32 * stations - 16) * cycles;
}

Result<Profile> read_profile(const std::vector<Section>& sections, description::Report& report) {
    Profile profile;
    HeadReader(sections, profile, report).read();
    if (!profile.identity.vendor_id && profile.identity.product_name.empty())
        return fail(Errc::bad_input, "it is a CC-Link profile with neither VendID nor DevModel");
    std::vector<Section> applicable;
    for (const Section& each : sections) {
        const auto* kind = std::ranges::find(section_kinds, each.kind);
        if (kind == section_kinds.end()) {
            report.note(each.line, "the section {} is not known", quote(each.name));
        } else if (profile.station_type == 0 && kind - section_kinds.begin() > 3) {
            report.note(each.line, "a remote I/O station has no words, so {} is ignored", quote(each.name));
        } else {
            applicable.push_back(each);
        }
    }
    read_procedures(applicable, profile, report);
    read_points(applicable, profile, report);
    check_references(profile, report);
    return profile;
}

}  // namespace fieldframe::cclink
