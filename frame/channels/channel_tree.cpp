#include "frame/channels/channel_tree.hpp"

#include <array>
#include <ranges>

#include "frame/base/log.hpp"
#include "frame/channels/described_ports.hpp"
#include "frame/channels/dispatcher.hpp"
#include "frame/channels/io_request.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

Json configuration_for(const DtmChoice& choice, const ChannelTree& tree) {
    const Conduct& conduct = tree.frame().conduct;
    constexpr std::array<std::string_view, 3> pace_names{"gentle", "normal", "fast"};
    // Use cases share a communication DTM, so it gets the options of a scan with that scan.
    const bool is_shared = choice.type->kind == "communication";
    Json configuration{{"options", options_for(choice, tree.options, !is_shared)},
                       {"pace", pace_names.at(static_cast<std::size_t>(conduct.pace))}};
    if (conduct.timeout) configuration["timeout_ms"] = conduct.timeout->count();
    return configuration;
}

tl::unexpected<Failure> refuse_observer() {
    return fail(dtm::Status::write_refused, "an observer cannot write to a device");
}

Channel without_writes(Channel channel, EventLoop& loop) {
    channel.send = [send = channel.send, &loop](ChannelOperation operation, dtm::Request request,
                                                OnDone on_done) -> Cancel {
        if (!is_write(operation, request)) return send(operation, std::move(request), std::move(on_done));
        loop.post([on_done = std::move(on_done)] { on_done(refuse_observer()); });
        return [] {};
    };
    return channel;
}

}  // namespace

Json options_for(const DtmChoice& choice, const DtmOptions& given, bool is_for_a_scan) {
    Json options = Json::object();
    for (const DtmType& type : choice.plugin->library->manifest.types) {
        for (const DtmOption& option : type.options) {
            if (given.contains(option.name) && (is_for_a_scan || !option.is_for_scans()))
                options[option.name] = given.at(option.name);
        }
    }
    return options;
}

// A communication DTM is its own parent, so it would never be freed by itself.
ChannelTree::~ChannelTree() {
    if (frame_.root_keeper == this) frame_.root_keeper = nullptr;
    for (const auto& instance : std::views::reverse(instances_)) instance->release();
    for (const auto& instance : leave_roots()) instance->release();
}

Outcome<> ChannelTree::check_writable() const {
    if (role_ == UserRole::observer) return refuse_observer();
    return frame_.write_guard.check_writable();
}

Task<Outcome<Channel>> ChannelTree::open_root(std::string scheme) {
    const auto choice = frame_.registry.communication_for(scheme);
    if (!choice) {
        co_return fail(dtm::Status::bad_input,
                       "no communication DTM is loaded for {}; see \"fieldframe dtm list\"",
                       scheme.empty() ? "IP addresses and host names" : scheme + "://");
    }
    std::shared_ptr<Channel> root = frame_.open_roots[choice->type].lock();
    if (!root) {
        dtm::Message configuration{json_text(configuration_for(*choice, *this)), {}};
        auto channel = co_await open(*choice, std::move(configuration), std::nullopt);
        if (!channel) co_return channel;
        // If another tree was quicker, this one stays unused until it is closed.
        root = frame_.open_roots[choice->type].lock();
        if (!root) {
            std::erase(instances_, channel->dtm);
            frame_.open_roots[choice->type] = root = std::make_shared<Channel>(std::move(*channel));
        }
    }
    roots_[choice->type] = root;
    if (choice->type->stays_online && frame_.root_keeper) frame_.root_keeper->roots_[choice->type] = root;
    co_return role_ == UserRole::observer ? without_writes(*root, frame_.loop) : *root;
}

std::vector<std::shared_ptr<Instance>> ChannelTree::leave_roots() {
    std::vector<std::shared_ptr<Instance>> unused;
    for (const auto& [type, root] : roots_) {
        if (root.use_count() == 1) unused.push_back(root->dtm);
    }
    roots_.clear();
    return unused;
}

Task<Outcome<Channel>> ChannelTree::open_gateway(Location gateway, Identity identity, Port port,
                                                 DtmChoice choice) {
    frame_.pacer.declare_port(gateway.path, port.number, key_of(identity), choice.type->in_flight);
    Json configuration = configuration_for(choice, *this);
    configuration["identity"] = identity;
    configuration["port"] = port;
    return open(choice, {json_text(configuration), {}}, std::move(gateway));
}

Task<Outcome<std::shared_ptr<Instance>>> ChannelTree::open_device(Location device, Identity identity,
                                                                  DtmChoice choice, Buffer description) {
    Json document = configuration_for(choice, *this);
    document["identity"] = identity;
    dtm::Message configuration{json_text(document), std::move(description)};
    const auto opened = co_await open(choice, std::move(configuration), std::move(device));
    if (!opened) co_return failure_of(opened);
    co_return opened->dtm;
}

Task<Outcome<Channel>> ChannelTree::open(DtmChoice choice, dtm::Message configuration,
                                         std::optional<Location> device) {
    const auto created = Instance::create(choice, frame_.loop, frame_.trace.get());
    if (!created) co_return failure_of(created);
    const std::shared_ptr<Instance> instance = instances_.emplace_back(*created);

    Channel channel{
        .bus = choice.type->bus, .dtm = instance, .in_flight = frame_.pacer.scaled(choice.type->in_flight)};
    channel.send = [instance](ChannelOperation operation, const dtm::Request& request, OnDone on_done) {
        return instance->send(operation, request, std::move(on_done));
    };
    if (!device)
        channel.send =
            dispatch_to(channel.send, choice.type->in_flight, frame_.loop, frame_.pacer, frame_.write_guard);
    const Sender parent = device ? device->channel.send : channel.send;
    const std::optional<std::string> address = device ? std::optional(device->address) : std::nullopt;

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
    auto report = read_answer(device.channel.dtm ? device.channel.dtm->name() : "of a gateway", answer,
                              [](const Json& document) { return document.get<DeviceReport>(); });
    if (report) add_described_ports(*report, device.channel.bus, frame_.catalog);
    co_return report;
}

Task<> ChannelTree::pause(std::chrono::milliseconds delay) {
    EventLoop& loop = frame_.loop;
    const StartCall start = [&](OnDone on_done) -> Cancel {
        const auto wake = [waiting = std::make_shared<OnDone>(std::move(on_done))] {
            if (*waiting) std::exchange(*waiting, nullptr)(dtm::Message());
        };
        loop.after(delay, wake);
        return [&loop, wake] { loop.post(wake); };
    };
    co_await run(start);
}

void ChannelTree::interrupt() {
    is_interrupted_ = true;
    for (const auto& [id, cancel] : running_) cancel();
}

Task<> ChannelTree::close() {
    hops.clear();
    while (!instances_.empty()) co_await close(instances_.back());
    instances_ = leave_roots();
    while (!instances_.empty()) co_await close(instances_.back());
}

Task<> ChannelTree::close(std::shared_ptr<Instance> instance) {
    Outcome<> step;
    if (instance->state() == Instance::State::online) step = co_await instance->go_offline();
    if (!step) log_warning(instance->name(), step.error().reason);
    if (instance->state() == Instance::State::communication_set)
        step = co_await instance->release_communication();
    instance->release();
    const auto place = std::ranges::find(std::views::reverse(instances_), instance);
    if (place != instances_.rend()) instances_.erase(std::prev(place.base()));
}

}  // namespace fieldframe::frame
