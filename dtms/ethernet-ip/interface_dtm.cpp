#include "dtms/ethernet-ip/interface_dtm.hpp"

#include "dtms/common/failure.hpp"
#include "dtms/common/survey.hpp"
#include "dtms/ethernet-ip/discovery_scan.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

constexpr std::chrono::milliseconds default_wait{2000};

std::size_t max_unconnected_request_size(const RoutingPath& route) {
    if (route.empty()) return cip::max_unconnected_size;
    const std::size_t wrapper =
        encode_request(to_request(cip::UnconnectedSend{.route = route})).size() + 1;  // and a pad
    return cip::max_unconnected_size - std::min(wrapper, cip::max_unconnected_size);
}

}  // namespace

InterfaceDtm::Originator::Originator(const dtm::Host& host, const EthernetSettings& settings)
    : transport(host, settings),
      messenger(transport, settings.at_least(default_wait)),
      connections(transport, messenger) {}

dtm::Result<> InterfaceDtm::configure(const dtm::Json& configuration) {
    return read_settings(configuration).map([this](EthernetSettings settings) {
        settings_ = std::move(settings);
    });
}

dtm::Task<dtm::Result<>> InterfaceDtm::go_online(dtm::Call& call) {
    if (!originator_) originator_ = std::make_unique<Originator>(call.host(), settings_);
    co_return dtm::Result<>();
}

dtm::Task<dtm::Result<>> InterfaceDtm::go_offline(dtm::Call& call) {
    co_await originator_->io_connections.close_all(call);
    co_await originator_->connections.close_all(call);
    co_await originator_->transport.close_sessions(call);
    co_return dtm::Result<>();
}

InterfaceDtm::Outcome InterfaceDtm::connect(dtm::Call& call, dtm::Request request) {
    const auto to = co_await destination_of(call, request);
    if (!to) co_return failure_of(to);
    const auto opened = co_await originator_->connections.open(call, *to);
    if (!opened) co_return failure_of(opened);
    co_return dtm::Message{dtm::to_document({{"connection", opened->reference}, {"size", opened->size}}), {}};
}

InterfaceDtm::Outcome InterfaceDtm::transact(dtm::Call& call, dtm::Request request) {
    const auto to = co_await destination_of(call, request);
    if (!to) co_return failure_of(to);

    dtm::Result<Reply> reply;
    if ((request.flags & DTM_REQUEST_BATCH) != 0) {
        Batcher::Line line{
            .device = to_string(to->path),
            .max_request_size = request.connection != 0 ? originator_->connections.size_of(request.connection)
                                                        : max_unconnected_request_size(to->path.routing_path),
            .send = [&](Buffer message) { return deliver(call, *to, request.connection, std::move(message)); }};
        reply = co_await originator_->batcher.read(std::move(line), std::move(request.message));
    } else {
        reply = co_await deliver(call, *to, request.connection, std::move(request.message));
    }
    if (!reply) co_return failure_of(reply);
    co_return dtm::Message{{}, encode_reply(*reply)};
}

InterfaceDtm::Outcome InterfaceDtm::disconnect(dtm::Call& call, dtm::Request request) {
    const auto closed = co_await originator_->connections.close(call, request.connection);
    if (!closed) co_return failure_of(closed);
    co_return dtm::Message();
}

InterfaceDtm::Outcome InterfaceDtm::identify(dtm::Call& call, dtm::Request request) {
    const std::string arrival_bus(request.route.empty() ? bus::ethernet_ip : bus::unknown);
    return identify_device(DeviceLink(call, request), request.address, arrival_bus);
}

InterfaceDtm::Outcome InterfaceDtm::scan(dtm::Call& call, dtm::Json order) {
    const auto given = read_settings(order);
    if (!given) co_return failure_of(given);
    EthernetSettings settings = settings_;
    settings.broadcast_from = given->broadcast_from;
    co_return co_await discover(call, originator_->transport, settings, std::move(order));
}

InterfaceDtm::Outcome InterfaceDtm::open_io(dtm::Call& call, dtm::Request request) {
    const auto to = co_await destination_of(call, request);
    if (!to) co_return failure_of(to);
    const auto order = read_io_order(request, to->path.routing_path);
    if (!order) co_return failure_of(order);
    co_return co_await originator_->io_connections.open(call, *to, *order);
}

InterfaceDtm::Outcome InterfaceDtm::receive_io(dtm::Call& call, dtm::Request request) {
    const auto to = co_await destination_of(call, request);
    if (!to) co_return failure_of(to);
    co_return co_await originator_->io_connections.receive(call, to->path, request.connection);
}

InterfaceDtm::Outcome InterfaceDtm::close_io(dtm::Call& call, dtm::Request request) {
    const auto to = co_await destination_of(call, request);
    if (!to) co_return failure_of(to);
    co_return co_await originator_->io_connections.close(call, to->path, request.connection);
}

dtm::Task<dtm::Result<Destination>> InterfaceDtm::destination_of(dtm::Call& call, const dtm::Request& request) {
    auto route = decode_route(request.route);
    if (!route || request.route.size() > max_epath_size) {
        co_return dtm::fail(dtm::Status::bad_input,
                            "The route is not a run of port segments that CIP can carry.");
    }
    const auto gateway = co_await originator_->transport.resolve(call, request.address);
    if (!gateway) co_return failure_of(gateway);
    co_return Destination{*gateway,
                          {request.address, std::move(*route)},
                          settings_.at_least(std::max(request.wait, default_wait))};
}

dtm::Task<dtm::Result<Reply>> InterfaceDtm::deliver(dtm::Call& call, const Destination& to,
                                                    std::uint64_t connection, Buffer message) {
    auto sending = connection != 0 ? originator_->connections.send(call, connection, to, std::move(message))
                                   : originator_->messenger.send_unconnected(call, to, std::move(message));
    auto delivered = co_await sending;
    if (!delivered) co_return failure_of(delivered);
    co_return std::move(delivered->reply);
}

}  // namespace fieldframe::dtms
