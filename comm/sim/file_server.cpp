#include "comm/sim/file_server.hpp"

#include "comm/cip/file_object.hpp"

namespace fieldframe::sim {

bool FileServer::has(const ObjectId& object) const {
    return object.class_id == object_class::file && !object.attribute_id && files_.contains(object.instance_id);
}

Reply FileServer::serve(const Request& request, std::uint32_t instance) {
    const auto refuse = [&](Status status) { return Reply{request.service, std::move(status), {}}; };
    if (request.service != Service::initiate_upload && request.service != Service::upload_transfer)
        return refuse({GeneralStatus::service_not_supported, {}});
    if (request.data.size() != 1) return refuse({GeneralStatus::not_enough_data, {}});
    const Buffer& file = files_.at(instance);
    const std::uint8_t operand = request.data.front();
    Upload& upload = uploads_[instance];
    if (request.service == Service::initiate_upload) {
        upload = {operand, 0};
        return {request.service, {}, Writer().u32(file.size()).u8(operand).take()};
    }

    constexpr std::uint16_t out_of_sequence = 0x0006;
    const bool is_repeat =
        upload.packets_sent > 0 && operand == static_cast<std::uint8_t>(upload.packets_sent - 1);
    const std::size_t index = upload.packets_sent - (is_repeat ? 1 : 0);
    const std::size_t start = index * upload.packet_size;
    if (upload.packet_size == 0 || operand != static_cast<std::uint8_t>(index) || start > file.size())
        return refuse({GeneralStatus::invalid_parameter, {out_of_sequence}});
    upload.packets_sent = index + 1;

    using Kind = cip::UploadPacket::Kind;
    const Bytes data = Bytes(file).subspan(start, std::min(upload.packet_size, file.size() - start));
    cip::UploadPacket packet{operand, index == 0 ? Kind::first : Kind::middle, to_buffer(data)};
    if (start + data.size() == file.size()) {
        packet.kind = index == 0 ? Kind::first_and_last : Kind::last;
        packet.checksum = cip::file_checksum(file);
    }
    return {request.service, {}, cip::encode_upload_packet(packet)};
}

}  // namespace fieldframe::sim
