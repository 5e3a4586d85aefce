#include "frame/services/send.hpp"

#include "frame/channels/typed_path.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

/// Services such as Save take longer than the reads of a scan.
constexpr std::chrono::seconds wait_for_any_service{5};

std::optional<Request> request_that_reads_back(const Request& write) {
    if (write.service == Service::set_attribute_single)
        return Request{Service::get_attribute_single, write.object, {}};
    if (write.service == Service::set_attributes_all)
        return Request{Service::get_attributes_all, write.object, {}};
    return std::nullopt;
}

class Send {
  public:
    Send(ChannelTree& tree, SendRequest order, Reached reached)
        : tree_(tree), order_(std::move(order)), reached_(std::move(reached)) {}

    Task<Outcome<SendOutcome>> read() {
        auto reply = co_await deliver();
        if (!reply) co_return failure_of(reply);
        co_return SendOutcome{.reply = std::move(*reply)};
    }

    Task<Outcome<SendOutcome>> write() {
        const auto intended = co_await prepare_write();
        if (!intended) co_return failure_of(intended);
        WriteGuard& guard = tree_.frame().write_guard;
        const Request& request = order_.request;
        const WriteGuard::Purpose purpose{
            describe_action(request),
            intended->old_value ? std::optional(to_hex(*intended->old_value)) : std::nullopt,
            to_hex(request.data)};
        const auto permit = guard.grant({order_.path, intended->device, {purpose}, encode_request(request)});
        if (!permit) co_return failure_of(permit);

        auto reply = co_await deliver();
        if (!reply && (*permit)->was_used() && may_have_arrived(reply.error())) {
            co_return with_remark(reply.error(),
                                  "The write was not repeated and may have been carried out: "
                                  "read the value before you write again.");
        }
        if (!reply) co_return failure_of(reply);
        SendOutcome outcome{.reply = std::move(*reply), .write = *intended};
        if (outcome.reply.status.ok()) outcome.read_back = co_await read_value();
        if (outcome.read_back) guard.record(**permit, 0, "done; reads back as " + to_hex(*outcome.read_back));
        co_return outcome;
    }

  private:
    Task<Outcome<IntendedWrite>> prepare_write() {
        auto target = co_await identify_target(tree_, reached_);
        if (target && order_.check_identity)
            target = order_.check_identity(*target).map([&] { return *target; });
        if (!target) co_return with_remark(target.error(), "Nothing was written.");
        IntendedWrite intended{order_.path, *target, order_.request, std::nullopt};
        intended.old_value = co_await read_value();
        if (order_.show) order_.show(intended);
        const auto agreed = co_await order_.consent.obtain();
        if (!agreed) co_return failure_of(agreed);
        if (order_.consent.is_given) co_return intended;

        // The user may have taken minutes to answer.
        const auto again = co_await tree_.identify(reached_.device);
        if (!again || !again->identity.looks_like(*target)) {
            co_return fail(dtm::Status::failed, "Nothing was written: {} no longer answers at {}.",
                           label_of(*target), to_string(order_.path));
        }
        const auto now = co_await read_value();
        if (!now || now == intended.old_value) co_return intended;
        // A counter or a measurement is never the same twice, and can be written all the same.
        const auto once_more = co_await read_value();
        if (intended.old_value && once_more == now)
            co_return fail(dtm::Status::failed, "Nothing was written: the value has changed meanwhile, to {}.",
                           to_hex(*now));
        intended.old_value = once_more;
        co_return intended;
    }

    Task<std::optional<Buffer>> read_value() {
        const auto request = request_that_reads_back(order_.request);
        if (!request) co_return std::nullopt;
        auto reply = co_await transact(*request, 0);
        if (!reply || !reply->status.ok()) co_return std::nullopt;
        co_return std::move(reply->data);
    }

    Task<Outcome<Reply>> deliver() {
        if (!order_.is_connected) co_return co_await transact(order_.request, 0);
        dtm::Request request;
        const auto opened = co_await send_in_any_case(ChannelOperation::connect, request);
        if (!opened) co_return failure_of(opened);
        request.connection = Json::parse(opened->document).at("connection").get<std::uint64_t>();
        auto reply = co_await transact(order_.request, request.connection);
        // If this fails, going offline closes the connection, or else it times out.
        [[maybe_unused]] const auto closed = co_await send_in_any_case(ChannelOperation::disconnect, request);
        co_return reply;
    }

    /// An interrupt must not leave a connection open, since others may keep the communication DTM online.
    Task<Outcome<dtm::Message>> send_in_any_case(ChannelOperation operation, dtm::Request request) {
        request.address = reached_.device.address;
        return await_call(std::bind_front(reached_.device.channel.send, operation, std::move(request)));
    }

    Task<Outcome<Reply>> transact(const Request& request, std::uint64_t connection) {
        const dtm::Request outgoing{
            .message = encode_request(request), .connection = connection, .wait = wait_for_any_service};
        const auto answer = co_await tree_.send(reached_.device, ChannelOperation::transact, outgoing);
        if (!answer) co_return failure_of(answer);
        auto reply = decode_reply(answer->data);
        if (!reply)
            co_return fail(dtm::Status::bad_reply, "The reply cannot be read: {}.", reply.error().message);
        co_return std::move(*reply);
    }

    ChannelTree& tree_;
    SendRequest order_;
    Reached reached_;
};

}  // namespace

Outcome<Request> parse_request(std::string_view service, std::string_view object, std::string_view hex) {
    const auto code = parse_service(service);
    if (!code) return bad_input(code.error());
    auto address = parse_object_address(object);
    if (!address) return bad_input(address.error());
    auto data = parse_hex(hex);
    if (!data) return fail(dtm::Status::bad_input, "the data is wrong: {}", data.error().message);
    return Request{*code, std::move(*address), std::move(*data)};
}

Task<Outcome<SendOutcome>> send(ChannelTree& tree, SendRequest order) {
    const bool is_write = !only_reads(encode_request(order.request));
    if (is_write) {
        if (const auto writable = tree.check_writable(); !writable) co_return failure_of(writable);
        if (!order.consent.is_given && !order.consent.ask) {
            co_return fail(dtm::Status::write_refused,
                           "{} counts as a write, and there is no terminal to ask on; give --yes to send it",
                           describe_action(order.request));
        }
    }
    auto reached = co_await reach(tree, order.path);
    if (!reached) co_return failure_of(reached);
    Send running(tree, std::move(order), std::move(*reached));
    if (is_write) co_return co_await running.write();
    co_return co_await running.read();
}

}  // namespace fieldframe::frame
