// [Connection Manager], [IO_Info] and [Capacity].

#include <algorithm>

#include "dtms/eds/format/sections.hpp"

namespace fieldframe::eds {
namespace {

constexpr std::array<std::string_view, 3> connection_stems{"Connection", "ProxyConnect", "ProxiedConnect"};

/// In the order of ConnectionKind.
constexpr std::array<std::string_view, 5> io_keywords{"PollInfo", "StrobeInfo", "COSInfo", "CyclicInfo",
                                                      "MulticastPollInfo"};

constexpr auto capacity_limits = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"MaxCIPConnections", "max_cip_connections"},
    {"MaxIOConnections", "max_io_connections"},
    {"MaxMsgConnections", "max_message_connections"},
    {"MaxIOProducers", "max_io_producers"},
    {"MaxIOConsumers", "max_io_consumers"},
    {"MaxIOProduceConsume", "max_io_producers_and_consumers"},
    {"MaxIOMcastProducers", "max_io_multicast_producers"},
    {"MaxIOMcastConsumers", "max_io_multicast_consumers"},
    {"MaxConsumersPerMcast", "max_consumers_per_multicast"},
});

constexpr auto safety_limits = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"MaxSafetyConnections", "max_safety_connections"},
    {"MaxSafetyInputCnxns", "max_safety_inputs"},
    {"MaxSafetyOutputCnxns", "max_safety_outputs"},
});

/// `place` is that of the size, which the format follows.
ConnectionData read_connection_data(const Reading& reading, const EntryReader& entry, std::size_t place,
                                    bool has_interval) {
    return {.interval = has_interval ? entry.quantity(place - 1, "RPI") : Quantity(),
            .size = entry.quantity(place, "size"),
            .format_assembly = reading.assemblies.find(entry.field(place + 1).text),
            .format_parameter = reading.assemblies.find(entry.field(place + 1).text)
                                    ? std::nullopt
                                    : entry.parameter(place + 1, "format")};
}

std::vector<IoData> read_io_data(Reading& reading, Section& section, std::string_view stem) {
    std::vector<IoData> entries;
    for (const Entry* each : section.take_numbered(stem)) {
        const EntryReader entry(reading, each);
        entry.require(6, "path");
        entries.push_back({.number = each->number,
                           .size = entry.required<std::uint16_t>(1, "size"),
                           .significant_bits = entry.required<std::uint16_t>(2, "number of significant bits"),
                           .compatible_mask = entry.required<std::uint16_t>(3, "type mask"),
                           .name = entry.text(4),
                           .path = entry.bytes(6, "path"),
                           .help = entry.text(7)});
        entry.check_path_size(5, entries.back().path.size());
    }
    return entries;
}

std::uint16_t read_default_data(const EntryReader& entry, std::size_t place, std::string_view what,
                                const std::vector<IoData>& defined) {
    const auto number = entry.required<std::uint16_t>(place, what);
    if (number == 0 || std::ranges::count(defined, number, &IoData::number) > 0) return number;
    entry.reject(place, what, "defined");
    return 0;
}

std::vector<PacketLimit> read_packet_limits(const EntryReader& entry) {
    constexpr std::size_t first_pair = 5;
    std::vector<PacketLimit> limits;
    for (std::size_t place = first_pair; place <= entry.size(); place += 2) {
        const auto packets = entry.number<std::uint16_t>(place, "packet count");
        const auto time = entry.real(place + 1, "update time");
        if (packets) entry.require(place + 1, "update time after its last packet count");
        if (packets && time) limits.push_back({*packets, *time});
    }
    return limits;
}

TrafficLimit read_traffic(const EntryReader& entry) {
    TrafficLimit traffic{.connection_size = entry.required<std::uint16_t>(2, "connection size"),
                         .packets_per_second = entry.required<std::uint32_t>(3, "packet rate")};
    for (const std::string_view direction : {"Tx", "Rx", "TxRx"}) {
        if (entry.field(1).is_word(direction)) traffic.direction = direction;
    }
    if (traffic.direction.empty()) entry.reject(1, "direction", "Tx, Rx or TxRx");
    return traffic;
}

void read_safety_entries(Reading& reading, Section& section) {
    for (const auto& [keyword, name] : safety_limits) {
        if (const auto limit = EntryReader(reading, section.take(keyword)).number<std::uint8_t>(1, "value"))
            reading.eds.safety_limits.emplace(name, *limit);
    }
    const EntryReader defaults(reading, section.take("DefaultSafetyConnections"));
    for (std::size_t place = 1; place <= defaults.size(); ++place) {
        if (const auto number = defaults.number<std::uint16_t>(place, "connection"))
            reading.eds.default_safety_connections.push_back(*number);
    }
}

}  // namespace

std::vector<ConnectionKind> kinds_in(std::uint16_t mask) {
    std::vector<ConnectionKind> kinds;
    for (std::size_t bit = 0; bit < io_keywords.size(); ++bit) {
        if ((mask >> bit & 1) != 0) kinds.push_back(static_cast<ConnectionKind>(bit));
    }
    return kinds;
}

void read_connections(Reading& reading) {
    Section* section = reading.document.find("connection manager");
    if (section == nullptr) return;
    for (const Entry* each : section->take_numbered(connection_stems)) {
        const EntryReader entry(reading, each);
        entry.require(15, "path");
        reading.eds.connections.push_back(
            {.id = each->keyword,
             .number = each->number,
             .line = each->line,
             .trigger_and_transport = entry.required<std::uint32_t>(1, "trigger and transport mask"),
             .parameters = entry.required<std::uint32_t>(2, "connection parameter mask"),
             .output = read_connection_data(reading, entry, 4, true),
             .input = read_connection_data(reading, entry, 7, true),
             .configuration = {read_connection_data(reading, entry, 9, false),
                               read_connection_data(reading, entry, 11, false)},
             .name = entry.text(13),
             .help = entry.text(14),
             .path = entry.path(15),
             .async = entry.number<std::uint8_t>(16, "ASYNC"),
             .max_consumers = entry.number<std::uint8_t>(17, "number of consumers")});
    }
    read_safety_entries(reading, *section);
}

void read_io_info(Reading& reading) {
    Section* section = reading.document.find("io_info");
    if (section == nullptr) return;
    IoInfo info{
        .default_mask = EntryReader(reading, section->take("Default")).required<std::uint16_t>(1, "type mask"),
        .inputs = read_io_data(reading, *section, "Input"),
        .outputs = read_io_data(reading, *section, "Output")};
    for (std::size_t index = 0; index < io_keywords.size(); ++index) {
        const EntryReader entry(reading, section->take(io_keywords[index]));
        if (entry.size() == 0) continue;
        info.connections.push_back({static_cast<ConnectionKind>(index),
                                    entry.required<std::uint16_t>(1, "type mask"),
                                    read_default_data(entry, 2, "default input", info.inputs),
                                    read_default_data(entry, 3, "default output", info.outputs)});
    }
    reading.eds.io_info = std::move(info);
}

void read_capacity(Reading& reading) {
    Section* section = reading.document.find("capacity");
    if (section == nullptr) return;
    const auto stated = [&](std::string_view keyword) { return EntryReader(reading, section->take(keyword)); };
    Capacity capacity{.connection_overhead = stated("ConnOverhead").real(1, "value"),
                      .receive_limits = read_packet_limits(stated("MaxReceiveLPacketsPerNUT")),
                      .transmit_limits = read_packet_limits(stated("MaxTransmitLPacketsPerNUT"))};
    for (const auto& [keyword, name] : capacity_limits) {
        if (const auto limit = stated(keyword).number<std::uint32_t>(1, "value"))
            capacity.limits.emplace(name, *limit);
    }
    for (const Entry* entry : section->take_numbered("TSpec"))
        capacity.traffic.push_back(read_traffic(EntryReader(reading, entry)));
    reading.eds.capacity = std::move(capacity);
}

}  // namespace fieldframe::eds
