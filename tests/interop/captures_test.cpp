#include "comm/cip/connection_manager.hpp"
#include "comm/enip/common_packet.hpp"
#include "comm/enip/list_identity.hpp"
#include "tests/interop/tshark.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::test {
namespace {

/// Values by the names of tshark's fields, in the order of the packet.
using Fields = std::map<std::string, std::vector<std::uint64_t>>;

void add_path(Fields& fields, const EPath& path) {
    const std::array names{"cip.class", "cip.instance", "cip.member", "cip.connpoint", "cip.attribute"};
    for (const EPathSegment& segment : path) {
        if (const auto* logical = std::get_if<LogicalSegment>(&segment)) {
            fields[names.at(static_cast<std::size_t>(logical->type))].push_back(logical->value);
        } else if (const auto* hop = std::get_if<Segment>(&segment)) {
            fields["cip.port"].push_back(hop->port);
            fields["cip.linkaddress.byte"].push_back(std::get<ShortIdentifier>(hop->link_address));
        }
    }
}

void add_request(Fields& fields, Bytes message) {
    const Request request = decode_request(message).value();
    fields["cip.sc"].push_back(static_cast<std::uint8_t>(request.service));
    add_path(fields, decode_epath(encode_object_address(request.object)).value());
    if (is_multiple_service_packet(request)) {
        const auto members = unpack_messages(request.data).value();
        for (const Buffer& member : members) add_request(fields, member);
    }
    if (request.object != ObjectAddress(cip::connection_manager)) return;
    if (request.service == Service::unconnected_send) {
        const auto send = cip::decode_unconnected_send(request.data).value();
        add_request(fields, send.message);
        add_path(fields, {send.route.begin(), send.route.end()});
    } else if (request.service == Service::forward_close) {
        add_path(fields, cip::decode_forward_close(request.data).value().path);
    } else {
        const auto open =
            cip::decode_forward_open(request.data, request.service == Service::large_forward_open).value();
        fields["cip.cm.fwo.consize"] = {open.to_target.size, open.to_originator.size};
        add_path(fields, open.path);
    }
}

void add_reply(Fields& fields, Bytes message) {
    const Reply reply = decode_reply(message).value();
    fields["cip.sc"].push_back(static_cast<std::uint8_t>(reply.service));
    fields["cip.genstat"].push_back(static_cast<std::uint8_t>(reply.status.general));
    if (reply.service != Service::multiple_service_packet) return;
    const auto members = unpack_messages(reply.data).value();
    for (const Buffer& member : members) add_reply(fields, member);
}

Fields decode_as_we_do(Bytes payload) {
    Fields fields;
    enip::FrameSplitter splitter;
    splitter.append(payload);
    while (const auto frame = splitter.next().value()) {
        fields["enip.command"].push_back(static_cast<std::uint16_t>(frame->command));
        fields["enip.session"].push_back(frame->session);
        fields["enip.length"].push_back(frame->data.size());
        if (const auto announcement = enip::decode_announcement(*frame)) {
            fields["enip.lir.vendor"].push_back(announcement->identity.vendor_id.value());
            fields["enip.lir.serial"].push_back(announcement->identity.serial.value());
        }
        if (frame->command != enip::Command::send_rr_data && frame->command != enip::Command::send_unit_data)
            continue;
        const Buffer message = enip::decode_explicit_packet(frame->data).value().message;
        message.at(0) < 0x80 ? add_request(fields, message) : add_reply(fields, message);
    }
    return fields;
}

/// Returns how many packets it compared.
std::size_t compare_with_tshark(const std::string& capture) {
    const Words everywhere{"enip.command",    "enip.session", "enip.length", "enip.lir.vendor",
                           "enip.lir.serial", "cip.sc",       "cip.genstat"};
    // In a reply tshark repeats these from the request.
    const Words in_requests{"cip.class",     "cip.instance", "cip.attribute",        "cip.member",
                            "cip.connpoint", "cip.port",     "cip.linkaddress.byte", "cip.cm.fwo.consize"};
    Words names{"tcp.payload"};
    names.insert(names.end(), everywhere.begin(), everywhere.end());
    names.insert(names.end(), in_requests.begin(), in_requests.end());

    const Words packets = tshark(capture, "enip && tcp", names);
    for (const std::string& packet : packets) {
        CAPTURE(packet);
        const auto columns = split(packet, "|");
        Fields ours = decode_as_we_do(hex(columns[0]));
        for (std::size_t column = 1;
             column <= (ours.contains("cip.genstat") ? everywhere.size() : names.size() - 1); ++column) {
            CAPTURE(names[column]);
            std::vector<std::uint64_t> theirs;
            for (const std::string_view value : split(columns[column], ",")) {
                if (!value.empty()) theirs.push_back(parse_number(value, UINT32_MAX).value());
            }
            CHECK(ours[names[column]] == theirs);
        }
    }
    return packets.size();
}

TEST_CASE("captures of other vendors' stacks decode as tshark reads them") {
    const std::filesystem::path corpus = environment("FIELDFRAME_CORPUS");
    if (!needs(!corpus.empty(), "FIELDFRAME_CORPUS")) return;
    std::size_t captures = 0;
    for (const auto& capture : std::filesystem::directory_iterator(corpus / "captures")) {
        CAPTURE(capture.path());
        CHECK(compare_with_tshark(capture.path()) > 0);
        ++captures;
    }
    CHECK(captures > 0);
}

}  // namespace
}  // namespace fieldframe::test
