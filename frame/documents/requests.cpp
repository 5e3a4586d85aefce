#include "frame/documents/requests.hpp"

#include "topology/reply_meaning.hpp"

namespace fieldframe::frame {

Json write_document(const IntendedWrite& write) {
    return {{"path", to_string(write.path)},
            {"device", write.device},
            {"owned", is_owned(write.device)},
            {"action", describe_action(write.request)},
            {"old_value", write.old_value ? Json(to_hex(*write.old_value, "")) : Json()},
            {"data", to_hex(write.request.data, "")}};
}

Json reply_document(const SendRequest& order, const SendOutcome& outcome) {
    const Status& status = outcome.reply.status;
    Json document{{"path", to_string(order.path)},
                  {"service", order.request.service},
                  {"object", to_string(order.request.object)},
                  {"status", status.general},
                  {"additional_status", status.additional},
                  {"status_text", to_string(status)},
                  {"data", to_hex(outcome.reply.data, "")},
                  {"decoded", Json::array()}};
    for (const ReplyField& field : meaning_of(order.request, outcome.reply))
        document["decoded"].push_back({{"name", field.name}, {"value", field.value}});
    if (const std::string_view advice = advice_for(status); !advice.empty()) document["advice"] = advice;
    if (outcome.write && outcome.write->old_value)
        document["old_value"] = to_hex(*outcome.write->old_value, "");
    if (outcome.write) document["written"] = to_hex(outcome.write->request.data, "");
    if (outcome.read_back) document["read_back"] = to_hex(*outcome.read_back, "");
    return document;
}

}  // namespace fieldframe::frame
