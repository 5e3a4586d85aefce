#include "topology/io_json.hpp"

#include <algorithm>
#include <limits>

#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

// Each type names its fields once, for both ways. A field that has its default is left out.
namespace io_json {

using Names = std::span<const std::string_view>;
constexpr std::array<std::string_view, 5> member_kind_names{"padding", "parameter", "channel", "constant",
                                                            "object"};

Names names_of(Signal /*tag*/) { return channel_signal_names; }
Names names_of(ConnectionKind /*tag*/) { return connection_kind_names; }
Names names_of(ChannelMember::Kind /*tag*/) { return member_kind_names; }
Names names_of(Trigger /*tag*/) { return trigger_names; }
Names names_of(Delivery /*tag*/) { return delivery_names; }
Names names_of(Priority /*tag*/) { return priority_names; }
Names names_of(ConnectionKeying /*tag*/) { return connection_keying_names; }

template <typename T>
struct Tag {};

#define FIELD(name) visit(#name, &T::name)
// clang-format off
void fields(Tag<ChannelMember> /*tag*/, auto visit) { using T = ChannelMember;
    FIELD(kind); FIELD(position); FIELD(size); FIELD(id); FIELD(first_bit); FIELD(constant); FIELD(object);
}
void fields(Tag<ProcessChannel> /*tag*/, auto visit) { using T = ProcessChannel;
    FIELD(id); FIELD(name); FIELD(help); FIELD(signal); FIELD(size); FIELD(object); FIELD(is_sound); FIELD(members);
}
void fields(Tag<Quantity> /*tag*/, auto visit) { using T = Quantity;
    FIELD(value); FIELD(parameter); FIELD(minimum); FIELD(maximum); FIELD(choices);
}
void fields(Tag<DataFlow> /*tag*/, auto visit) { using T = DataFlow;
    FIELD(rpi); FIELD(size); FIELD(channel); FIELD(parameter); FIELD(format_size); FIELD(format_lacks_header);
    FIELD(data); FIELD(channel_choices);
}
void fields(Tag<CompoNetLength> /*tag*/, auto visit) { using T = CompoNetLength;
    FIELD(unit); FIELD(length);
}
void fields(Tag<CompoNetIo> /*tag*/, auto visit) { using T = CompoNetIo;
    FIELD(device_category); FIELD(input); FIELD(output);
}
void fields(Tag<PossibleConnection> /*tag*/, auto visit) { using T = PossibleConnection;
    FIELD(id); FIELD(name); FIELD(help); FIELD(kind); FIELD(is_default); FIELD(output); FIELD(input);
    FIELD(trigger_and_transport); FIELD(connection_parameters); FIELD(configuration); FIELD(path);
    FIELD(path_parameters); FIELD(takes_symbol); FIELD(is_proxied); FIELD(obstacle); FIELD(compatible_kinds);
    FIELD(async); FIELD(max_consumers); FIELD(componet);
}
void fields(Tag<TrafficLimit> /*tag*/, auto visit) { using T = TrafficLimit;
    FIELD(direction); FIELD(connection_size); FIELD(packets_per_second);
}
void fields(Tag<IoCapacity> /*tag*/, auto visit) { using T = IoCapacity;
    FIELD(limits); FIELD(traffic);
}
void fields(Tag<RackFit> /*tag*/, auto visit) { using T = RackFit;
    FIELD(chassis); FIELD(slots);
}
void fields(Tag<ModularRules> /*tag*/, auto visit) { using T = ModularRules;
    FIELD(slot_count); FIELD(width); FIELD(racks);
}
void fields(Tag<IoModel> /*tag*/, auto visit) { using T = IoModel;
    FIELD(channels); FIELD(connections); FIELD(capacity); FIELD(modular); FIELD(findings);
}
void fields(Tag<ChosenFlow> /*tag*/, auto visit) { using T = ChosenFlow;
    FIELD(rpi); FIELD(size); FIELD(channel); FIELD(delivery); FIELD(offset);
}
void fields(Tag<ChosenConnection> /*tag*/, auto visit) { using T = ChosenConnection;
    FIELD(id); FIELD(connection); FIELD(scanner); FIELD(output); FIELD(input); FIELD(trigger); FIELD(priority);
    FIELD(keying); FIELD(inhibit_time); FIELD(symbol); FIELD(values); FIELD(componet);
}
void fields(Tag<ChannelAssignment> /*tag*/, auto visit) { using T = ChannelAssignment;
    FIELD(tag); FIELD(is_protected);
}
void fields(Tag<IoSettings> /*tag*/, auto visit) { using T = IoSettings;
    FIELD(connections); FIELD(last_connection_number); FIELD(channels); FIELD(safety_configuration_id);
    FIELD(unique_node_id);
}
// clang-format on
#undef FIELD

template <typename T>
concept Record = requires { fields(Tag<T>(), [](const char*, auto) {}); };
template <typename T>
concept Map = requires { typename T::mapped_type; };
template <typename T>
concept Optional = requires(T value) { value.has_value(); };
template <typename T>
concept List = std::ranges::range<T> && !std::is_same_v<T, std::string>;

template <typename T>
Json write(const T& value) {
    Json json = Json::object();
    if constexpr (Record<T>) {
        static const T usual;
        fields(Tag<T>(), [&](const char* name, auto member) {
            if (value.*member != usual.*member) json[name] = write(value.*member);
        });
    } else if constexpr (std::is_enum_v<T>) {
        json = names_of(value)[static_cast<std::size_t>(value)];
    } else if constexpr (std::is_same_v<T, Buffer>) {
        json = to_hex(value);
    } else if constexpr (std::is_same_v<T, ObjectAddress>) {
        json = to_string(value);
    } else if constexpr (std::is_same_v<T, RawValues>) {
        json = values_to_json(value);
    } else if constexpr (Optional<T>) {
        json = value ? write(*value) : Json();
    } else if constexpr (Map<T>) {
        for (const auto& [key, each] : value) json[key] = write(each);
    } else if constexpr (List<T>) {
        json = Json::array();
        for (const auto& each : value) json.push_back(write(each));
    } else {
        json = value;
    }
    return json;
}

void require(bool is_met, std::string_view where, std::string_view what) {
    if (!is_met) throw std::invalid_argument(fmt::format("{} must be {}", where, what));
}

std::string text_at(const Json& json, std::string_view where) {
    require(json.is_string(), where, "a text");
    return json.get<std::string>();
}

template <typename T>
T parsed(Result<T> result, std::string_view where) {
    if (!result) throw std::invalid_argument(fmt::format("{} is wrong: {}", where, result.error().message));
    return std::move(*result);
}

std::size_t place_among(Names names, const Json& json, std::string_view where) {
    const auto found = std::ranges::find(names, text_at(json, where));
    if (found == names.end()) require(false, where, "one of " + join({names.begin(), names.end()}, ", "));
    return static_cast<std::size_t>(found - names.begin());
}

template <typename T>
void read_scalar(const Json& json, T& value, std::string_view where) {
    if constexpr (std::is_enum_v<T>) {
        value = static_cast<T>(place_among(names_of(T()), json, where));
    } else if constexpr (std::is_same_v<T, std::string>) {
        value = text_at(json, where);
    } else if constexpr (std::is_same_v<T, bool>) {
        require(json.is_boolean(), where, "true or false");
        value = json.get<bool>();
    } else if constexpr (std::is_integral_v<T>) {
        constexpr std::uint64_t most = std::min<std::uint64_t>(std::numeric_limits<T>::max(), UINT32_MAX);
        require(json.is_number_unsigned() && json.get<std::uint64_t>() <= most, where,
                "a whole number in its range");
        value = json.get<T>();
    } else {
        from_json(json, value);
    }
}

template <typename T>
void read(const Json& json, T& value, std::string_view where) {
    if constexpr (Record<T>) {
        require(json.is_object(), where, "an object");
        fields(Tag<T>(), [&](const char* name, auto member) {
            if (const auto found = json.find(name); found != json.end() && !found->is_null())
                read(*found, value.*member, name);
        });
    } else if constexpr (std::is_same_v<T, Buffer>) {
        value = parsed(parse_hex(text_at(json, where)), where);
    } else if constexpr (std::is_same_v<T, ObjectAddress>) {
        value = parsed(parse_object_address(text_at(json, where)), where);
    } else if constexpr (std::is_same_v<T, RawValues>) {
        value = values_from_json(json);
    } else if constexpr (Optional<T>) {
        value = typename T::value_type();
        read(json, *value, where);
    } else if constexpr (Map<T>) {
        require(json.is_object(), where, "an object");
        for (const auto& each : json.items()) read(each.value(), value[each.key()], where);
    } else if constexpr (List<T>) {
        require(json.is_array(), where, "a list");
        if constexpr (requires { value.resize(0); }) value.resize(json.size());
        require(json.size() <= value.size(), where, "a shorter list");
        for (std::size_t index = 0; index < json.size(); ++index) read(json[index], value[index], where);
    } else {
        read_scalar(json, value, where);
    }
}

}  // namespace io_json
}  // namespace

void to_json(Json& json, const IoModel& model) { json = io_json::write(model); }
void from_json(const Json& json, IoModel& model) { io_json::read(json, model, "the model"); }
void to_json(Json& json, const PossibleConnection& connection) { json = io_json::write(connection); }
void to_json(Json& json, const ProcessChannel& channel) { json = io_json::write(channel); }
void to_json(Json& json, const CompoNetIo& io) { json = io_json::write(io); }
void from_json(const Json& json, CompoNetIo& io) { io_json::read(json, io, "componet"); }
void to_json(Json& json, const ChosenConnection& chosen) { json = io_json::write(chosen); }
void to_json(Json& json, const IoSettings& settings) { json = io_json::write(settings); }
void from_json(const Json& json, IoSettings& settings) { io_json::read(json, settings, "io"); }

}  // namespace fieldframe
