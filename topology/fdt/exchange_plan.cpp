#include "topology/fdt/exchange_plan.hpp"

#include <map>

namespace fieldframe::fdt {
namespace {

constexpr std::size_t most_exchanged = 10'000;
constexpr std::size_t largest_request = 65'000;
constexpr std::uint32_t longest_delay = 600'000;

class ExchangePlanner {
  public:
    explicit ExchangePlanner(std::optional<BridgePort> channel) : channel_(std::move(channel)) {}

    Result<> take(const NamedCommunication& named, const Communication* next) {
        using enum Communication::Kind;
        const Communication& document = named.document;
        if (document.kind == connect_request) return connect(named, next);
        if (document.kind == connect_response || document.kind == disconnect_response ||
            document.kind == exchange_response || document.kind == error)
            return {};
        ExchangeStep step{.name = named.name};
        if (document.kind == exchange_request) {
            if (const auto sound = check_request(document.request); !sound) return sound;
            step.request = document.request;
            step.is_write = !only_reads(encode_request(step.request));
        }
        const auto found = open_.find(document.reference);
        if (found == open_.end()) {
            refuse(step, "invalidCommunicationReference", "", unknown_reference(document.reference));
            return {};
        }
        step.link = found->second.link;
        if (document.kind == abort || document.kind == disconnect_request) {
            drop_sequence(found->second, "The connection was ended before its sequence was started.");
            open_.erase(found);
            step.action = ExchangeStep::Action::disconnect;
            if (document.kind == disconnect_request) plan_.steps.push_back(step);
            return {};
        }
        if (document.kind != exchange_request) return advance_sequence(found->second, document);
        step.action = ExchangeStep::Action::transact;
        (found->second.stage == Stage::collecting ? found->second.waiting : plan_.steps).push_back(step);
        return {};
    }

    ExchangePlan finish() {
        for (auto& [reference, link] : open_) drop_sequence(link, "Its sequence was never started.");
        return std::move(plan_);
    }

  private:
    enum class Stage : std::uint8_t { idle, collecting, ended };

    struct OpenLink {
        std::size_t link = 0;
        Stage stage = Stage::idle;
        Communication begin;
        std::vector<ExchangeStep> waiting;
    };

    static Result<> check_request(const Request& request) {
        if (encode_object_address(request.object).empty())
            return fail(Errc::bad_input, "its object address is empty");
        if (request.data.size() > largest_request)
            return fail(Errc::bad_input, "its data is longer than the limit of 65,000 bytes");
        return {};
    }

    Result<> connect(const NamedCommunication& named, const Communication* next) {
        const auto path = whole_path(named.document.device.path, channel_);
        if (!path) return failure_of(path);
        const std::size_t index = plan_.links.size();
        ExchangeLink link{*path, fmt::format("00000000-0000-0000-0000-{:012}", index + 1), std::nullopt};
        if (next && next->kind == Communication::Kind::connect_response)
            link = {*path, next->reference, next->device.identity};
        if (!open_.emplace(link.reference, OpenLink{index}).second)
            return fail(Errc::bad_input, "its reference {} is that of an open connection", link.reference);
        plan_.links.push_back(std::move(link));
        plan_.steps.push_back({ExchangeStep::Action::connect, named.name, index});
        return {};
    }

    Result<> advance_sequence(OpenLink& link, const Communication& document) {
        const bool begins = document.kind == Communication::Kind::sequence_begin;
        const bool ends = document.kind == Communication::Kind::sequence_end;
        if (link.stage != (begins ? Stage::idle : ends ? Stage::collecting : Stage::ended)) {
            return fail(
                Errc::bad_input,
                "a sequence is SequenceBegin, its requests, SequenceEnd and SequenceStart, in that order");
        }
        if (document.delay_time > longest_delay)
            return fail(Errc::bad_input, "its delayTime is longer than the limit of 10 minutes");
        link.stage = begins ? Stage::collecting : ends ? Stage::ended : Stage::idle;
        if (begins) link.begin = document;
        if (link.stage != Stage::idle) return {};
        for (ExchangeStep& step : link.waiting) {
            step.is_in_sequence = true;
            step.starts_sequence = &step == &link.waiting.front();
            step.delay_time = link.begin.delay_time.value_or(0);
            step.sequence_time = link.begin.sequence_time.value_or(0);
            plan_.steps.push_back(step);
        }
        link.waiting.clear();
        return {};
    }

    void drop_sequence(const OpenLink& link, const char* why) {
        for (const ExchangeStep& step : link.waiting)
            refuse(step, "abort", to_string(plan_.links[link.link].path), why);
    }

    void refuse(ExchangeStep step, const char* kind, std::string tag, std::string why) {
        step.action = ExchangeStep::Action::refuse;
        step.error = {kind, std::move(tag), std::move(why)};
        plan_.steps.push_back(std::move(step));
    }

    [[nodiscard]] std::string unknown_reference(const std::string& reference) const {
        return fmt::format("No open connection has the reference {}. {}", reference,
                           open_.empty() ? "A connection lasts for one run, from its ConnectRequest on."
                                         : fmt::format("One that is open has {}.", open_.begin()->first));
    }

    std::optional<BridgePort> channel_;
    std::map<std::string, OpenLink> open_;
    ExchangePlan plan_;
};

}  // namespace

Result<ExchangePlan> plan_exchange(const std::vector<NamedCommunication>& documents,
                                   const std::optional<BridgePort>& channel) {
    if (documents.size() > most_exchanged)
        return fail(Errc::bad_input, "there are more than the limit of 10,000 documents");
    ExchangePlanner planner(channel);
    for (std::size_t index = 0; index < documents.size(); ++index) {
        const Communication* next = index + 1 < documents.size() ? &documents[index + 1].document : nullptr;
        if (const auto taken = planner.take(documents[index], next); !taken)
            return fail(Errc::bad_input, "{}: {}", documents[index].name, taken.error().message);
    }
    ExchangePlan plan = planner.finish();
    if (plan.steps.empty()) return fail(Errc::bad_input, "none of the documents is a request");
    return plan;
}

}  // namespace fieldframe::fdt
