#include "dtm/trace.h"
#include "frame/base/log.hpp"
#include "frame/plugins/instance.hpp"

namespace fieldframe::frame {

/// The frame's side of the ABI. Each function copies what it is given and queues the work for the frame
/// thread. So a DTM is never called back from inside one, and may call from its own threads.
struct HostFunctions {
    static Instance& of(const dtm_host* host) { return *static_cast<Instance*>(host->frame_data); }

    template <typename Work>
    static void queue(const dtm_host* host, Work work, std::uint32_t delay_ms = 0) {
        of(host).loop_.after(std::chrono::milliseconds(delay_ms),
                             [weak = of(host).weak_from_this(), work = std::move(work)]() mutable {
                                 if (const auto instance = weak.lock()) work(*instance);
                             });
    }

    static void DTM_CALL complete(const dtm_host* host, dtm_call_id call, const dtm_result* result) noexcept {
        queue(host, [call, outcome = dtm::from_abi(*result)](Instance& self) mutable {
            self.on_complete(call, std::move(outcome));
        });
    }

    static void DTM_CALL report(const dtm_host* host, dtm_call_id call, const dtm_message* message) noexcept {
        queue(host, [call, copy = dtm::from_abi(*message)](Instance& self) { self.on_report(call, copy); });
    }

    static void DTM_CALL wake(const dtm_host* host, dtm_wait_id wait, std::uint32_t delay_ms) noexcept {
        queue(host, [wait](Instance& self) { self.resume(wait, dtm::Message()); }, delay_ms);
    }

    static void DTM_CALL abort(const dtm_host* host, dtm_wait_id wait) noexcept {
        queue(host, [wait](Instance& self) { self.abort(wait); });
    }

    static void DTM_CALL log(const dtm_host* host, std::uint32_t level, dtm_text line) noexcept {
        (level == DTM_LOG_DEBUG ? log_debug : log_warning)(of(host).name_, dtm::from_abi(line));
    }

    template <ChannelOperation operation>
    static void DTM_CALL ask_parent(const dtm_host* host, dtm_wait_id wait,
                                    const dtm_request* request) noexcept {
        queue(host, [wait, copy = dtm::from_abi(*request)](Instance& self) mutable {
            self.ask_parent(operation, wait, std::move(copy));
        });
    }

    static void DTM_CALL trace_packet(const dtm_host* host, std::uint16_t link_type,
                                      dtm_bytes packet) noexcept {
        of(host).trace_->add_packet(link_type, {packet.data, packet.size});
    }

    static const void* DTM_CALL get_interface(const dtm_host* host, dtm_text id) noexcept {
        static constexpr dtm_parent_channel parent{
            sizeof(dtm_parent_channel), ask_parent<ChannelOperation::connect>,
            ask_parent<ChannelOperation::transact>, ask_parent<ChannelOperation::disconnect>};
        static constexpr dtm_parent_cyclic_io cyclic_io{
            sizeof(dtm_parent_cyclic_io), ask_parent<ChannelOperation::open_io>,
            ask_parent<ChannelOperation::receive_io>, ask_parent<ChannelOperation::close_io>};
        static constexpr dtm_trace trace{sizeof(dtm_trace), trace_packet};
        const std::string_view name(id.data, id.size);
        if (name == DTM_PARENT_CHANNEL) return &parent;
        if (name == DTM_PARENT_CYCLIC_IO) return &cyclic_io;
        return name == DTM_TRACE && of(host).trace_ ? &trace : nullptr;
    }
};

dtm_host make_host(Instance& instance) {
    return {sizeof(dtm_host),        &instance,
            HostFunctions::complete, HostFunctions::report,
            HostFunctions::wake,     HostFunctions::abort,
            HostFunctions::log,      HostFunctions::get_interface};
}

}  // namespace fieldframe::frame
