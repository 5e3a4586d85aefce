#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {

Task<Answer> get_watch(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }
Task<Answer> put_watch(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }
Task<Answer> delete_watch(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }
Task<Answer> get_timeline(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }
Task<Answer> get_difference(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }
Task<Answer> get_metrics(Call&) { co_return fail(dtm::Status::unsupported, "not built yet"); }

}  // namespace fieldframe::frame::server
