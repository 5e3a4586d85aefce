#include "dtms/common/description/iso15745.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::description {
namespace {

bool is_english(const XmlElement& element) { return lower_case(element.get("lang")).starts_with("en"); }

std::vector<const XmlElement*> english_first(std::vector<const XmlElement*> elements) {
    std::ranges::stable_partition(elements, [](const XmlElement* each) { return is_english(*each); });
    return elements;
}

std::string_view location_of(const XmlElement& dictionary) {
    for (const XmlElement* holder : {&dictionary.child("file"), &dictionary}) {
        for (const char* name : {"href", "URI"}) {
            if (!holder->get(name).empty()) return holder->get(name);
        }
    }
    return dictionary.child("file").text;
}

class UnresolvedWrapper final : public DescribedDevice {
  public:
    UnresolvedWrapper(Summary summary, Json details)
        : summary_(std::move(summary)), details_(std::move(details)) {}

    [[nodiscard]] const Summary& summary() const override { return summary_; }
    [[nodiscard]] Contents contents() const override { return {.details = details_}; }
    [[nodiscard]] ParameterSet parameters(const Setup& /*setup*/) const override { return {}; }
    [[nodiscard]] Layout layout(const Setup& /*setup*/) const override {
        return {.findings = {{Finding::Severity::error, 0, summary_.unusable}}};
    }

  private:
    Summary summary_;
    Json details_;
};

}  // namespace

std::vector<Profile> profiles_in(const XmlElement& root) {
    std::vector<const XmlElement*> holders = root.all("ISO15745Profile");
    if (holders.empty()) holders.push_back(&root);
    std::vector<Profile> profiles;
    for (const XmlElement* holder : holders) {
        const XmlElement& header = holder->child("ProfileHeader");
        Profile profile{header.child("ProfileIdentification").text,
                        header.child("ProfileRevision").text,
                        header.child("ProfileName").text,
                        header.child("ProfileSource").text,
                        header.descendant("ProfileTechnology").text,
                        equals_in_any_case(header.child("ProfileClassID").text, "CommunicationNetwork")};
        for (const XmlElement* body : holder->descendants("ProfileBody")) {
            profile.body = body;
            profiles.push_back(profile);
        }
    }
    return profiles;
}

Json header_json(const Profile& profile) {
    return {{"identification", profile.identification},
            {"revision", profile.revision},
            {"name", profile.name},
            {"source", profile.source},
            {"technology", profile.technology},
            {"class", profile.is_network ? "CommunicationNetwork" : "Device"}};
}

std::optional<Handle> handle_in(const XmlElement& root) {
    const XmlElement& handle = root.descendant("ExternalProfileHandle");
    if (!handle.exists()) return std::nullopt;
    const auto text = [&](std::string_view name) { return std::string(handle.child(name).text); };
    return Handle{text("ProfileIdentification"), text("ProfileRevision"), text("ProfileLocation"),
                  std::string(handle.get("WrapperReference")), handle.line};
}

std::string missing_file_text(const Handle& handle) {
    return fmt::format("it only wraps {}, which is not in its own folder or archive",
                       quote(handle.location.empty() ? handle.identification : handle.location));
}

std::unique_ptr<DescribedDevice> unresolved_wrapper(Summary summary, const Profile& profile,
                                                    const Handle& handle) {
    if (summary.unusable.empty()) summary.unusable = missing_file_text(handle);
    summary.findings.push_back({Finding::Severity::error, handle.line, summary.unusable});
    std::ranges::stable_sort(summary.findings, {}, &Finding::line);
    summary.extension = ".xml";
    if (summary.identity.product_name.empty()) summary.identity.product_name = profile.name;
    const Json wrapped{{"identification", handle.identification},
                       {"revision", handle.revision},
                       {"location", handle.location}};
    return std::make_unique<UnresolvedWrapper>(std::move(summary),
                                               Json{{"header", header_json(profile)}, {"wraps", wrapped}});
}

Labels::Labels(const XmlElement& root, const FileSet& files, std::vector<Link>& links, Report& report) {
    constexpr std::size_t most_dictionaries = 64;
    std::vector<const XmlElement*> dictionaries = english_first(root.descendants("dictionary"));
    if (dictionaries.size() > most_dictionaries) dictionaries.resize(most_dictionaries);
    for (const XmlElement* dictionary : dictionaries) {
        const std::string location(location_of(*dictionary));
        if (location.empty()) continue;
        const Link& link = links.emplace_back(Link{fmt::format("dictionary {}", links.size() + 1), location});
        const FileSet::Linked* file = files.find(link.id);
        Report own;
        const auto texts = file ? read_xml(file->content, own)
                                : fail(Errc::bad_input, "it is not in this file's folder or archive");
        if (!texts || !texts->is_whole) {
            report.warn(dictionary->line, "texts of the dictionary {} are missing: {}", quote(location),
                        texts ? "it is damaged" : texts.error().message);
        }
        if (!texts) continue;
        for (const XmlElement* entry : texts->root.descendants("textEntry"))
            entries_.try_emplace({std::string(dictionary->get("dictID")), std::string(entry->get("textID"))},
                                 entry->text);
    }
}

std::string Labels::help_of(const XmlElement& element) const {
    const std::string help = text_of(element, "help");
    return help.empty() ? text_of(element, "description") : help;
}

std::string Labels::value_of(const XmlElement& element) const {
    return element.text.empty() ? label_of(element) : std::string(element.text);
}

std::string Labels::text_of(const XmlElement& element, std::string_view kind) const {
    if (element.children.empty()) return {};
    for (const XmlElement* each : english_first(element.all(kind))) {
        if (!each->text.empty()) return std::string(each->text);
    }
    for (const XmlElement* each : element.all(std::string(kind) + "Ref")) {
        const auto found = entries_.find({std::string(each->get("dictID")), std::string(each->get("textID"))});
        if (found != entries_.end()) return found->second;
    }
    return {};
}

}  // namespace fieldframe::description
