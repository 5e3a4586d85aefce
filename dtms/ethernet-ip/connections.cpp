#include "dtms/ethernet-ip/connections.hpp"

#include <random>

#include "dtms/common/failure.hpp"
#include "dtms/common/manifest.hpp"

namespace fieldframe::dtms {
namespace {

using namespace std::chrono_literals;

constexpr std::uint16_t large_size = 4002;
constexpr std::uint16_t largest_small_size = 511;
constexpr std::uint16_t small_size = 504;
constexpr std::uint16_t smallest_size = 244;
constexpr std::size_t sequence_count_size = 2;
constexpr int max_open_attempts = 6;

// The target drops the connection after 2 s x 4 x 2^2 = 32 s of silence.
constexpr std::uint32_t explicit_rpi_us = 2'000'000;
constexpr std::uint8_t timeout_multiplier = 2;
constexpr auto longest_idle_time = 20s;

/// The size to try after `size` was refused, if any.
std::optional<std::uint16_t> next_size(std::uint16_t size, const Status& refusal) {
    if (refusal.extended() == ExtendedStatus::duplicate_forward_open) return size;
    const bool is_about_size = refusal.extended() == ExtendedStatus::invalid_connection_size;
    if (is_about_size && refusal.additional.size() > 1) {
        const std::uint16_t offered = refusal.additional[1];
        if (offered < size && offered >= 32) return offered;
    }
    if (size > largest_small_size) return small_size;
    if (is_about_size && size > smallest_size) return smallest_size;
    return std::nullopt;
}

}  // namespace

// Random, so that two copies of the program never look like one originator.
Connections::Connections(Transport& transport, Messenger& messenger)
    : transport_(transport),
      messenger_(messenger),
      originator_serial_(std::random_device()()),
      last_connection_id_(std::random_device()() / 2) {}

dtm::Task<dtm::Result<Connections::Opened>> Connections::open(dtm::Call& call, Destination to) {
    const auto connection = std::make_shared<Connection>();
    connection->to = std::move(to);
    const auto opened = co_await forward_open(call, *connection);
    if (!opened) co_return failure_of(opened);
    connections_[++last_reference_] = connection;
    co_return Opened{last_reference_, size_of(last_reference_)};
}

void Connections::name_anew(cip::ForwardOpen& open) {
    open.to_originator.id = ++last_connection_id_;
    open.triad = {static_cast<std::uint16_t>(last_connection_id_), own_vendor_id, originator_serial_};
}

std::size_t Connections::size_of(std::uint64_t reference) const {
    const auto found = connections_.find(reference);
    return found == connections_.end() ? 0 : found->second->size - sequence_count_size;
}

dtm::Task<dtm::Result<Delivered>> Connections::send(dtm::Call& call, std::uint64_t reference,
                                                    const Destination& to, Buffer message) {
    // The frame's write guard judged the path, so the connection must lead there and nowhere else.
    const auto found = connections_.find(reference);
    if (found == connections_.end() || found->second->to.path != to.path) {
        co_return dtm::fail(dtm::Status::bad_input,
                            "No such connection is open to " + to_string(to.path) + ".");
    }
    if (message.empty() || message.size() > size_of(reference)) {
        co_return dtm::fail(dtm::Status::bad_input,
                            fmt::format("The connection carries 1 to {} bytes.", size_of(reference)));
    }
    const std::shared_ptr<Connection> connection = found->second;
    while (connection->is_in_use) {
        const bool has_slept = co_await call.sleep(1ms);
        if (!has_slept) co_return dtm::cancelled();
    }
    connection->is_in_use = true;
    auto delivered = co_await send_alone(call, *connection, to, std::move(message));
    connection->is_in_use = false;
    co_return delivered;
}

dtm::Task<dtm::Result<Delivered>> Connections::send_alone(dtm::Call& call, Connection& connection,
                                                          const Destination& to, Buffer message) {
    if (io::Clock::now() > connection.usable_until) {
        [[maybe_unused]] const auto closed = co_await forward_close(call, connection);
        const auto reopened = co_await forward_open(call, connection);
        if (!reopened) co_return failure_of(reopened);
    }
    const auto service = static_cast<Service>(message.front());
    const enip::ConnectedAddress address{connection.granted.value().to_target_id, ++connection.sequence_count};
    enip::Exchange exchange{.packet = enip::ExplicitPacket{std::move(message), address},
                            .reply_connection_id = connection.granted.value().to_originator_id,
                            .session = connection.session};
    auto delivered = co_await messenger_.send_packet(call, to, service, std::move(exchange));
    const bool is_alive = delivered || delivered.error().status == dtm::Status::busy;
    connection.usable_until = is_alive ? io::Clock::now() + longest_idle_time : io::Clock::time_point();
    co_return delivered;
}

dtm::Task<dtm::Result<>> Connections::close(dtm::Call& call, std::uint64_t reference) {
    const auto entry = connections_.extract(reference);
    if (!entry) co_return dtm::Result<>();
    co_return co_await forward_close(call, *entry.mapped());
}

dtm::Task<> Connections::close_all(dtm::Call& call) {
    while (!connections_.empty()) [[maybe_unused]]
        const auto closed = co_await close(call, connections_.begin()->first);
}

dtm::Task<dtm::Result<>> Connections::forward_open(dtm::Call& call, Connection& connection) {
    const std::string path = to_string(connection.to.path);
    Capacity& capacity = capacities_.try_emplace(path, Capacity{large_size, std::nullopt}).first->second;
    for (int attempt = 1; !capacity.refusal; ++attempt) {
        const std::uint16_t size = capacity.size;
        const auto delivered = co_await request_open(call, connection.to, size);
        if (delivered && delivered->reply.status.ok()) co_return adopt(connection, *delivered, size);
        if (!delivered) {
            const bool may_lack_large =
                may_be_refusal(delivered.error()) || delivered.error().status == dtm::Status::timeout;
            if (size <= largest_small_size || !may_lack_large) co_return failure_of(delivered);
            capacity.size = small_size;
            continue;
        }
        const Status& status = delivered->reply.status;
        const dtm::Error refusal{
            dtm::Status::unsupported,
            fmt::format("{} refuses a connection ({}). Send unconnected instead.", path, to_string(status))};
        const auto next = next_size(size, status);
        if (status.general == GeneralStatus::service_not_supported && !next) capacity.refusal = refusal;
        if (!next || attempt == max_open_attempts) co_return tl::unexpected(refusal);
        capacity.size = *next;
    }
    co_return tl::unexpected(*capacity.refusal);
}

dtm::Task<dtm::Result<Delivered>> Connections::request_open(dtm::Call& call, const Destination& to,
                                                            std::uint16_t size) {
    cip::ForwardOpen open{.is_large = size > largest_small_size,
                          .timeout = messenger_.routing_timeout(to),
                          .timeout_multiplier = timeout_multiplier,
                          .to_target = {.rpi_us = explicit_rpi_us, .size = size, .variable_size = true},
                          .transport = cip::explicit_transport,
                          .path = cip::explicit_connection_path(to.path.routing_path)};
    open.to_originator = open.to_target;
    name_anew(open);
    const Request request = to_request(open);
    return messenger_.send_packet(call, to, request.service,
                                  {.packet = enip::ExplicitPacket{encode_request(request), std::nullopt}});
}

dtm::Result<> Connections::adopt(Connection& connection, const Delivered& delivered, std::uint16_t size) {
    const auto granted = cip::decode_forward_open_reply(delivered.reply.data);
    if (!granted)
        return dtm::fail(dtm::Status::bad_reply, "No connection was made: " + granted.error().message + ".");
    connection.granted = *granted;
    connection.session = delivered.session;
    connection.size = size;
    connection.usable_until = io::Clock::now() + longest_idle_time;
    transport_.hold_session(connection.to.gateway, connection.session);
    return {};
}

dtm::Task<dtm::Result<>> Connections::forward_close(dtm::Call& call, Connection& connection) {
    const auto granted = std::exchange(connection.granted, std::nullopt);
    if (!granted) co_return dtm::Result<>();
    const bool has_its_session = connection.usable_until != io::Clock::time_point();
    connection.usable_until = {};
    const cip::ForwardClose close{messenger_.routing_timeout(connection.to), granted->triad,
                                  cip::explicit_connection_path(connection.to.path.routing_path)};
    enip::Exchange exchange{.packet = enip::ExplicitPacket{encode_request(to_request(close)), std::nullopt},
                            .session = has_its_session ? connection.session : 0};
    const auto delivered =
        co_await messenger_.send_packet(call, connection.to, Service::forward_close, std::move(exchange));
    transport_.let_session_go(connection.to.gateway, connection.session);
    co_return judge_forward_close(delivered, connection.to.path);
}

dtm::Result<> judge_forward_close(const dtm::Result<Delivered>& delivered, const CipPath& path) {
    if (!delivered) return failure_of(delivered);
    const Status& status = delivered->reply.status;
    if (status.ok() || status.extended() == ExtendedStatus::connection_not_found) return {};
    return dtm::fail(dtm::Status::failed,
                     fmt::format("{} did not close the connection ({}). It will time out by itself.",
                                 to_string(path), to_string(status)));
}

}  // namespace fieldframe::dtms
