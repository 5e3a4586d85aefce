#pragma once

#include "frame/channels/channel_tree.hpp"

namespace fieldframe::test {

/// A frame with our DTMs in the test's own process, for what takes several requests in one run.
class OnlineFrame {
  public:
    explicit OnlineFrame(frame::Conduct conduct = {});

    /// Throws if the path cannot be opened.
    [[nodiscard]] frame::Location reach(std::string_view path);

    frame::Outcome<dtm::Message> call(const frame::Location& device, frame::ChannelOperation operation,
                                      dtm::Request request = {});
    frame::Outcome<Reply> transact(const frame::Location& device, const Request& request,
                                   std::uint64_t connection = 0, std::uint32_t flags = 0);
    /// The value in hex. It throws for a failure.
    std::string read(const frame::Location& device, const ObjectId& object, std::uint64_t connection = 0);

    /// Throws for a failure.
    std::uint64_t connect(const frame::Location& device);

    void close();

    frame::Frame frame;
    frame::ChannelTree tree{frame};
};

}  // namespace fieldframe::test
