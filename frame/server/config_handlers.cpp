#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {

std::vector<Route> config_routes() { return {}; }

}  // namespace fieldframe::frame::server
