// The parameters of FDCMLISO15745DeviceFunction.xsd, which COFDCML also uses for its object dictionary.

#include <cmath>

#include "dtms/common/description/plain_value.hpp"
#include "dtms/common/fdcml/items.hpp"
#include "dtms/common/fdcml/types.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdcml {
namespace {

/// The unit is named by the end of its URI. A multiplier is a factor, or a prefix such as "m".
void read_unit(const XmlElement& unit, Parameter& parameter) {
    if (!unit.exists()) return;
    const std::string_view uri = unit.get("unitURI");
    const auto factor = description::parse_plain_real(unit.get("multiplier"));
    parameter.units =
        cut_to(factor ? "" : unit.get("multiplier"), 8) + cut_to(uri.substr(uri.find_last_of("/#:") + 1), 32);
    if (factor && std::isnormal(*factor)) set_scale(parameter, *factor, 0);
}

void read_function_member(Context& context, const XmlElement& element, Item item, std::vector<Item>& items) {
    Parameter& parameter = item.parameter;
    if (!context.spend(element,
                       item_cost + parameter.id.size() + parameter.name.size() + parameter.help.size()))
        return;
    std::string name = context.label_of(element);
    if (name.empty()) name = cut_to(element.get("name"), 200);
    parameter.name = parameter.name.empty() ? name : parameter.name + ": " + name;
    if (parameter.name.empty()) parameter.name = parameter.id;
    parameter.help = context.help_of(element);
    if (parameter.help.empty()) parameter.help = element.get("description");
    const std::vector<const XmlElement*> members = element.child("membersList").all("member");
    if (members.empty()) {
        const std::string_view type = element.get("dataType");
        if (!set_type(parameter, equals_in_any_case(type, "physical") ? "real" : type))
            context.report().warn(element.line, "{}: the data type {} is not known, so its value is bytes",
                                  parameter.id, quote(type));
        item.element = &element;
        add_function_values(context, element, item);
        check_limits(parameter, element.line, context.report());
        items.push_back(std::move(item));
        return;
    }
    // Of an array, only the first member need be stated.
    const bool is_array = equals_in_any_case(element.get("dataType"), "array");
    const std::size_t stated =
        parse_decimal(element.child("membersList").get("numberOfMembers"), UINT32_MAX).value_or(0);
    item.member_path.push_back(0);
    for (std::size_t at = 0; at < std::max(members.size(), is_array ? stated : 0) && context.spend(element, 1);
         ++at) {
        const XmlElement& each = *members[at < members.size() ? at : 0];
        item.member_path.back() = at + 1;
        Item member = item;
        member.parameter.id = context.ids().make(
            is_array ? std::to_string(at + 1) : std::string(each.get("memberID")), parameter.id);
        if (is_array) member.parameter.name += fmt::format(" {}", at + 1);
        if (context.spend(each, each.end - each.start))
            read_function_member(context, each, std::move(member), items);
    }
}

}  // namespace

void add_function_meaning(const XmlElement& element, Parameter& parameter, Report& report) {
    read_unit(element.child("unit"), parameter);
    for (const XmlElement* each : element.child("listOfValues").all("value")) {
        const std::string_view meaning = each->get("meaning");
        if (auto raw = value_of(parameter, each->text, each->line, report))
            parameter.choices.push_back({std::move(*raw), std::string(meaning.empty() ? each->text : meaning)});
    }
}

void add_function_values(Context& context, const XmlElement& element, Item& item) {
    Parameter& parameter = item.parameter;
    if (!context.spend(element, element.end - element.start)) return;
    const auto take = [&](std::string_view name, std::optional<RawValue>& into) {
        const XmlElement& stated = element.child(name);
        if (auto value = value_of(parameter, stated.text, stated.line, context.report()))
            into = std::move(value);
    };
    take("defaultValue", parameter.default_value);
    take("actualValue", item.actual);
    if (parameter.kind == ValueKind::text || parameter.kind == ValueKind::bytes) return;
    take("lowLimit", parameter.minimum);
    take("highLimit", parameter.maximum);
    add_function_meaning(element, parameter, context.report());
    parameter.has_only_choices = !parameter.choices.empty() && !parameter.minimum && !parameter.maximum;
}

std::vector<Item> read_function_parameter(Context& context, const XmlElement& element) {
    Item item{.parameter = {.id = context.ids().make(element.get("paramID"))}};
    const std::string access = lower_case(element.get("accessCategory"));
    if (access == "read" || access == "noaccess") item.parameter.access = Access::read_only;
    std::vector<Item> items;
    read_function_member(context, element, std::move(item), items);
    return items;
}

}  // namespace fieldframe::fdcml
