#include "frame/channels/dispatcher.hpp"

#include "frame/base/log.hpp"
#include "frame/channels/io_request.hpp"
#include "topology/epath.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

using namespace std::chrono_literals;

// The pauses after "busy" double from the first to the longest, and add up to 15 s.
constexpr int repeats_when_busy = 12;
constexpr auto first_pause_when_busy = 50ms;
constexpr auto longest_pause_when_busy = 2000ms;
constexpr int repeats_when_lost = 2;
constexpr auto pause_when_lost = 100ms;

std::optional<std::size_t> failed_hop(const Failure& failure) {
    const Json details = Json::parse(failure.details, nullptr, false);
    if (!details.contains("hop") || !details["hop"].is_number_unsigned()) return std::nullopt;
    return details["hop"].get<std::size_t>();
}

struct Dispatcher {
    Sender communication;
    std::size_t in_flight;
    EventLoop& loop;
    Pacer& pacer;
    WriteGuard& guard;
};

/// One request, through all its attempts.
class Dispatch : public std::enable_shared_from_this<Dispatch> {
  public:
    Dispatch(std::shared_ptr<const Dispatcher> via, ChannelOperation operation, dtm::Request request,
             OnDone on_done)
        : via_(std::move(via)),
          operation_(operation),
          request_(std::move(request)),
          on_done_(std::move(on_done)) {}

    void start() {
        auto route = decode_route(request_.route);
        if (!route) return finish(bad_input(route.error()));
        path_ = {request_.address, std::move(*route)};
        if (operation_ == ChannelOperation::open_io) {
            if (const auto judged = judge_io_request(request_); !judged) return finish(failure_of(judged));
        }
        is_write_ = is_write(operation_, request_);
        queue();
    }

    /// A request that is out keeps its place until it is answered, since it still takes up a buffer there.
    void cancel() {
        if (!is_out_) leave_lanes();
        finish(dtm::cancelled());
    }

  private:
    void queue() {
        const bool is_probe = (request_.flags & DTM_REQUEST_PROBE) != 0;
        if (on_done_)
            ticket_ = via_->pacer.claim(path_, via_->in_flight, is_probe,
                                        [self = shared_from_this()] { self->send(); });
    }

    void send() {
        if (is_write_) {
            auto permit = via_->guard.admit(path_, request_.message,
                                            operation_ == ChannelOperation::open_io ? request_.document : "");
            if (!permit) {
                leave_lanes();
                return finish(failure_of(permit));
            }
            permit_ = std::move(*permit);
        }
        is_out_ = true;
        via_->communication(operation_, request_, [self = shared_from_this()](Outcome<dtm::Message> answer) {
            self->on_answer(std::move(answer));
        });
    }

    void on_answer(Outcome<dtm::Message> answer) {
        if (is_debug_log_enabled()) {
            log_debug(to_string(path_), fmt::format("{} -> {}", to_hex(request_.message),
                                                    answer ? to_hex(answer->data) : answer.error().reason));
        }
        is_out_ = false;
        if (!answer && answer.error().status == dtm::Status::busy)
            Pacer::slow_down(ticket_, failed_hop(answer.error()));
        leave_lanes();
        if (permit_) via_->guard.record(*permit_, answer);
        if (operation_ == ChannelOperation::open_io && answer && !on_done_) close_unwanted(*answer);
        // A second try could leave two connections, or close none.
        if (operation_ == ChannelOperation::open_io || operation_ == ChannelOperation::close_io)
            return finish(std::move(answer));

        // "Busy" says that it was not carried out. It must not cost a whole restore.
        const bool may_repeat =
            !answer && (!is_write_ || (answer.error().status == dtm::Status::busy && permit_->is_open));
        const auto pause = may_repeat ? pause_before_repeat(answer.error().status) : std::nullopt;
        if (!pause) return finish(std::move(answer));
        via_->loop.after(*pause, [self = shared_from_this()] { self->queue(); });
    }

    /// For an I/O connection that was granted after its caller had given up.
    void close_unwanted(const dtm::Message& granted) const {
        const auto reference = read_answer(
            "", granted, [](const Json& document) { return document.at("connection").get<std::uint64_t>(); });
        if (!reference) return;
        const dtm::Request close{
            .address = request_.address, .route = request_.route, .connection = *reference};
        std::make_shared<Dispatch>(via_, ChannelOperation::close_io, close, [](const Outcome<dtm::Message>&) {
        })->start();
    }

    std::optional<std::chrono::milliseconds> pause_before_repeat(dtm::Status status) {
        if (status == dtm::Status::busy && times_busy_ < repeats_when_busy) {
            return std::min(first_pause_when_busy * (1 << times_busy_++), longest_pause_when_busy);
        }
        if (status == dtm::Status::connection_lost && times_lost_ < repeats_when_lost)
            return pause_when_lost * times_lost_++;
        const bool may_repeat = (request_.flags & DTM_REQUEST_ONCE) == 0;
        if (status == dtm::Status::timeout && may_repeat && !std::exchange(has_timed_out_, true)) return 0ms;
        return std::nullopt;
    }

    void leave_lanes() {
        if (const auto ticket = std::exchange(ticket_, nullptr)) via_->pacer.release(ticket);
    }

    void finish(Outcome<dtm::Message> outcome) {
        if (!on_done_) return;
        via_->loop.post([on_done = std::exchange(on_done_, nullptr), outcome = std::move(outcome)]() mutable {
            on_done(std::move(outcome));
        });
    }

    std::shared_ptr<const Dispatcher> via_;
    ChannelOperation operation_;
    dtm::Request request_;
    OnDone on_done_;  ///< Empty once the caller has its answer.
    CipPath path_;
    bool is_write_ = false;
    bool is_out_ = false;
    Pacer::Ticket ticket_;
    std::shared_ptr<WriteGuard::Permit> permit_;
    int times_busy_ = 0;
    int times_lost_ = 0;
    bool has_timed_out_ = false;
};

}  // namespace

Sender dispatch_to(Sender communication, std::size_t in_flight, EventLoop& loop, Pacer& pacer,
                   WriteGuard& guard) {
    const auto via =
        std::make_shared<const Dispatcher>(Dispatcher{std::move(communication), in_flight, loop, pacer, guard});
    return [via](ChannelOperation operation, dtm::Request request, OnDone on_done) -> Cancel {
        // Identifying sends nothing by itself: the DTM's reads for it come by here one by one. Nor does
        // taking inputs, so an open I/O connection holds no place in any lane.
        if (operation == ChannelOperation::identify || operation == ChannelOperation::receive_io)
            return via->communication(operation, std::move(request), std::move(on_done));
        const auto dispatch =
            std::make_shared<Dispatch>(via, operation, std::move(request), std::move(on_done));
        dispatch->start();
        return [weak = std::weak_ptr(dispatch)] {
            if (const auto running = weak.lock()) running->cancel();
        };
    };
}

}  // namespace fieldframe::frame
