#include "dtms/common/fdcml/items.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "dtms/common/description/plain_value.hpp"
#include "dtms/common/description/values.hpp"
#include "dtms/common/fdcml/types.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdcml {
namespace {

constexpr std::size_t deepest_template = 8;

/// The text of <minVal><uint>5</uint></minVal>.
std::string_view inner_text(const XmlElement& element) {
    const XmlElement& typed = typed_child(element);
    return typed.exists() ? typed.text : element.text;
}

class ItemReader {
  public:
    explicit ItemReader(Context& context) : context_(context) {}

    std::vector<Item> read(const XmlElement& element) {
        Item item{.parameter = {.id = context_.ids().make(element.get("uniqueID"))}, .element = &element};
        item.parameter.name = context_.label_of(element);
        item.parameter.help = context_.help_of(element);
        if (item.parameter.name.empty()) item.parameter.name = item.parameter.id;
        if (equals_in_any_case(element.get("access"), "RO")) item.parameter.access = Access::read_only;
        read_typed(element.child("datatype"), std::move(item), 0);
        if (items_.size() == 1 && items_.front().member_path.empty()) read_values(element, items_.front());
        for (Item& each : items_) check_limits(each.parameter, element.line, context_.report());
        return std::move(items_);
    }

  private:
    std::optional<RawValue> value(const Item& item, const XmlElement& at, std::string_view text) {
        return context_.spend(at, text.size()) ? value_of(item.parameter, text, at.line, context_.report())
                                               : std::nullopt;
    }
    std::optional<RawValue> value(const Item& item, const XmlElement& at) {
        return value(item, at, inner_text(at));
    }

    /// `holder` has a child that names an elementary type or a template.
    void read_typed(const XmlElement& holder, Item item, std::size_t depth) {
        const Parameter& own = item.parameter;
        if (!context_.spend(holder, item_cost + own.id.size() + own.name.size() + own.help.size() +
                                        (holder.end - holder.start) / 4))
            return;
        const XmlElement& instance = holder.child(holder.child("uses").exists() ? "uses" : "datatypeInstance");
        const XmlElement* pattern = instance.exists() ? context_.follow(instance) : nullptr;
        if (pattern != nullptr && depth == deepest_template) {
            if (std::exchange(is_too_deep_, true)) return;
            return context_.report().error(instance.line,
                                           "{} is left out: its templates nest more than {} deep", own.id,
                                           deepest_template);
        }
        if (pattern != nullptr) return read_template(*pattern, std::move(item), depth + 1);
        if (const XmlElement& typed = typed_child(holder); set_type(item.parameter, typed))
            item.parameter.default_value = value(item, typed, typed.text);
        read_derivation(holder, item);
        items_.push_back(std::move(item));
    }

    void read_template(const XmlElement& pattern, Item item, std::size_t depth) {
        if (!context_.spend(pattern, pattern.children.size())) return;
        const auto found = std::ranges::find_if(pattern.children, [](const XmlElement& each) {
            return each.name.size() > 4 && equals_in_any_case(each.name.substr(each.name.size() - 4), "Type");
        });
        const XmlElement& type = found == pattern.children.end() ? pattern : *found;
        if (!type.is("structuredType")) return read_typed(type, std::move(item), depth);
        item.member_path.push_back(0);
        for (const XmlElement& each : type.children) {
            if (!context_.spend(each, 1)) return;
            if (!each.is("varDeclaration") && !each.is("subrangeVarDeclaration")) continue;
            ++item.member_path.back();
            Item member = item;
            const std::string label = context_.label_of(each);
            member.parameter.id = context_.ids().make(label, item.parameter.id);
            member.parameter.name += ": " + label;
            read_typed(each, std::move(member), depth);
        }
    }

    void read_enumerated_type(const XmlElement& type, Item& item) {
        Parameter& parameter = item.parameter;
        if (!set_type(parameter, typed_child(type.child("enumeratedValue")))) set_type(parameter, "usint");
        RawValue next = std::uint64_t{0};
        for (const XmlElement* each : type.all("enumeratedValue")) {
            if (!context_.spend(*each, sizeof(Choice))) break;
            const RawValue raw = value(item, *each).value_or(next);
            parameter.choices.push_back({raw, context_.label_of(*each)});
            next = raw_integer(static_cast<std::int64_t>(description::bits_of(raw, 64) + 1));
        }
        parameter.has_only_choices = !parameter.choices.empty();
        const auto named = std::ranges::find(parameter.choices, type.get("initialValue"), &Choice::text);
        if (named != parameter.choices.end()) parameter.default_value = named->raw;
    }

    /// An array is so many bytes.
    static void make_array(const XmlElement& type, Parameter& parameter) {
        double bits = size_in_bits(parameter);
        for (const XmlElement* each : type.all("subrange")) {
            const auto limit = [&](std::string_view name) {
                return description::parse_plain_real(each->get(name)).value_or(0);
            };
            bits *= limit("upperLimit") - limit("lowerLimit") + 1;
        }
        parameter = {
            .id = parameter.id,
            .name = parameter.name,
            .help = parameter.help,
            .type = "array of " + parameter.type,
            .width = bits > 0 && bits <= 8 * UINT16_MAX ? 8 * static_cast<unsigned>(std::ceil(bits / 8)) : 0,
            .access = parameter.access};
    }

    void read_derivation(const XmlElement& type, Item& item) {
        Parameter& parameter = item.parameter;
        const XmlElement& range = type.child("subrange");
        if (type.is("enumeratedType")) {
            read_enumerated_type(type, item);
            if (parameter.default_value) return;
        } else if (type.is("arrayType") || (range.exists() && type.is("varDeclaration"))) {
            return make_array(type, parameter);
        } else if (range.exists() && parameter.kind != ValueKind::text && parameter.kind != ValueKind::bytes) {
            parameter.minimum = value(item, range, range.get("lowerLimit"));
            parameter.maximum = value(item, range, range.get("upperLimit"));
        }
        if (auto initial = value(item, type, type.get("initialValue")))
            parameter.default_value = std::move(initial);
    }

    void read_relations(const XmlElement& holder, const RawValue& trigger, Item& item) {
        for (const XmlElement& each : holder.child("relations").children) {
            using enum Relation::Kind;
            const auto* text = std::get_if<std::string>(&trigger);
            if (!context_.spend(each, sizeof(Relation) + (text != nullptr ? text->size() : 0))) return;
            if (const XmlElement* target = context_.follow(each))
                item.relations.push_back({trigger,
                                          each.is("enable")    ? enable
                                          : each.is("disable") ? disable
                                                               : change,
                                          target, inner_text(each)});
        }
    }

    void read_choice(const XmlElement& stated, Item& item) {
        const bool is_truth = !stated.is("enumeration");
        if (is_truth && item.parameter.type.empty()) set_type(item.parameter, "boolean");
        const auto raw = is_truth ? value(item, stated, stated.is("yes") ? "1" : "0") : value(item, stated);
        if (!raw) return;
        std::string text = context_.label_of(stated);
        item.parameter.choices.push_back({*raw, text.empty() ? value_text(*raw) : std::move(text)});
        item.parameter.has_only_choices = !is_truth;
        if (is_yes(stated.get("default"))) item.parameter.default_value = raw;
        read_relations(stated, *raw, item);
    }

    void read_range(const XmlElement& stated, Item& item) {
        Parameter& parameter = item.parameter;
        const auto real = [&](std::string_view name) {
            return description::parse_plain_real(inner_text(stated.child(name)));
        };
        if (parameter.kind == ValueKind::text || parameter.kind == ValueKind::bytes)
            return context_.report().error(stated.line, "{}: its range is left out, since it is no number",
                                           parameter.id);
        item.ranges.push_back({value(item, stated.child("minVal")), value(item, stated.child("maxVal")),
                               real("stepVal").value_or(0)});
        if (auto usual = value(item, stated.child("default"))) parameter.default_value = std::move(usual);
        const double gain = real("gain").value_or(1);
        const double offset = real("offset").value_or(0);
        if (!std::isnormal(gain) || !std::isfinite(offset / gain)) {
            context_.report().error(stated.line, "{}: its scaling is left out, since its gain is 0",
                                    parameter.id);
        } else if (real("gain") || real("offset")) {
            set_scale(parameter, gain, offset);
        }
        for (const XmlElement* each : stated.all("on")) {
            if (const auto trigger = value(item, *each, each->get("value")))
                read_relations(*each, *trigger, item);
        }
    }

    void read_value_element(const XmlElement& stated, Item& item) {
        Parameter& parameter = item.parameter;
        const bool is_range = stated.is("range");
        const bool is_choice = stated.is("enumeration") || stated.is("yes") || stated.is("no");
        if (!is_range && !is_choice && !stated.is("const") && !stated.is("edit")) return;
        for (const XmlElement* holder :
             {&stated, &stated.child("minVal"), &stated.child("maxVal"), &stated.child("default")}) {
            if (parameter.type.empty()) set_type(parameter, typed_child(*holder));
        }
        if (is_range) {
            read_range(stated, item);
        } else if (is_choice) {
            read_choice(stated, item);
        } else if (!parameter.default_value) {
            parameter.default_value = value(item, stated);
        }
        if (stated.is("const")) parameter.access = Access::read_only;
        if (!stated.get("unit").empty()) parameter.units = stated.get("unit");
    }

    /// Where several may be chosen at once, each is a bit.
    static void make_bits(const XmlElement& element, Parameter& parameter) {
        const auto is_bit = [](const Choice& each) {
            return std::has_single_bit(description::bits_of(each.raw, 64));
        };
        if (parameter.kind != ValueKind::unsigned_integer || !std::ranges::all_of(parameter.choices, is_bit))
            return;
        std::uint64_t usual = 0;
        for (const XmlElement* each : element.all("enumeration")) {
            if (is_yes(each->get("default")))
                usual |= description::bits_of(description::parse_integer(inner_text(*each)), parameter.width);
        }
        for (Choice& each : parameter.choices)
            each.raw = raw_integer(std::countr_zero(description::bits_of(each.raw, 64)));
        parameter.kind = ValueKind::bits;
        parameter.has_only_choices = false;
        parameter.default_value = usual;
    }

    static void span_ranges(Item& item) {
        if (item.ranges.empty()) return;
        Parameter& parameter = item.parameter;
        parameter.has_only_choices = false;
        parameter.minimum = item.ranges.front().minimum;
        parameter.maximum = item.ranges.front().maximum;
        const auto widen_to = [&](const std::optional<RawValue>& low, const std::optional<RawValue>& high) {
            parameter.minimum = std::min(parameter.minimum, low);
            parameter.maximum = parameter.maximum && high ? std::max(parameter.maximum, high) : std::nullopt;
        };
        for (const Range& each : item.ranges) widen_to(each.minimum, each.maximum);
        for (const Choice& each : parameter.choices) widen_to(each.raw, each.raw);
    }

    void read_values(const XmlElement& element, Item& item) {
        for (const XmlElement& each : element.children) {
            read_value_element(each, item);
            // The schema gives a parameterDescription no other place for a range.
            if (each.is("specificProperty") && each.child("range").exists() && item.ranges.empty()) {
                for (const XmlElement* range : each.all("range")) read_value_element(*range, item);
            }
            const XmlElement* other = each.is("reference") ? context_.follow(each) : nullptr;
            if (each.is("uses") || each.is("provides")) other = context_.find(each);
            if (other == nullptr) continue;
            if (other->is("parameter")) add_function_values(context_, *other, item);
            if (each.is("reference") && context_.spend(each, other->end - other->start))
                read_value_element(other->child("const"), item);
        }
        span_ranges(item);
        if (is_yes(element.child("enumeration").get("multipleSelection"))) make_bits(element, item.parameter);
        if (auto actual = value(item, element.child("instanceValue"))) item.actual = std::move(actual);
    }

    Context& context_;
    std::vector<Item> items_;
    bool is_too_deep_ = false;
};

}  // namespace

std::vector<Item> read_items(Context& context, const XmlElement& element) {
    return ItemReader(context).read(element);
}

std::string fault_of_value(const Item& item, const RawValue& value) {
    const auto number = as_number(value);
    if (!number || item.ranges.empty() || std::ranges::count(item.parameter.choices, value, &Choice::raw) > 0)
        return {};
    std::string fault = "lies between its ranges";
    for (const Range& each : item.ranges) {
        if ((each.minimum && value < *each.minimum) || (each.maximum && *each.maximum < value)) continue;
        const double start = as_number(each.minimum.value_or(0.0)).value_or(0);
        const double steps = each.step > 0 ? (*number - start) / each.step : 0;
        if (std::abs(steps - std::round(steps)) < 1e-6) return {};
        const Scale scale = scale_of(item.parameter, {}).value_or(Scale());
        fault = fmt::format("is not one of its steps, which are {} apart",
                            value_text(std::abs(scale.shown(each.step) - scale.shown(0))));
    }
    return fault;
}

}  // namespace fieldframe::fdcml
