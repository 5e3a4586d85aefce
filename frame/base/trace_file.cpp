#include "frame/base/trace_file.hpp"

#include "frame/base/log.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::uint32_t section_header_block = 0x0A0D0D0A;
constexpr std::uint32_t interface_description_block = 1;
constexpr std::uint32_t enhanced_packet_block = 6;
constexpr std::uint32_t byte_order_magic = 0x1A2B3C4D;

}  // namespace

Outcome<std::unique_ptr<TraceFile>> TraceFile::create(const std::filesystem::path& file) {
    auto trace = std::make_unique<TraceFile>();
    trace->stream_.open(file, std::ios::binary);
    trace->write_block(section_header_block, Writer().u32(byte_order_magic).u16(1).u16(0).u64(UINT64_MAX));
    if (!trace->stream_) {
        return fail(dtm::Status::bad_input, "cannot write the trace {}: {}", file.string(),
                    std::generic_category().message(errno));
    }
    trace->file_ = file;
    return trace;
}

void TraceFile::add_packet(std::uint16_t link_type, Bytes packet) {
    const std::lock_guard lock(mutex_);
    if (!stream_) return;
    const auto [interface, is_new] = interfaces_.try_emplace(link_type, interfaces_.size());
    if (is_new) write_block(interface_description_block, Writer().u16(link_type).u16(0).u32(0));

    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const auto microseconds =
        static_cast<std::uint64_t>(std::chrono::duration_cast<std::chrono::microseconds>(now).count());
    Writer body;
    body.u32(interface->second).u32(microseconds >> 32).u32(microseconds).u32(packet.size()).u32(packet.size());
    write_block(enhanced_packet_block, body.bytes(packet));
    if (!stream_) log_warning(file_.string(), "the trace cannot be written any further; is the disk full?");
}

void TraceFile::write_block(std::uint32_t type, Writer& body) {
    constexpr std::size_t framing_size = 12;
    const Buffer padded = body.pad_to(4).take();
    const std::size_t size = padded.size() + framing_size;
    const Buffer block = Writer().u32(type).u32(size).bytes(padded).u32(size).take();
    stream_.write(reinterpret_cast<const char*>(block.data()), static_cast<std::streamsize>(block.size()))
        .flush();
}

}  // namespace fieldframe::frame
