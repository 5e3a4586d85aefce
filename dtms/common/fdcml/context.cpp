#include "dtms/common/fdcml/context.hpp"

#include "dtms/common/description/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdcml {
namespace {

constexpr std::size_t least_budget = 1 << 20;
constexpr std::size_t budget_per_byte = 32;

}  // namespace

Context::Context(const description::XmlDocument& document, const FileSet& files,
                 std::vector<description::Link>& links, Report& report)
    : root_(document.root),
      report_(report),
      labels_(document.root, files, links, report),
      budget_(least_budget + budget_per_byte * document.text.size()) {
    index(root_);
    for (const XmlElement* each : templates_) by_key_.emplace(label_of(*each), each);
}

void Context::index(const XmlElement& element) {
    // These two have a paramID that refers to another's.
    if (element.is("parameterRef") || element.is("CANopenSubObject")) return;
    for (const std::string_view name : {"uniqueID", "paramID"}) {
        if (!element.get(name).empty()) by_key_.emplace(element.get(name), &element);
    }
    if (element.is("datatypeTemplate")) templates_.push_back(&element);
    for (const XmlElement& each : element.children) index(each);
}

bool Context::spend(const XmlElement& at, std::size_t amount) {
    if (spent_ > budget_) return false;
    spent_ += amount;
    if (spent_ <= budget_) return true;
    report_.error(
        at.line,
        "the rest is left out: its templates and texts expand to more than 1 MiB and {} times its size",
        budget_per_byte);
    return false;
}

std::string Context::label_of(const XmlElement& element) {
    if (!spend(element, element.children.size())) return {};
    const std::string text = labels_.label_of(element);
    return spend(element, text.size()) ? cut_to(text, 200) : std::string();
}

std::string Context::help_of(const XmlElement& element) {
    if (!spend(element, element.children.size())) return {};
    std::string text = labels_.help_of(element);
    return spend(element, text.size()) ? text : std::string();
}

description::ProductIdentity Context::identity() {
    const XmlElement& stated = root_.descendant("DeviceIdentity");
    if (!stated.exists()) report_.warn(root_.line, "it has no DeviceIdentity");
    const auto text = [&](std::string_view name) { return labels_.value_of(stated.child(name)); };
    return {.vendor_id = description::parse_unsigned(text("vendorID")),
            .product_code = description::parse_unsigned(text("productID")),
            .vendor_name = text("vendorName"),
            .product_name = text("productName"),
            .catalog_number = text("orderNumber"),
            .version = text("version")};
}

const XmlElement* Context::follow(const XmlElement& element) {
    if (!spend(element, element.get("ref").size())) return nullptr;
    const XmlElement* found = find(element);
    if (found == nullptr)
        report_.error(element.line, "the reference {} leads nowhere", quote(element.get("ref")));
    return found;
}

const XmlElement* Context::find(const XmlElement& element) const {
    const std::string_view path = element.get("ref");
    std::string_view key = path;
    if (const std::size_t open = path.rfind('['); open != std::string_view::npos) {
        key = path.substr(open + 1, path.find(']', open) - open - 1);
        const auto position = description::parse_unsigned(key).value_or(0);
        if (position > 0 && position <= templates_.size() &&
            lower_case(path.substr(0, open)).ends_with("template"))
            return templates_[position - 1];
    }
    if (const auto pieces = split(key, "'\""); pieces.size() >= 3) key = pieces[1];
    return with_id(key);
}

const XmlElement* Context::with_id(std::string_view id) const {
    const auto found = by_key_.find(id);
    return found == by_key_.end() || id.empty() ? nullptr : found->second;
}

bool is_yes(std::string_view text) {
    return equals_in_any_case(text, "YES") || equals_in_any_case(text, "true") || text == "1";
}

}  // namespace fieldframe::fdcml
