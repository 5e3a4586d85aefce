#pragma once

#include <unordered_map>

#include "dtm/addressing.h"
#include "dtm/connections.h"
#include "dtm/cyclic_io.h"
#include "dtm/description.h"
#include "dtm/diagnostics.h"
#include "dtm/parameters.h"
#include "frame/base/event_loop.hpp"
#include "frame/base/trace_file.hpp"
#include "frame/plugins/call.hpp"
#include "frame/plugins/registry.hpp"

namespace fieldframe::frame {

/// One DTM instance, as the frame drives it. It keeps FDT's state machine: a call that the state does not
/// allow fails with Status::wrong_state and never reaches the DTM.
class Instance : public std::enable_shared_from_this<Instance> {
  public:
    enum class State : std::uint8_t { created, configured, communication_set, online, released };

    /// `trace` may be null.
    [[nodiscard]] static Outcome<std::shared_ptr<Instance>> create(const DtmChoice& choice, EventLoop& loop,
                                                                   TraceFile* trace);

    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance() { release(); }

    Task<Outcome<>> configure(dtm::Message configuration);
    /// With an `address`, the instance may send to that device alone.
    Task<Outcome<>> set_communication(Sender parent, std::optional<std::string> address);
    Task<Outcome<>> go_online();
    Task<Outcome<>> go_offline();
    Task<Outcome<>> release_communication();
    /// Calls that are still running end as cancelled.
    void release();

    Cancel send(ChannelOperation operation, const dtm::Request& request, OnDone on_done);
    Cancel scan(std::string order, OnReport on_report, OnDone on_done);
    Cancel ask(DeviceOperation operation, const dtm::Message& input, OnReport on_report, OnDone on_done);

    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] const std::string& name() const { return name_; }

  private:
    friend struct HostFunctions;

    struct RunningCall {
        OnDone on_done;
        OnReport on_report;
    };

    Instance(const DtmChoice& choice, EventLoop& loop, TraceFile* trace);

    Task<Outcome<>> change_state(std::string_view call, State from, State to,
                                 dtm_operation dtm_instance::* operation, dtm::Message input = {});
    [[nodiscard]] Outcome<> require_state(std::string_view call, State needed) const;
    [[nodiscard]] Outcome<> require_channel(std::string_view call) const;
    /// Null if the DTM lacks it.
    [[nodiscard]] dtm_operation device_function(DeviceOperation operation) const;
    Cancel start(RunningCall call, const std::function<void(dtm_call_id)>& invoke);
    Cancel refuse(OnDone on_done, Failure failure);

    // What the DTM asks of the frame, once it has reached the frame thread.
    void on_complete(dtm_call_id id, Outcome<dtm::Message> outcome);
    void on_report(dtm_call_id id, const dtm::Message& message);
    void ask_parent(ChannelOperation operation, dtm_wait_id wait, dtm::Request request);
    void abort(dtm_wait_id wait);
    void resume(dtm_wait_id wait, const Outcome<dtm::Message>& outcome);

    std::string name_;
    std::shared_ptr<void> library_;
    EventLoop& loop_;
    TraceFile* trace_;
    dtm_host host_;
    dtm_instance* dtm_ = nullptr;
    const dtm_channel* channel_ = nullptr;
    const dtm_cyclic_io* cyclic_io_ = nullptr;
    const dtm_description* description_ = nullptr;
    const dtm_connections* connections_ = nullptr;
    const dtm_parameters* parameters_ = nullptr;
    const dtm_diagnostics* diagnostics_ = nullptr;
    const dtm_addressing* addressing_ = nullptr;
    const dtm_address_server* address_server_ = nullptr;

    State state_ = State::created;
    bool is_changing_state_ = false;
    Sender parent_;
    std::optional<std::string> address_;
    dtm_call_id last_call_ = 0;
    std::unordered_map<dtm_call_id, RunningCall> calls_;
    std::unordered_map<dtm_wait_id, Cancel> parent_calls_;
};

/// The dtm_host whose functions lead to `instance`.
[[nodiscard]] dtm_host make_host(Instance& instance);

}  // namespace fieldframe::frame
