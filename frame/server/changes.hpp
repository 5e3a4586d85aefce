#pragma once

#include "frame/channels/channel_tree.hpp"
#include "frame/server/events.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame::server {

/// Use cases that may write. Each runs until it asks for consent, and then waits for a second request, so what
/// is written is just what was shown.
class Changes {
  public:
    /// It puts what it shows into `preview` before it asks.
    using Work = std::function<Task<Outcome<Json>>(ChannelTree& tree, Consent consent, Json& preview)>;

    Changes(Frame& frame, Events& events) : frame_(frame), events_(events) {}

    /// Gives the preview, or the result if there is nothing to write. `cancel` is set to end it before that.
    Task<Answer> begin(UserRole role, Work work, Cancel& cancel);
    /// Gives the result. It is carried out to its end even if the client goes.
    Task<Answer> confirm(std::string id);
    /// One that is being written puts back what it has changed.
    [[nodiscard]] Outcome<> cancel(const std::string& id);
    void cancel_all();

    [[nodiscard]] bool is_writing() const;
    /// How often a device was left half changed.
    [[nodiscard]] std::size_t half_changed() const { return half_changed_; }
    [[nodiscard]] bool empty() const { return tasks_.empty(); }

  private:
    struct Change {
        enum class Stage : std::uint8_t { planning, waiting, writing, withdrawn };

        Change(Frame& frame, UserRole role) : tree(frame, role) {}

        ChannelTree tree;
        Stage stage = Stage::planning;
        Json preview = Json::object();
        dtm::Awaited<bool> consent;
        std::shared_ptr<dtm::Awaited<Answer>> next_answer = std::make_shared<dtm::Awaited<Answer>>();
    };

    [[nodiscard]] std::shared_ptr<Change> find(const std::string& id) const;
    Task<> run(std::string id, std::shared_ptr<Change> change, Work work);
    Task<bool> ask(std::string id, Change& change);
    void withdraw_oldest_if_crowded();

    Frame& frame_;
    Events& events_;
    std::vector<std::pair<std::string, std::shared_ptr<Change>>> open_;  ///< Oldest first.
    std::size_t half_changed_ = 0;
    dtm::TaskGroup tasks_;
};

}  // namespace fieldframe::frame::server
