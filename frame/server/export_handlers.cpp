#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {

Task<Answer> get_export(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }

}  // namespace fieldframe::frame::server
