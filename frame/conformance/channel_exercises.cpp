#include "frame/conformance/exercises.hpp"
#include "topology/epath.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::conformance {
namespace {

void validate_scan_report(const Json& report) {
    if (report.contains("device")) std::ignore = report["device"].get<DeviceReport>();
    if (report.contains("own_address")) std::ignore = node_from_json(report["own_address"]);
    if (report.contains("problem")) std::ignore = report["problem"].at("message").get<std::string>();
    if (report.contains("progress"))
        std::ignore = report["progress"].at("done").get<std::size_t>() +
                      report["progress"].at("total").get<std::size_t>();
}

Exercise scanning(const Json& order) {
    const auto start = [text = json_text(order)](Instance& instance, OnReport on_report, OnDone on_done) {
        return instance.scan(text, std::move(on_report), std::move(on_done));
    };
    return {"scan", start, {}, validate_scan_report};
}

Exercise reading_the_vendor(std::string address) {
    Exercise exercise = sending("transact", ChannelOperation::transact,
                                {.address = std::move(address),
                                 .message = encode_request(read_request({object_class::identity, 1, 1}))});
    exercise.must_fail_with_its_channel = true;
    return exercise;
}

}  // namespace

Task<std::vector<Exercise>> exercise_gateway(Bench& bench, std::uint16_t port) {
    bench.skip(Check::data_sets, "A gateway has none.");
    std::vector<Exercise> exercises;
    // None of these is sent anywhere: they only become part of a route.
    for (const char* address : {"2", "127.0.0.2", "word-in-2"}) {
        const Exercise transact = reading_the_vendor(address);
        bench.channel.behave(FakeChannel::Conduct::answers);
        const auto answer = co_await bench.run(Check::documents, transact);
        if (bench.is_broken() ||
            (!answer && answer.error().status == dtm::Status::bad_input && bench.channel.requests().empty()))
            continue;
        const auto route = bench.channel.requests().empty()
                               ? RoutingPath()
                               : decode_route(bench.channel.requests().back().route).value_or(RoutingPath());
        if (!answer) {
            bench.fault(Check::life_cycle,
                        "transact failed, though its channel answers: " + answer.error().reason);
        } else if (!route.empty() && route.front().port != port) {
            bench.fault(Check::life_cycle,
                        fmt::format("transact left by port {}, and it was configured for port {}.",
                                    route.front().port, port));
        }
        exercises = {
            transact,
            sending("identify", ChannelOperation::identify, {.address = address},
                    [](const Json& report) { std::ignore = report.get<DeviceReport>(); }),
            sending("connect", ChannelOperation::connect, {.address = address}),
            sending("disconnect", ChannelOperation::disconnect, {.address = address, .connection = 1})};
        break;
    }
    exercises.push_back(scanning({{"in_flight", bench.type.in_flight}, {"landmarks", Json::array()}}));
    for (const Exercise& each : exercises) std::ignore = co_await bench.run(Check::documents, each);
    co_return exercises;
}

Task<std::vector<Exercise>> exercise_communication(Bench& bench) {
    bench.skip(Check::data_sets, "A communication DTM has none.");
    bench.skip(Check::failing_channel, "It owns its sockets, so the check names no device to it.");
    std::vector<Exercise> exercises{scanning({{"targets", Json::array()}, {"options", Json::object()}}),
                                    reading_the_vendor(""),
                                    asking("interfaces", DeviceOperation::list_interfaces, Json::object())};
    for (const Exercise& each : exercises) std::ignore = co_await bench.run(Check::documents, each);
    co_return exercises;
}

}  // namespace fieldframe::frame::conformance
