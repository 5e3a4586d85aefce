#pragma once

#include "frame/project/project.hpp"
#include "frame/server/events.hpp"
#include "frame/services/project_scan.hpp"

namespace fieldframe::frame::server {

/// The plant that all clients see: a project, or what has been scanned and not saved. The project is locked
/// only while it is edited, so the command line can work on it too.
class Workspace {
  public:
    /// The project as it is on the disk, locked for as long as this lasts.
    struct Edit {
        Project project;
        std::shared_ptr<void> turn;
    };

    Workspace(Frame& frame, Events& events, std::filesystem::path home)
        : frame_(frame), events_(events), home_(std::move(home)) {}

    Task<Outcome<>> open(std::filesystem::path folder);
    void close();
    /// Makes a project of the plant that is not saved yet.
    Task<Outcome<>> save_as(std::filesystem::path folder);

    /// Takes in what other processes have done to the project and the catalogue.
    Task<> refresh();

    [[nodiscard]] Outcome<Edit> begin_edit();
    /// Shows a saved edit to all.
    Task<> end_edit(Edit edit);
    [[nodiscard]] bool is_editing() const { return !turn_.expired(); }

    Task<Outcome<MergeCounts>> take(ScanRequest request, ScanResult result);
    /// For a device that has just answered.
    void note_sighting(const CipPath& path, const Identity& identity);

    /// It stays as it is for whoever holds it.
    [[nodiscard]] std::shared_ptr<Project> project() const { return project_; }
    [[nodiscard]] const Observations& observations() const { return observations_; }
    [[nodiscard]] bool is_saved() const { return !project_->folder().empty(); }
    [[nodiscard]] const std::filesystem::path& home() const { return home_; }

    [[nodiscard]] const std::string& plant_text();
    [[nodiscard]] Json document_of(const ProjectDevice& device) const;

  private:
    using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

    Task<> adopt(Project project, Stamp stamp);
    void refresh_history();
    void announce();

    Frame& frame_;
    Events& events_;
    std::filesystem::path home_;
    std::shared_ptr<Project> project_ = std::make_shared<Project>();
    Observations observations_;
    std::string stored_observations_;
    std::string trouble_;  ///< Why the project's file cannot be read just now.
    Stamp project_stamp_;
    Stamp history_stamp_;
    std::weak_ptr<void> turn_;
    std::string plant_text_;  ///< Empty while it is out of date.
};

}  // namespace fieldframe::frame::server
