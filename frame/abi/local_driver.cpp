#include "frame/abi/local_driver.hpp"

#include <cstring>

#include "dtm/cyclic_io.h"
#include "dtm/trace.h"

namespace fieldframe::frame {
namespace {

using Kind = Envelope::Kind;

// The size is that of ABI 1, whatever is appended later.
bool is_whole(const dtm_instance& dtm) {
    return dtm.struct_size >= offsetof(dtm_instance, release) + sizeof(dtm.release) && dtm.configure &&
           dtm.set_communication && dtm.go_online && dtm.go_offline && dtm.release_communication &&
           dtm.cancel && dtm.resume && dtm.get_interface && dtm.release;
}

/// Null if the struct is missing, or ends before that member.
template <typename Function>
Function function_at(const void* table, std::uint32_t offset) {
    std::uint32_t struct_size = 0;
    Function function = nullptr;
    if (table) std::memcpy(&struct_size, table, sizeof struct_size);
    if (struct_size >= offset + sizeof function)
        std::memcpy(static_cast<void*>(&function), static_cast<const char*>(table) + offset, sizeof function);
    return function;
}

/// Each host function copies what it is given into an envelope, so a DTM may call it from threads of its own.
class LocalDriver final : public Driver {
  public:
    LocalDriver(OpenLibrary library, std::string name, bool is_traced, OnEnvelope on_envelope)
        : library_(std::move(library)),
          name_(std::move(name)),
          is_traced_(is_traced),
          on_envelope_(std::move(on_envelope)) {}
    ~LocalDriver() override {
        if (dtm_) dtm_->release(dtm_);
    }

    [[nodiscard]] dtm::Result<> create(std::string_view type) {
        dtm_instance* const dtm = library_.abi->create(dtm::to_abi(type), &host_);
        if (!dtm || !is_whole(*dtm))
            return dtm::fail(
                dtm::Status::failed,
                fmt::format("The DTM {} did not create a whole instance of its type {}.", name_, type));
        dtm_ = dtm;
        return {};
    }

    void send(Envelope envelope) override {
        if (envelope.kind == Kind::call) call(envelope.entry, envelope.id, envelope.request);
        if (envelope.kind == Kind::cancel) dtm_->cancel(dtm_, envelope.id);
        if (envelope.kind != Kind::resume) return;
        const dtm_result raw = dtm::to_abi(envelope.outcome);
        dtm_->resume(dtm_, envelope.id, &raw);
    }

  private:
    void call(const EntryPoint& entry, dtm_call_id id, const dtm::Request& input) {
        const void* table =
            entry.interface.empty() ? dtm_ : dtm_->get_interface(dtm_, dtm::to_abi(entry.interface));
        if (entry.takes_request) {
            const dtm_request raw = dtm::to_abi(input);
            if (const auto function = function_at<dtm_channel_operation>(table, entry.offset))
                return function(dtm_, id, &raw);
        } else {
            const dtm_message raw{sizeof(dtm_message), dtm::to_abi(input.document), dtm::to_abi(input.message)};
            if (const auto function = function_at<dtm_operation>(table, entry.offset))
                return function(dtm_, id, &raw);
        }
        const std::string_view lack = entry.interface == DTM_CHANNEL     ? "offers no channel"
                                      : entry.interface == DTM_CYCLIC_IO ? "carries no I/O connections"
                                                                         : "does not offer that";
        on_envelope_(
            {.kind = Kind::complete,
             .id = id,
             .outcome = dtm::fail(dtm::Status::unsupported, fmt::format("The DTM {} {}.", name_, lack))});
    }

    static LocalDriver& of(const dtm_host* host) { return *static_cast<LocalDriver*>(host->frame_data); }

    static void DTM_CALL complete(const dtm_host* host, dtm_call_id call, const dtm_result* result) noexcept {
        of(host).on_envelope_({.kind = Kind::complete, .id = call, .outcome = dtm::from_abi(*result)});
    }
    static void DTM_CALL report(const dtm_host* host, dtm_call_id call, const dtm_message* message) noexcept {
        of(host).on_envelope_({.kind = Kind::report, .id = call, .outcome = dtm::from_abi(*message)});
    }
    static void DTM_CALL wake(const dtm_host* host, dtm_wait_id wait, std::uint32_t delay_ms) noexcept {
        of(host).on_envelope_({.kind = Kind::wake, .id = wait, .number = delay_ms});
    }
    static void DTM_CALL abort(const dtm_host* host, dtm_wait_id wait) noexcept {
        of(host).on_envelope_({.kind = Kind::abort, .id = wait});
    }
    static void DTM_CALL log(const dtm_host* host, std::uint32_t level, dtm_text line) noexcept {
        of(host).on_envelope_({.kind = Kind::log, .number = level, .text = dtm::from_abi(line)});
    }
    template <ChannelOperation operation>
    static void DTM_CALL ask_parent(const dtm_host* host, dtm_wait_id wait,
                                    const dtm_request* request) noexcept {
        of(host).on_envelope_({.kind = Kind::ask_parent,
                               .id = wait,
                               .number = static_cast<std::uint32_t>(operation),
                               .request = dtm::from_abi(*request)});
    }
    static void DTM_CALL trace_packet(const dtm_host* host, std::uint16_t link_type,
                                      dtm_bytes packet) noexcept {
        of(host).on_envelope_(
            {.kind = Kind::trace, .number = link_type, .request = {.message = dtm::from_abi(packet)}});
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
        return name == DTM_TRACE && of(host).is_traced_ ? &trace : nullptr;
    }

    OpenLibrary library_;
    std::string name_;
    bool is_traced_;
    OnEnvelope on_envelope_;
    dtm_host host_{sizeof(dtm_host), this, complete, report, wake, abort, log, get_interface};
    dtm_instance* dtm_ = nullptr;
};

}  // namespace

dtm::Result<std::unique_ptr<Driver>> drive_locally(OpenLibrary library, std::string name, std::string_view type,
                                                   bool is_traced, OnEnvelope on_envelope) {
    auto driver =
        std::make_unique<LocalDriver>(std::move(library), std::move(name), is_traced, std::move(on_envelope));
    if (const auto created = driver->create(type); !created) return failure_of(created);
    return driver;
}

}  // namespace fieldframe::frame
