#include "frame/addressing/documents.hpp"
#include "frame/addressing/offer_table.hpp"
#include "frame/server/handlers.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

std::chrono::milliseconds read_address_wait(JsonFields& body) {
    constexpr std::uint32_t longest = 600;
    const auto seconds = body.optional_number("seconds", longest);
    if (seconds == 0U) body.reject("seconds", "must be 1 or more");
    return seconds ? std::chrono::seconds(*seconds) : usual_address_wait;
}

Task<Outcome<Json>> run_address_change(AddressChangeOrder order, ChannelTree& tree, Consent consent,
                                       Json& preview) {
    order.consent = std::move(consent);
    order.show = [&preview](const AddressPlan& plan) { preview["address_plan"] = address_plan_document(plan); };
    const auto result = co_await change_addresses(tree, order);
    if (!result) co_return failure_of(result);
    co_return Json{{"address_result", address_result_document(*result)}};
}

Task<Answer> begin_address_change(Call& call, JsonFields& body, AddressChangeOrder order) {
    order.may_be_running = body.flag("running");
    order.wait = read_address_wait(body);
    body.reject_unknown();
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    order.device = *device;
    const Changes::Work work = std::bind_front(run_address_change, order);
    co_return co_await call.site.changes.begin(call.role, work, call.cancel);
}

Task<Outcome<Json>> run_assignment(AssignOrder order, ChannelTree& tree, Consent consent, Json& preview) {
    order.consent = std::move(consent);
    order.show = [&preview](const AssignmentPlan& plan) {
        preview["assignment_plan"] = assignment_plan_document(plan);
    };
    const auto results = co_await assign_addresses(tree, order);
    co_return results.map(assignments_document);
}

std::vector<OfferRow> read_offer_fields(JsonFields& body) {
    std::vector<OfferRow> rows;
    for (JsonFields& each : body.objects("offers")) {
        const auto cell = [&](std::string_view name) {
            return std::string(trim(each.optional_text(name).value_or("")));
        };
        rows.push_back({fmt::format("row {}", rows.size() + 1), cell("mac"), cell("ip"), cell("mask"),
                        cell("gateway"), cell("name")});
        each.reject_unknown();
    }
    return rows;
}

}  // namespace

Task<Answer> get_addresses(Call& call) {
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const auto view = co_await read_addresses(call.tree, *device);
    co_return view.map(addresses_document).map(json_response);
}

Task<Answer> post_addresses(Call& call) {
    JsonFields body = call.body();
    AddressChangeOrder order;
    JsonFields settings(body.require("settings"), "settings");
    for (const auto& each : settings.json().items()) order.settings[each.key()] = settings.text(each.key());
    co_return co_await begin_address_change(call, body, order);
}

Task<Answer> post_reset(Call& call) {
    JsonFields body = call.body();
    const AddressChangeOrder order{.reset = body.optional_text("type").value_or("power-cycle")};
    co_return co_await begin_address_change(call, body, order);
}

Task<Answer> get_interfaces(Call& call) {
    const auto all = co_await list_interfaces(call.tree);
    co_return all.map(interfaces_document).map(json_response);
}

Task<Answer> post_listen(Call& call) {
    JsonFields body = call.body();
    ListenOrder order{call.name, read_address_wait(body)};
    body.reject_unknown();
    order.on_new = [&call](const AddressRequest& request) {
        call.site.events.publish("asking", {{"interface", call.name}, {"request", request_document(request)}});
    };
    const auto heard = co_await listen_for_requests(call.tree, order);
    co_return heard.map(requests_document).map(json_response);
}

Task<Answer> post_assign(Call& call) {
    JsonFields body = call.body();
    AssignOrder order{call.name, read_offer_fields(body), body.flag("keep_dynamic"), read_address_wait(body)};
    body.reject_unknown();
    order.on_progress = [&events = call.site.events](const AddressAssignment& each) {
        events.publish("assignment", assignment_document(each));
    };
    const Changes::Work work = std::bind_front(run_assignment, order);
    co_return co_await call.site.changes.begin(call.role, work, call.cancel);
}

Task<Answer> post_address_list(Call& call) {
    if (call.request.body.size() > largest_json_body)
        co_return fail(dtm::Status::bad_input, "an address list may have 1 MiB");
    const auto rows = decode_text(call.request.body).and_then(parse_offer_table);
    if (!rows) co_return fail(dtm::Status::bad_input, "bad address list: {}", rows.error().message);
    Json offers = Json::array();
    for (const OfferRow& row : *rows)
        offers.push_back({{"mac", row.mac},
                          {"ip", row.ip},
                          {"mask", row.mask},
                          {"gateway", row.gateway},
                          {"name", row.name}});
    co_return json_response({{"offers", offers}});
}

}  // namespace fieldframe::frame::server
