#include "topology/fdt/communication.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::array<std::string_view, 11> communication_names{
    "ConnectRequest",       "ConnectResponse", "DisconnectRequest", "DisconnectResponse", "DataExchangeRequest",
    "DataExchangeResponse", "SequenceBegin",   "SequenceEnd",       "SequenceStart",      "Abort",
    "CommunicationError"};
constexpr std::uint8_t reply_bit = 0x80;

void add_data(Element& element, Bytes data) {
    if (!data.empty()) element.add("fdt:CommunicationData").set_hex("byteArray", data);
}

Buffer read_data(const Element& element) {
    const Element* data = element.find("CommunicationData");
    return data ? data->hex("byteArray") : Buffer();
}

void add_reply(Element& element, const Reply& reply) {
    Element& response = element.add("com:ServiceResponse");
    response.set("cip:serviceCode", static_cast<std::uint8_t>(reply.service));
    response.set("statusCode", static_cast<std::uint8_t>(reply.status.general));
    Writer words;
    for (const std::uint16_t word : reply.status.additional) words.u16(word);
    if (words.size() > 0) response.set_hex("extendedStatusCode", words.take());
    add_data(element, reply.data);
}

Reply read_reply(const Element& element) {
    const Element& response = element.child("ServiceResponse");
    Reply reply{static_cast<Service>(response.number<std::uint8_t>("serviceCode") & ~reply_bit),
                {response.number<GeneralStatus>("statusCode"), {}},
                read_data(element)};
    const Buffer extended = Writer().bytes(response.hex("extendedStatusCode")).pad_to(2).take();
    for (Reader words(extended); words.remaining() > 0;) reply.status.additional.push_back(words.u16());
    return reply;
}

Request read_exchange_request(const Element& element) {
    const auto service = element.number<std::uint8_t>("serviceCode");
    if ((service & reply_bit) != 0) element.reject("a serviceCode above 127 is that of a reply");
    return {static_cast<Service>(service), read_address(element.child("CIPObjectAddress")), read_data(element)};
}

}  // namespace

std::string_view to_string(Communication::Kind kind) {
    return communication_names.at(static_cast<std::size_t>(kind));
}

Element to_element(const Communication& document) {
    using enum Communication::Kind;
    if (document.kind == error) return {"com:FDT", {}, {error_element(document.error)}};
    Element element{fmt::format("com:{}", to_string(document.kind))};
    if (document.kind != connect_request) element.set("communicationReference", document.reference);
    if (document.sequence_time) element.set("sequenceTime", *document.sequence_time);
    if (document.delay_time) element.set("delayTime", *document.delay_time);
    if (document.kind == connect_request) element.add(path_element(document.device.path));
    if (document.kind == connect_response) element.add(device_element(document.device));
    if (document.kind == exchange_response) add_reply(element, document.reply);
    if (document.kind == exchange_request) {
        element.set("cip:serviceCode", static_cast<std::uint8_t>(document.request.service));
        element.add(address_element(document.request.object));
        add_data(element, document.request.data);
    }
    return {"com:FDT", {}, {std::move(element)}};
}

Communication read_communication(const Element& root) {
    using enum Communication::Kind;
    const Element& element = root.children.front();
    const auto* name = std::ranges::find(communication_names, element.local_name());
    Communication document{.kind = static_cast<Communication::Kind>(name - communication_names.begin())};
    if (document.kind == error) return {.error = read_error(element)};
    document.reference = lower_case(trim(element.text("communicationReference")));
    document.sequence_time = element.optional_number("sequenceTime");
    document.delay_time = element.optional_number("delayTime");
    if (document.kind == connect_request) document.device.path = read_node_path(element.child("CIPPath"));
    if (document.kind == connect_response) document.device = read_device_entry(element.child("CIPDevice"));
    if (document.kind == exchange_request) document.request = read_exchange_request(element);
    if (document.kind == exchange_response) document.reply = read_reply(element);
    return document;
}

}  // namespace fieldframe::fdt
