#pragma once

#include <map>

#include "topology/message.hpp"

namespace fieldframe::sim {

/// The upload services of a device's File object.
class FileServer {
  public:
    /// By instance.
    explicit FileServer(const std::map<std::uint32_t, Buffer>& files) : files_(files) {}

    [[nodiscard]] bool has(const ObjectId& object) const;
    Reply serve(const Request& request, std::uint32_t instance);

  private:
    struct Upload {
        std::size_t packet_size = 0;
        std::size_t packets_sent = 0;
    };

    const std::map<std::uint32_t, Buffer>& files_;
    std::map<std::uint32_t, Upload> uploads_;
};

}  // namespace fieldframe::sim
