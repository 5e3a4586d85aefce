#pragma once

#include "dtm/call.hpp"
#include "topology/cip_path.hpp"
#include "topology/message.hpp"

namespace fieldframe::dtms {

/// Talks to one device through the parent channel, on behalf of one call.
class DeviceLink {
  public:
    /// `destination` is a request with no message yet.
    DeviceLink(dtm::Call& call, dtm::Request destination)
        : call_(&call), destination_(std::move(destination)) {}

    /// A link to what lies one hop further.
    [[nodiscard]] DeviceLink through(const Segment& segment) const;

    /// The device's own reply, with whatever status. `flags` are DTM_REQUEST_ ones.
    [[nodiscard]] dtm::Task<dtm::Result<Reply>> read(ObjectId object, std::uint32_t flags = 0) const;

    /// The value of something optional; nothing if it cannot be had, for whatever reason.
    [[nodiscard]] dtm::Task<std::optional<Buffer>> try_read(ObjectId object) const;

    /// The same for several, in as few requests as the device allows.
    [[nodiscard]] dtm::Task<std::vector<std::optional<Buffer>>> try_read_all(
        std::vector<ObjectId> objects) const;

    /// The device's own replies to several reads.
    [[nodiscard]] dtm::Task<dtm::Result<std::vector<Reply>>> read_all(std::vector<Request> requests) const;

    [[nodiscard]] dtm::Task<dtm::Result<Reply>> send(Request request, std::uint32_t flags) const;

  private:
    dtm::Call* call_;
    dtm::Request destination_;
};

}  // namespace fieldframe::dtms
