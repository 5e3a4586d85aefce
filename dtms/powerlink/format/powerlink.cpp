#include "dtms/powerlink/format/powerlink.hpp"

#include "dtms/common/description/format.hpp"
#include "dtms/powerlink/format/model.hpp"
#include "topology/text.hpp"

namespace fieldframe::powerlink {
namespace {

/// A module by itself has no indices, so its objects are only numbered.
void describe_child(Model& model, const dictionary::XddContext& context) {
    Module module = read_module(model.document, context.labels, context.allowance, context.report);
    model.dictionary = std::move(module.texts);
    constexpr unsigned first = 0x2000;
    for (Module::Part& part : module.parts) {
        part.object.index = static_cast<std::uint16_t>(first + model.dictionary.objects.size());
        const std::uint16_t index = part.object.index;
        model.dictionary.objects.emplace(index, std::move(part.object));
    }
    model.summary.more = {{"module_type", module.type}, {"child_id", module.child_id}};
    model.is_module = true;
}

std::string_view form_of(const Model& model) {
    const XmlElement& root = model.document->root;
    if (dictionary::is_configuration(root, model.dictionary)) return "xdc";
    // Nothing else in it tells a profile from a device.
    return lower_case(root.descendant("ProfileBody").get("fileName")).ends_with(".xpd") ? "xpd" : "xdd";
}

}  // namespace

Result<std::unique_ptr<description::DescribedDevice>> read_powerlink(const FileSet& files) {
    if (description::family_of(files.main) != description::Family::powerlink)
        return fail(Errc::unsupported, "it is no POWERLINK description");
    Report report;
    auto document = description::read_xml(files.main, report);
    if (!document) return failure_of(document);
    Model model{.document = std::make_shared<const XmlDocument>(std::move(*document))};
    const XmlElement& root = model.document->root;
    const XmlElement& list = root.descendant("ObjectList");
    if (!list.exists() && !root.descendant("DeviceIdentity").exists())
        return fail(Errc::bad_input, "it has neither a DeviceIdentity nor an ObjectList");
    if (!list.exists()) report.error(root.line, "there is no ObjectList");
    if (!root.descendant("ProfileHeader").exists()) report.warn(root.line, "there is no ProfileHeader");

    description::Summary& summary = model.summary;
    const description::Labels labels(root, files, summary.links, report);
    dictionary::Allowance allowance;
    const dictionary::XddContext context{labels, model.dictionary, allowance, report};
    summary.identity = dictionary::read_identity(root, labels, report);
    if (is_child(root)) {
        describe_child(model, context);
    } else {
        dictionary::read_dictionary(root, list, context);
        dictionary::complete_identity(summary.identity, model.dictionary);
        read_interfaces(model, files, context);
    }
    model.errors = read_error_texts(model.management().child("Diagnostic"), context);
    const std::string_view form = form_of(model);
    summary.kind = fmt::format("powerlink-{}", form);
    summary.extension = fmt::format(".{}", form);
    summary.network = "powerlink";
    summary.exports = {{"xdc", "XML device configuration (EPSG 311)", ".xdc"}};
    summary.decodes = error_input;
    summary.findings = report.take();
    return make_device(std::move(model));
}

std::string feature_attribute(std::string_view feature) {
    const auto words = split(feature, "_");
    std::string name;
    for (std::size_t at = 1; at + 1 < words.size(); ++at) name += words[at];
    return name;
}

}  // namespace fieldframe::powerlink
