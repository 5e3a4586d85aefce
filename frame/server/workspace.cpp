#include "frame/server/workspace.hpp"

#include "frame/server/device_document.hpp"
#include "frame/server/projects_folder.hpp"
#include "frame/services/project_use.hpp"

namespace fieldframe::frame::server {
namespace {

auto stamp_of(const std::filesystem::path& file) {
    std::error_code ignored;
    return std::pair(std::filesystem::last_write_time(file, ignored),
                     std::filesystem::file_size(file, ignored));
}

}  // namespace

Task<Outcome<>> Workspace::open(std::filesystem::path folder) {
    const Stamp stamp = stamp_of(folder / Project::file_name);
    auto project = Project::open(std::move(folder), Project::Mode::read);
    if (!project) co_return failure_of(project);
    if (const auto usable = History(project->folder()).observations(); !usable) co_return failure_of(usable);
    history_stamp_ = {};
    stored_observations_.clear();
    co_await adopt(std::move(*project), stamp);
    co_return Outcome<>();
}

void Workspace::close() {
    project_ = std::make_shared<Project>();
    frame_.catalog.end_loans();
    frame_.history = History(home_);
    observations_ = {};
    trouble_.clear();
    announce();
}

Task<Outcome<>> Workspace::save_as(std::filesystem::path folder) {
    if (is_saved()) co_return conflict("the plant is a project already, and every change is saved at once");
    auto project = Project::open(folder, Project::Mode::write_or_create);
    if (!project) co_return failure_of(project);
    if (std::error_code ignored; std::filesystem::exists(project->file(), ignored))
        co_return conflict(fmt::format("there is a project named {} already", project_name(folder)));
    project->data = project_->data;
    attach_descriptions(frame_, *project);
    const auto saved = project->save().and_then([&] { return History(folder).keep(observations_); });
    if (!saved) co_return saved;
    project->unlock();
    co_return co_await open(folder);
}

Task<> Workspace::refresh() {
    if (frame_.catalog.has_changed()) {
        events_.publish("catalog");
        announce();
    }
    refresh_history();
    if (!is_saved() || is_editing()) co_return;
    const Stamp stamp = stamp_of(project_->file());
    if (std::exchange(project_stamp_, stamp) == stamp) co_return;
    auto project = Project::open(project_->folder(), Project::Mode::read);
    if (project) co_return co_await adopt(std::move(*project), stamp);
    trouble_ = project.error().reason;
    announce();
}

void Workspace::refresh_history() {
    const Stamp stamp = stamp_of(frame_.history.file());
    if (std::exchange(history_stamp_, stamp) == stamp) return;
    frame_.history = History(frame_.history.file().parent_path());  // the file may have been replaced
    events_.publish("audit");
    if (!is_saved()) return;
    auto stored = frame_.history.observations().value_or(Observations());
    if (std::string text = stored.text(); std::exchange(stored_observations_, text) == text) return;
    observations_ = std::move(stored);
    announce();
}

Outcome<Workspace::Edit> Workspace::begin_edit() {
    if (!is_saved()) return conflict("save the plant as a project first, so that this can be kept");
    if (is_editing())
        return conflict("the project is being changed, perhaps by an upload; try again when that has ended");
    auto project = Project::open(project_->folder(), Project::Mode::write);
    if (!project) return conflict(project.error().reason);
    Edit edit{std::move(*project), std::make_shared<bool>()};
    turn_ = edit.turn;
    return edit;
}

Task<> Workspace::end_edit(Edit edit) {
    const Stamp stamp = stamp_of(edit.project.file());
    edit.project.unlock();
    edit.turn.reset();
    return adopt(std::move(edit.project), stamp);
}

Task<> Workspace::adopt(Project project, Stamp stamp) {
    const auto adopted = project_ = std::make_shared<Project>(std::move(project));
    project_stamp_ = stamp;
    plant_text_.clear();
    frame_.catalog.end_loans(adopted->descriptions());
    const auto in_use = co_await use_project(frame_, *adopted);
    frame_.catalog.end_loans(project_->descriptions());  // it may be another by now
    trouble_ = in_use ? "" : in_use.error().reason;
    refresh_history();
    announce();
}

Task<Outcome<MergeCounts>> Workspace::take(ScanRequest request, ScanResult result) {
    if (!is_saved()) {
        project_ = std::make_shared<Project>(*project_);
        const MergeCounts counts = take_scan(frame_, project_->data, request, result);
        project_->sort_devices();
        observations_.take(result, request.targets, project_->data.devices);
        announce();
        co_return counts;
    }
    // A scan is too dear to lose to our own edits, or to a short one of another process.
    auto edit = begin_edit();
    for (int tries = 0; !edit && tries < 25; tries += is_editing() ? 0 : 1) {
        co_await frame_.loop.sleep(std::chrono::milliseconds(200));
        edit = begin_edit();
    }
    if (!edit) co_return failure_of(edit);
    const auto counts = save_scan(frame_, edit->project, request, result);
    history_stamp_ = {};
    if (counts) co_await end_edit(std::move(*edit));
    co_return counts;
}

void Workspace::note_sighting(const CipPath& path, const Identity& identity) {
    const ProjectDevice* device = project_->at(path);
    if (!device || !device->identity.looks_like(identity)) return;
    observations_.take(device->path, identity);
    plant_text_.clear();
    events_.publish("device", {{"device", document_of(*device)}});
}

void Workspace::announce() {
    plant_text_.clear();
    events_.publish("plant");
}

Json Workspace::document_of(const ProjectDevice& device) const {
    return device_document(*project_, device, observations_.of(device), frame_);
}

// A device at a time, so that a large plant never exists as JSON all at once.
const std::string& Workspace::plant_text() {
    if (!plant_text_.empty()) return plant_text_;
    plant_text_ = document_text({{"project", is_saved() ? Json(project_name(project_->folder())) : Json()},
                                 {"trouble", trouble_.empty() ? Json() : Json(trouble_)},
                                 {"version", plant_version(*project_)},
                                 {"targets", project_->data.targets},
                                 {"problems", observations_.problems()}});
    plant_text_.back() = ',';
    plant_text_ += R"("devices":[)";
    for (const ProjectDevice& device : project_->data.devices)
        plant_text_ += (&device == project_->data.devices.data() ? "" : ",") + json_text(document_of(device));
    return plant_text_ += "]}";
}

}  // namespace fieldframe::frame::server
