#pragma once

#include <map>

#include "frame/base/event_loop.hpp"
#include "frame/plugins/call.hpp"
#include "topology/message.hpp"

namespace fieldframe::frame::conformance {

/// The parent channel of the DTM under test. Its device remembers what it is told to set, and has one neighbour
/// behind any port, at the first address that is asked for.
class FakeChannel {
  public:
    enum class Conduct : std::uint8_t {
        answers,
        keeps_silent,  ///< It never answers.
        times_out,
        babbles,   ///< Its replies are cut short.
        misleads,  ///< Its replies succeed, with data of the wrong length.
    };

    FakeChannel(EventLoop& loop, const Identity& identity);

    /// As a plant file has them.
    void add_attributes(const Json& attributes);
    /// It answers so many more requests well, and then behaves so.
    void behave(Conduct conduct, std::size_t after = 0);

    [[nodiscard]] Sender sender();
    /// Since `behave`.
    [[nodiscard]] const std::vector<dtm::Request>& requests() const { return requests_; }

  private:
    [[nodiscard]] Outcome<dtm::Message> answer(ChannelOperation operation, const dtm::Request& request,
                                               Conduct conduct);
    [[nodiscard]] Reply reply_to(const Request& request, bool is_neighbour);
    [[nodiscard]] Reply reply_to_each(const Request& packet, bool is_neighbour);

    EventLoop& loop_;
    std::map<ObjectId, Buffer> attributes_;
    std::map<ObjectId, ObjectId> aliases_;
    std::optional<Buffer> neighbours_route_;
    Conduct conduct_ = Conduct::answers;
    std::size_t good_answers_ = 0;
    std::vector<dtm::Request> requests_;
};

}  // namespace fieldframe::frame::conformance
