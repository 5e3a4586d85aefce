#include "dtms/eds/format/io_offer.hpp"

#include <algorithm>

#include "dtms/eds/format/layout.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/connection_support.hpp"

namespace fieldframe::eds {
namespace {

std::optional<std::uint32_t> narrowed(const std::optional<RawValue>& raw, std::uint32_t adder) {
    const auto value = as_unsigned(raw);
    return value && *value <= UINT32_MAX - adder ? std::optional(static_cast<std::uint32_t>(*value + adder))
                                                 : std::nullopt;
}

Signal signal_of(const FlatAssembly& assembly) {
    // An input often holds the outputs as an echo, and a doubt about the direction makes both an output.
    if (assembly.is_input) return Signal::input;
    if (assembly.is_configuration) return Signal::configuration;
    return assembly.is_output ? Signal::output : Signal::unused;
}

class Offer {
  public:
    Offer(const Eds& eds, const PathChoices& choices)
        : eds_(eds), choices_(choices), flat_(flatten_assemblies(eds)) {}

    IoModel make() {
        for (std::size_t index = 0; index < flat_.size(); ++index) model_.channels.push_back(channel_of(index));
        for (const Connection& connection : eds_.connections) {
            // The halves of a proxy mean nothing until they are joined.
            const bool is_half = connection.id.starts_with("Proxied") ||
                                 (connection.id.starts_with("Proxy") && !eds_.is_proxied);
            if (!is_half) add_connection(connection);
        }
        const auto first = std::ranges::find_if(model_.connections, [](const PossibleConnection& each) {
            return !is_safety(each.kind) && each.obstacle.empty();
        });
        if (first != model_.connections.end()) first->is_default = true;
        if (eds_.io_info) add_master_slave_set(model_, *eds_.io_info);
        add_limits();
        explain_gaps();
        return std::move(model_);
    }

  private:
    [[nodiscard]] RawValue value_of(const ParameterEntry& entry) const {
        const auto chosen = choices_.values.find(entry.id);
        const bool fits =
            chosen != choices_.values.end() && cip::encode_value(entry.instance.type, chosen->second);
        return fits ? chosen->second : *entry.instance.default_value;
    }

    [[nodiscard]] Buffer encoded(std::size_t parameter) const {
        const ParameterEntry& entry = eds_.parameters[parameter];
        return cip::encode_value(entry.instance.type, value_of(entry)).value_or(Buffer());
    }

    /// Where the file says that a parameter can be read by itself. A proxy's path may be the adapter's.
    [[nodiscard]] std::optional<ObjectAddress> address_of(const ParameterEntry& entry) const {
        const cip::ParameterInstance& instance = entry.instance;
        if (entry.id.starts_with("Prox")) return std::nullopt;
        if (entry.link == ParameterEntry::Link::path) return cip::decode_link_path(instance.link_path).value();
        const bool is_instance = entry.link == ParameterEntry::Link::parameter_object &&
                                 entry.id == cip::parameter_id(instance.number) && instance.number > 0 &&
                                 eds_.parameter_class && instance.number <= eds_.parameter_class->max_instances;
        if (!is_instance) return std::nullopt;
        return ObjectId{object_class::parameter, instance.number, 1};
    }

    [[nodiscard]] ChannelMember member_of(const Member& member, std::size_t position) const {
        using Kind = ChannelMember::Kind;
        ChannelMember placed{.position = position, .size = member.bits.value_or(0)};
        if (member.kind == Member::Kind::parameter) {
            placed.kind = Kind::parameter;
            placed.id = eds_.parameters[member.index].id;
            placed.first_bit = member.first_bit;
            placed.object = address_of(eds_.parameters[member.index]);
        } else if (member.kind == Member::Kind::assembly) {
            placed.kind = Kind::channel;
            placed.id = eds_.assemblies[member.index].id;
        } else if (member.kind == Member::Kind::constant) {
            placed.kind = Kind::constant;
            placed.constant = Reader(Writer().bytes(member.bytes).zeros(4).take()).u32();
        } else if (member.kind == Member::Kind::path && !member.bytes.empty()) {
            placed.kind = Kind::object;
            placed.object = cip::decode_link_path(member.bytes).value_or(HexAddress{member.bytes});
        }
        return placed;
    }

    [[nodiscard]] ProcessChannel channel_of(std::size_t index) const {
        const Assembly& assembly = eds_.assemblies[index];
        // With a parameter for its size, the members are the most that it can hold, each in its place.
        const bool is_cut_short =
            assembly.stated_size.parameter && std::ranges::all_of(assembly.members, [](const Member& each) {
                return each.bits && each.kind != Member::Kind::undefined && each.kind != Member::Kind::assembly;
            });
        ProcessChannel channel{.id = assembly.id,
                               .name = assembly.name.empty() ? assembly.id : assembly.name,
                               .signal = signal_of(flat_[index]),
                               .size = assembly.size,
                               .is_sound = !assembly.is_over_budget && (assembly.is_sound || is_cut_short)};
        if (assembly.object) {
            channel.object = *assembly.object;
        } else if (const auto path = resolve_path(eds_, assembly.path, choices_); path && object_at(*path)) {
            channel.object = *object_at(*path);
        } else if (flat_[index].guessed_object) {
            channel.object = *flat_[index].guessed_object;
        }
        std::size_t position = 0;
        for (const Member& member : assembly.members) {
            if (assembly.is_over_budget || position >= 8 * assembly.size) break;
            channel.members.push_back(member_of(member, position));
            position += channel.members.back().size;
        }
        return channel;
    }

    [[nodiscard]] fieldframe::Quantity quantity_of(const Quantity& stated, bool is_size) const {
        if (!stated.parameter) return {.value = stated.number};
        const ParameterEntry& entry = eds_.parameters[*stated.parameter];
        const auto adder = is_size ? entry.size_adder : std::array<std::uint16_t, 3>();
        const Parameter parameter = cip::to_parameter(entry.instance);
        fieldframe::Quantity quantity{.value = narrowed(value_of(entry), adder[2]),
                                      .parameter = entry.id,
                                      .minimum = narrowed(parameter.minimum, adder[0]),
                                      .maximum = narrowed(parameter.maximum, adder[1])};
        for (const Choice& choice : parameter.choices) {
            const auto value = narrowed(choice.raw, adder[2]);
            if (value && parameter.has_only_choices) quantity.choices.push_back(*value);
        }
        return quantity;
    }

    [[nodiscard]] DataFlow flow_of(const ConnectionData& data) const {
        DataFlow flow{.rpi = quantity_of(data.interval, false), .size = quantity_of(data.size, true)};
        if (data.format_assembly) {
            const Assembly& assembly = eds_.assemblies[*data.format_assembly];
            flow.channel = assembly.id;
            flow.format_size = quantity_of(assembly.stated_size, true)
                                   .value.value_or(static_cast<std::uint32_t>(assembly.size));
        } else if (data.format_parameter) {
            flow.parameter = eds_.parameters[*data.format_parameter].id;
            flow.format_size = static_cast<std::uint32_t>(encoded(*data.format_parameter).size());
        }
        return flow;
    }

    [[nodiscard]] DataFlow configuration_of(const ConnectionData& part) const {
        DataFlow flow = flow_of(part);
        if (part.format_parameter) flow.data = encoded(*part.format_parameter);
        if (part.format_assembly) {
            flow.data = flat_[*part.format_assembly].default_data;
            for (const PlacedParameter& member : flat_[*part.format_assembly].members) {
                if (choices_.values.contains(eds_.parameters[member.parameter].id))
                    copy_bits(encoded(member.parameter), member.first_bit, flow.data, member.bit_offset,
                              member.bits);
            }
        }
        flow.data.resize(
            std::min<std::size_t>(flow.size.value.value_or(flow.format_size.value_or(0)), max_assembly_size));
        return flow;
    }

    [[nodiscard]] static ConnectionKind kind_of(const Connection& connection) {
        const auto is_safe = [&](Direction direction) {
            return flow_support(connection.parameters, direction).format == RealTimeFormat::safety;
        };
        if (!is_safe(Direction::input) && !is_safe(Direction::output)) return ConnectionKind::cip;
        // The device that consumes the safety data is the server.
        return transport_support(connection.trigger_and_transport).is_server ? ConnectionKind::safety_output
                                                                             : ConnectionKind::safety_input;
    }

    void add_connection(const Connection& connection) {
        PossibleConnection possible{.id = connection.id,
                                    .name = connection.name.empty() ? connection.id : connection.name,
                                    .help = connection.help,
                                    .kind = kind_of(connection),
                                    .output = flow_of(connection.output),
                                    .input = flow_of(connection.input),
                                    .trigger_and_transport = connection.trigger_and_transport,
                                    .connection_parameters = connection.parameters,
                                    .configuration = {configuration_of(connection.configuration[0]),
                                                      configuration_of(connection.configuration[1])}};
        if (is_safety(possible.kind)) {
            possible.async = connection.async.value_or(0);
            possible.max_consumers = connection.max_consumers;
            possible.is_default = std::ranges::count(eds_.default_safety_connections, connection.number) > 0;
        }
        settle_headers(possible);
        add_path(connection, possible);
        model_.connections.push_back(std::move(possible));
    }

    /// Files differ in whether their sizes and formats count the run/idle header, and the model does not.
    void settle_headers(PossibleConnection& possible) const {
        constexpr std::uint32_t header = 4;
        const auto has_header = [&possible](Direction direction) {
            return flow_support(possible.connection_parameters, direction).format ==
                   RealTimeFormat::run_idle_header;
        };
        DataFlow& output = possible.output;
        if (has_header(Direction::output) && output.size.parameter.empty() && output.format_size &&
            output.size.value == *output.format_size + header)
            output.size.value = output.format_size;

        DataFlow& input = possible.input;
        const ProcessChannel* format = model_.channel(input.channel);
        if (!has_header(Direction::input) || !format || format->members.empty()) return;
        const ChannelMember& first = format->members.front();
        const bool is_array =
            format->members.size() > 1 && !first.id.empty() && format->members[1].id == first.id;
        if (first.size == std::size_t{8} * header && !is_array) return;
        input.format_lacks_header = true;
        const bool is_counted =
            input.size.parameter.empty() ? input.size.value != input.format_size : input.size.minimum >= header;
        *input.format_size += header;
        if (is_counted) return;
        for (std::optional<std::uint32_t>* size :
             {&input.size.value, &input.size.minimum, &input.size.maximum}) {
            if (*size) **size = std::min(**size, UINT32_MAX - header) + header;
        }
        for (std::uint32_t& choice : input.size.choices) choice += header;
    }

    void add_path(const Connection& connection, PossibleConnection& possible) {
        for (const PathPart& part : connection.path) {
            if (part.kind == PathPart::Kind::parameter || part.kind == PathPart::Kind::own_parameter)
                possible.path_parameters.push_back(eds_.parameters[part.parameter].id);
            possible.takes_symbol = possible.takes_symbol || part.kind == PathPart::Kind::symbol;
        }
        const auto path = resolve_path(eds_, connection.path, choices_);
        possible.path = path.value_or(Buffer());
        if (possible.path.empty())
            possible.obstacle = path ? "its description states no path" : path.error().message;
        for (const ConnectionData& part : connection.configuration) {
            if (part.format_assembly && !model_.channels[*part.format_assembly].is_sound) {
                report(Finding::Severity::warning, connection.line,
                       fmt::format("{}: the members of its configuration {} do not add up, so check the "
                                   "configuration data",
                                   connection.id, eds_.assemblies[*part.format_assembly].id));
            }
        }
        if (possible.obstacle.empty()) return;
        report(possible.takes_symbol ? Finding::Severity::note : Finding::Severity::warning, connection.line,
               fmt::format("{} cannot be used as it stands: {}", connection.id, possible.obstacle));
    }

    void add_limits() {
        if (eds_.capacity) model_.capacity = {eds_.capacity->limits, eds_.capacity->traffic};
        model_.capacity.limits.insert(eds_.safety_limits.begin(), eds_.safety_limits.end());
        if (!eds_.modular) return;
        ModularRules rules{.slot_count = eds_.modular->slots, .width = eds_.modular->width.value_or(1)};
        for (const Rack& rack : eds_.modular->racks) {
            const ChassisKey& key = rack.chassis;
            rules.racks.push_back(
                {{key.vendor_id, key.device_type, key.product_code, key.revision}, rack.slots});
        }
        model_.modular = std::move(rules);
    }

    void explain_gaps() {
        for (std::size_t index = 0; index < eds_.assemblies.size(); ++index) {
            const ProcessChannel& channel = model_.channels[index];
            if (channel.is_sound || channel.signal == Signal::unused) continue;
            report(Finding::Severity::warning, eds_.assemblies[index].line,
                   fmt::format("the members of {} do not add up, so its data is taken whole", channel.id));
        }
        if (model_.connections.empty()) {
            report(Finding::Severity::note, 0,
                   eds_.connections.empty() ? "it offers no I/O connection: it has no Connection entry and no "
                                              "[IO_Info] with a kind of connection"
                                            : "its connections are halves of proxies, which need an adapter "
                                              "and a module of one chassis");
        }
        if (model_.channels.empty())
            report(Finding::Severity::note, 0,
                   "it has no process channel: it describes no assembly and no I/O data");
    }

    void report(Finding::Severity severity, std::size_t line, std::string message) {
        model_.findings.push_back({severity, line, std::move(message)});
    }

    const Eds& eds_;
    const PathChoices& choices_;
    std::vector<FlatAssembly> flat_;
    IoModel model_;
};

}  // namespace

IoModel offer_io(const Eds& eds, const PathChoices& choices) { return Offer(eds, choices).make(); }

}  // namespace fieldframe::eds
