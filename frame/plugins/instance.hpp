#pragma once

#include <unordered_map>

#include "frame/base/event_loop.hpp"
#include "frame/base/trace_file.hpp"
#include "frame/plugins/entry_points.hpp"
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

    /// Completions of calls that were not running. Each is a fault of the DTM.
    [[nodiscard]] std::size_t stray_completions() const { return stray_completions_; }

  private:
    struct RunningCall {
        OnDone on_done;
        OnReport on_report;
    };

    Instance(const DtmChoice& choice, EventLoop& loop) : name_(choice.plugin->name), loop_(loop) {}

    /// For any thread. It queues the work for the frame thread, so a DTM is never called back from inside a
    /// host function.
    [[nodiscard]] OnEnvelope make_listener(TraceFile* trace);

    Task<Outcome<>> change_state(std::string_view call, State from, State to, StateChange change,
                                 dtm::Message input = {});
    [[nodiscard]] Outcome<> require_state(std::string_view call, State needed) const;
    Cancel start(EntryPoint entry, dtm::Request input, RunningCall call);
    Cancel refuse(OnDone on_done, Failure failure);

    // What the DTM asks of the frame, once it has reached the frame thread.
    void receive(Envelope envelope);
    void on_complete(dtm_call_id id, Outcome<dtm::Message> outcome);
    void ask_parent(ChannelOperation operation, dtm_wait_id wait, dtm::Request request);
    void resume(dtm_wait_id wait, Outcome<dtm::Message> outcome);

    std::string name_;
    EventLoop& loop_;
    std::shared_ptr<Driver> driver_;  ///< Null once it is released.
    std::size_t stray_completions_ = 0;

    State state_ = State::created;
    bool is_changing_state_ = false;
    Sender parent_;
    std::optional<std::string> address_;
    dtm_call_id last_call_ = 0;
    std::unordered_map<dtm_call_id, RunningCall> calls_;
    std::unordered_map<dtm_wait_id, Cancel> parent_calls_;
};

}  // namespace fieldframe::frame
