#include "dtms/common/dictionary/application_process.hpp"

#include <algorithm>

#include "dtms/common/description/values.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::dictionary {
namespace {

constexpr unsigned deepest_type = 16;
constexpr std::uint64_t most_type_bits = 8 * std::uint64_t{UINT16_MAX};
constexpr std::uint16_t octet_string = 0x0A;

// The simple types of IEC 61131-3.
// clang-format off
constexpr auto simple_types = std::to_array<std::pair<std::string_view, std::uint16_t>>({
    {"BOOL", 0x01}, {"SINT", 0x02}, {"INT", 0x03}, {"DINT", 0x04}, {"LINT", 0x15}, {"USINT", 0x05}, {"UINT", 0x06},
    {"UDINT", 0x07}, {"ULINT", 0x1B}, {"BYTE", 0x05}, {"CHAR", 0x05}, {"WORD", 0x06}, {"DWORD", 0x07},
    {"LWORD", 0x1B}, {"REAL", 0x08}, {"LREAL", 0x11}, {"STRING", 0x09}, {"WSTRING", 0x0B},
    {"BITSTRING", octet_string}});

constexpr auto parameter_accesses = std::to_array<std::pair<std::string_view, AccessType>>({
    {"const", AccessType::constant}, {"write", AccessType::wo}, {"readWrite", AccessType::rw},
    {"readWriteInput", AccessType::rwr}, {"readWriteOutput", AccessType::rww}});
// clang-format on

AccessType access_of_parameter(std::string_view text) {
    for (const auto& [name, access] : parameter_accesses) {
        if (equals_in_any_case(name, text)) return access;
    }
    return AccessType::ro;
}

std::uint64_t count_in(std::string_view text, std::uint64_t otherwise) {
    const auto count = description::parse_unsigned(text);
    return count ? *count : otherwise;
}

/// Any size past the limit stays just past it.
std::uint64_t times(std::uint64_t bits, std::uint64_t count) {
    return std::min(bits * count, most_type_bits + 1);
}

}  // namespace

std::string_view ApplicationProcess::Templated::get(std::string_view attribute) const {
    return own.attribute(attribute) ? own.get(attribute) : base.get(attribute);
}

const XmlElement& ApplicationProcess::Templated::child(std::string_view name) const {
    const XmlElement& found = own.child(name);
    return found.exists() ? found : base.child(name);
}

ApplicationProcess::ApplicationProcess(const XmlElement& root, const XddContext& context) : context_(context) {
    index(root.descendant("ApplicationProcess"));
}

void ApplicationProcess::index(const XmlElement& element) {
    const std::string_view id = element.get("uniqueID");
    if (!id.empty() && !by_id_.emplace(id, &element).second)
        context_.report.tally(element.line, quote(id), "is the uniqueID of several elements; the first holds");
    if (element.is("parameterRef") && !element.get("actualValue").empty())
        chosen_.emplace(element.get("uniqueIDRef"), element.get("actualValue"));
    for (const XmlElement& each : element.children) index(each);
}

/// Each use of an element is paid for by its size, which keeps all work on references linear.
const XmlElement& ApplicationProcess::follow(std::string_view id, std::size_t line) {
    static const XmlElement nothing;
    if (id.empty()) return nothing;
    const auto found = by_id_.find(id);
    if (found == by_id_.end()) {
        context_.report.error(line, "nothing has the uniqueID {}", quote(id));
        return nothing;
    }
    const XmlElement& element = *found->second;
    return context_.allowance.spend(element.end - element.start, line, context_.report) ? element : nothing;
}

ApplicationProcess::Templated ApplicationProcess::with_template(const XmlElement& element) {
    return {element, follow(element.get("templateIDRef"), element.line)};
}

/// A text may come from a dictionary, and so be longer than its element.
std::string ApplicationProcess::paid(std::string text, std::size_t line) {
    constexpr std::size_t longest = 4096;
    if (text.size() > longest) text = cut_to(text, longest);
    return context_.allowance.spend(text.size(), line, context_.report) ? text : std::string();
}

ApplicationProcess::Shape ApplicationProcess::shape_of(const Templated& parameter) {
    is_too_deep_ = false;
    Shape shape = shape_in(parameter.own, 0);
    if (shape.type_code == 0) shape = shape_in(parameter.base, 0);
    if (!is_too_deep_) return shape;
    context_.report.error(parameter.own.line, "the data type of {} holds itself, or has more than {} levels",
                          quote(parameter.own.get("uniqueID")), deepest_type);
    return {};
}

ApplicationProcess::Shape ApplicationProcess::shape_in(const XmlElement& holder, unsigned depth) {
    is_too_deep_ = is_too_deep_ || depth > deepest_type;
    if (is_too_deep_) return {};
    for (const XmlElement& each : holder.children) {
        if (each.is("dataTypeIDRef"))
            return shape_of_type(follow(each.get("uniqueIDRef"), each.line), depth + 1);
        if (each.is("variableRef")) {
            const std::string_view member = each.child("memberRef").get("uniqueIDRef");
            const XmlElement& variable =
                follow(member.empty() ? each.child("variableIDRef").get("uniqueIDRef") : member, each.line);
            Shape shape = shape_of_type(variable, depth + 1);
            shape.initial_value = variable.get("initialValue");
            return shape;
        }
        for (const auto& [name, code] : simple_types) {
            if (each.is(name)) return {code, code == octet_string ? 1 : data_type(code).width};
        }
    }
    return {};
}

ApplicationProcess::Shape ApplicationProcess::shape_of_type(const XmlElement& type, unsigned depth) {
    if (type.is("struct")) {
        Shape whole{domain};
        for (const XmlElement* member : type.all("varDeclaration")) {
            const std::uint64_t bits = shape_of_type(*member, depth).bits;
            whole.fields.push_back({std::string(member->get("name")), whole.bits, bits});
            whole.bits = times(whole.bits + bits, 1);
        }
        return whole;
    }
    Shape shape = shape_in(type, depth);
    if (type.is("enum")) {
        if (shape.type_code == 0) shape = {unsigned8, 8};
        shape.enumeration = &type;
        return shape;
    }
    std::uint64_t count = count_in(type.child("count").child("defaultValue").get("value"), 1);
    if (type.is("varDeclaration")) count = count_in(type.get("size"), 1);
    for (const XmlElement* range : type.all("subrange")) {
        const auto lower = count_in(range->get("lowerLimit"), 0), upper = count_in(range->get("upperLimit"), 0);
        count = times(times(count, 1), upper < lower ? 0 : upper - lower + 1);
    }
    if (count == 1) return shape;
    return {data_type(shape.type_code).is_number() ? domain : shape.type_code, times(shape.bits, count)};
}

void ApplicationProcess::read_allowed(const Templated& parameter, const Shape& shape, const Entry& entry,
                                      Meaning& meaning) {
    const auto value_of = [&](const XmlElement& holder) {
        return context_.dictionary.value(entry, holder.get("value"));
    };
    const auto label_of = [&](const XmlElement& each) {
        return paid(context_.labels.label_of(each), each.line);
    };
    std::map<RawValue, std::string> named;
    std::uint64_t next = 0;
    for (const XmlElement* each :
         shape.enumeration ? shape.enumeration->all("enumValue") : std::vector<const XmlElement*>()) {
        const RawValue raw = value_of(*each).value_or(next);
        next = description::bits_of(raw, 64) + 1;
        named.emplace(raw, label_of(*each));
    }
    const Templated allowed = with_template(parameter.child("allowedValues"));
    const auto listed = [&](std::string_view name) {
        return (allowed.own.child(name).exists() ? allowed.own : allowed.base).all(name);
    };
    for (const XmlElement* each : listed("value")) {
        const auto raw = value_of(*each);
        if (!raw) continue;
        const std::string label = label_of(*each);
        meaning.choices.push_back({*raw, label.empty() ? paid(named[*raw], each->line) : label});
    }
    if (meaning.choices.empty()) {
        for (const auto& [raw, text] : named) meaning.choices.push_back({raw, text});
    }
    for (Choice& choice : meaning.choices) {
        if (choice.text.empty()) choice.text = value_text(choice.raw);
    }
    for (const XmlElement* each : listed("range")) {
        const auto low = value_of(each->child("minValue")), high = value_of(each->child("maxValue"));
        const bool has_steps = entry.type().kind != ValueKind::real;
        if (low && high && *low <= *high) {
            meaning.ranges.push_back(
                {*low, *high, has_steps ? count_in(each->child("step").get("value"), 0) : 0});
        } else {
            context_.report.warn(each->line, "this is no range of {}, and is passed over", entry.type().name);
        }
    }
}

void ApplicationProcess::apply_parameter(const Templated& parameter, Entry& entry, Meaning& meaning) {
    Shape shape = shape_of(parameter);
    const XmlElement &usual = parameter.child("defaultValue"), &actual = parameter.child("actualValue");
    if (entry.type_code == 0) entry.type_code = shape.type_code;
    if (entry.access == AccessType::unknown) entry.access = access_of_parameter(parameter.get("access"));
    if (entry.default_value.empty())
        entry.default_value = usual.attribute("value").value_or(shape.initial_value);
    if (entry.actual_value.empty()) entry.actual_value = actual.attribute("value").value_or("");
    meaning.help = paid(context_.labels.help_of(parameter.own), entry.line);
    if (meaning.help.empty()) meaning.help = paid(context_.labels.help_of(parameter.base), entry.line);
    if (const auto label = paid(context_.labels.label_of(parameter.own), entry.line);
        meaning.help.empty() && label != entry.name)
        meaning.help = label;
    meaning.fields = std::move(shape.fields);
    if (shape.bits % 8 == 0 && shape.bits <= most_type_bits) meaning.bits = static_cast<unsigned>(shape.bits);
    if (!entry.type().is_number()) return;

    const XmlElement& unit = parameter.child("unit");
    meaning.units = paid(context_.labels.label_of(unit), entry.line);
    if (const auto factor = read_real(unit.get("multiplier")); factor && *factor != 1 && *factor != 0)
        meaning.units = trim(fmt::format("× {} {}", *factor, meaning.units));
    const auto stated = [&](std::string_view name) {
        const auto own = read_real((actual.attribute(name) ? actual : usual).get(name));
        return own ? own : read_real(parameter.get(name));
    };
    const double multiplier = stated("multiplier").value_or(1), offset = stated("offset").value_or(0);
    if (multiplier != 0 && (multiplier != 1 || offset != 0))
        meaning.scaling = Scaling{.multiplier = {multiplier}, .offset = {offset}};
    read_allowed(parameter, shape, entry, meaning);
}

bool ApplicationProcess::is_in_force(const XmlElement& group) {
    const std::string_view id = group.get("conditionalUniqueIDRef");
    if (id.empty()) return true;
    const Templated parameter = with_template(follow(id, group.line));
    std::string_view held = parameter.child("actualValue").get("value");
    if (const auto chosen = chosen_.find(id); chosen != chosen_.end()) held = chosen->second;
    if (held.empty()) held = parameter.child("defaultValue").get("value");
    if (!context_.allowance.spend(held.size(), group.line, context_.report)) return false;
    const std::string_view wanted = group.get("conditionalValue");
    const auto number = read_number(held, Notation::xml);
    return number ? number == read_number(wanted, Notation::xml) : equals_in_any_case(held, wanted);
}

void ApplicationProcess::pack(const XmlElement& group, std::uint64_t offset, Packed& packed) {
    if (!is_in_force(group)) return;
    offset += count_in(group.get("bitOffset"), 0);
    for (const XmlElement& each : group.children) {
        if (each.is("parameterGroup")) pack(each, offset, packed);
        if (!each.is("parameterRef")) continue;
        const Templated parameter = with_template(follow(each.get("uniqueIDRef"), each.line));
        const Shape shape = shape_of(parameter);
        const std::uint64_t place = offset + count_in(each.get("bitOffset"), 0);
        if (shape.bits == 0 || place + shape.bits > 64) {
            context_.report.error(each.line, "{} has no place within the 64 bits of its group",
                                  quote(each.get("uniqueIDRef")));
            continue;
        }
        const DataType& type = data_type(data_type(shape.type_code).is_number() ? shape.type_code : 0x1B);
        const auto bits_in = [&](std::string_view text) {
            const auto value = read_value(type, text, Notation::xml);
            return value ? description::bits_of(value->raw, static_cast<unsigned>(shape.bits)) << place : 0;
        };
        const std::string_view usual = parameter.child("defaultValue").get("value");
        const auto actual = each.attribute("actualValue").value_or(parameter.child("actualValue").get("value"));
        packed.usual |= bits_in(usual);
        packed.actual |= bits_in(actual.empty() ? usual : actual);
        packed.has_actual = packed.has_actual || !actual.empty();
        const std::string label = paid(context_.labels.label_of(parameter.own), each.line);
        packed.fields.push_back(
            {label.empty() ? std::string(each.get("uniqueIDRef")) : label, place, shape.bits});
    }
}

void ApplicationProcess::apply_group(const XmlElement& group, Entry& entry, Meaning& meaning) {
    Packed packed;
    pack(group, 0, packed);
    const auto text_of = [&](std::uint64_t bits) {
        return context_.dictionary.keep(fmt::format("0x{:X}", bits));
    };
    meaning.help = paid(context_.labels.label_of(group), entry.line);
    if (!entry.type().is_number() || packed.fields.empty()) return;
    if (entry.default_value.empty()) entry.default_value = text_of(packed.usual);
    if (entry.actual_value.empty() && packed.has_actual) entry.actual_value = text_of(packed.actual);
    meaning.fields = std::move(packed.fields);
}

void ApplicationProcess::apply(std::string_view id, Entry& entry) {
    const std::size_t before = context_.allowance.spent();
    const XmlElement& target = follow(id, entry.line);
    if (!target.exists()) return;
    Meaning meaning;
    if (target.is("parameterGroup")) {
        apply_group(target, entry, meaning);
    } else {
        apply_parameter(with_template(target), entry, meaning);
    }
    meaning.size = context_.allowance.spent() - before;
    entry.meaning = std::make_shared<const Meaning>(std::move(meaning));
}

}  // namespace fieldframe::dictionary
