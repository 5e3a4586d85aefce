#include "frame/fdt/exchange.hpp"

#include <algorithm>

#include "frame/channels/typed_path.hpp"

namespace fieldframe::frame {
namespace {

using fdt::ExchangeStep;
using Kind = fdt::Communication::Kind;

const char* error_kind_of(const Failure& failure) {
    switch (failure.status) {
    case dtm::Status::cancelled: return "abort";
    case dtm::Status::busy: return "busy";
    case dtm::Status::timeout: return "timeout";
    case dtm::Status::unsupported: return "notSupportedFeature";
    case dtm::Status::unreachable:
    case dtm::Status::absent:
    case dtm::Status::no_route:
    case dtm::Status::network_offline:
    case dtm::Status::connection_lost: return "noConnection";
    default: return "dtmSpecific";
    }
}

Task<bool> decline() { co_return false; }

class Exchange {
  public:
    Exchange(ChannelTree& tree, ExchangeOrder order)
        : tree_(tree), order_(std::move(order)), devices_(order_.plan.links.size()) {}

    /// Shows each write with the value that it would replace, and asks.
    Task<Outcome<>> obtain_consent() {
        bool has_shown = false;
        for (const ExchangeStep& step : order_.plan.steps) {
            if (!step.is_write) continue;
            if (step.action != ExchangeStep::Action::transact) break;
            if (!devices_[step.link]) co_await identify(step.link);
            if (!*devices_[step.link]) break;
            SendRequest rehearsal = request_for(step);
            rehearsal.consent.ask = decline;
            rehearsal.show = [&](const IntendedWrite& write) {
                if (order_.show) order_.show(write);
                shown_.insert(&step);
                has_shown = true;
            };
            const auto declined = co_await send(tree_, rehearsal);
            if (shown_.contains(&step)) continue;
            devices_[step.link] = failure_of(declined);
            break;
        }
        if (!has_shown) co_return Outcome<>();
        co_return co_await order_.consent.obtain();
    }

    Task<ExchangeAnswer> take(const ExchangeStep& step) {
        ExchangeAnswer answer;
        if (step.action == ExchangeStep::Action::refuse) {
            answer = error_answer(step.error);
        } else if (step.action == ExchangeStep::Action::connect) {
            answer = co_await connect(step.link);
        } else if (step.action == ExchangeStep::Action::transact) {
            answer = co_await transact(step);
        } else {
            answer.document = {Kind::disconnect_response, order_.plan.links[step.link].reference};
            answer.summary = "Disconnected from " + path_of(step.link);
        }
        answer.request = step.name;
        has_write_failed_ = has_write_failed_ || (step.is_write && answer.has_failed);
        co_return answer;
    }

    [[nodiscard]] const ExchangeOrder& order() const { return order_; }

  private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] std::string path_of(std::size_t link) const {
        return to_string(order_.plan.links[link].path);
    }

    static ExchangeAnswer error_answer(const fdt::CommunicationError& error) {
        return {.document = {.error = error}, .summary = error.message, .has_failed = true};
    }

    [[nodiscard]] ExchangeAnswer error_answer(std::size_t link, const char* kind, std::string message) const {
        return error_answer({kind, path_of(link), std::move(message)});
    }

    Task<> identify(std::size_t link) {
        const fdt::ExchangeLink& wanted = order_.plan.links[link];
        const auto reached = co_await reach(tree_, wanted.path);
        Outcome<Identity> found;
        if (reached) found = co_await identify_target(tree_, *reached);
        if (!reached) found = failure_of(reached);
        if (found && wanted.expected && !wanted.expected->is_same_product(*found)) {
            found = fail(dtm::Status::failed, "The ConnectResponse is of {}, and {} answers at {}.",
                         product_label_of(*wanted.expected), product_label_of(*found), path_of(link));
        }
        devices_[link] = std::move(found);
    }

    Task<ExchangeAnswer> connect(std::size_t link) {
        // One that the user has been shown stays the one that is meant.
        if (!devices_[link]) co_await identify(link);
        const Outcome<Identity>& device = *devices_[link];
        if (!device) co_return error_answer(link, error_kind_of(device.error()), device.error().reason);
        const fdt::ExchangeLink& wanted = order_.plan.links[link];
        co_return ExchangeAnswer{
            .document = {Kind::connect_response, wanted.reference, {fdt::node_path_of(wanted.path), *device}},
            .summary = fmt::format("Connected to {} at {}", label_of(*device), path_of(link))};
    }

    [[nodiscard]] SendRequest request_for(const ExchangeStep& step) const {
        const auto check = [meant = **devices_[step.link], path = path_of(step.link)](const Identity& found) {
            if (found.looks_like(meant)) return Outcome<>();
            return Outcome<>(fail(dtm::Status::failed, "{} is no longer at {}: {} answers there.",
                                  label_of(meant), path, label_of(found)));
        };
        return {order_.plan.links[step.link].path, step.request, order_.is_connected, check};
    }

    /// Waits for the step's turn. False if that would come after the sequence's time is up.
    Task<bool> keep_time(const ExchangeStep& step) {
        if (step.starts_sequence) sequence_start_ = Clock::now();
        if (!step.is_in_sequence || step.starts_sequence) co_return true;
        const std::chrono::milliseconds delay(step.delay_time);
        const std::chrono::milliseconds limit(step.sequence_time);
        if (step.sequence_time > 0 && Clock::now() + delay - sequence_start_ > limit) co_return false;
        if (step.delay_time > 0) co_await tree_.pause(delay);
        co_return true;
    }

    Task<ExchangeAnswer> transact(const ExchangeStep& step) {
        if (!*devices_[step.link])
            co_return error_answer(step.link, "noConnection", "Its ConnectRequest failed.");
        if (step.is_write && (has_write_failed_ || (!order_.consent.is_given && !shown_.contains(&step))))
            co_return error_answer(step.link, "abort", "The write was not sent, since an earlier one failed.");
        const bool is_in_time = co_await keep_time(step);
        if (!is_in_time)
            co_return error_answer(step.link, "sequenceTimeExpired",
                                   "It was not sent, as the sequenceTime is up.");
        SendRequest request = request_for(step);
        request.consent.is_given = true;
        if (order_.consent.is_given) request.show = order_.show;
        const auto sent = co_await send(tree_, request);
        if (!sent) co_return error_answer(step.link, error_kind_of(sent.error()), sent.error().reason);
        co_return response_to(step, *sent);
    }

    [[nodiscard]] ExchangeAnswer response_to(const ExchangeStep& step, const SendOutcome& sent) const {
        const Status& status = sent.reply.status;
        std::string outcome = status.ok() ? "success" : to_string(status);
        if (sent.reads_back_differently())
            outcome = "accepted, but it reads back as " + to_hex(*sent.read_back);
        return {
            .document = {.kind = Kind::exchange_response,
                         .reference = order_.plan.links[step.link].reference,
                         .reply = sent.reply},
            .summary = fmt::format("{} at {}: {}", describe_action(step.request), path_of(step.link), outcome),
            .has_failed = !status.ok() || sent.reads_back_differently()};
    }

    ChannelTree& tree_;
    ExchangeOrder order_;
    std::vector<std::optional<Outcome<Identity>>> devices_;  ///< For each link, once it has been tried.
    std::set<const ExchangeStep*> shown_;
    Clock::time_point sequence_start_;
    bool has_write_failed_ = false;
};

}  // namespace

Outcome<fdt::ExchangePlan> read_exchange(const DocumentFiles& files, const std::string& channel) {
    std::optional<fdt::BridgePort> port;
    if (!channel.empty()) {
        auto parsed = fdt::parse_bridge_port(channel);
        if (!parsed) return bad_input(parsed.error());
        port = std::move(*parsed);
    }
    std::vector<fdt::NamedCommunication> documents;
    for (const Member& file : files.documents()) {
        auto document = load_document(file);
        if (!document) return failure_of(document);
        auto* communication = std::get_if<fdt::Communication>(&*document);
        if (!communication)
            return fail(dtm::Status::bad_input, "{} is a {} document, and no request", file.name,
                        kind_of(*document));
        documents.push_back({file.name, std::move(*communication)});
    }
    auto plan = fdt::plan_exchange(documents, port);
    if (!plan) return bad_input(plan.error());
    return std::move(*plan);
}

Task<Outcome<std::vector<ExchangeAnswer>>> exchange_documents(ChannelTree& tree, ExchangeOrder order) {
    const auto write = std::ranges::find_if(order.plan.steps, &ExchangeStep::is_write);
    if (write != order.plan.steps.end()) {
        if (const auto writable = tree.check_writable(); !writable)
            co_return fail(dtm::Status::write_refused, "{}: {}", write->name, writable.error().reason);
        if (!order.consent.is_given && !order.consent.ask) {
            co_return fail(
                dtm::Status::write_refused,
                "{}: {} counts as a write, and there is no terminal to ask on; give --yes to send it",
                write->name, describe_action(write->request));
        }
    }
    Exchange exchange(tree, std::move(order));
    if (!exchange.order().consent.is_given) {
        const auto agreed = co_await exchange.obtain_consent();
        if (!agreed) co_return failure_of(agreed);
    }
    std::vector<ExchangeAnswer> answers;
    for (const ExchangeStep& step : exchange.order().plan.steps) {
        ExchangeAnswer answer = co_await exchange.take(step);
        answers.push_back(std::move(answer));
    }
    co_return answers;
}

Json answers_document(const std::vector<ExchangeAnswer>& answers) {
    Json list = Json::array();
    for (const ExchangeAnswer& answer : answers) {
        list.push_back({{"request", answer.request},
                        {"kind", to_string(answer.document.kind)},
                        {"failed", answer.has_failed},
                        {"summary", answer.summary},
                        {"text", fdt::document_xml(answer.document)}});
    }
    return {{"documents", std::move(list)}};
}

}  // namespace fieldframe::frame
