#include "frame/monitor/subject.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::uint16_t assembly_data = 3;

std::vector<const Parameter*> settings_behind(const IoModel& model, const ParameterList& parameters,
                                              SettingsRead settings) {
    std::set<std::string> ids;
    for (const PossibleConnection& connection : model.connections) {
        ids.insert({connection.input.size.parameter, connection.output.size.parameter});
        ids.insert(connection.path_parameters.begin(), connection.path_parameters.end());
    }
    std::vector<const Parameter*> wanted;
    for (const Parameter& parameter : parameters.all()) {
        const bool matters =
            ids.contains(parameter.id) || (settings == SettingsRead::all && parameter.role != Role::output &&
                                           parameter.role != Role::monitor);
        if (matters && parameter.access != Access::offline_only) wanted.push_back(&parameter);
    }
    return wanted;
}

IoSubject io_subject_of(const Device& device) {
    IoSubject subject{device.description().value(), device.identity()};
    if (device.reached().device.channel.bus == bus::backplane && device.path().hops() > 0) {
        if (const auto* slot = std::get_if<ShortIdentifier>(&device.path().routing_path.back().link_address))
            subject.slot = *slot;
    }
    return subject;
}

/// The last point of a path through the Assembly object is the producing one.
std::optional<ObjectAddress> producing_attribute(const PossibleConnection& connection) {
    std::optional<std::uint32_t> class_id;
    std::optional<std::uint32_t> instance;
    for (const EPathSegment& segment : decode_epath(connection.path).value_or(EPath())) {
        const auto* logical = std::get_if<LogicalSegment>(&segment);
        if (!logical) continue;
        if (logical->type == LogicalType::class_id) class_id = logical->value;
        if (logical->type == LogicalType::instance_id || logical->type == LogicalType::connection_point)
            instance = logical->value;
    }
    if (class_id != object_class::assembly || !instance) return std::nullopt;
    return ObjectId{object_class::assembly, *instance, assembly_data};
}

ProcessChannel undescribed_channel(const ObjectId& attribute) {
    return {.id = fmt::format("Assem{}", attribute.instance_id),
            .name = fmt::format("Assembly {}", attribute.instance_id),
            .signal = Signal::input,
            .object = attribute,
            .is_sound = false};
}

Outcome<ProcessChannel> readable(const MonitoredDevice& subject, ProcessChannel channel) {
    channel.object = subject.attribute_of(channel);
    if (channel.object) return channel;
    return fail(dtm::Status::bad_input,
                "the description does not say where {} can be read; give its assembly's number as the channel, "
                "or take a connection",
                label_of(channel.id, channel.name));
}

Outcome<ProcessChannel> channel_named(const MonitoredDevice& subject, const std::string& name) {
    const auto number = parse_number(name, UINT16_MAX);
    if (!number) {
        const auto found = find_channel(subject.model, name);
        return found ? readable(subject, **found)
                     : with_remark(bad_input(found.error()).value(), subject.device.remark());
    }
    const ObjectAddress attribute = ObjectId{object_class::assembly, *number, assembly_data};
    for (const ProcessChannel& channel : subject.model.channels) {
        if (subject.attribute_of(channel) == attribute) return readable(subject, channel);
    }
    return undescribed_channel(std::get<ObjectId>(attribute));
}

/// Those that are taken already come first, so that no more are read than must be.
std::vector<const ProcessChannel*> in_order_of_choice(const MonitoredDevice& subject,
                                                      const std::vector<ProcessChannel>& taken) {
    std::vector<const ProcessChannel*> channels;
    for (const ProcessChannel& channel : subject.model.channels) {
        if (channel.signal != Signal::configuration && subject.attribute_of(channel))
            channels.push_back(&channel);
    }
    const ProcessChannel* usual = subject.usual_inputs();
    std::ranges::stable_sort(channels, {}, [&](const ProcessChannel* channel) {
        return std::tuple(std::ranges::count(taken, channel->id, &ProcessChannel::id) == 0, channel != usual,
                          channel->signal);
    });
    return channels;
}

}  // namespace

std::optional<ObjectAddress> MonitoredDevice::attribute_of(const ProcessChannel& channel) const {
    if (channel.object) return channel.object;
    for (const PossibleConnection& connection : model.connections) {
        if (connection.input.channel != channel.id || !connection.obstacle.empty()) continue;
        if (auto attribute = producing_attribute(connection)) return attribute;
    }
    return std::nullopt;
}

const ProcessChannel* MonitoredDevice::usual_inputs() const {
    for (const bool must_be_default : {true, false}) {
        for (const PossibleConnection& connection : model.connections) {
            if (is_safety(connection.kind)) continue;
            const ProcessChannel* channel = model.channel(connection.input.channel);
            if (channel && attribute_of(*channel) && (connection.is_default || !must_be_default))
                return channel;
        }
    }
    const auto found = std::ranges::find_if(model.channels, [this](const ProcessChannel& channel) {
        return channel.signal == Signal::input && attribute_of(channel);
    });
    return found == model.channels.end() ? nullptr : &*found;
}

Outcome<std::vector<ProcessChannel>> MonitoredDevice::channels_for(
    const std::string& name, const std::vector<std::string>& members) const {
    const auto alone = [](ProcessChannel channel) { return std::vector{std::move(channel)}; };
    if (!name.empty()) return channel_named(*this, name).map(alone);
    std::vector<ProcessChannel> taken;
    for (const std::string& member : members) {
        const auto channels = in_order_of_choice(*this, taken);
        const auto holder = std::ranges::find_if(channels, [&](const ProcessChannel* channel) {
            return std::ranges::any_of(values_in(model, *channel, device.parameters(), channel->size),
                                       [&](const ProcessValue& value) { return value.is_named(member); });
        });
        if (holder != channels.end() && std::ranges::count(taken, (*holder)->id, &ProcessChannel::id) == 0)
            taken.push_back(readable(*this, **holder).value());
    }
    if (!taken.empty()) return taken;
    if (const ProcessChannel* usual = usual_inputs()) return readable(*this, *usual).map(alone);
    for (const PossibleConnection& connection : model.connections) {
        const auto attribute = connection.kind == ConnectionKind::cip && connection.obstacle.empty()
                                   ? producing_attribute(connection)
                                   : std::nullopt;
        if (attribute) return alone(undescribed_channel(std::get<ObjectId>(*attribute)));
    }
    const std::string why =
        fmt::format("no inputs of {} are known; give the number of an assembly as the channel to see its bytes",
                    to_string(device.path()));
    return with_remark({dtm::Status::bad_input, why, {}}, device.remark());
}

bool MonitoredDevice::has_chosen_size(const ProcessChannel& channel) const {
    return std::ranges::any_of(model.connections, [&](const PossibleConnection& connection) {
        const auto is_chosen = [&](const DataFlow& flow) {
            return flow.channel == channel.id && !flow.size.parameter.empty();
        };
        return is_chosen(connection.input) || is_chosen(connection.output);
    });
}

Task<Outcome<MonitoredDevice>> open_for_monitoring(ChannelTree& tree, DeviceOrder order,
                                                   SettingsRead settings) {
    order.lists_parameters = false;
    const Snapshot stored = std::move(order.stored);
    auto device = co_await Device::open(tree, std::move(order));
    if (!device) co_return failure_of(device);
    MonitoredDevice subject{std::move(*device), {}};
    if (!subject.device.description()) co_return subject;
    // Only now, since the generic DTM would survey the whole device for parameters that no channel holds.
    const auto listed = co_await subject.device.list_parameters();
    if (!listed) co_return failure_of(listed);

    IoSubject described = io_subject_of(subject.device);
    if (stored.dtm == subject.device.dtm() && stored.identity.is_same_product(described.identity))
        described.values = stored.values();
    auto model = co_await offer_io(tree.frame(), described, "");
    if (!model) co_return failure_of(model);
    const auto wanted = settings_behind(*model, subject.device.parameters(), settings);
    if (!wanted.empty()) {
        auto present = co_await subject.device.read(wanted);
        if (!present) co_return failure_of(present);
        for (auto& [id, raw] : present->values) described.values[id] = std::move(raw);
        model = co_await offer_io(tree.frame(), described, "");
        if (!model) co_return failure_of(model);
    }
    subject.model = std::move(*model);
    for (const auto& [id, raw] : described.values) subject.known_settings.insert(id);
    co_return subject;
}

}  // namespace fieldframe::frame
