// [ParamClass], the parameters of [Params], and [Groups].

#include <algorithm>
#include <cmath>
#include <set>

#include "dtms/eds/format/path.hpp"
#include "dtms/eds/format/sections.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

namespace param_field {
constexpr std::size_t path_size = 2;
constexpr std::size_t path = 3;
constexpr std::size_t descriptor = 4;
constexpr std::size_t type = 5;
constexpr std::size_t size = 6;
constexpr std::size_t name = 7;
constexpr std::size_t units = 8;
constexpr std::size_t help = 9;
constexpr std::size_t minimum = 10;
constexpr std::size_t maximum = 11;
constexpr std::size_t default_value = 12;
constexpr std::size_t factors = 13;
constexpr std::size_t links = 17;
constexpr std::size_t precision = 21;
constexpr std::size_t translations = 22;
}  // namespace param_field

constexpr std::array<std::string_view, 4> parameter_stems{"Param", "ProxyParam", "ProxiedParam", "ModuleParam"};

constexpr cip::DataType length_type{0xC7, "UINT", ValueKind::unsigned_integer, 2};
constexpr cip::DataType offset_type{0xC3, "INT", ValueKind::signed_integer, 2};
constexpr cip::DataType factor_type{0xC4, "DINT", ValueKind::signed_integer, 4};

cip::DataType read_type(const EntryReader& entry) {
    const Field& stated = entry.field(param_field::type);
    std::optional<std::uint32_t> code = parse_number(stated.text, UINT8_MAX);
    if (stated.kind == Field::Kind::string) {
        const auto path = parse_bytes(stated.text);
        code = path && path->size() == 1 ? std::optional<std::uint32_t>(path->front()) : std::nullopt;
    }
    const auto type = cip::find_data_type(code.value_or(0));
    const auto size = entry.number<std::uint8_t>(param_field::size, "data size");
    if (!type) {
        if (!entry.is_partial() || !stated.is_empty()) {
            entry.report().warn(entry.line(param_field::type),
                                "{}: the data type {} is not known, so its value is bytes", entry.id(),
                                quote(to_string(stated)));
        }
        return cip::opaque_type(size.value_or(0));
    }
    if (size && type->size > 0 && *size != type->size) {
        entry.report().warn(entry.line(param_field::size), "{}: a {} has {}, not {}", entry.id(), type->name,
                            count_of(type->size, "byte"), *size);
    }
    return *type;
}

std::uint16_t read_descriptor(const EntryReader& entry) {
    constexpr std::uint16_t defined_bits = 0x01FF;
    entry.require(param_field::descriptor, "descriptor");
    const auto descriptor = entry.number<std::uint16_t>(param_field::descriptor, "descriptor");
    if (descriptor > defined_bits)
        entry.report().tally(entry.line(param_field::descriptor), entry.id(),
                             "sets descriptor bits above bit 8, which are not interpreted");
    // Nothing is written on a guess.
    return descriptor.value_or(cip::parameter_flag::read_only);
}

void read_link(const EntryReader& entry, ParameterEntry& parameter) {
    if (entry.field(param_field::path).is_empty()) return;
    const PathPattern pattern = entry.path(param_field::path);
    if (pattern.empty()) {
        // A module that needs a proxy has no Parameter object.
        const bool is_of_module = parameter.id.starts_with("Proxied") || parameter.id.starts_with("Module");
        if (!is_of_module && parameter.instance.number > 0)
            parameter.link = ParameterEntry::Link::parameter_object;
        return;
    }
    auto path = fixed_path(pattern);
    if (!path && entry.is_partial()) return;
    if (path) {
        parameter.instance.link_path = std::move(*path);
        entry.check_path_size(param_field::path_size, parameter.instance.link_path.size());
    }
    if (path && cip::decode_link_path(parameter.instance.link_path)) {
        parameter.link = ParameterEntry::Link::path;
    } else {
        entry.reject(param_field::path, "link path", "the path of an attribute");
    }
}

std::optional<RawValue> read_stated(const EntryReader& entry, std::size_t place, std::string_view what,
                                    const cip::DataType& type) {
    if (entry.field(place).is_empty()) return std::nullopt;
    auto value = parse_value(type, entry.field(place));
    const bool is_typed_elsewhere = entry.is_partial() && entry.field(param_field::type).is_empty();
    if (!value && !is_typed_elsewhere)
        entry.reject(place, what, fmt::format("a value of the type {}", type.name));
    return value;
}

void read_limits(const EntryReader& entry, cip::ParameterInstance& instance) {
    if (instance.type.kind == ValueKind::bytes && instance.type.name != "EPATH") return;
    const cip::DataType& type = is_numeric(instance.type) ? instance.type : length_type;
    instance.minimum = read_stated(entry, param_field::minimum, "minimum", type);
    instance.maximum = read_stated(entry, param_field::maximum, "maximum", type);
    for (std::optional<RawValue>* limit : {&instance.minimum, &instance.maximum}) {
        if (*limit && std::isnan(as_number(**limit).value_or(0))) limit->reset();
    }
    const bool is_bits = type.kind == ValueKind::bits;
    if (is_bits && (instance.minimum || instance.maximum))
        entry.report().tally(entry.line(param_field::minimum), entry.id(),
                             "has limits, though it is a bit string");
    const bool is_reversed = instance.minimum && instance.maximum && *instance.maximum < *instance.minimum;
    if (is_reversed) {
        entry.report().error(entry.line(param_field::minimum),
                             "{}: its minimum is above its maximum, so neither counts", entry.id());
    }
    // For a bit string or a length, a maximum of 0 only fills the field.
    if (is_reversed || ((is_bits || !is_numeric(instance.type)) && as_unsigned(instance.maximum) == 0U)) {
        instance.minimum.reset();
        instance.maximum.reset();
    }
}

void fit_default_text(const EntryReader& entry, cip::ParameterInstance& instance) {
    auto& text = std::get<std::string>(*instance.default_value);
    const auto longest = as_unsigned(instance.maximum);
    if (!longest) return;
    const bool is_too_long = count_characters(text) > *longest;
    if (is_too_long) {
        entry.report().warn(entry.line(param_field::default_value), "{}: its default is cut to {}", entry.id(),
                            count_of(*longest, "character"));
    }
    if (is_too_long || (instance.minimum == instance.maximum && *longest <= UINT8_MAX))
        text = fit_string(text, *longest);
}

void read_default(const EntryReader& entry, cip::ParameterInstance& instance) {
    if (is_numeric(instance.type)) entry.require(param_field::default_value, "default");
    const auto stated = read_stated(entry, param_field::default_value, "default", instance.type);
    instance.default_value = stated ? *stated : cip::zero_of(instance.type);
    if (instance.type.kind == ValueKind::text) fit_default_text(entry, instance);
    if (!is_numeric(instance.type) || instance.type.kind == ValueKind::bits) return;
    const bool is_low = instance.minimum && *instance.default_value < *instance.minimum;
    if (!is_low && !(instance.maximum && *instance.maximum < *instance.default_value)) return;
    if (stated) {
        entry.report().warn(entry.line(param_field::default_value), "{}: its default is outside its limits",
                            entry.id());
    } else {
        instance.default_value = is_low ? instance.minimum : instance.maximum;
    }
}

void read_scaling(const EntryReader& entry, cip::ParameterInstance& instance) {
    constexpr std::array<std::string_view, 4> names{"multiplier", "divisor", "base", "offset"};
    for (std::size_t index = 0; index < names.size(); ++index) {
        const std::size_t place = param_field::factors + index;
        auto factor = index == 3 ? parse_numeric(offset_type, entry.field(place).text) : std::nullopt;
        if (!factor) factor = read_stated(entry, place, names[index], factor_type);
        if (factor) instance.factors[index] = static_cast<std::int32_t>(*as_number(*factor));

        const auto named = number_after(entry.field(param_field::links + index).text, "Param");
        instance.links[index] =
            named && *named <= UINT16_MAX
                ? static_cast<std::uint16_t>(*named)
                : entry.number<std::uint16_t>(param_field::links + index, "scaling link").value_or(0);
    }
    instance.precision = entry.number<std::uint8_t>(param_field::precision, "precision").value_or(0);
}

void read_international(const EntryReader& entry, ParameterEntry& parameter) {
    std::size_t place = param_field::translations;
    for (std::vector<Translation>* texts : {&parameter.names, &parameter.units, &parameter.helps}) {
        if (auto translations = parse_translations(entry.field(place))) {
            *texts = std::move(*translations);
        } else if (!entry.field(place).is_empty()) {
            entry.reject(place, "translation", "an international string");
        }
        ++place;
    }
}

void read_parameter(const EntryReader& entry, ParameterEntry& parameter) {
    cip::ParameterInstance& instance = parameter.instance;
    read_link(entry, parameter);
    instance.descriptor = read_descriptor(entry);
    instance.type = read_type(entry);
    entry.require(param_field::name, "name");
    instance.name = trim(entry.text(param_field::name));
    if (instance.name.empty()) instance.name = parameter.id;
    instance.units = trim(entry.text(param_field::units));
    instance.help = trim(entry.text(param_field::help));
    read_limits(entry, instance);
    read_default(entry, instance);
    read_scaling(entry, instance);
    read_international(entry, parameter);
}

void check_scaling_links(Reading& reading, ParameterEntry& parameter) {
    for (std::uint16_t& link : parameter.instance.links) {
        if (link == 0) continue;
        const auto source = reading.parameters.find(cip::parameter_id(link));
        // A link can only name the adapter's ParamN, which is not what a module means by it.
        if (source && is_numeric(reading.eds.parameters[*source].instance.type) &&
            !parameter.id.starts_with("Module"))
            continue;
        reading.report.error(parameter.line, "{}: its scaling links to Param{}, which is {}", parameter.id,
                             link, source ? "of no use as a factor" : "not defined");
        link = 0;
    }
}

void read_size_adders(Reading& reading, Section& section) {
    for (const Entry* each : section.take_numbered("ProxyParamSizeAdder")) {
        const EntryReader entry(reading, each);
        const auto index = reading.parameters.find(fmt::format("ProxyParam{}", each->number));
        if (!index) {
            reading.report.error(each->line, "{} belongs to no parameter and is left out", each->keyword);
            continue;
        }
        reading.eds.parameters[*index].size_adder = {entry.required<std::uint16_t>(1, "minimum"),
                                                     entry.required<std::uint16_t>(2, "maximum"),
                                                     entry.required<std::uint16_t>(3, "default")};
    }
}

ParameterGroup read_group(Reading& reading, const EntryReader& entry) {
    ParameterGroup group{.name = entry.text(1)};
    const auto stated_count = entry.required<std::uint16_t>(2, "number of members");
    std::size_t count = 0;
    std::set<std::size_t> seen;
    for (std::size_t place = 3; place <= entry.size(); ++place) {
        if (entry.field(place).is_empty()) continue;
        ++count;
        const auto number = parse_number(entry.field(place).text, UINT32_MAX);
        const std::string id = number ? cip::parameter_id(*number) : to_string(entry.field(place));
        if (const auto index = reading.parameters.find(id)) {
            if (seen.insert(*index).second) group.members.push_back(reading.eds.parameters[*index].id);
        } else {
            reading.report.error(entry.line(place), "{}: the member {} is not defined", entry.id(), quote(id));
        }
    }
    if (count != stated_count)
        reading.report.warn(entry.line(2), "{} has {}, not {}", entry.id(), count_of(count, "member"),
                            stated_count);
    return group;
}

}  // namespace

void read_parameter_class(Reading& reading) {
    Section* section = reading.document.find("paramclass");
    if (section == nullptr) return;
    const auto number = [&](std::string_view keyword) {
        return EntryReader(reading, section->take(keyword)).required<std::uint16_t>(1, "value");
    };
    reading.eds.parameter_class =
        ParameterClass{number("MaxInst"), number("Descriptor"), number("CfgAssembly")};
}

void read_parameters(Reading& reading) {
    Section* section = reading.document.find("params");
    if (section == nullptr) return;
    const std::vector<Entry*> entries = section->take_numbered(parameter_stems);
    std::vector<ParameterEntry>& parameters = reading.eds.parameters;
    parameters.reserve(entries.size());
    for (const Entry* entry : entries) {
        parameters.push_back(
            {.id = entry->keyword, .instance = {.number = entry->number}, .line = entry->line});
        read_parameter(EntryReader(reading, entry), parameters.back());
        reading.parameters.add(entry->keyword, parameters.size() - 1);
    }
    for (ParameterEntry& parameter : parameters) check_scaling_links(reading, parameter);
    read_size_adders(reading, *section);
}

void read_groups(Reading& reading) {
    Section* section = reading.document.find("groups");
    if (section == nullptr) return;
    for (const Entry* entry : section->take_numbered("Group"))
        reading.eds.groups.push_back(read_group(reading, EntryReader(reading, entry)));
}

}  // namespace fieldframe::eds
