#include "frame/watch/watch.hpp"

#include "frame/base/log.hpp"
#include "frame/services/project_scan.hpp"

namespace fieldframe::frame {
namespace {

/// The project's own lock must stay free for those who edit it.
Outcome<std::shared_ptr<void>> lock_for_watching(const Project& project) {
    std::error_code error;
    std::filesystem::create_directory(project.descriptions_folder(), error);
    auto lock = error ? nullptr : lock_folder(project.descriptions_folder(), error);
    if (error == std::errc::operation_would_block)
        return fail(dtm::Status::bad_input, "the project {} is being watched already, by another Fieldframe",
                    project.name());
    if (error)
        return fail(dtm::Status::bad_input, "{} cannot be watched: {}", project.folder().string(),
                    error.message());
    return lock;
}

}  // namespace

Outcome<std::unique_ptr<Watch>> Watch::create(Frame& frame, const Project& project, WatchTerms terms) {
    if (project.data.devices.empty() && project.data.targets.empty())
        return fail(dtm::Status::bad_input, "the project {} has nothing to watch; scan into it first",
                    project.name());
    auto lock = lock_for_watching(project);
    if (!lock) return failure_of(lock);
    std::unique_ptr<Watch> watch(new Watch(frame, project.folder(), terms));
    watch->lock_ = std::move(*lock);
    watch->status_.project = project.name();
    if (const auto resumed = watch->resume(); !resumed) watch->note_trouble(resumed.error());
    return watch;
}

Outcome<> Watch::resume() {
    Timeline timeline(folder_);
    const auto entries = timeline.entries();
    if (!entries) return failure_of(entries);
    if (entries->empty()) return {};
    kept_number_ = entries->back().number;
    auto kept = timeline.state(kept_number_);
    if (!kept) return failure_of(kept);
    kept_state_ = std::move(*kept);
    const auto told = std::find_if(entries->rbegin(), entries->rend(), std::mem_fn(&TimelineEntry::is_told));
    if (told == entries->rend()) return {};
    return timeline.state(told->number).map([this](PlantState state) { status_.state = std::move(state); });
}

void Watch::note_trouble(const Failure& failure) {
    if (status_.trouble.value_or(Failure()).reason != failure.reason) log_warning("watch", failure.reason);
    status_.trouble = failure;
}

Task<> Watch::run(Hooks hooks) {
    while (true) {
        const auto started = std::chrono::steady_clock::now();
        const auto verification = co_await verify_once(hooks);
        co_await tree_.close();
        if (tree_.is_interrupted()) break;

        std::vector<FindingChange> changes;
        if (verification) {
            status_.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
            changes = take(*verification);
        }
        const auto kept = verification.and_then([this](const Verification& done) { return keep(done.time); });
        kept ? status_.trouble.reset() : note_trouble(kept.error());
        status_.failed_rounds += kept ? 0U : 1U;
        ++status_.rounds;
        if (!hooks.on_round(changes)) break;
        if (const auto told = kept.and_then([this] { return Timeline(folder_).mark_told(kept_number_); });
            !told)
            note_trouble(told.error());
        if (status_.rounds == terms_.rounds) break;
        co_await tree_.pause(terms_.interval);
    }
    lock_.reset();
}

Task<Outcome<Verification>> Watch::verify_once(const Hooks& hooks) {
    if (tree_.is_interrupted()) co_return dtm::cancelled();
    const auto project = co_await hooks.load_project();
    if (!project) co_return failure_of(project);
    VerifyRequest order{project->get(), terms_.verify};
    if (const auto ready = prepare_rescan(tree_.frame(), (*project)->data, order.scan); !ready)
        co_return failure_of(ready);
    // A device that is not in the project is asked as patiently as the others, or it would come and go.
    for (const WatchFinding& each : status_.state.findings) {
        if (each.kind == Deviation::Kind::added || each.kind == Deviation::Kind::moved)
            order.scan.known.push_back(each.path);
    }
    co_return co_await verify(tree_, std::move(order));
}

std::vector<FindingChange> Watch::take(const Verification& verification) {
    PlantState state = state_of(verification);
    std::vector<FindingChange> changes = follow_findings(status_.state, state);
    status_.state = std::move(state);
    status_.changes += changes.size();
    status_.time = std::time(nullptr);
    status_.expected.clear();
    for (const CheckedDevice& each : verification.drift.devices) {
        if (each.expected_path && each.state != ConfiguredState::not_applicable)
            status_.expected.push_back({to_string(*each.expected_path), each.name(), each.found});
    }
    return changes;
}

// Opened each time, as the file may have been moved away or put back meanwhile.
Outcome<> Watch::keep(const std::string& time) {
    Timeline timeline(folder_);
    status_.scan.reset();
    Outcome<bool> is_extended = false;
    if (state_text(status_.state) == state_text(kept_state_)) is_extended = timeline.extend(kept_number_, time);
    if (!is_extended) return failure_of(is_extended);
    if (!*is_extended) {
        PlantState state = status_.state;
        const auto changes = follow_findings(kept_state_, state);
        const auto number = timeline.add(time, status_.state, changes, terms_.scans_kept);
        if (!number) return failure_of(number);
        kept_number_ = *number;
        kept_state_ = status_.state;
    }
    status_.scan = kept_number_;
    return {};
}

}  // namespace fieldframe::frame
