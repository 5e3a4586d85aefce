#pragma once

#include <list>

#include "frame/project/audit_trail.hpp"
#include "topology/cip_path.hpp"
#include "topology/identity.hpp"
#include "topology/message.hpp"

namespace fieldframe::frame {

/// A write that is about to be made.
struct IntendedWrite {
    CipPath path;
    Identity device;
    Request request;
    std::optional<Buffer> old_value;
};

/// Every request of every DTM passes here. A write gets through only on a permit for its very path and
/// bytes, only once, and only after it is in the audit trail.
class WriteGuard {
  public:
    /// Dropping a permit withdraws it.
    struct Permit {
        IntendedWrite write;
        std::optional<AuditTrail::EntryId> entry;  ///< Set when the write has gone out.
    };

    WriteGuard(AuditTrail& audit_trail, bool is_read_only)
        : audit_trail_(audit_trail), is_read_only_(is_read_only) {}

    /// Fails if no write can be permitted at all.
    [[nodiscard]] Outcome<> check_writable() const;
    [[nodiscard]] Outcome<std::shared_ptr<Permit>> permit(IntendedWrite write);

    /// Lets a write pass, using up its permit.
    [[nodiscard]] Outcome<std::shared_ptr<Permit>> admit(const CipPath& path, Bytes message);

    /// Puts into the audit trail what came of a write.
    void record(const Permit& permit, const Outcome<dtm::Message>& answer);
    void record(const Permit& permit, const std::string& outcome);

  private:
    AuditTrail& audit_trail_;
    bool is_read_only_;
    std::list<std::weak_ptr<Permit>> permits_;
};

/// Whether a request that failed so may have been carried out all the same.
[[nodiscard]] bool may_have_arrived(const Failure& failure);

/// "Set_Attribute_Single 0x93/62/9".
[[nodiscard]] std::string describe_action(const Request& request);

}  // namespace fieldframe::frame
