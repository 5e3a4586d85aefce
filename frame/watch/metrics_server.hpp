#pragma once

#include <memory>
#include <vector>

#include "frame/base/result.hpp"

namespace fieldframe::frame {

/// Serves /metrics on 127.0.0.1, from a thread of its own. A scrape never causes a request to the plant.
class MetricsServer {
  public:
    [[nodiscard]] static Outcome<MetricsServer> start(std::uint16_t port,
                                                      const std::vector<std::string>& allowed_hosts,
                                                      std::string metrics);

    [[nodiscard]] std::uint16_t port() const;
    void publish(std::string metrics);

  private:
    struct State;

    std::shared_ptr<State> state_;
};

}  // namespace fieldframe::frame
