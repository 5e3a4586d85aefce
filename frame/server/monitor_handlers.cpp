#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {

std::vector<Route> monitor_routes() { return {}; }

}  // namespace fieldframe::frame::server
