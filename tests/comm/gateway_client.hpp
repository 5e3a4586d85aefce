#pragma once

// A CAN gateway's client that deals in text alone, so that no codec of ours stands on both sides of a test.

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "comm/io/reactor.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {

class GatewayClient {
  public:
    using Wait = std::chrono::milliseconds;
    static constexpr Wait patience{10'000};
    static constexpr std::string_view hung_up = "(hung up)";

    explicit GatewayClient(std::string_view address = "127.30.1.1:4001") {
        stream_ =
            reactor_.connect(parse_endpoint(address).value(),
                             {.on_connected = [this] { receive("!"); },
                              .on_data = [this](Bytes bytes) { receive(as_text(bytes)); },
                              .on_closed = [this](const Error&) { receive(fmt::format("{}\r", hung_up)); }});
        reactor_.start();
        REQUIRE(line("!\r") == "!");
    }
    ~GatewayClient() { reactor_.stop(); }

    void write(const std::string& text) {
        reactor_.post([this, text] { stream_->send(to_buffer(as_bytes(text))); });
    }

    /// Up to and with the first of `ends`. Empty if none comes in time.
    std::string line(std::string_view ends = "\r\a>", Wait wait = patience) {
        std::unique_lock lock(mutex_);
        arrived_.wait_for(lock, wait, [&] { return received_.find_first_of(ends) != std::string::npos; });
        const std::size_t size = received_.find_first_of(ends) + 1;
        const std::string first = received_.substr(0, size);
        received_.erase(0, size);
        return first;
    }

    std::string command(const std::string& text) {
        write(text);
        return line();
    }

    // The rest speaks slcan. Frames are written as candump does: "44E#3E4B0301013E".

    void open(const std::string& rate = "S6", const std::string& mode = "O") {
        REQUIRE(command(rate + "\r") == "\r");
        REQUIRE(command(mode + "\r") == "\r");
    }

    void send(std::string frame) {
        std::erase(frame, ' ');
        write(fmt::format("t{}{}{}\r", frame.substr(0, 3), (frame.size() - 4) / 2, frame.substr(4)));
    }

    /// The next frame, or whatever else comes in its place.
    std::string next(Wait wait = patience) {
        std::string text = line("\r\a", wait);
        while (text == "z\r") text = line("\r\a", wait);
        if (text.ends_with('\r')) text.pop_back();
        return text.starts_with('t') ? text.substr(1, 3) + "#" + text.substr(5) : text;
    }

    [[nodiscard]] bool hears_nothing(Wait wait = Wait(50)) { return next(wait).empty(); }

    /// Each row is a frame to send and the one to expect. Either may be empty.
    void play(std::initializer_list<std::pair<std::string, std::string>> rows) {
        for (std::pair row : rows) {
            INFO(row.first);
            if (!row.first.empty()) send(row.first);
            std::erase(row.second, ' ');
            if (!row.second.empty()) REQUIRE(next() == row.second);
        }
    }

  private:
    void receive(std::string_view text) {
        const std::scoped_lock lock(mutex_);
        received_ += text;
        arrived_.notify_all();
    }

    std::mutex mutex_;
    std::condition_variable arrived_;
    std::string received_;
    io::Reactor reactor_;
    std::unique_ptr<io::TcpStream> stream_;
};

/// No Ethernet device, and the DeviceNet "dnet" with "sensor" at node 9, behind an slcan gateway that has the
/// fields `gateway`, and a socketcand one.
inline PlantBuilder plant_on_can(std::string_view sensor = "", std::string_view gateway = "") {
    return PlantBuilder()
        .network("dnet", "devicenet",
                 fmt::format(R"("gateways": [{{"protocol": "slcan", "listen": "127.30.1.1:4001"{}{}}},
                                             {{"protocol": "socketcand", "listen": "127.30.1.1"}}])",
                             gateway.empty() ? "" : ", ", gateway))
        .device("sensor", "dnet", 9, R"("vendor_id": 1, "serial": "0x12345678", "product_name": "SENSOR-1")")
        .change("sensor", sensor);
}

}  // namespace fieldframe::test
