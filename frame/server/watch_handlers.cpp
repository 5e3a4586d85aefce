#include "frame/server/handlers.hpp"
#include "frame/watch/documents.hpp"
#include "frame/watch/metrics.hpp"

namespace fieldframe::frame::server {

Task<Answer> get_watch(Call& call) { co_return json_response(call.site.watch.document()); }

Task<Answer> put_watch(Call& call) {
    constexpr std::chrono::seconds longest = WatchTerms::longest_interval;
    JsonFields body = call.body();
    const auto keying = parse_keying(body.optional_text("keying").value_or("exact"));
    if (!keying) co_return failure_of(keying);
    WatchTerms terms{{*keying, body.flag("parameters")}};
    if (const auto seconds = body.optional_number("interval_seconds", longest.count()))
        terms.interval = std::chrono::seconds(*seconds);
    terms.scans_kept = body.optional_number("keep", UINT32_MAX).value_or(terms.scans_kept);
    if (terms.interval.count() == 0) body.reject("interval_seconds", "must be 1 or more");
    if (terms.scans_kept == 0) body.reject("keep", "must be 1 or more");
    body.reject_unknown();
    const auto started = co_await call.site.watch.start(terms);
    co_return started.map([&] { return json_response(call.site.watch.document()); });
}

Task<Answer> delete_watch(Call& call) {
    call.site.watch.stop();
    co_return json_response(call.site.watch.document());
}

Task<Answer> get_timeline(Call& call) {
    if (!call.site.workspace.is_saved()) co_return json_response(timeline_document({}));
    co_return Timeline(call.site.workspace.project()->folder())
        .entries()
        .map(timeline_document)
        .map(json_response);
}

Task<Answer> get_difference(Call& call) {
    if (!call.site.workspace.is_saved()) co_return not_found("only a project has a timeline");
    Timeline timeline(call.site.workspace.project()->folder());
    co_return compare_scans(timeline, call.request.query_value("from"), call.request.query_value("to"))
        .map(difference_document)
        .map(json_response);
}

Task<Answer> get_metrics(Call& call) {
    const Watch* watch = call.site.watch.watch();
    if (!watch) co_return not_found("no watch is running in this server");
    co_return http::Response{http::Code::ok, metrics_content_type, metrics_text(watch->status())};
}

}  // namespace fieldframe::frame::server
