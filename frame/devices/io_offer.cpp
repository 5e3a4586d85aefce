#include "frame/devices/io_offer.hpp"

#include "frame/devices/describer.hpp"
#include "topology/io_json.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::frame {

Task<Outcome<IoModel>> offer_io(Frame& frame, const IoSubject& subject, std::string symbol) {
    const auto choice = dtm_for(frame.registry, subject.description);
    if (!choice) co_return failure_of(choice);
    Json order{{"values", values_to_json(subject.values)}};
    if (subject.slot) order["slot"] = *subject.slot;
    if (!symbol.empty()) order["symbol"] = std::move(symbol);
    Writer files;
    files.text(subject.description.content);
    if (subject.adapter && subject.adapter->dtm == subject.description.dtm) {
        order["adapter_offset"] = files.size();
        files.text(subject.adapter->content);
    }
    const dtm::Message input{json_text(order), files.take()};
    const auto answer = co_await ask_offline(frame, *choice, DeviceOperation::offer, input);
    if (!answer && answer.error().status == dtm::Status::unsupported) {
        const Finding none{Finding::Severity::note, 0,
                           fmt::format("its DTM {} states no connections", subject.description.dtm)};
        co_return IoModel{.findings = {none}};
    }
    co_return read_answer(subject.description.dtm, answer,
                          [](const Json& document) { return document.get<IoModel>(); });
}

Task<Outcome<ResolvedConnection>> resolve_choice(Frame& frame, const IoSubject& subject, const IoModel& model,
                                                 ChosenConnection chosen) {
    Outcome<IoModel> own;
    const bool needs_own = !chosen.symbol.empty() || !chosen.values.empty();
    if (needs_own) {
        IoSubject changed = subject;
        for (const auto& [id, value] : chosen.values) changed.values[id] = value;
        own = co_await offer_io(frame, changed, chosen.symbol);
        if (!own) co_return failure_of(own);
    }
    auto resolved = resolve_connection(needs_own ? *own : model, chosen, subject.identity);
    if (!resolved) co_return bad_input(resolved.error());
    co_return std::move(*resolved);
}

}  // namespace fieldframe::frame
