#pragma once

#include <memory>

#include "dtm/addressing.h"
#include "dtm/configuration.h"
#include "dtm/connections.h"
#include "dtm/description.h"
#include "dtm/diagnostics.h"
#include "dtm/dtm.hpp"
#include "dtm/functions.h"
#include "dtm/parameters.h"

namespace dtm::detail {

/// Presents a Dtm as a dtm_instance, and keeps exceptions from crossing the ABI.
class Adapter {
  public:
    Adapter(std::unique_ptr<Dtm> dtm, const dtm_host* host) : host_(host), dtm_(std::move(dtm)) {}

    [[nodiscard]] dtm_instance* instance() { return &instance_; }

  private:
    using Outcome = Task<Result<Message>>;
    using Step = Outcome (*)(Dtm&, Call&, Message);

    static Adapter& of(dtm_instance* self) { return *static_cast<Adapter*>(self->dtm_data); }

    static Result<Message> as_answer(const Result<>& result) {
        if (!result) return tl::unexpected(result.error());
        return Message();
    }

    static Outcome configure(Dtm& dtm, Call& /*call*/, Message input) {
        Result<> configured = dtm.configure(from_document(input.document));
        auto* interpreter = dynamic_cast<Interpreter*>(&dtm);
        if (configured && interpreter && !input.data.empty()) configured = interpreter->adopt(input.data);
        co_return as_answer(configured);
    }
    static Outcome set_communication(Dtm& dtm, Call& /*call*/, Message input) {
        dtm.set_address(from_document(input.document).value("address", ""));
        co_return Message();
    }
    static Outcome go_online(Dtm& dtm, Call& call, Message /*input*/) {
        co_return as_answer(co_await dtm.go_online(call));
    }
    static Outcome go_offline(Dtm& dtm, Call& call, Message /*input*/) {
        co_return as_answer(co_await dtm.go_offline(call));
    }
    static Outcome scan(Dtm& dtm, Call& call, Message input) {
        Json order = from_document(input.document);
        co_return co_await dynamic_cast<ChannelDtm&>(dtm).scan(call, std::move(order));
    }
    template <typename Base, Task<Result<Json>> (Base::*step)(Call&, Json)>
    static Outcome serve_json(Dtm& dtm, Call& call, Message input) {
        Json order = from_document(input.document);
        const Result<Json> answer = co_await (dynamic_cast<Base&>(dtm).*step)(call, std::move(order));
        if (!answer) co_return tl::unexpected(answer.error());
        co_return Message{to_document(*answer), {}};
    }
    template <Outcome (AddressServer::*step)(Call&, Message)>
    static Outcome serve_addresses(Dtm& dtm, Call& call, Message input) {
        co_return co_await (dynamic_cast<AddressServer&>(dtm).*step)(call, std::move(input));
    }
    template <typename Base, Result<Message> (Base::*step)(const Json&, const Buffer&)>
    static Outcome interpret(Dtm& dtm, Call& /*call*/, Message input) {
        co_return (dynamic_cast<Base&>(dtm).*step)(from_document(input.document), input.data);
    }
    static Outcome fetch(Dtm& dtm, Call& call, Message /*input*/) {
        co_return as_answer(co_await dynamic_cast<Interpreter&>(dtm).fetch(call));
    }
    template <typename Base>
    static Outcome serve(Dtm& dtm, Call& call, Outcome (Base::*step)(Call&, Request), Request request) {
        co_return co_await (dynamic_cast<Base&>(dtm).*step)(call, std::move(request));
    }

    template <Step step>
    static void DTM_CALL operation(dtm_instance* self, dtm_call_id id, const dtm_message* input) noexcept {
        Adapter& adapter = of(self);
        adapter.tasks_.spawn(adapter.run(id, step(*adapter.dtm_, adapter.begin(id), from_abi(*input))));
    }

    template <auto step>
    static void DTM_CALL channel_operation(dtm_instance* self, dtm_call_id id,
                                           const dtm_request* request) noexcept {
        Adapter& adapter = of(self);
        adapter.tasks_.spawn(
            adapter.run(id, serve(*adapter.dtm_, adapter.begin(id), step, from_abi(*request))));
    }

    static void DTM_CALL cancel(dtm_instance* self, dtm_call_id id) noexcept {
        auto& calls = of(self).calls_;
        if (const auto call = calls.find(id); call != calls.end()) call->second.cancel();
    }

    static void DTM_CALL resume(dtm_instance* self, dtm_wait_id wait, const dtm_result* result) noexcept {
        of(self).host_.resume(wait, from_abi(*result));
    }

    static const void* DTM_CALL get_interface(dtm_instance* self, dtm_text id) noexcept {
        static constexpr dtm_channel channel{sizeof(dtm_channel),
                                             channel_operation<&ChannelDtm::connect>,
                                             channel_operation<&ChannelDtm::transact>,
                                             channel_operation<&ChannelDtm::disconnect>,
                                             channel_operation<&ChannelDtm::identify>,
                                             operation<scan>};
        static constexpr dtm_cyclic_io cyclic_io{sizeof(dtm_cyclic_io), channel_operation<&CyclicIo::open_io>,
                                                 channel_operation<&CyclicIo::receive_io>,
                                                 channel_operation<&CyclicIo::close_io>};
        static constexpr dtm_parameters parameters{sizeof(dtm_parameters),
                                                   operation<serve_json<DeviceDtm, &DeviceDtm::list>>,
                                                   operation<serve_json<DeviceDtm, &DeviceDtm::read>>,
                                                   operation<serve_json<DeviceDtm, &DeviceDtm::write>>,
                                                   operation<serve_json<DeviceDtm, &DeviceDtm::store>>};
        static constexpr dtm_description description{
            sizeof(dtm_description), operation<interpret<Interpreter, &Interpreter::describe>>,
            operation<interpret<Interpreter, &Interpreter::simulate>>, operation<fetch>};
        static constexpr dtm_connections connections{sizeof(dtm_connections),
                                                     operation<interpret<Connections, &Connections::offer>>};
        static constexpr dtm_configuration configuration{
            sizeof(dtm_configuration), operation<interpret<Configurator, &Configurator::arrange>>,
            operation<interpret<Configurator, &Configurator::export_file>>,
            operation<interpret<Configurator, &Configurator::decode>>};
        static constexpr dtm_diagnostics diagnostics{
            sizeof(dtm_diagnostics), operation<serve_json<Diagnostics, &Diagnostics::diagnose>>};
        static constexpr dtm_functions functions{sizeof(dtm_functions),
                                                 operation<serve_json<Functions, &Functions::list_functions>>,
                                                 operation<serve_json<Functions, &Functions::run_function>>};
        static constexpr dtm_addressing addressing{
            sizeof(dtm_addressing), operation<serve_json<Addressing, &Addressing::read_addresses>>,
            operation<serve_json<Addressing, &Addressing::plan_addresses>>};
        static constexpr dtm_address_server address_server{
            sizeof(dtm_address_server), operation<serve_addresses<&AddressServer::interfaces>>,
            operation<serve_addresses<&AddressServer::probe>>,
            operation<serve_addresses<&AddressServer::listen>>,
            operation<serve_addresses<&AddressServer::answer>>};
        const std::string_view name(id.data, id.size);
        Dtm* const dtm = of(self).dtm_.get();
        if (name == DTM_CHANNEL && dynamic_cast<ChannelDtm*>(dtm)) return &channel;
        if (name == DTM_CYCLIC_IO && dynamic_cast<CyclicIo*>(dtm)) return &cyclic_io;
        if (name == DTM_PARAMETERS && dynamic_cast<DeviceDtm*>(dtm)) return &parameters;
        if (name == DTM_CONNECTIONS && dynamic_cast<Connections*>(dtm)) return &connections;
        if (name == DTM_CONFIGURATION && dynamic_cast<Configurator*>(dtm)) return &configuration;
        if (name == DTM_DIAGNOSTICS && dynamic_cast<Diagnostics*>(dtm)) return &diagnostics;
        if (name == DTM_FUNCTIONS && dynamic_cast<Functions*>(dtm)) return &functions;
        if (name == DTM_ADDRESSING && dynamic_cast<Addressing*>(dtm)) return &addressing;
        if (name == DTM_ADDRESS_SERVER && dynamic_cast<AddressServer*>(dtm)) return &address_server;
        return name == DTM_DESCRIPTION && dynamic_cast<Interpreter*>(dtm) ? &description : nullptr;
    }

    static void DTM_CALL release(dtm_instance* self) noexcept { delete &of(self); }

    Call& begin(dtm_call_id id) { return calls_.try_emplace(id, host_, id).first->second; }

    Task<> run(dtm_call_id id, Outcome work) {
        Result<Message> result;
        try {
            result = co_await work;
        } catch (const std::exception& error) {
            result = fail(Status::failed, std::string("The DTM failed: ") + error.what());
        } catch (...) {
            result = fail(Status::failed, "The DTM failed with an unknown exception.");
        }
        calls_.erase(id);
        const dtm_result raw = to_abi(result);
        host_.abi()->complete(host_.abi(), id, &raw);
    }

    dtm_instance instance_{sizeof(dtm_instance),
                           this,
                           operation<configure>,
                           operation<set_communication>,
                           operation<go_online>,
                           operation<go_offline>,
                           operation<set_communication>,  // with no document, it clears the address
                           cancel,
                           resume,
                           get_interface,
                           release};
    Host host_;
    std::unique_ptr<Dtm> dtm_;
    std::unordered_map<dtm_call_id, Call> calls_;
    TaskGroup tasks_;
};

}  // namespace dtm::detail
