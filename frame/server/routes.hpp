#pragma once

#include "frame/server/call.hpp"

namespace fieldframe::frame::server {

/// An observer is let through to what writes to a device, because the frame itself refuses that.
enum class Who : std::uint8_t { anyone, engineer };

struct Route {
    std::string_view method;
    std::string_view path;  ///< After /api/v1/.
    Task<Answer> (*handler)(Call&);
    Who who;
};

// The routes that stand beside their handlers.
[[nodiscard]] std::vector<Route> config_routes();
[[nodiscard]] std::vector<Route> monitor_routes();
[[nodiscard]] std::vector<Route> fdt_routes();
[[nodiscard]] std::vector<Route> function_routes();
[[nodiscard]] std::vector<Route> layout_routes();

/// Runs the handler that the request's method and path name.
Task<Answer> route(Call& call);

}  // namespace fieldframe::frame::server
