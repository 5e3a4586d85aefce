#include "tests/support/online_frame.hpp"

#include "frame/channels/typed_path.hpp"
#include "topology/json.hpp"

namespace fieldframe::test {
namespace {

template <typename T>
T value_or_throw(frame::Outcome<T> outcome) {
    if (!outcome) throw std::runtime_error(outcome.error().reason);
    return std::move(*outcome);
}

}  // namespace

OnlineFrame::OnlineFrame(frame::Conduct conduct)
    : frame(value_or_throw(frame::Registry::load(PLUGIN_DIR "/plugins.json")), std::move(conduct)) {}

frame::Location OnlineFrame::reach(std::string_view path) {
    return value_or_throw(frame.loop.run(frame::reach(tree, parse_path(path).value()))).device;
}

frame::Outcome<dtm::Message> OnlineFrame::call(const frame::Location& device, frame::ChannelOperation operation,
                                               dtm::Request request) {
    return frame.loop.run(tree.send(device, operation, std::move(request)));
}

frame::Outcome<Reply> OnlineFrame::transact(const frame::Location& device, const Request& request,
                                            std::uint64_t connection, std::uint32_t flags) {
    return call(device, frame::ChannelOperation::transact,
                {.message = encode_request(request), .flags = flags, .connection = connection})
        .map([](const dtm::Message& answer) { return decode_reply(answer.data).value(); });
}

std::string OnlineFrame::read(const frame::Location& device, const ObjectId& object, std::uint64_t connection) {
    const Reply reply = value_or_throw(transact(device, read_request(object), connection));
    if (!reply.status.ok()) throw std::runtime_error(to_string(reply.status));
    return to_hex(reply.data);
}

std::uint64_t OnlineFrame::connect(const frame::Location& device) {
    return Json::parse(value_or_throw(call(device, frame::ChannelOperation::connect)).document)
        .at("connection");
}

void OnlineFrame::close() {
    dtm::TaskGroup closing;
    closing.spawn(tree.close());
    frame.loop.run_until([&closing] { return closing.empty(); });
}

}  // namespace fieldframe::test
