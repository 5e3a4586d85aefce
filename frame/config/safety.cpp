#include "frame/config/safety.hpp"

#include <algorithm>

#include "frame/base/clock.hpp"
#include "frame/channels/typed_path.hpp"
#include "frame/config/scan_list.hpp"
#include "frame/services/project_use.hpp"

namespace fieldframe::frame::config {
namespace {

constexpr std::uint16_t safety_supervisor = 0x39;
constexpr std::uint16_t configuration_id_attribute = 26;
constexpr std::uint16_t target_unid_attribute = 27;
constexpr std::size_t identifier_size = 10;

Task<Outcome<Buffer>> read_identifier(ChannelTree& tree, const Reached& reached, const ProjectDevice& device,
                                      std::uint16_t attribute) {
    const Request request{Service::get_attribute_single, ObjectId{safety_supervisor, 1, attribute}, {}};
    const dtm::Request sent{.message = encode_request(request)};
    const auto answer = co_await tree.send(reached.device, ChannelOperation::transact, sent);
    if (!answer) co_return failure_of(answer);
    auto reply = decode_reply(answer->data);
    if (!reply) co_return fail(dtm::Status::bad_reply, "{}", reply.error().message);
    if (!reply->status.ok()) {
        co_return fail(
            dtm::Status::unsupported,
            "{} gives no attribute {} of a Safety Supervisor object, so it is probably no safety device: {}",
            name_of(device), attribute, to_string(reply->status));
    }
    if (reply->data.size() != identifier_size)
        co_return fail(dtm::Status::bad_reply,
                       "Attribute {} of its Safety Supervisor has {} bytes, and not {}.", attribute,
                       reply->data.size(), identifier_size);
    co_return std::move(reply->data);
}

bool is_all(Bytes bytes, std::uint8_t value) { return std::ranges::count(bytes, value) == std::ssize(bytes); }

}  // namespace

Task<Outcome<>> read_safety_identifiers(ChannelTree& tree, SafetyReading reading) {
    ProjectDevice& device = *reading.device;
    const auto order = order_for(*reading.project, device);
    if (!order) co_return failure_of(order);
    auto reached = co_await reach(tree, order->path);
    if (!reached) co_return failure_of(reached);
    const auto identity = co_await identify_target(tree, *reached);
    if (auto is_meant = identity.and_then(order->check_identity); !is_meant) co_return is_meant;
    auto scid = co_await read_identifier(tree, *reached, device, configuration_id_attribute);
    if (!scid) co_return failure_of(scid);
    auto unid = co_await read_identifier(tree, *reached, device, target_unid_attribute);
    if (!unid) co_return failure_of(unid);
    device.io.safety_configuration_id = std::move(*scid);
    device.io.unique_node_id = std::move(*unid);
    co_return reading.project->save();
}

std::string configuration_id_text(Bytes scid) {
    if (scid.size() != identifier_size) return to_hex(scid);
    if (is_all(scid, 0)) return "not configured";
    constexpr std::time_t seconds_per_day = 86400;
    constexpr std::time_t days_until_1972 = 730;  // where CIP's dates begin
    Reader reader(scid);
    const std::uint32_t crc = reader.u32();
    const std::uint32_t milliseconds = reader.u32();
    const std::time_t days = reader.u16() + days_until_1972;
    return fmt::format("CRC 0x{:08X} of {}", crc, utc_text(days * seconds_per_day + milliseconds / 1000));
}

std::string node_id_text(Bytes unid) {
    if (unid.size() != identifier_size) return to_hex(unid);
    if (is_all(unid, 0xFF)) return "not set";
    Reader reader(unid);
    const std::uint32_t time = reader.u32();
    const std::uint16_t date = reader.u16();
    return fmt::format("safety network number {:04X}_{:04X}_{:04X}, node 0x{:08X}", date, time >> 16,
                       time & 0xFFFF, reader.u32());
}

}  // namespace fieldframe::frame::config
