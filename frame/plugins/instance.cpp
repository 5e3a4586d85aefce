#include "frame/plugins/instance.hpp"

#include "frame/base/log.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

// Sizes are those of ABI 1, whatever is appended later.
bool is_whole(const dtm_instance& dtm) {
    return dtm.struct_size >= offsetof(dtm_instance, release) + sizeof(dtm.release) && dtm.configure &&
           dtm.set_communication && dtm.go_online && dtm.go_offline && dtm.release_communication &&
           dtm.cancel && dtm.resume && dtm.get_interface && dtm.release;
}

bool is_whole(const dtm_channel& channel) {
    return channel.struct_size >= offsetof(dtm_channel, scan) + sizeof(channel.scan) && channel.connect &&
           channel.transact && channel.disconnect && channel.identify && channel.scan;
}

bool is_whole(const dtm_cyclic_io& io) {
    return io.struct_size >= offsetof(dtm_cyclic_io, close) + sizeof(io.close) && io.open && io.receive &&
           io.close;
}

bool is_whole(const dtm_description& description) {
    return description.struct_size >= offsetof(dtm_description, fetch) + sizeof(description.fetch);
}

bool is_whole(const dtm_connections& connections) {
    return connections.struct_size >= offsetof(dtm_connections, offer) + sizeof(connections.offer);
}

bool is_whole(const dtm_parameters& parameters) {
    return parameters.struct_size >= offsetof(dtm_parameters, store) + sizeof(parameters.store);
}

bool is_whole(const dtm_diagnostics& diagnostics) {
    return diagnostics.struct_size >= offsetof(dtm_diagnostics, diagnose) + sizeof(diagnostics.diagnose);
}

bool is_whole(const dtm_addressing& addressing) {
    return addressing.struct_size >= offsetof(dtm_addressing, plan) + sizeof(addressing.plan);
}

bool is_whole(const dtm_address_server& server) {
    return server.struct_size >= offsetof(dtm_address_server, answer) + sizeof(server.answer);
}

template <typename Interface>
const Interface* find_interface(dtm_instance* dtm, std::string_view id) {
    const auto* found = static_cast<const Interface*>(dtm->get_interface(dtm, dtm::to_abi(id)));
    return found && is_whole(*found) ? found : nullptr;
}

template <typename Interface>
dtm_operation member_of(const Interface* interface, dtm_operation Interface::* function) {
    return interface ? interface->*function : nullptr;
}

dtm_channel_operation function_for(const dtm_channel& channel, const dtm_cyclic_io* io,
                                   ChannelOperation operation) {
    switch (operation) {
    case ChannelOperation::open_io: return io ? io->open : nullptr;
    case ChannelOperation::receive_io: return io ? io->receive : nullptr;
    case ChannelOperation::close_io: return io ? io->close : nullptr;
    case ChannelOperation::connect: return channel.connect;
    case ChannelOperation::transact: return channel.transact;
    case ChannelOperation::disconnect: return channel.disconnect;
    case ChannelOperation::identify: break;
    }
    return channel.identify;
}

std::string_view state_name(Instance::State state) {
    switch (state) {
    case Instance::State::created: return "created";
    case Instance::State::configured: return "configured";
    case Instance::State::communication_set: return "communication set";
    case Instance::State::online: return "online";
    case Instance::State::released: break;
    }
    return "released";
}

}  // namespace

Instance::Instance(const DtmChoice& choice, EventLoop& loop, TraceFile* trace)
    : name_(choice.plugin->name),
      library_(choice.plugin->library->handle),
      loop_(loop),
      trace_(trace),
      host_(make_host(*this)) {}

Outcome<std::shared_ptr<Instance>> Instance::create(const DtmChoice& choice, EventLoop& loop,
                                                    TraceFile* trace) {
    std::shared_ptr<Instance> instance(new Instance(choice, loop, trace));
    dtm_instance* const dtm =
        choice.plugin->library->abi->create(dtm::to_abi(choice.type->id), &instance->host_);
    if (!dtm || !is_whole(*dtm)) {
        return fail(dtm::Status::failed, "The DTM {} did not create a whole instance of its type {}.",
                    instance->name_, choice.type->id);
    }
    instance->dtm_ = dtm;
    instance->channel_ = find_interface<dtm_channel>(dtm, DTM_CHANNEL);
    instance->cyclic_io_ = find_interface<dtm_cyclic_io>(dtm, DTM_CYCLIC_IO);
    instance->description_ = find_interface<dtm_description>(dtm, DTM_DESCRIPTION);
    instance->connections_ = find_interface<dtm_connections>(dtm, DTM_CONNECTIONS);
    instance->parameters_ = find_interface<dtm_parameters>(dtm, DTM_PARAMETERS);
    instance->diagnostics_ = find_interface<dtm_diagnostics>(dtm, DTM_DIAGNOSTICS);
    instance->addressing_ = find_interface<dtm_addressing>(dtm, DTM_ADDRESSING);
    instance->address_server_ = find_interface<dtm_address_server>(dtm, DTM_ADDRESS_SERVER);
    return instance;
}

Task<Outcome<>> Instance::configure(dtm::Message configuration) {
    return change_state("configure", State::created, State::configured, &dtm_instance::configure,
                        std::move(configuration));
}

Task<Outcome<>> Instance::set_communication(Sender parent, std::optional<std::string> address) {
    dtm::Message input{json_text({{"address", address.value_or("")}}), {}};
    const auto set = co_await change_state("set communication", State::configured, State::communication_set,
                                           &dtm_instance::set_communication, std::move(input));
    if (set) {
        parent_ = std::move(parent);
        address_ = std::move(address);
    }
    co_return set;
}

Task<Outcome<>> Instance::go_online() {
    return change_state("go online", State::communication_set, State::online, &dtm_instance::go_online);
}

Task<Outcome<>> Instance::go_offline() {
    return change_state("go offline", State::online, State::communication_set, &dtm_instance::go_offline);
}

Task<Outcome<>> Instance::release_communication() {
    return change_state("release communication", State::communication_set, State::configured,
                        &dtm_instance::release_communication);
}

void Instance::release() {
    state_ = State::released;
    if (dtm_instance* const dtm = std::exchange(dtm_, nullptr)) dtm->release(dtm);
    for (const auto& [wait, cancel] : std::exchange(parent_calls_, {})) cancel();
    for (auto& [id, call] : std::exchange(calls_, {}))
        refuse(std::move(call.on_done), dtm::cancelled().value());
    parent_ = nullptr;
}

Task<Outcome<>> Instance::change_state(std::string_view call, State from, State to,
                                       dtm_operation dtm_instance::* operation, dtm::Message input) {
    if (auto allowed = require_state(call, from); !allowed) co_return allowed;
    const auto keep_alive = shared_from_this();
    const dtm_message raw = dtm::to_abi(input);
    const StartCall start_call = [&](OnDone on_done) {
        return start({std::move(on_done), {}}, [&](dtm_call_id id) { (dtm_->*operation)(dtm_, id, &raw); });
    };
    is_changing_state_ = true;
    const auto outcome = co_await await_call(start_call);
    is_changing_state_ = false;
    // The way down is taken even if the DTM stumbles on it.
    if (state_ == from && (outcome || to < from)) state_ = to;
    if (!outcome) co_return failure_of(outcome);
    co_return Outcome<>();
}

Outcome<> Instance::require_state(std::string_view call, State needed) const {
    if (state_ == needed && !is_changing_state_) return {};
    return fail(dtm::Status::wrong_state,
                "The DTM {} cannot {} while it is {}\"{}\"; that needs the state \"{}\".", name_, call,
                is_changing_state_ ? "leaving " : "", state_name(state_), state_name(needed));
}

Outcome<> Instance::require_channel(std::string_view call) const {
    if (auto allowed = require_state(call, State::online); !allowed) return allowed;
    if (!channel_) return fail(dtm::Status::unsupported, "The DTM {} offers no channel.", name_);
    return {};
}

Cancel Instance::send(ChannelOperation operation, const dtm::Request& request, OnDone on_done) {
    if (const auto allowed = require_channel("send"); !allowed)
        return refuse(std::move(on_done), allowed.error());
    const dtm_channel_operation function = function_for(*channel_, cyclic_io_, operation);
    if (!function)
        return refuse(std::move(on_done),
                      fail(dtm::Status::unsupported, "The DTM {} carries no I/O connections.", name_).value());
    const dtm_request raw = dtm::to_abi(request);
    return start({std::move(on_done), {}}, [&](dtm_call_id id) { function(dtm_, id, &raw); });
}

Cancel Instance::scan(std::string order, OnReport on_report, OnDone on_done) {
    if (const auto allowed = require_channel("scan"); !allowed)
        return refuse(std::move(on_done), allowed.error());
    const dtm::Message input{std::move(order), {}};
    const dtm_message raw = dtm::to_abi(input);
    return start({std::move(on_done), std::move(on_report)},
                 [&](dtm_call_id id) { channel_->scan(dtm_, id, &raw); });
}

Cancel Instance::ask(DeviceOperation operation, const dtm::Message& input, OnReport on_report, OnDone on_done) {
    const bool is_offline_work = operation == DeviceOperation::describe ||
                                 operation == DeviceOperation::simulate || operation == DeviceOperation::offer;
    if (const auto allowed = require_state("work with its device", State::online);
        !allowed && !(is_offline_work && dtm_))
        return refuse(std::move(on_done), allowed.error());
    const dtm_operation function = device_function(operation);
    if (!function)
        return refuse(std::move(on_done),
                      fail(dtm::Status::unsupported, "The DTM {} does not offer that.", name_).value());
    const dtm_message raw = dtm::to_abi(input);
    return start({std::move(on_done), std::move(on_report)}, [&](dtm_call_id id) { function(dtm_, id, &raw); });
}

dtm_operation Instance::device_function(DeviceOperation operation) const {
    switch (operation) {
    case DeviceOperation::describe: return member_of(description_, &dtm_description::describe);
    case DeviceOperation::simulate: return member_of(description_, &dtm_description::simulate);
    case DeviceOperation::fetch: return member_of(description_, &dtm_description::fetch);
    case DeviceOperation::offer: return member_of(connections_, &dtm_connections::offer);
    case DeviceOperation::list: return member_of(parameters_, &dtm_parameters::list);
    case DeviceOperation::read: return member_of(parameters_, &dtm_parameters::read);
    case DeviceOperation::write: return member_of(parameters_, &dtm_parameters::write);
    case DeviceOperation::store: return member_of(parameters_, &dtm_parameters::store);
    case DeviceOperation::diagnose: return member_of(diagnostics_, &dtm_diagnostics::diagnose);
    case DeviceOperation::read_addresses: return member_of(addressing_, &dtm_addressing::read);
    case DeviceOperation::plan_addresses: return member_of(addressing_, &dtm_addressing::plan);
    case DeviceOperation::list_interfaces: return member_of(address_server_, &dtm_address_server::interfaces);
    case DeviceOperation::probe_addresses: return member_of(address_server_, &dtm_address_server::probe);
    case DeviceOperation::hear_requests: return member_of(address_server_, &dtm_address_server::listen);
    case DeviceOperation::answer_request: return member_of(address_server_, &dtm_address_server::answer);
    }
    return nullptr;
}

Cancel Instance::start(RunningCall call, const std::function<void(dtm_call_id)>& invoke) {
    const dtm_call_id id = ++last_call_;
    calls_.emplace(id, std::move(call));
    invoke(id);
    return [weak = weak_from_this(), id] {
        const auto self = weak.lock();
        if (self && self->calls_.contains(id)) self->dtm_->cancel(self->dtm_, id);
    };
}

Cancel Instance::refuse(OnDone on_done, Failure failure) {
    loop_.post(
        [on_done = std::move(on_done), failure = std::move(failure)] { on_done(tl::unexpected(failure)); });
    return [] {};
}

void Instance::on_complete(dtm_call_id id, Outcome<dtm::Message> outcome) {
    if (const auto call = calls_.extract(id)) return call.mapped().on_done(std::move(outcome));
    if (dtm_) log_warning(name_, "the DTM completed a call that was not running; this is ignored");
}

void Instance::on_report(dtm_call_id id, const dtm::Message& message) {
    const auto call = calls_.find(id);
    if (call != calls_.end() && call->second.on_report) call->second.on_report(message);
}

void Instance::ask_parent(ChannelOperation operation, dtm_wait_id wait, dtm::Request request) {
    OnDone on_done = [weak = weak_from_this(), wait](const Outcome<dtm::Message>& outcome) {
        const auto self = weak.lock();
        if (self && self->parent_calls_.erase(wait) > 0) self->resume(wait, outcome);
    };
    if (state_ != State::communication_set && state_ != State::online) {
        parent_calls_[wait] =
            refuse(std::move(on_done), require_state("use its channel", State::communication_set).error());
    } else if (address_ && request.address != address_) {
        const auto refusal =
            fail(dtm::Status::bad_input, "The DTM {} addressed a device that is not its own.", name_);
        parent_calls_[wait] = refuse(std::move(on_done), refusal.value());
    } else {
        parent_calls_[wait] = parent_(operation, std::move(request), std::move(on_done));
    }
}

void Instance::abort(dtm_wait_id wait) {
    if (const auto call = parent_calls_.extract(wait)) call.mapped()();
}

void Instance::resume(dtm_wait_id wait, const Outcome<dtm::Message>& outcome) {
    const dtm_result raw = dtm::to_abi(outcome);
    if (dtm_) dtm_->resume(dtm_, wait, &raw);
}

}  // namespace fieldframe::frame
