#include "dtms/common/batcher.hpp"

#include <algorithm>

#include "dtms/common/failure.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::dtms {
namespace {

enum class Verdict : std::uint8_t { taken, too_large, refused };

bool says_too_large(const Status& status) {
    return status.general == GeneralStatus::partial_transfer ||
           status.general == GeneralStatus::reply_data_too_large ||
           status.general == GeneralStatus::too_much_data ||
           status.general == GeneralStatus::request_too_large_to_route ||
           status.general == GeneralStatus::reply_too_large_to_route;
}

std::size_t count_that_fits(std::span<const Buffer> requests, std::size_t max_size) {
    constexpr std::size_t packet_header_size = 8;  // service, path and count
    constexpr std::size_t offset_size = 2;
    std::size_t size = packet_header_size;
    std::size_t count = 0;
    while (count < requests.size() && (size += offset_size + requests[count].size()) <= max_size) ++count;
    return count;
}

Verdict judge_packet(const Reply& packet, std::span<const Buffer> requests, std::vector<Buffer>& replies) {
    if (says_too_large(packet.status)) return Verdict::too_large;
    if (!packet.status.ok() && packet.status.general != GeneralStatus::embedded_service_error)
        return Verdict::refused;
    const auto members = unpack_messages(packet.data);
    if (!members || members->size() != requests.size()) return Verdict::refused;
    for (std::size_t index = 0; index < requests.size(); ++index) {
        const auto reply = decode_reply((*members)[index]);
        if (!reply || (reply->status.ok() && reply->service != static_cast<Service>(requests[index].front())))
            return Verdict::refused;
        if (says_too_large(reply->status)) return Verdict::too_large;
    }
    replies.insert(replies.end(), members->begin(), members->end());
    return Verdict::taken;
}

/// Nothing if the failure cannot be due to the packet.
std::optional<Verdict> judge_failure(const dtm::Error& error) {
    if (const auto status = details_of(error).status; status && says_too_large(*status))
        return Verdict::too_large;
    const bool is_silence = error.status == dtm::Status::timeout || error.status == dtm::Status::absent;
    return is_silence || may_be_refusal(error) ? std::optional(Verdict::refused) : std::nullopt;
}

}  // namespace

dtm::Task<dtm::Result<Reply>> Batcher::read(Line line, Buffer packet) {
    const auto requests =
        decode_request(packet).and_then([](const Request& outer) { return unpack_messages(outer.data); });
    if (!requests || !only_reads(packet))
        co_return dtm::fail(dtm::Status::bad_input, "A batch must be a packet of reads.");

    std::vector<Buffer> replies;
    while (replies.size() < requests->size()) {
        const auto progress = co_await read_some(line, std::span(*requests).subspan(replies.size()), replies);
        if (!progress) co_return failure_of(progress);
    }
    Reply reply{.service = Service::multiple_service_packet, .data = pack_messages(replies)};
    if (reply.data.size() > UINT16_MAX)
        co_return dtm::fail(dtm::Status::bad_input, "The batch's replies exceed 64 KiB; split it.");
    const auto has_failed = [](const Buffer& member) { return !decode_reply(member).value().status.ok(); };
    if (std::ranges::any_of(replies, has_failed)) reply.status.general = GeneralStatus::embedded_service_error;
    co_return reply;
}

dtm::Task<dtm::Result<>> Batcher::read_some(const Line& line, std::span<const Buffer> requests,
                                            std::vector<Buffer>& replies) {
    const auto known = most_members_.find(line.device);
    const std::size_t wanted = std::min(count_that_fits(requests, line.max_request_size),
                                        known == most_members_.end() ? SIZE_MAX : known->second);
    std::size_t count = wanted;
    while (count > 1) {
        const auto part = requests.first(count);
        const auto packet = co_await line.send(encode_request(multiple_service_packet(part)));
        const auto verdict = packet ? judge_packet(*packet, part, replies) : judge_failure(packet.error());
        if (!verdict) co_return failure_of(packet);
        if (verdict == Verdict::taken) break;
        count = verdict == Verdict::too_large ? count / 2 : 1;
    }
    if (count <= 1) {
        const auto reply = co_await line.send(requests.front());
        if (!reply) co_return failure_of(reply);
        replies.push_back(encode_reply(*reply));
    }
    // Only now is it clear that the packet was at fault, and not the way to the device.
    if (count < wanted) most_members_[line.device] = count;
    co_return dtm::Result<>();
}

}  // namespace fieldframe::dtms
