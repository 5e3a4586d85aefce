#pragma once

#include "frame/server/call.hpp"

namespace fieldframe::frame::server {

/// Runs the handler that the request's method and path name.
Task<Answer> route(Call& call);

}  // namespace fieldframe::frame::server
