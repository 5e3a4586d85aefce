#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <mutex>

#include "frame/base/result.hpp"
#include "topology/bytes.hpp"

namespace fieldframe::frame {

/// A pcapng file. Each packet is flushed, so the file can be read while it grows and after a crash.
class TraceFile {
  public:
    [[nodiscard]] static Outcome<std::unique_ptr<TraceFile>> create(const std::filesystem::path& file);

    /// From any thread. `link_type` is pcap's.
    void add_packet(std::uint16_t link_type, Bytes packet);

  private:
    void write_block(std::uint32_t type, Writer& body);

    std::filesystem::path file_;
    std::mutex mutex_;
    std::ofstream stream_;
    std::map<std::uint16_t, std::size_t> interfaces_;  ///< One for each link type.
};

}  // namespace fieldframe::frame
