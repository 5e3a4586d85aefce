#pragma once

#include <list>

#include "frame/project/history.hpp"
#include "topology/cip_path.hpp"
#include "topology/identity.hpp"
#include "topology/message.hpp"

namespace fieldframe::frame {

/// Every request of every DTM passes here. A write gets through only on a permit for its very path, and only
/// after it is in the audit trail.
class WriteGuard {
  public:
    /// What a write is for, in the audit trail's words.
    struct Purpose {
        std::string action;
        std::optional<std::string> old_value;
        std::string new_value;
    };

    /// Dropping a permit withdraws it.
    struct Permit {
        CipPath path;
        Identity device;
        std::vector<Purpose> purposes;
        /// These bytes, once. Without them, whatever the device's DTM sends while the permit is open.
        std::optional<Buffer> message;
        /// For an I/O connection: its very document. No other permit lets one be opened as a write.
        std::string connection;
        bool is_open = true;
        std::vector<History::EntryId> entries;  ///< One for each purpose, once a write has gone out.

        [[nodiscard]] bool was_used() const { return !entries.empty(); }
    };

    WriteGuard(History& history, bool is_read_only) : history_(history), is_read_only_(is_read_only) {}

    /// Fails if no write can be permitted at all.
    [[nodiscard]] Outcome<> check_writable() const;
    [[nodiscard]] Outcome<std::shared_ptr<Permit>> grant(Permit permit);

    /// Lets a write pass on its permit.
    [[nodiscard]] Outcome<std::shared_ptr<Permit>> admit(const CipPath& path, Bytes message,
                                                         std::string_view connection = {});

    /// Lets a write pass that takes no channel, such as the answer to a device that asks for an address.
    [[nodiscard]] Outcome<> admit(Permit& permit, Bytes message);

    /// Puts into the audit trail what came of a write.
    void record(const Permit& permit, const Outcome<dtm::Message>& answer);
    void record(const Permit& permit, std::size_t purpose, const std::string& outcome);

  private:
    [[nodiscard]] Outcome<> enter(Permit& permit, Bytes message);

    History& history_;
    bool is_read_only_;
    std::list<std::weak_ptr<Permit>> permits_;
};

/// Whether a request that failed so may have been carried out all the same.
[[nodiscard]] bool may_have_arrived(const Failure& failure);

/// "Set_Attribute_Single 0x93/62/9".
[[nodiscard]] std::string describe_action(const Request& request);

}  // namespace fieldframe::frame
