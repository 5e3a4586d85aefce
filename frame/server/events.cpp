#include "frame/server/events.hpp"

namespace fieldframe::frame::server {
namespace {

std::string event_text(std::string_view name, Json fields) {
    return fmt::format("event: {}\ndata: {}\n\n", name, document_text(std::move(fields)));
}

}  // namespace

http::Response Events::subscribe(http::ExchangeId id) {
    subscribers_.insert(id);
    return {.content_type = "text/event-stream",
            .body = "retry: 1000\n" + event_text("hello", Json::object()),
            .headers = {{"X-Accel-Buffering", "no"}},
            .is_stream = true};
}

void Events::publish(std::string_view name, Json fields) {
    if (!subscribers_.empty()) push(event_text(name, std::move(fields)));
}

void Events::push(std::string text) {
    const auto shared = std::make_shared<const std::string>(std::move(text));
    for (const http::ExchangeId id : subscribers_) http_.push(id, shared);
}

}  // namespace fieldframe::frame::server
