#include "dtms/common/description/format.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::description {
namespace {

using Sign = std::pair<std::string_view, Family>;

// In the root's tag, and in this order, since some namespaces hold others.
constexpr auto namespace_signs = std::to_array<Sign>({{"cc-link.org/cspplus", Family::csp_plus},
                                                      {"textresource", Family::text_resource},
                                                      {"ethernet-powerlink.org", Family::powerlink},
                                                      {"can-cia.org", Family::canopen_xml},
                                                      {"canopen.org", Family::canopen_xml},
                                                      {"cc-link.org", Family::cclink_xml},
                                                      {"profibus.com", Family::gsd_xml},
                                                      {"pnetdeviceprofile", Family::pnet},
                                                      {"pnetcommnetworkprofile", Family::pnet},
                                                      {"worldfip.org", Family::worldfip},
                                                      {"fdcml.org", Family::interbus}});

constexpr auto technologies = std::to_array<Sign>({{"cip", Family::cip_xml},
                                                   {"devicenet", Family::cip_xml},
                                                   {"controlnet", Family::cip_xml},
                                                   {"ethernet/ip", Family::cip_xml},
                                                   {"eds", Family::cip_xml},
                                                   {"canopen", Family::canopen_xml},
                                                   {"cofdcml", Family::canopen_xml},
                                                   {"cc-link", Family::cclink_xml},
                                                   {"csp", Family::cclink_xml},
                                                   {"gsd", Family::gsd_xml},
                                                   {"eddl", Family::gsd_xml},
                                                   {"p-net", Family::pnet},
                                                   {"worldfip", Family::worldfip},
                                                   {"interbus", Family::interbus},
                                                   {"fdcml", Family::interbus},
                                                   {"powerlink", Family::powerlink}});

// For tools' output that has neither a namespace nor a header.
constexpr auto body_signs = std::to_array<Sign>({{"canopenobject", Family::canopen_xml},
                                                 {"_canopen", Family::canopen_xml},
                                                 {"_powerlink", Family::powerlink},
                                                 {"objectlist", Family::powerlink},
                                                 {"_instanceattributes", Family::cip_xml},
                                                 {"dnphysicallayer", Family::cip_xml},
                                                 {"cnphysicallayer", Family::cip_xml}});

template <std::size_t size>
std::optional<Family> first_sign_in(std::string_view text, const std::array<Sign, size>& signs) {
    const auto* found =
        std::ranges::find_if(signs, [&](const Sign& sign) { return text.find(sign.first) != text.npos; });
    return found == signs.end() ? std::nullopt : std::optional(found->second);
}

/// From the root's "<" on. Empty if the text does not start as XML does.
std::string_view from_root(std::string_view text) {
    text = trim(text);
    while (text.starts_with("<?") || text.starts_with("<!")) {
        const std::size_t end = text.find(text.starts_with("<!--") ? "-->" : ">");
        text.remove_prefix(std::min(text.find('<', std::min(end, text.size())), text.size()));
    }
    return text.starts_with('<') ? text : std::string_view();
}

Family family_of_xml(std::string_view text) {
    const std::string_view root = text.substr(0, text.find('>'));
    if (const auto family = first_sign_in(root, namespace_signs)) return *family;
    if (root.find("iso15745profile") == root.npos) return Family::unknown;
    constexpr std::string_view technology_tag = "profiletechnology>";
    if (const std::size_t at = text.find(technology_tag); at != text.npos) {
        const std::string_view rest = text.substr(at + technology_tag.size());
        const auto* found = std::ranges::find(technologies, trim(rest.substr(0, rest.find('<'))), &Sign::first);
        if (found != technologies.end()) return found->second;
    }
    return first_sign_in(text, body_signs).value_or(Family::unknown);
}

Family family_of_lines(std::string_view text) {
    Family likely = Family::unknown;
    for (std::string_view line : split(text, "\r\n")) {
        line = trim(line);
        const std::string_view word = trim(line.substr(0, line.find_first_of("=];$")));
        if (word.starts_with("#profibus_dp")) return Family::gsd;
        if (word == "vendcode") return Family::cip_eds;
        if (word == "vendid" || word == "stationtype" || word == "senyuu") return Family::csp;
        if (word == "ident_number") likely = Family::gsd;
        if (!word.starts_with('[')) continue;
        const std::string_view section = trim(word.substr(1));
        if (section == "fileinfo" || section == "deviceinfo" || section == "mandatoryobjects")
            return Family::canopen_ini;
        if (section == "file" || section == "device") likely = Family::cip_eds;
    }
    return likely;
}

Family family_of_text(std::string_view saved) {
    const std::string text = lower_case(decode_text(saved).value_or(""));
    const std::string_view markup = from_root(text);
    return markup.empty() ? family_of_lines(text) : family_of_xml(markup);
}

}  // namespace

Family family_of(std::string_view saved) {
    // The head nearly always tells. It is cut at a line end, so that no character is.
    constexpr std::size_t head_size = 8192;
    const std::size_t cut = saved.find_first_of("\r\n", head_size);
    if (cut != std::string_view::npos) {
        const Family family = family_of_text(saved.substr(0, cut));
        if (family != Family::unknown && family != Family::cip_eds) return family;
    }
    return family_of_text(saved);
}

}  // namespace fieldframe::description
