#include "frame/server/scan_run.hpp"

#include "frame/server/device_document.hpp"
#include "frame/services/scan_targets.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

constexpr std::chrono::milliseconds progress_interval{150};

/// Other options, such as one that names a file, are only for whoever starts the server.
Outcome<> check_scan_options(const Registry& registry, const DtmOptions& options) {
    std::set<std::string> known;
    for (const DtmChoice& choice : registry.types()) {
        for (const DtmOption& option : choice.type->options) {
            if (option.is_for_scans()) known.insert(option.name);
        }
    }
    for (const auto& [name, values] : options) {
        if (!known.contains(name))
            return fail(dtm::Status::bad_input, "no DTM has the scan option {}", quote(name));
    }
    return {};
}

}  // namespace

Outcome<> ScanRun::start(ScanRequest request, OnResult on_result) {
    if (!is_running()) on_result_ = std::move(on_result);
    return begin(std::move(request), std::nullopt);
}

Outcome<> ScanRun::start_verification(VerifyTerms terms) {
    if (workspace_.project()->data.devices.empty())
        return conflict("the plant has no devices to verify; scan it first");
    return begin({}, terms);
}

void ScanRun::forget() {
    state_ = Json::object();
    verified_.reset();
    publish();
}

Outcome<> ScanRun::begin(ScanRequest request, std::optional<VerifyTerms> terms) {
    if (is_running()) return conflict("a scan is running; wait for it, or cancel it");
    if (auto known = check_scan_options(frame_.registry, request.options); !known) return known;
    const auto sorted = prepare_rescan(frame_, workspace_.project()->data, request).and_then([&] {
        return sort_targets(request.targets, request.options, frame_.registry);
    });
    if (!sorted) return failure_of(sorted);
    state_ = {{"number", ++number_},
              {"purpose", terms ? "verify" : "scan"},
              {"state", "running"},
              {"targets", Json::array()}};
    for (const Target& target : request.targets) state_["targets"].push_back(to_string(target));
    verified_.reset();
    progress_ = {};
    published_ = 0;
    tree_.emplace(frame_, UserRole::observer);
    publish();
    tasks_.spawn(run(std::move(request), terms));
    if (reporter_.empty()) reporter_.spawn(report_progress());
    return {};
}

void ScanRun::cancel() {
    if (tree_) tree_->interrupt();
}

bool ScanRun::has_found(const std::string& path) const {
    return std::ranges::any_of(found_, [&](const ScannedDevice& each) { return to_string(each.path) == path; });
}

Json ScanRun::document(std::size_t first) const {
    if (state_.empty()) return {{"scan", nullptr}};
    Json json = state_;
    json.update({{"addresses_done", progress_.addresses_done},
                 {"addresses_total", progress_.addresses_total},
                 {"networks_running", progress_.networks_running}});
    Json& found = json["found"] = Json::array();
    for (std::size_t index = first; index < found_.size(); ++index)
        found.push_back(found_document(found_[index], frame_));
    return {{"scan", std::move(json)}};
}

Task<> ScanRun::run(ScanRequest request, std::optional<VerifyTerms> terms) {
    if (!terms) request.on_device = [this](const ScannedDevice& device) { found_.push_back(device); };
    request.on_progress = [this](const ScanProgress& progress) { progress_ = progress; };
    auto work = terms ? scan_and_compare(std::move(request), *terms) : scan_and_keep(std::move(request));
    const auto kept = co_await catching(std::move(work));
    co_await tree_->close();
    const bool has_failed = !kept && kept.error().status != dtm::Status::cancelled;
    state_["state"] = has_failed ? "failed" : tree_->is_interrupted() ? "cancelled" : "finished";
    if (has_failed) state_["error"] = failure_document(kept.error());
    found_ = {};
    tree_.reset();
    publish();
}

Task<Outcome<>> ScanRun::scan_and_keep(ScanRequest request) {
    const auto started = std::chrono::steady_clock::now();
    auto outcome = co_await scan(*tree_, request);
    if (!outcome) co_return failure_of(outcome);
    const ScanResult& result = outcome->result;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    state_.update(
        {{"seconds", elapsed.count()}, {"devices", result.devices.size()}, {"problems", result.problems}});
    if (result.devices.empty()) state_.update({{"tried", outcome->tried}, {"advice", outcome->advice}});
    if (on_result_) on_result_(result);
    if (result.devices.empty() && workspace_.project()->data.devices.empty()) co_return Outcome<>();

    const auto counts = co_await workspace_.take(request, std::move(outcome->result));
    if (!counts) co_return with_remark(counts.error(), "The scan was not saved.");
    state_["changes"] = {{"new", counts->added},
                         {"moved", counts->moved},
                         {"replaced", counts->replaced},
                         {"missing", counts->missing},
                         {"displaced", counts->displaced}};
    co_return Outcome<>();
}

Task<Outcome<>> ScanRun::scan_and_compare(ScanRequest request, VerifyTerms terms) {
    const std::shared_ptr<const Project> project = workspace_.project();
    const VerifyRequest order{project.get(), terms, std::move(request)};
    auto verification = co_await verify(*tree_, order);
    if (!verification) co_return failure_of(verification);
    state_["findings"] = verification->drift.deviations.size();
    verified_ = std::make_shared<const Verified>(Verified{number_, project, std::move(*verification)});
    co_return Outcome<>();
}

Task<> ScanRun::report_progress() {
    while (is_running()) {
        co_await frame_.loop.sleep(progress_interval);
        if (is_running()) publish();
    }
}

void ScanRun::publish() { events_.publish("scan", document(std::exchange(published_, found_.size()))); }

}  // namespace fieldframe::frame::server
