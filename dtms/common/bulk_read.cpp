#include "dtms/common/bulk_read.hpp"

#include "dtms/common/failure.hpp"

namespace fieldframe::dtms {
namespace {

/// Enough to hide the round trips, and few enough for a small device. The pacer may allow fewer.
constexpr std::size_t packets_at_once = 4;
/// Of an unconnected message's 504 bytes, what the wrappers of a long route leave.
constexpr std::size_t packet_budget = 440;
/// Each costs seconds, so a device that ignores what it lacks is not asked on for ever.
constexpr std::size_t most_unanswered = 16;

Answer answer_of(const Reply& reply) {
    if (reply.status.ok()) return reply.data;
    return fail(Errc::unsupported, "the device answers with {}", to_string(reply.status));
}

class BulkRead {
  public:
    BulkRead(DeviceLink link, std::vector<Question> questions)
        : link_(std::move(link)), questions_(std::move(questions)), answers_(questions_.size()) {}

    dtm::Task<dtm::Result<std::vector<Answer>>> run() {
        dtm::TaskGroup workers;
        for (std::size_t count = 0; count < packets_at_once; ++count) workers.spawn(work());
        co_await workers.join();
        if (failure_) co_return tl::unexpected(*failure_);
        co_return std::move(answers_);
    }

  private:
    dtm::Task<> work() {
        while (next_ < questions_.size() && !failure_) {
            const std::size_t first = next_;
            std::vector<Request> packet = take_packet();
            const std::size_t count = packet.size();
            const auto replies = co_await link_.read_all(std::move(packet));
            if (!replies) co_await check_device(replies.error());
            for (std::size_t index = 0; index < count && !failure_; ++index) {
                if (replies) {
                    answers_[first + index] = answer_of((*replies)[index]);
                } else {
                    co_await ask_alone(first + index);
                }
            }
        }
    }

    std::vector<Request> take_packet() {
        constexpr std::size_t offset_size = 2;
        constexpr std::size_t reply_header_size = 4;
        std::vector<Request> packet;
        for (std::size_t asked = 0, answered = 0; next_ < questions_.size(); ++next_) {
            const Question& question = questions_[next_];
            asked += offset_size + encode_request(question.request).size();
            answered += offset_size + reply_header_size + question.reply_size;
            if (!packet.empty() && std::max(asked, answered) > packet_budget) break;
            packet.push_back(question.request);
        }
        return packet;
    }

    dtm::Task<> ask_alone(std::size_t index) {
        const auto reply = co_await link_.send(questions_[index].request, DTM_REQUEST_ONCE);
        if (reply) {
            answers_[index] = answer_of(*reply);
            co_return;
        }
        answers_[index] = fail(Errc::timeout, "{}", reply.error().reason);
        if (!may_be_refusal(reply.error()) && ++unanswered_ > most_unanswered) failure_ = reply.error();
        co_await check_device(reply.error());
    }

    /// Tells a request that the device would not take from a device that is gone.
    dtm::Task<> check_device(dtm::Error error) {
        if (failure_) co_return;
        const ObjectId vendor{object_class::identity, 1, 1};
        const auto reply = co_await link_.read(vendor, DTM_REQUEST_ONCE);
        if (!reply && !failure_) failure_ = std::move(error);
    }

    DeviceLink link_;
    std::vector<Question> questions_;
    std::vector<Answer> answers_;
    std::size_t next_ = 0;
    std::size_t unanswered_ = 0;
    std::optional<dtm::Error> failure_;
};

}  // namespace

Question attribute_question(ObjectAddress attribute, std::size_t size) {
    return {{Service::get_attribute_single, std::move(attribute), {}}, size};
}

dtm::Task<dtm::Result<std::vector<Answer>>> ask_all(DeviceLink link, std::vector<Question> questions) {
    BulkRead read(std::move(link), std::move(questions));
    co_return co_await read.run();
}

}  // namespace fieldframe::dtms
