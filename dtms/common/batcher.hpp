#pragma once

#include <functional>
#include <map>

#include "dtm/call.hpp"
#include "topology/message.hpp"

namespace fieldframe::dtms {

/// Sends many reads in as few Multiple Service Packets as a device takes, down to one by one, and
/// remembers for each device how many that is.
class Batcher {
  public:
    struct Line {
        std::string device;
        std::size_t max_request_size = 0;
        std::function<dtm::Task<dtm::Result<Reply>>(Buffer)> send;
    };

    /// Takes a Multiple Service Packet of any size, and answers as one packet would.
    dtm::Task<dtm::Result<Reply>> read(Line line, Buffer packet);

  private:
    /// Adds the replies to the first of `requests`, as many as it can get with one answer.
    dtm::Task<dtm::Result<>> read_some(const Line& line, std::span<const Buffer> requests,
                                       std::vector<Buffer>& replies);

    std::map<std::string, std::size_t> most_members_;
};

}  // namespace fieldframe::dtms
