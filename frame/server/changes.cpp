#include "frame/server/changes.hpp"

#include "frame/base/log.hpp"

namespace fieldframe::frame::server {
namespace {

constexpr std::chrono::minutes time_to_confirm{5};
constexpr std::size_t most_previews = 32;

tl::unexpected<Failure> no_such_change() {
    return not_found("that change has ended or expired; nothing more is written for it, so preview it again");
}

/// The client that asked for the change may be gone.
std::size_t log_half_changed(const Json& result) {
    std::size_t count = 0;
    if (result.contains("function_result") && result["function_result"]["state"] == "unknown") {
        const Json& function = result["function_result"];
        log_warning(function["plan"]["path"].get<std::string>(), function["summary"].get<std::string>());
        ++count;
    }
    for (const Json& device : result.value("devices", Json::array())) {
        if (device["state"] != "mixed" && device["state"] != "unknown") continue;
        log_warning(device["path"].get<std::string>(),
                    "THE DEVICE IS LEFT HALF CHANGED; the audit trail has each write");
        ++count;
    }
    return count;
}

}  // namespace

Task<Answer> Changes::begin(UserRole role, Work work, Cancel& cancel) {
    // Random, so that a page from before a restart cannot confirm another's change.
    const std::string id = to_hex(as_bytes(random_bytes(12).value()), "");
    const auto change = std::make_shared<Change>(frame_, role);
    const auto answer = change->next_answer;
    open_.emplace_back(id, change);
    cancel = [this, id] { std::ignore = this->cancel(id); };
    tasks_.spawn(run(id, change, std::move(work)));
    co_return co_await *answer;
}

Task<Answer> Changes::confirm(std::string id) {
    const auto change = find(id);
    if (!change || change->stage != Change::Stage::waiting) co_return no_such_change();
    if (is_writing()) co_return conflict("another change is being written; confirm again when that has ended");
    const auto answer = change->next_answer = std::make_shared<dtm::Awaited<Answer>>();
    change->stage = Change::Stage::writing;
    change->consent.supply(true);
    co_return co_await *answer;
}

Outcome<> Changes::cancel(const std::string& id) {
    const auto change = find(id);
    if (!change) return no_such_change();
    change->tree.interrupt();
    if (change->stage != Change::Stage::waiting) return {};
    change->stage = Change::Stage::withdrawn;
    change->next_answer = std::make_shared<dtm::Awaited<Answer>>();
    change->consent.supply(false);
    return {};
}

void Changes::cancel_all() {
    for (const auto& [id, change] : std::vector(open_)) std::ignore = cancel(id);
}

bool Changes::is_writing() const {
    return std::ranges::any_of(open_,
                               [](const auto& each) { return each.second->stage == Change::Stage::writing; });
}

std::shared_ptr<Changes::Change> Changes::find(const std::string& id) const {
    const auto found = std::ranges::find_if(open_, [&](const auto& each) { return each.first == id; });
    return found == open_.end() ? nullptr : found->second;
}

Task<> Changes::run(std::string id, std::shared_ptr<Change> change, Work work) {
    Consent consent;
    consent.ask = [&] { return ask(id, *change); };
    auto result = co_await catching(work(change->tree, consent, change->preview));
    co_await change->tree.close();
    std::erase(open_, std::pair(id, change));
    if (change->stage == Change::Stage::writing) {
        Json paths = Json::array();
        for (const Json& plan : change->preview.value("plans", Json::array())) paths.push_back(plan["path"]);
        for (const Json& write : change->preview.value("writes", Json::array())) paths.push_back(write["path"]);
        for (const char* single : {"write", "address_plan", "function_plan"}) {
            if (change->preview.contains(single)) paths.push_back(change->preview[single]["path"]);
        }
        events_.publish("written", {{"paths", paths}});
        if (result) half_changed_ += log_half_changed(*result);
    }
    change->next_answer->supply(result.map([](Json& fields) {
        fields["stage"] = "done";
        return json_response(std::move(fields));
    }));
}

Task<bool> Changes::ask(std::string id, Change& change) {
    if (change.tree.is_interrupted()) co_return false;
    withdraw_oldest_if_crowded();
    change.stage = Change::Stage::waiting;
    frame_.loop.after(time_to_confirm, [this, id] {
        const auto late = find(id);
        if (late && late->stage == Change::Stage::waiting) std::ignore = cancel(id);
    });
    Json document{{"stage", "waiting"}, {"id", id}};
    document.update(change.preview);
    change.next_answer->supply(json_response(std::move(document)));
    co_return co_await change.consent;
}

void Changes::withdraw_oldest_if_crowded() {
    std::vector<std::string> waiting;
    for (const auto& [id, change] : open_) {
        if (change->stage == Change::Stage::waiting) waiting.push_back(id);
    }
    if (waiting.size() >= most_previews) std::ignore = cancel(waiting.front());
}

}  // namespace fieldframe::frame::server
