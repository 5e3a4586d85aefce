#include "frame/abi/envelope.hpp"

#include <algorithm>
#include <optional>

namespace fieldframe::frame {
namespace {

constexpr std::size_t length_size = sizeof(std::uint32_t);

std::uint64_t read_u64(Reader& reader) {
    const std::uint64_t low = reader.u32();
    return low | std::uint64_t{reader.u32()} << 32;
}

std::optional<Envelope> decode_envelope(Bytes bytes) {
    Reader reader(bytes);
    const auto text = [&reader] { return reader.text(reader.u32()); };
    const auto buffer = [&reader] { return to_buffer(reader.bytes(reader.u32())); };
    Envelope envelope{.kind = static_cast<Envelope::Kind>(reader.u8()),
                      .id = read_u64(reader),
                      .number = reader.u32(),
                      .text = text(),
                      .entry = {text(), reader.u32(), reader.u8() != 0},
                      .request = {text(), buffer(), buffer(), reader.u32(), read_u64(reader),
                                  std::chrono::milliseconds(reader.u32()), text()},
                      .instance = read_u64(reader)};
    const dtm_status status = reader.u32();
    const Bytes reason = reader.bytes(reader.u32());
    const Bytes document = reader.bytes(reader.u32());
    const Bytes data = reader.bytes(reader.u32());
    if (!reader.ok() || reader.remaining() > 0 || envelope.kind > Envelope::Kind::ended) return std::nullopt;
    envelope.outcome = dtm::from_abi(dtm_result{sizeof(dtm_result), status, dtm::to_abi(as_text(reason)),
                                                dtm::to_abi(as_text(document)), dtm::to_abi(data)});
    return envelope;
}

}  // namespace

Buffer encode_envelope(const Envelope& envelope) {
    Writer writer;
    const auto buffer = [&writer](Bytes bytes) -> Writer& { return writer.u32(bytes.size()).bytes(bytes); };
    const auto text = [&buffer](std::string_view letters) -> Writer& { return buffer(as_bytes(letters)); };
    const dtm::Request& request = envelope.request;
    const dtm_result result = dtm::to_abi(envelope.outcome);
    writer.zeros(length_size)
        .u8(static_cast<std::uint8_t>(envelope.kind))
        .u64(envelope.id)
        .u32(envelope.number);
    text(envelope.text);
    text(envelope.entry.interface).u32(envelope.entry.offset).u8(envelope.entry.takes_request ? 1 : 0);
    text(request.address);
    buffer(request.route);
    buffer(request.message).u32(request.flags).u64(request.connection).u32(request.wait.count());
    text(request.document).u64(envelope.instance).u32(result.status);
    text({result.reason.data, result.reason.size});
    text({result.document.data, result.document.size});
    buffer({result.data.data, result.data.size});
    Buffer bytes = writer.take();
    std::ranges::copy(Writer().u32(bytes.size() - length_size).take(), bytes.begin());
    return bytes;
}

bool EnvelopeReader::take(Bytes bytes, const OnEnvelope& on_envelope) {
    pending_.insert(pending_.end(), bytes.begin(), bytes.end());
    Bytes rest = pending_;
    while (rest.size() >= length_size) {
        const std::size_t length = Reader(rest).u32();
        if (length > largest_envelope) return false;
        if (rest.size() < length_size + length) break;
        auto envelope = decode_envelope(rest.subspan(length_size, length));
        if (!envelope) return false;
        rest = rest.subspan(length_size + length);
        on_envelope(std::move(*envelope));
    }
    pending_.erase(pending_.begin(), pending_.end() - std::ssize(rest));
    return true;
}

dtm::Error host_fault(std::string_view kind, std::string what) {
    return {dtm::Status::failed, std::move(what), fmt::format(R"({{"{}": "{}"}})", host_fault_field, kind)};
}

}  // namespace fieldframe::frame
