#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {

std::vector<Route> fdt_routes() { return {}; }

}  // namespace fieldframe::frame::server
