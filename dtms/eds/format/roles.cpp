// Which objects are configuration, output and input.

#include "dtms/eds/format/roles.hpp"

#include <algorithm>

#include "dtms/eds/format/path.hpp"
#include "dtms/eds/format/values.hpp"

namespace fieldframe::eds {
namespace {

/// The same attribute of a run of instances.
struct ObjectRange {
    std::uint16_t class_id = 0;
    std::optional<std::uint16_t> attribute_id;
    std::uint32_t lowest = 0;
    std::uint32_t highest = 0;

    auto operator<=>(const ObjectRange&) const = default;
    [[nodiscard]] bool is_like(const ObjectRange& other) const {
        return class_id == other.class_id && attribute_id == other.attribute_id;
    }
};

/// The objects and assemblies that have one role.
struct RoleSet {
    std::vector<ObjectRange> ranges;
    std::vector<bool> assemblies;

    void add(const std::optional<ObjectId>& id) {
        if (id) ranges.push_back({id->class_id, id->attribute_id, id->instance_id, id->instance_id});
    }

    /// Sorts the ranges and joins those that overlap, as `has` needs them.
    void settle() {
        std::ranges::sort(ranges);
        std::vector<ObjectRange> joined;
        for (const ObjectRange& range : ranges) {
            if (!joined.empty() && joined.back().is_like(range) && range.lowest <= joined.back().highest) {
                joined.back().highest = std::max(joined.back().highest, range.highest);
            } else {
                joined.push_back(range);
            }
        }
        ranges = std::move(joined);
    }

    [[nodiscard]] bool has(const ObjectId& id) const {
        return std::ranges::any_of(std::array{id.attribute_id, std::optional<std::uint16_t>()},
                                   [&](std::optional<std::uint16_t> attribute) {
                                       const ObjectRange probe{id.class_id, attribute, id.instance_id,
                                                               UINT32_MAX};
                                       const auto after = std::ranges::upper_bound(ranges, probe);
                                       return after != ranges.begin() && (after - 1)->is_like(probe) &&
                                              (after - 1)->highest >= id.instance_id;
                                   });
    }
};

struct Roles {
    RoleSet configuration;
    RoleSet output;
    RoleSet input;
};

/// An instance or connection point in a path.
struct PathPoint {
    ObjectId object;
    bool is_instance = false;
    const PathPart* source = nullptr;  ///< If it is not fixed.
};

/// A path with its defaults, and for each byte the part that may change it.
struct OpenPath {
    Buffer bytes;
    std::vector<const PathPart*> sources;
};

OpenPath open_path(const Eds& eds, const PathPattern& pattern) {
    OpenPath path;
    for (const PathPart& part : pattern) {
        const Buffer bytes = resolve_path(eds, {part}, {.slot = 1, .symbol = "?"}).value_or(Buffer(1));
        path.bytes.insert(path.bytes.end(), bytes.begin(), bytes.end());
        path.sources.resize(path.bytes.size(), part.kind == PathPart::Kind::bytes ? nullptr : &part);
    }
    return path;
}

/// Passes over what follows the first byte of a port, key, network, symbolic or data segment.
void skip_segment(std::uint8_t first, Reader& reader) {
    const auto even = [](std::size_t size) { return size + size % 2; };
    if (first < 0x20) {
        const std::size_t address_size = (first & 0x10) != 0 ? even(reader.u8()) : 1;
        reader.skip(address_size + ((first & 0x0F) == 0x0F ? 2 : 0));
    } else if (first == 0x34) {
        reader.skip(reader.u8() == 5 ? 12 : 8);
    } else if (first == 0x91) {
        reader.skip(even(reader.u8()));
    } else if (first == 0x80 || (first & 0xF0) == 0x50) {
        reader.skip(2U * reader.u8());
    } else {
        reader.skip((first & 0xE0) == 0x60 ? (first & 0x1F) | 1 : 1);
    }
}

/// Nothing if the path is not of that form.
std::optional<std::vector<PathPoint>> points_in(const OpenPath& path, bool is_padded) {
    std::vector<PathPoint> points;
    std::uint16_t class_id = assembly_class;
    for (Reader reader(path.bytes); reader.remaining() > 0;) {
        const std::uint8_t first = reader.u8();
        if (first < 0x20 || first >= 0x34) {
            skip_segment(first, reader);
            if (!reader.ok()) break;
            continue;
        }
        const unsigned format = first & 0x03;
        if (is_padded && format != 0 && reader.u8() != 0) return std::nullopt;
        const std::size_t offset = path.bytes.size() - reader.remaining();
        const std::uint32_t value = format == 0 ? reader.u8() : format == 1 ? reader.u16() : reader.u32();
        if (!reader.ok()) return is_padded ? std::nullopt : std::optional(points);
        const unsigned type = first & 0xFC;
        if (type == 0x20) class_id = static_cast<std::uint16_t>(value);
        if (type == 0x24 || type == 0x2C) {
            const auto attribute = class_id == assembly_class ? std::optional(assembly_data) : std::nullopt;
            points.push_back({{class_id, value, attribute}, type == 0x24, path.sources[offset]});
        }
        if (type == 0x30 && !points.empty())
            points.back().object.attribute_id = static_cast<std::uint16_t>(value);
    }
    return points;
}

std::vector<PathPoint> points_of(const Eds& eds, const PathPattern& pattern) {
    const OpenPath path = open_path(eds, pattern);
    const auto padded = points_in(path, true);
    return padded ? *padded : *points_in(path, false);
}

/// With every value that the user may give the point.
void add_point(const Eds& eds, const PathPoint& point, RoleSet& role) {
    role.add(point.object);
    if (point.source == nullptr) return;
    const auto add = [&](std::uint64_t lowest, std::uint64_t highest) {
        if (lowest > std::min<std::uint64_t>(highest, UINT32_MAX)) return;
        role.ranges.push_back({point.object.class_id, point.object.attribute_id,
                               static_cast<std::uint32_t>(lowest),
                               static_cast<std::uint32_t>(std::min<std::uint64_t>(highest, UINT32_MAX))});
    };
    if (point.source->kind != PathPart::Kind::parameter && point.source->kind != PathPart::Kind::own_parameter)
        return add(1, UINT8_MAX);
    constexpr std::size_t most_choices = 64;
    const cip::ParameterInstance& instance = eds.parameters[point.source->parameter].instance;
    const bool is_open = (instance.descriptor & cip::parameter_flag::open_enumeration) != 0;
    if (instance.choices.empty() || instance.choices.size() > most_choices || is_open ||
        instance.type.kind == ValueKind::bits) {
        return add(as_unsigned(instance.minimum).value_or(1),
                   as_unsigned(instance.maximum).value_or(instance.type.size == 1 ? UINT8_MAX : UINT16_MAX));
    }
    for (const Choice& choice : instance.choices) {
        if (const auto value = as_unsigned(choice.raw)) add(*value, *value);
    }
}

void add_format(const Eds& eds, const ConnectionData& data, RoleSet& role) {
    if (data.format_assembly) role.assemblies[*data.format_assembly] = true;
    if (!data.format_parameter) return;
    const ParameterEntry& entry = eds.parameters[*data.format_parameter];
    if (entry.link == ParameterEntry::Link::path) role.add(object_at(entry.instance.link_path));
    if (entry.link == ParameterEntry::Link::parameter_object)
        role.add(ObjectId{object_class::parameter, entry.instance.number, 1});
}

/// A whole path has the configuration, the consumed and the produced point. Any of them may be left out.
void add_connection(const Eds& eds, const Connection& connection, Roles& roles) {
    add_format(eds, connection.output, roles.output);
    add_format(eds, connection.input, roles.input);
    for (const ConnectionData& part : connection.configuration) add_format(eds, part, roles.configuration);

    const std::vector<PathPoint> points = points_of(eds, connection.path);
    constexpr std::uint32_t null_only = 1;
    const bool consumes = (connection.parameters >> 16 & 7) != null_only;
    const bool produces = (connection.parameters >> 20 & 7) != null_only;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const bool is_last = index + 1 == points.size();
        const bool is_configuration = index == 0 && !is_last && (points.size() > 2 || points[0].is_instance);
        // An instance and one point are the configuration and one direction, or else both directions.
        const bool is_short = points.size() == 1 || (points.size() == 2 && points[0].is_instance);
        const bool is_output = is_short ? consumes && (is_last || produces) : !is_configuration && !is_last;
        if (is_configuration) add_point(eds, points[index], roles.configuration);
        if (is_output) add_point(eds, points[index], roles.output);
        if (is_last && (produces || !is_short)) add_point(eds, points[index], roles.input);
    }
}

void add_io_data(const Eds& eds, const std::vector<IoData>& entries, RoleSet& role) {
    for (const IoData& data : entries) {
        if (const auto object = object_at(data.path)) {
            role.add(object);
        } else {
            for (const PathPoint& point : points_of(eds, {{.bytes = data.path}})) role.add(point.object);
        }
    }
}

/// An assembly with no path is taken for the instance of its number.
void match_assemblies(const Eds& eds, RoleSet& role) {
    for (std::size_t index = 0; index < eds.assemblies.size(); ++index) {
        if (role.assemblies[index]) role.add(eds.assemblies[index].object);
    }
    role.settle();
    for (std::size_t index = 0; index < eds.assemblies.size(); ++index) {
        const Assembly& assembly = eds.assemblies[index];
        if (!assembly.object && !assembly.id.starts_with("Assem")) continue;
        if (role.has(assembly.object.value_or(ObjectId{assembly_class, assembly.number, assembly_data})))
            role.assemblies[index] = true;
    }
}

/// What lies in an output is an output.
void add_nested_outputs(const Eds& eds, RoleSet& output) {
    std::vector<std::size_t> waiting;
    for (std::size_t index = 0; index < eds.assemblies.size(); ++index) {
        if (output.assemblies[index]) waiting.push_back(index);
    }
    while (!waiting.empty()) {
        const Assembly& assembly = eds.assemblies[waiting.back()];
        waiting.pop_back();
        for (const Member& member : assembly.members) {
            if (member.kind == Member::Kind::path) output.add(object_at(member.bytes));
            if (member.kind != Member::Kind::assembly || output.assemblies[member.index]) continue;
            output.assemblies[member.index] = true;
            waiting.push_back(member.index);
        }
    }
}

Roles roles_of(const Eds& eds) {
    const RoleSet none{.assemblies = std::vector<bool>(eds.assemblies.size())};
    Roles roles{none, none, none};
    if (eds.parameter_class && eds.parameter_class->configuration_assembly != 0)
        roles.configuration.add(
            ObjectId{assembly_class, eds.parameter_class->configuration_assembly, assembly_data});
    for (const Connection& connection : eds.connections) add_connection(eds, connection, roles);
    if (eds.io_info) {
        add_io_data(eds, eds.io_info->outputs, roles.output);
        add_io_data(eds, eds.io_info->inputs, roles.input);
    }
    for (RoleSet* role : {&roles.configuration, &roles.output, &roles.input}) match_assemblies(eds, *role);
    add_nested_outputs(eds, roles.output);
    match_assemblies(eds, roles.output);
    return roles;
}

}  // namespace

void assign_roles(const Eds& eds, std::span<FlatAssembly> flat) {
    const Roles roles = roles_of(eds);
    for (std::size_t index = 0; index < flat.size(); ++index) {
        flat[index].is_configuration = roles.configuration.assemblies[index];
        flat[index].is_output = roles.output.assemblies[index];
        flat[index].is_input = roles.input.assemblies[index];
        const Assembly& assembly = eds.assemblies[index];
        const ObjectId implied{assembly_class, assembly.number, assembly_data};
        if (!assembly.object && assembly.id.starts_with("Assem") && roles.configuration.has(implied) &&
            !flat[index].is_output && !flat[index].is_input)
            flat[index].implied_object = implied;
        if (!assembly.object && assembly.id.starts_with("Assem") && roles.input.has(implied))
            flat[index].guessed_object = implied;
    }
}

std::vector<ObjectId> output_objects(const Eds& eds) {
    std::vector<ObjectId> objects;
    std::uint32_t spare = 1 << 17;  // for the instances after the first of each range
    const Roles roles = roles_of(eds);
    for (const ObjectRange& range : roles.output.ranges) {
        const std::uint32_t more = std::min({range.highest - range.lowest, std::uint32_t{UINT16_MAX}, spare});
        spare -= more;
        for (std::uint32_t step = 0; step <= more; ++step)
            objects.push_back({range.class_id, range.lowest + step, range.attribute_id});
    }
    std::ranges::sort(objects);
    return objects;
}

}  // namespace fieldframe::eds
