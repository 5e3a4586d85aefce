#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <vector>

#include "comm/devicenet/can_frame.hpp"

namespace fieldframe::sim {

/// A count that remembers its highest value.
struct Gauge {
    std::size_t now = 0;
    std::size_t peak = 0;

    void rise() { peak = std::max(peak, ++now); }
    void fall() { --now; }
};

/// Of the class 0 and class 1 connections that end in a device.
struct IoStatistics {
    Gauge connections;
    Gauge producing;  ///< All but the listen-only ones.
    Gauge owners;
    std::size_t closed = 0;
    std::size_t timed_out = 0;
    std::size_t consumed = 0;         ///< Packets, heartbeats among them.
    std::size_t consumed_in_run = 0;  ///< Those with outputs that a device would act on.
    std::vector<std::vector<std::uint8_t>> configurations;
};

struct DeviceStatistics {
    std::size_t requests = 0;  ///< To it or through it.
    std::size_t writes = 0;
    std::size_t saves = 0;
    std::size_t refused = 0;  ///< For lack of a service.
    std::size_t busy = 0;
    std::size_t tcp_connections = 0;
    Gauge sessions;
    Gauge connections;                      ///< Class 3, that end in it.
    Gauge in_flight;                        ///< That came in over its sockets.
    std::map<std::uint16_t, Gauge> routed;  ///< In flight through each port.
    IoStatistics io;
};

struct BusFrame {
    std::chrono::steady_clock::time_point time;  ///< Of its end.
    devicenet::CanFrame frame;
    bool is_from_client = false;
};

/// Of a DeviceNet that has gateways.
struct CanStatistics {
    static constexpr std::size_t most_frames = 65'536;

    std::deque<BusFrame> frames;  ///< The latest.
    std::size_t frame_count = 0;
    std::size_t disturbances = 0;  ///< Frames from an adapter that is closed, or at the wrong rate.
    Gauge connections;             ///< Explicit ones, that clients hold.
};

/// The load that a plant has borne, by the names in its file.
struct Statistics {
    std::map<std::string, DeviceStatistics> devices;
    /// For each network, how often each empty address was asked for.
    std::map<std::string, std::map<std::string, std::size_t>> empty_probes;
    std::map<std::string, CanStatistics> can;
};

}  // namespace fieldframe::sim
