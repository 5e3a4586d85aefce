#include "comm/sim/can_gateway.hpp"

#include <algorithm>

namespace fieldframe::sim {

Result<> CanGateway::listen() {
    auto listener = bus_.reactor().listen(
        model_.endpoint, [this](std::unique_ptr<io::TcpStream> stream) { on_accept(std::move(stream)); });
    if (!listener) return failure_of(listener);
    listener_ = std::move(*listener);
    return {};
}

void CanGateway::on_accept(std::unique_ptr<io::TcpStream> stream) {
    const std::uint32_t id = ++last_client_;
    Client& client = clients_[id];
    client.station = bus_.join([this, id](const devicenet::CanFrame& frame) { on_frame(id, frame); });
    client.stream = std::move(stream);
    client.dialect = GatewayDialect::make(model_, bus_.baud_rate());
    client.piece_timer = bus_.reactor().make_timer();
    client.stream->start({.on_data = [this, id](Bytes bytes) { on_data(clients_.at(id), bytes); },
                          .on_closed = [this, id](const Error&) { hang_up(id); }});
    answer(client, client.dialect->greeting());
}

void CanGateway::on_data(Client& client, Bytes bytes) {
    for (GatewayDialect::Effect& effect : client.dialect->take(as_text(bytes))) {
        answer(client, effect.answer);
        if (effect.disturbs) ++bus_.statistics().disturbances;
        if (effect.frame && !suffers(GatewayFault::Kind::lose_from_client, ++frames_from_clients_))
            bus_.send(client.station, std::move(*effect.frame), CanBus::Origin::client);
    }
}

void CanGateway::on_frame(std::uint32_t id, const devicenet::CanFrame& frame) {
    Client& client = clients_.at(id);
    const auto time = std::chrono::duration_cast<std::chrono::microseconds>(io::Clock::now() - started_);
    auto line = client.dialect->line_for(frame, time);
    if (!line) return;
    const std::size_t number = ++frames_to_clients_;
    if (suffers(GatewayFault::Kind::hang_up, number)) return hang_up(id);
    if (suffers(GatewayFault::Kind::lose_to_client, number)) return;
    // In both protocols the first digit is the identifier's.
    if (suffers(GatewayFault::Kind::garble, number)) line->at(line->find_first_of("01234567")) = '?';
    write(client, *line);
}

bool CanGateway::suffers(GatewayFault::Kind kind, std::size_t frame) const {
    return std::ranges::any_of(model_.faults, [&](const GatewayFault& fault) {
        return fault.kind == kind && is_struck(frame, fault.at_frame, fault.count, fault.every);
    });
}

void CanGateway::answer(Client& client, const std::string& text) const {
    if (!model_.is_mute && !text.empty()) write(client, text);
}

void CanGateway::write(Client& client, const std::string& text) const {
    if (!model_.splits_lines) return client.stream->send(to_buffer(as_bytes(text)));
    // Pieces are slower than a busy bus, and then lines are lost, as on a slow serial line.
    constexpr std::size_t most_unsent = 65'536;
    const bool is_idle = client.unsent.empty();
    if (client.unsent.size() < most_unsent) client.unsent += text;
    if (is_idle) write_piece(client);
}

void CanGateway::write_piece(Client& client) {
    constexpr std::size_t piece_size = 5;
    constexpr std::chrono::microseconds pause{100};
    client.stream->send(to_buffer(as_bytes(client.unsent.substr(0, piece_size))));
    client.unsent.erase(0, piece_size);
    if (!client.unsent.empty()) client.piece_timer->start(pause, [&client] { write_piece(client); });
}

void CanGateway::hang_up(std::uint32_t id) {
    if (const auto client = clients_.extract(id)) bus_.leave(client.mapped().station);
}

}  // namespace fieldframe::sim
