#include "dtms/eds/file_upload.hpp"

#include "comm/cip/file_object.hpp"
#include "dtms/common/failure.hpp"

namespace fieldframe::dtms {
namespace {

constexpr std::size_t largest_file = 64 << 20;

tl::unexpected<dtm::Error> broken_upload(std::string_view why) {
    return dtm::fail(dtm::Status::bad_reply, fmt::format("The upload of its file failed: {}.", why));
}

/// The size that a device states may be wrong, so the last packet and the checksum decide.
dtm::Task<dtm::Result<Buffer>> take_packets(DeviceLink link, ObjectId object, std::size_t stated_size) {
    const std::size_t size_limit = std::min(largest_file, 2 * stated_size + (1 << 20));
    Buffer file;
    for (std::uint8_t number = 0; file.size() <= size_limit; ++number) {
        const Request transfer{Service::upload_transfer, object, {number}};
        const auto reply = co_await link.send(transfer, 0);
        if (!reply) co_return failure_of(reply);
        if (!reply->status.ok()) co_return broken_upload("it answered with " + to_string(reply->status));
        const auto packet = cip::decode_upload_packet(reply->data);
        if (!packet) co_return broken_upload(packet.error().message);
        if (packet->kind == cip::UploadPacket::Kind::abort) co_return broken_upload("the device aborted it");
        if (packet->number != number) co_return broken_upload("a packet came out of order");
        if (packet->data.empty() && !packet->is_last()) co_return broken_upload("a packet is empty");
        file.insert(file.end(), packet->data.begin(), packet->data.end());
        if (!packet->is_last()) continue;
        if (packet->checksum != cip::file_checksum(file)) co_return broken_upload("its checksum is wrong");
        co_return file;
    }
    co_return broken_upload(fmt::format("it does not end, though it was to have {} bytes", stated_size));
}

}  // namespace

dtm::Task<dtm::Result<Buffer>> upload_file(DeviceLink link, std::uint32_t instance) {
    const ObjectId object{object_class::file, instance, std::nullopt};
    const Request initiate{Service::initiate_upload, object, {UINT8_MAX}};
    const auto reply = co_await link.send(initiate, 0);
    if (!reply && !may_be_refusal(reply.error())) co_return failure_of(reply);
    if (!reply || !reply->status.ok()) {
        co_return dtm::fail(
            dtm::Status::unsupported,
            fmt::format("It offers no EDS in its File object ({}). Get the file from its vendor.",
                        reply ? to_string(reply->status) : "it refuses the service"));
    }
    const std::size_t size = Reader(reply->data).u32();
    if (size > largest_file) co_return broken_upload("the file is larger than the limit of 64 MiB");
    co_return co_await take_packets(std::move(link), object, size);
}

}  // namespace fieldframe::dtms
