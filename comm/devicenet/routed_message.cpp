#include "comm/devicenet/routed_message.hpp"

#include "comm/devicenet/explicit_message.hpp"

namespace fieldframe::devicenet {

Request with_transaction(Request unconnected_send, std::uint16_t transaction) {
    unconnected_send.data = Writer().u16(transaction).bytes(unconnected_send.data).take();
    return unconnected_send;
}

Buffer encode_routed_reply(std::uint16_t transaction, const Reply& reply) {
    // Where other networks have the service and a reserved byte.
    return Writer().u16(transaction).bytes(Bytes(encode_reply(reply)).subspan(2)).take();
}

Result<Reply> decode_routed_reply(Bytes data, std::uint16_t transaction, Service sent) {
    Reader in(data);
    if (in.u16() != transaction || !in.ok())
        return fail(Errc::malformed, "it does not echo the transaction number of the Unconnected Send");
    return decode_reply(
        Writer().u8(static_cast<std::uint8_t>(sent) | reply_flag).u8(0).bytes(in.rest()).take());
}

}  // namespace fieldframe::devicenet
