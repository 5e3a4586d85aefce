#include "frame/channels/channel_tree.hpp"

#include <array>
#include <ranges>

#include "frame/base/log.hpp"
#include "frame/channels/dispatcher.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

/// A DTM gets the options that its library declares, and no other's.
Json configuration_for(const DtmChoice& choice, const Conduct& conduct) {
    constexpr std::array<std::string_view, 3> pace_names{"gentle", "normal", "fast"};
    Json configuration{{"options", Json::object()},
                       {"pace", pace_names.at(static_cast<std::size_t>(conduct.pace))}};
    if (conduct.timeout) configuration["timeout_ms"] = conduct.timeout->count();
    for (const DtmType& type : choice.plugin->library->manifest.types) {
        for (const DtmOption& option : type.options) {
            const auto given = conduct.dtm_options.find(option.name);
            if (given != conduct.dtm_options.end()) configuration["options"][option.name] = given->second;
        }
    }
    return configuration;
}

}  // namespace

// A communication DTM is its own parent, so it would never be freed by itself.
ChannelTree::~ChannelTree() {
    for (const auto& instance : std::views::reverse(instances_)) instance->release();
}

Task<Outcome<Channel>> ChannelTree::open_root(std::string scheme) {
    const auto choice = frame_.registry.communication_for(scheme);
    if (!choice) {
        co_return fail(dtm::Status::bad_input,
                       "no communication DTM is loaded for {}; see \"fieldframe dtm list\"",
                       scheme.empty() ? "IP addresses and host names" : scheme + "://");
    }
    if (const auto known = roots_.find(choice->type); known != roots_.end()) co_return known->second;
    std::string configuration = json_text(configuration_for(*choice, frame_.conduct));
    auto channel = co_await open(*choice, std::move(configuration), std::nullopt);
    if (channel) roots_[choice->type] = *channel;
    co_return channel;
}

Task<Outcome<Channel>> ChannelTree::open_gateway(Location gateway, Identity identity, Port port,
                                                 DtmChoice choice) {
    frame_.pacer.declare_port(gateway.path, port.number, key_of(identity), choice.type->in_flight);
    Json configuration = configuration_for(choice, frame_.conduct);
    configuration["identity"] = identity;
    configuration["port"] = port;
    return open(choice, json_text(configuration), std::move(gateway));
}

Task<Outcome<Channel>> ChannelTree::open(DtmChoice choice, std::string configuration,
                                         std::optional<Location> gateway) {
    const auto created = Instance::create(choice, frame_.loop, frame_.trace.get());
    if (!created) co_return failure_of(created);
    const std::shared_ptr<Instance> instance = instances_.emplace_back(*created);

    Channel channel{
        .bus = choice.type->bus, .dtm = instance, .in_flight = frame_.pacer.scaled(choice.type->in_flight)};
    channel.send = [instance](ChannelOperation operation, const dtm::Request& request, OnDone on_done) {
        return instance->send(operation, request, std::move(on_done));
    };
    if (!gateway)
        channel.send =
            dispatch_to(channel.send, choice.type->in_flight, frame_.loop, frame_.pacer, frame_.write_guard);
    const Sender parent = gateway ? gateway->channel.send : channel.send;
    const std::optional<std::string> address = gateway ? std::optional(gateway->address) : std::nullopt;

    auto step = co_await instance->configure(std::move(configuration));
    if (step) step = co_await instance->set_communication(parent, address);
    if (step) step = co_await instance->go_online();
    if (!step) co_return failure_of(step);
    co_return channel;
}

Task<Outcome<dtm::Message>> ChannelTree::run(StartCall start) {
    if (is_interrupted_) co_return dtm::cancelled();
    const std::uint64_t id = ++last_call_;
    const StartCall start_and_note = [&](OnDone on_done) { return running_[id] = start(std::move(on_done)); };
    auto outcome = co_await await_call(start_and_note);
    running_.erase(id);
    co_return outcome;
}

Task<Outcome<dtm::Message>> ChannelTree::send(const Location& to, ChannelOperation operation,
                                              dtm::Request request) {
    request.address = to.address;
    return run([send = to.channel.send, operation, request = std::move(request)](OnDone on_done) {
        return send(operation, request, std::move(on_done));
    });
}

Task<Outcome<DeviceReport>> ChannelTree::identify(const Location& device) {
    const dtm::Request request;
    const auto answer = co_await send(device, ChannelOperation::identify, request);
    if (!answer) co_return failure_of(answer);
    try {
        co_return Json::parse(answer->document).get<DeviceReport>();
    } catch (const std::exception& error) {
        co_return fail(dtm::Status::failed, "A DTM's report of {} cannot be read: {}", to_string(device.path),
                       error.what());
    }
}

void ChannelTree::interrupt() {
    is_interrupted_ = true;
    for (const auto& [id, cancel] : running_) cancel();
}

Task<> ChannelTree::close() {
    roots_.clear();
    for (; !instances_.empty(); instances_.pop_back()) {
        Instance& instance = *instances_.back();
        Outcome<> step;
        if (instance.state() == Instance::State::online) step = co_await instance.go_offline();
        if (!step) log_warning(instance.name(), step.error().reason);
        if (instance.state() == Instance::State::communication_set)
            step = co_await instance.release_communication();
        instance.release();
    }
}

}  // namespace fieldframe::frame
