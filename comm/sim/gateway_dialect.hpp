#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "comm/devicenet/can_frame.hpp"
#include "comm/sim/can_model.hpp"

namespace fieldframe::sim {

/// A gateway's side of the text protocol with one client. It does no I/O.
class GatewayDialect {
  public:
    /// What one line of the client brings about.
    struct Effect {
        std::string answer;
        std::optional<devicenet::CanFrame> frame;  ///< For the bus.
        bool disturbs = false;
    };

    /// `baud_rate` is the bus's.
    [[nodiscard]] static std::unique_ptr<GatewayDialect> make(const GatewayModel& model,
                                                              std::uint8_t baud_rate);

    virtual ~GatewayDialect() = default;

    [[nodiscard]] virtual std::string greeting() const = 0;
    [[nodiscard]] virtual std::vector<Effect> take(std::string_view text) = 0;
    /// Nothing while the client does not hear the bus.
    [[nodiscard]] virtual std::optional<std::string> line_for(const devicenet::CanFrame& frame,
                                                              std::chrono::microseconds time) = 0;
};

}  // namespace fieldframe::sim
