#include "comm/sim/gateway_dialect.hpp"

#include "comm/devicenet/slcan.hpp"
#include "comm/devicenet/socketcand.hpp"

namespace fieldframe::sim {
namespace {

namespace slcan = devicenet::slcan;
namespace socketcand = devicenet::socketcand;

/// As strict as the adapters that defined the protocol: a command that does not fit the state is refused.
class SlcanDialect final : public GatewayDialect {
  public:
    SlcanDialect(const GatewayModel& model, std::uint8_t baud_rate)
        : model_(model), right_rate_(slcan::rate_command(kbit_per_second(baud_rate)).value()) {}

    [[nodiscard]] std::string greeting() const override { return {}; }

    std::vector<Effect> take(std::string_view text) override {
        std::vector<Effect> effects;
        for (const slcan::Line& line : reader_.add(text)) {
            if (line.kind == slcan::Line::Kind::frame) {
                effects.push_back(send(line.frame));
            } else if (line.text == "V") {
                effects.push_back({"V1013\r"});
            } else if (line.text == "F" && state_ != State::closed) {
                effects.push_back({std::exchange(has_bus_error_, false) ? "F80\r" : "F00\r"});
            } else {
                const bool is_taken = line.kind == slcan::Line::Kind::ok || obey(line.text);
                effects.push_back({std::string(1, is_taken ? slcan::ok : slcan::refusal)});
            }
        }
        return effects;
    }

    [[nodiscard]] std::optional<std::string> line_for(const devicenet::CanFrame& frame,
                                                      std::chrono::microseconds time) override {
        has_bus_error_ = has_bus_error_ || (state_ != State::closed && rate_ != right_rate_);
        if (state_ == State::closed || rate_ != right_rate_) return std::nullopt;
        std::string line = slcan::encode_frame(frame);
        constexpr int one_minute_ms = 60'000;
        if (model_.has_timestamps)
            line.insert(line.size() - 1, fmt::format("{:04X}", time.count() / 1000 % one_minute_ms));
        return line;
    }

  private:
    enum class State : std::uint8_t { closed, listening, open };

    [[nodiscard]] Effect send(const devicenet::CanFrame& frame) const {
        if (state_ != State::open)
            return {std::string(1, slcan::refusal), std::nullopt, state_ == State::closed};
        if (rate_ != right_rate_) return {"z\r", std::nullopt, true};
        return {"z\r", frame};
    }

    bool obey(const std::string& command) {
        if ((command == "C") == (state_ == State::closed)) return false;
        if (command == "C") {
            state_ = State::closed;
        } else if (command.size() == 2 && command >= "S0" && command <= "S8") {
            rate_ = command;
        } else if (command == "O" && !rate_.empty()) {
            state_ = State::open;
        } else if (command == "L" && !rate_.empty() && model_.offers_listen_only) {
            state_ = State::listening;
        } else {
            return false;
        }
        return true;
    }

    const GatewayModel& model_;
    std::string right_rate_;
    std::string rate_;
    State state_ = State::closed;
    bool has_bus_error_ = false;
    slcan::LineReader reader_;
};

class SocketcandDialect final : public GatewayDialect {
  public:
    explicit SocketcandDialect(const GatewayModel& model) : model_(model) {}

    [[nodiscard]] std::string greeting() const override { return socketcand::encode_message("hi"); }

    std::vector<Effect> take(std::string_view text) override {
        using Kind = socketcand::Message::Kind;
        std::vector<Effect> effects;
        for (const socketcand::Message& message : reader_.add(text)) {
            if (is_open_ && message.kind == Kind::frame && message.text.starts_with("send")) {
                effects.push_back({"", message.frame});
            } else if (message.kind != Kind::passed_over) {
                effects.push_back({socketcand::encode_message(obey(message.text))});
            }
        }
        return effects;
    }

    [[nodiscard]] std::optional<std::string> line_for(const devicenet::CanFrame& frame,
                                                      std::chrono::microseconds time) override {
        if (!is_raw_) return std::nullopt;
        return socketcand::encode_received(frame, time);
    }

  private:
    std::string_view obey(const std::string& command) {
        if (command == "echo") return "echo";
        if (!is_open_ && command.starts_with("open ")) {
            is_open_ = command == "open " + model_.interface;
            return is_open_ ? "ok" : "error could not open bus";
        }
        if (!is_open_ || command != "rawmode") return "error unknown command";
        is_raw_ = true;
        return "ok";
    }

    const GatewayModel& model_;
    bool is_open_ = false;
    bool is_raw_ = false;
    socketcand::MessageReader reader_;
};

}  // namespace

std::unique_ptr<GatewayDialect> GatewayDialect::make(const GatewayModel& model, std::uint8_t baud_rate) {
    if (model.protocol == GatewayModel::Protocol::slcan)
        return std::make_unique<SlcanDialect>(model, baud_rate);
    return std::make_unique<SocketcandDialect>(model);
}

}  // namespace fieldframe::sim
