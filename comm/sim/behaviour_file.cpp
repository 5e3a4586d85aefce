#include "comm/sim/behaviour_file.hpp"

#include <algorithm>

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::sim {
namespace {

Buffer read_hex(JsonFields& fields, std::string_view name) {
    constexpr std::size_t largest_value = 65'535;
    auto bytes = parse_hex(fields.text(name));
    if (!bytes) fields.reject(name, "must be bytes in hex: " + bytes.error().message);
    if (bytes->size() > largest_value)
        fields.reject(name, fmt::format("may have at most {} bytes", largest_value));
    return std::move(*bytes);
}

ObjectId read_object(JsonFields& fields, std::string_view name = "object") {
    const auto address = parse_object_address(fields.text(name));
    if (!address || !std::holds_alternative<ObjectId>(*address)) {
        fields.reject(name, "must be CLASS/INSTANCE or CLASS/INSTANCE/ATTRIBUTE, such as \"0x93/62/9\"");
    }
    return std::get<ObjectId>(*address);
}

double read_limit(JsonFields& fields, std::string_view name, double otherwise) {
    const Json* limit = fields.find(name);
    if (limit && !limit->is_number()) fields.reject(name, "must be a number");
    return limit ? limit->get<double>() : otherwise;
}

Attribute read_attribute(JsonFields& fields) {
    Attribute attribute{.is_settable = fields.flag("settable"),
                        .ignores_writes = fields.flag("ignores_writes"),
                        .minimum = read_limit(fields, "minimum", -HUGE_VAL),
                        .maximum = read_limit(fields, "maximum", HUGE_VAL)};
    if (fields.find("same_as")) {
        attribute.same_as = read_object(fields, "same_as");
    } else {
        attribute.value = read_hex(fields, "value");
    }
    if (const auto code = fields.optional_number("type", UINT8_MAX)) {
        attribute.type = cip::find_data_type(*code);
        if (!attribute.type) fields.reject("type", "must be the code of a CIP data type, such as 0xC7");
    }
    for (JsonFields& member : fields.objects("members")) {
        attribute.members.push_back({read_object(member), member.number("offset", UINT32_MAX),
                                     member.number("bits", UINT32_MAX), read_count(member, "first_bit", 0)});
        member.reject_unknown();
    }
    for (JsonFields& climb : fields.objects("climbs")) {
        attribute.climbs.push_back({climb.number("offset", UINT16_MAX), climb.number("size", 4),
                                    climb.number("per_second", UINT32_MAX)});
        climb.reject_unknown();
    }
    for (JsonFields& text : fields.objects("texts")) {
        const auto value = static_cast<std::uint8_t>(text.number("value", UINT8_MAX));
        attribute.texts[value] = utf8_to_latin1(text.text("text")).value_or("?").substr(0, UINT8_MAX);
        text.reject_unknown();
    }
    return attribute;
}

Limits read_limits(JsonFields fields) {
    Limits limits;
    limits.buffers = read_count(fields, "buffers", limits.buffers);
    limits.sessions = read_count(fields, "sessions", limits.sessions);
    if (fields.find("when_full")) {
        limits.when_full = read_choice<Limits::WhenFull>(fields, "when_full", {"hang-up", "status", "silence"});
    }
    limits.session_release = read_duration(fields, "session_release_ms").value_or(Duration());
    limits.idle = read_duration(fields, "idle_ms");
    limits.connections = read_count(fields, "connections", limits.connections);
    limits.io_connections = read_count(fields, "io_connections", limits.io_connections);
    limits.connection_size = static_cast<std::uint16_t>(
        fields.optional_number("connection_size", 65535).value_or(limits.connection_size));
    limits.reply_size = read_count(fields, "reply_size", limits.reply_size);
    limits.least_timeout = read_duration(fields, "least_timeout_ms").value_or(Duration());
    fields.reject_unknown();
    return limits;
}

Fault read_fault(JsonFields fields) {
    const bool counts_writes = fields.find("at_write") != nullptr;
    const Fault fault{.kind = read_choice<Fault::Kind>(
                          fields, "kind", {"drop", "late", "busy", "restart", "unplug", "refuse", "mute"}),
                      .counts_writes = counts_writes,
                      .at_request = read_count(fields, counts_writes ? "at_write" : "at_request", 1),
                      .count = read_count(fields, "count", 1),
                      .every = read_count(fields, "every", 0),
                      .duration = read_duration(fields, "ms")};
    if (counts_writes && (fault.kind == Fault::Kind::late || fault.kind == Fault::Kind::busy))
        fields.reject("at_write", "does not go with this kind; give at_request");
    if (!counts_writes && fault.kind >= Fault::Kind::refuse) fields.reject("at_write", "is missing");
    const bool needs_duration = fault.kind == Fault::Kind::late || fault.kind == Fault::Kind::restart;
    if (needs_duration && !fault.duration) fields.reject("ms", "is missing");
    fields.reject_unknown();
    return fault;
}

IoPoint read_io_point(JsonFields& fields) {
    const auto path = decode_epath(read_hex(fields, "path"));
    if (!path) fields.reject("path", "must be a padded path: " + path.error().message);
    IoPoint point{
        .ownership = read_choice<Ownership>(fields, "kind", {"listen-only", "input-only", "exclusive-owner"}),
        .path = *path,
        .input_offset = fields.optional_number("input_offset", UINT16_MAX).value_or(0),
        .input_size = fields.number("input_size", largest_io_size),
        .output_size = fields.optional_number("output_size", largest_io_size).value_or(0),
        .has_input_header = fields.flag("input_header"),
        .has_output_header = fields.flag("output_header"),
        .offers_point_to_point = fields.flag("point_to_point", true),
        .offers_multicast = fields.flag("multicast", true),
        .least_rpi = std::max(read_duration(fields, "least_rpi_ms").value_or(Duration()), Duration(1))};
    if (fields.find("input")) point.input = read_object(fields, "input");
    fields.reject_unknown();
    return point;
}

void read_io_behaviour(JsonFields& fields, DeviceModel& device) {
    if (fields.find("io_connections")) device.io_points = read_io_points(fields);
    const Json* given = fields.find("io_faults");
    if (!given) return;
    JsonFields faults(*given, fields.where("io_faults"));
    device.io_faults = {read_count(faults, "lose_every", 0), read_count(faults, "repeat_every", 0),
                        read_count(faults, "stop_after", SIZE_MAX)};
    faults.reject_unknown();
}

}  // namespace

std::optional<Duration> read_duration(JsonFields& fields, std::string_view name) {
    constexpr std::uint32_t one_day_ms = 86'400'000;
    const auto count = fields.optional_number(name, one_day_ms);
    return count ? std::optional(Duration(*count)) : std::nullopt;
}

std::size_t read_count(JsonFields& fields, std::string_view name, std::size_t otherwise) {
    const auto count = fields.optional_number(name, UINT32_MAX);
    return count ? *count : otherwise;
}

AttributeTable read_attributes(JsonFields& fields) {
    AttributeTable table;
    for (JsonFields& attribute : fields.objects("attributes")) {
        const ObjectId object = read_object(attribute);
        table[object] = read_attribute(attribute);
        attribute.reject_unknown();
    }
    return table;
}

std::vector<IoPoint> read_io_points(JsonFields& fields) {
    std::vector<IoPoint> points;
    for (JsonFields& point : fields.objects("io_connections")) points.push_back(read_io_point(point));
    return points;
}

void read_behaviour(JsonFields& fields, DeviceModel& device) {
    device.latency = read_duration(fields, "latency_ms").value_or(Duration());
    device.restart_time = read_duration(fields, "restart_ms").value_or(Duration());
    for (const std::string& name : fields.texts("quirks")) {
        const auto quirk = find_quirk(name);
        if (!quirk)
            fields.reject("quirks",
                          fmt::format("has {}, which is none of {}", quote(name), join(quirk_names(), ", ")));
        device.quirks.insert(*quirk);
    }
    if (const Json* limits = fields.find("limits"))
        device.limits = read_limits({*limits, fields.where("limits")});
    if (const auto address = fields.optional_text("advertises")) {
        device.advertises = parse_endpoint(*address);
        if (!device.advertises) fields.reject("advertises", "must be an IPv4 address");
    }
    if (fields.find("list_identity_reply"))
        device.list_identity_reply = read_hex(fields, "list_identity_reply");

    device.attributes = read_attributes(fields);
    for (JsonFields& swing : fields.objects("swings")) {
        const Duration period = std::chrono::milliseconds(swing.number("period_ms", UINT32_MAX));
        if (period == Duration()) swing.reject("period_ms", "must be more than 0");
        device.swings[read_object(swing)] = {static_cast<double>(swing.number("amplitude", UINT32_MAX)),
                                             period};
        swing.reject_unknown();
    }
    device.needs_save = fields.flag("needs_save", device.needs_save);
    for (JsonFields& file : fields.objects("files")) {
        const std::uint32_t instance = file.number("instance", UINT16_MAX);
        device.files[instance] = read_hex(file, "content");
        file.reject_unknown();
    }
    for (JsonFields& reply : fields.objects("replies")) {
        const bool is_frame = reply.find("frame") != nullptr;
        device.replies.push_back({read_object(reply), read_hex(reply, is_frame ? "frame" : "reply"), is_frame,
                                  reply.optional_number("service", 0x7F)});
        reply.reject_unknown();
    }
    for (JsonFields& fault : fields.objects("faults")) device.faults.push_back(read_fault(std::move(fault)));
    read_io_behaviour(fields, device);
}

}  // namespace fieldframe::sim
