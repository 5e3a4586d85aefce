#include "topology/fdt/identification.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::size_t name_field = 6;

Pattern any_text() { return {".*", std::nullopt}; }

RE2::Options pattern_options() {
    RE2::Options options(RE2::Quiet);
    options.set_dot_nl(true);
    options.set_max_mem(1 << 20);
    return options;
}

bool meets(const std::string& text, const std::optional<std::string>& pattern) {
    return pattern && RE2::FullMatch(text, RE2(*pattern, pattern_options()));
}

bool fits(const FieldRule& rule, const std::optional<std::string>& text) {
    if (rule.takes_anything()) return true;
    if (!text) return false;
    if (rule.patterns.empty()) return text == rule.value;
    const auto any = [&](const auto& holds) { return std::ranges::any_of(rule.patterns, holds); };
    if (any([&](const Pattern& each) { return meets(*text, each.nomatch); })) return false;
    return !any([](const Pattern& each) { return each.match.has_value(); }) ||
           any([&](const Pattern& each) { return meets(*text, each.match); });
}

std::string rule_text(const FieldRule& rule) {
    if (rule.patterns.empty()) return printable(rule.value.value_or(""));
    std::vector<std::string> wanted;
    std::vector<std::string> parts;
    for (const Pattern& each : rule.patterns) {
        if (each.match) wanted.push_back(quote(*each.match));
        if (each.nomatch) parts.push_back("unlike " + quote(*each.nomatch));
    }
    if (!wanted.empty()) parts.insert(parts.begin(), "like " + join(wanted, " or "));
    return join(parts, " and ");
}

void add_patterns(Element& element, const std::vector<Pattern>& patterns) {
    for (const Pattern& pattern : patterns) {
        Element& added = element.add("cipident:RegExpr");
        if (pattern.match) added.set("match", *pattern.match);
        if (pattern.nomatch) added.set("nomatch", *pattern.nomatch);
    }
}

std::vector<Pattern> read_patterns(const Element& element) {
    std::vector<Pattern> patterns;
    for (const Element* each : element.all("RegExpr")) {
        const Pattern pattern{each->optional_text("match"), each->optional_text("nomatch")};
        if (const auto sound = check_pattern(pattern); !sound) each->reject(sound.error().message);
        // One that says nothing must not take the value's place.
        if (pattern != Pattern()) patterns.push_back(pattern);
    }
    return patterns;
}

bool is_zero(const std::string& text) { return text.find_first_not_of('0') == std::string::npos; }

/// The form of 8.1 has no patterns. We read it as an electronic key: zero is any, and the name does not count.
bool fits_plain_form(const Identification& rule) {
    for (std::size_t index = 0; index < rule.identity.size(); ++index) {
        const FieldRule& field = rule.identity[index];
        if (!field.takes_anything() &&
            (!field.patterns.empty() || index == name_field || is_zero(*field.value)))
            return false;
    }
    return true;
}

Element rules_element(const Identification& rule, bool is_plain) {
    Element plain = identity_element({});
    Element detailed{"eip:CIPDeviceIdentity"};
    for (std::size_t index = 0; index < rule.identity.size(); ++index) {
        const FieldRule& field = rule.identity[index];
        auto& [name, value] = plain.attributes[index];
        Element& own = detailed.add(Element{"eip:Id" + name}).set(name, field.value.value_or(value));
        add_patterns(own, field.takes_anything() ? std::vector{any_text()} : field.patterns);
        if (field.value && (index == name_field || !field.takes_anything())) value = *field.value;
    }
    return is_plain ? plain : detailed;
}

Identification read_identification(const Element& element) {
    const auto* level = std::ranges::find(support_level_names, trim(element.text("idDTMSupportLevel")));
    Identification rule{static_cast<SupportLevel>(level - support_level_names.begin()),
                        read_protocol(element.child("IdBusProtocol")),
                        {}};
    const Element& identity = element.child("CIPDeviceIdentity");
    const auto texts = identity_texts(read_device_identity(identity));
    for (std::size_t index = 0; index < texts.size(); ++index) {
        FieldRule& field = rule.identity[index];
        field.value = texts[index];
        if (const Element* own = identity.find(fmt::format("Id{}", identity_attributes[index]))) {
            field.patterns = read_patterns(*own);
        } else if (index == name_field || is_zero(field.value.value_or(""))) {
            field.patterns = {any_text()};
        }
    }
    return rule;
}

}  // namespace

bool FieldRule::takes_anything() const {
    return patterns.empty() ? !value : patterns.size() == 1 && patterns.front() == any_text();
}

Identification identification_for_description(const Identity& described) {
    constexpr std::size_t through_major_revision = 4;
    Identification rule{.level = SupportLevel::specific};
    const auto texts = identity_texts(described);
    for (std::size_t index = 0; index < texts.size(); ++index) {
        rule.identity[index].value = texts[index];
        if (index >= through_major_revision) rule.identity[index].patterns = {any_text()};
    }
    return rule;
}

bool serves_bus(const Identification& rule, std::string_view bus) {
    const std::string protocol(protocol_of(bus).name);
    return protocol.empty() || fits(rule.protocol, protocol);
}

std::string mismatch(const Identification& rule, const Identity& device, std::string_view bus) {
    if (!serves_bus(rule, bus))
        return fmt::format("busProtocol must be {}, and is {}", rule_text(rule.protocol),
                           protocol_of(bus).name);
    const auto texts = identity_texts(device);
    for (std::size_t index = 0; index < texts.size(); ++index) {
        if (fits(rule.identity[index], texts[index])) continue;
        return fmt::format("{} must be {}, and is {}", identity_attributes[index],
                           rule_text(rule.identity[index]), printable(texts[index].value_or("not known")));
    }
    return {};
}

std::string to_string(const Identification& rule) {
    std::vector<std::string> parts;
    if (!rule.protocol.takes_anything()) parts.push_back("busProtocol " + rule_text(rule.protocol));
    for (std::size_t index = 0; index < rule.identity.size(); ++index) {
        if (!rule.identity[index].takes_anything())
            parts.push_back(fmt::format("{} {}", identity_attributes[index], rule_text(rule.identity[index])));
    }
    return parts.empty() ? "any device" : join(parts, ", ");
}

std::string_view to_string(SupportLevel level) {
    return support_level_names.at(static_cast<std::size_t>(level));
}

Result<> check_pattern(const Pattern& pattern) {
    constexpr std::size_t longest = 1024;
    for (const auto* text : {&pattern.match, &pattern.nomatch}) {
        if (!*text) continue;
        if ((*text)->size() > longest)
            return fail(Errc::bad_input, "a pattern is longer than the limit of 1,024 bytes");
        if (const RE2 compiled(**text, pattern_options()); !compiled.ok())
            return fail(Errc::bad_input, "the pattern {} is wrong: {}", quote(**text),
                        printable(compiled.error()));
    }
    return {};
}

Element protocol_element(const char* name, const FieldRule& rule) {
    Element element{name};
    if (rule.value) element.set("cipident:busProtocol", *rule.value);
    add_patterns(element, rule.patterns);
    return element;
}

FieldRule read_protocol(const Element& element) {
    FieldRule rule{element.optional_text("busProtocol"), read_patterns(element)};
    if (rule.value) rule.value = std::string(trim(*rule.value));
    return rule;
}

Element to_element(const DeviceTypes& types) {
    const bool is_ethernet =
        lower_case(types.bus_category) == lower_case(protocol_of(bus::ethernet_ip).category);
    Element root{"types:FDT"};
    Element& list = root.add("types:DeviceIdentifications").set("fdt:busCategory", types.bus_category);
    for (const Identification& rule : types.identifications) {
        Element& entry = list.add("types:DeviceIdentification");
        entry.set("cipident:idDTMSupportLevel", std::string(to_string(rule.level)));
        entry.add(protocol_element("types:IdBusProtocol", rule.protocol));
        entry.add(rules_element(rule, !is_ethernet && fits_plain_form(rule)));
    }
    return root;
}

DeviceTypes read_device_types(const Element& root) {
    const Element& list = root.child("DeviceIdentifications");
    DeviceTypes types{list.text("busCategory"), {}};
    for (const Element& each : list.children) types.identifications.push_back(read_identification(each));
    return types;
}

}  // namespace fieldframe::fdt
