// [File], [Device], [Device Classification] and [Port].

#include <algorithm>
#include <chrono>
#include <set>

#include "comm/cip/port_object.hpp"
#include "dtms/eds/format/layout.hpp"
#include "dtms/eds/format/sections.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

constexpr std::uint16_t vendor_port_type = 100;

struct NetworkName {
    std::string_view keyword;
    std::uint16_t port_type;
};

/// As a classification or a port names them.
constexpr auto network_names = std::to_array<NetworkName>({
    {"ControlNet", port_type::control_net},
    {"ControlNet_Redundant", 3},
    {"EtherNetIP", port_type::ethernet_ip},
    {"EtherNetIP_In_Cabinet", port_type::ethernet_ip},
    {"EtherNetIP_UDP_Only", port_type::ethernet_ip},
    {"TCP", port_type::ethernet_ip},
    {"DeviceNet", port_type::device_net},
    {"CompoNet", 200},
    {"ModbusTCP", 201},
    {"ModbusSL", 202},
    {"HART", 204},
    {"IOLink", 205},
});

const NetworkName* find_network(const Field& field) {
    const auto* found = std::ranges::find_if(
        network_names, [&](const NetworkName& each) { return same_letters(each.keyword, field.text); });
    return found == network_names.end() ? nullptr : found;
}

std::string network_keyword(const Field& field) {
    const NetworkName* network = find_network(field);
    return network != nullptr ? std::string(network->keyword) : to_string(field);
}

std::optional<std::array<std::uint32_t, 3>> three_numbers(std::string_view text, std::string_view separators) {
    const auto pieces = split(text, separators);
    std::array<std::uint32_t, 3> numbers{};
    if (pieces.size() != numbers.size()) return std::nullopt;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        const auto number = parse_decimal(trim(pieces[index]), 9999);
        if (!number) return std::nullopt;
        numbers[index] = *number;
    }
    return numbers;
}

std::string read_date(const EntryReader& entry) {
    const std::string_view text = entry.field(1).text;
    if (text.empty()) return {};
    const auto [month, day, stated_year] = three_numbers(text, "-/").value_or(std::array<std::uint32_t, 3>{});
    const std::uint32_t century = stated_year < 70 ? 2000 : 1900;
    const auto year = static_cast<int>(stated_year < 100 ? century + stated_year : stated_year);
    if (month > 12 || day > 31 ||
        !(std::chrono::year(year) / std::chrono::month(month) / std::chrono::day(day)).ok()) {
        entry.report().warn(entry.line(1), "{}: {} is no date", entry.id(), quote(lower_case(text)));
        return {};
    }
    if (year < 1996 || stated_year < 96 || text != fmt::format("{:02}-{:02}-{}", month, day, stated_year))
        entry.report().warn(entry.line(1), "{}: {} should be mm-dd-yyyy, from 1996 on", entry.id(),
                            quote(text));
    return fmt::format("{:04}-{:02}-{:02}", year, month, day);
}

std::string read_moment(const EntryReader& date, const EntryReader& time) {
    std::string day = read_date(date);
    if (time.field(1).is_empty()) return day;
    const auto clock = three_numbers(time.field(1).text, ":");
    if (!clock || (*clock)[0] > 23 || (*clock)[1] > 59 || (*clock)[2] > 59) {
        time.report().warn(time.line(1), "{}: {} is no time of day", time.id(),
                           quote(to_string(time.field(1))));
        return day;
    }
    return day.empty() ? day : fmt::format("{} {:02}:{:02}:{:02}", day, (*clock)[0], (*clock)[1], (*clock)[2]);
}

Revision read_file_revision(const EntryReader& entry) {
    if (entry.field(1).is_empty()) return {};
    const auto pieces = split(entry.field(1).text, ".");
    const auto major = parse_decimal(pieces[0], UINT8_MAX);
    const auto minor = pieces.size() > 1 ? parse_decimal(pieces[1], UINT8_MAX) : 0;
    if (major && minor && pieces.size() <= 2)
        return {static_cast<std::uint8_t>(*major), static_cast<std::uint8_t>(*minor)};
    entry.reject(1, "value", "a revision such as 1.2");
    return {};
}

EntryReader expected_entry(Reading& reading, Section& section, std::string_view title,
                           std::string_view keyword) {
    const Entry* entry = section.take(keyword);
    if (entry == nullptr) reading.report.warn(section.line, "[{}] has no {}", title, keyword);
    const EntryReader reader(reading, entry);
    reader.require(1, "value");
    return reader;
}

Result<std::uint16_t> read_key_number(Reading& reading, Section& device, std::string_view keyword,
                                      std::string_view meaning) {
    const EntryReader entry(reading, device.take(keyword));
    if (const auto number = entry.number<std::uint16_t>(1, meaning)) return *number;
    if (entry.field(1).is_empty())
        return fail(Errc::bad_input, "its [Device] has no {} ({})", keyword, meaning);
    return fail(Errc::bad_input, "line {}: its {} ({}) is {}, not a number from 0 to 65535", entry.line(1),
                keyword, meaning, quote(to_string(entry.field(1))));
}

void read_device_texts(Reading& reading, Section& device) {
    Eds& eds = reading.eds;
    const auto stated = [&](std::string_view keyword) { return EntryReader(reading, device.take(keyword)); };
    const EntryReader name = expected_entry(reading, device, "Device", "ProdName");
    if (!name.field(1).is_empty()) eds.identity.product_name = name.text(1);
    if (count_characters(name.field(1).text) > 32)
        reading.report.warn(name.line(1), "ProdName is longer than the 32 characters that a device can state");
    eds.vendor_name = expected_entry(reading, device, "Device", "VendName").text(1);
    eds.device_type_name = expected_entry(reading, device, "Device", "ProdTypeStr").text(1);
    eds.catalog_number = stated("Catalog").text(1);
    eds.is_excluded_from_rack_connection =
        stated("ExcludeFromAdapterRackConnection").yes_or_no(1).value_or(false);
    eds.icon_file = stated("Icon").text(1);
    const EntryReader contents = stated("IconContents");
    if (auto icon = parse_base64(contents.field(1).text)) {
        eds.icon = std::move(*icon);
    } else {
        contents.reject(1, "icon", "base64");
    }
}

}  // namespace

void read_file_section(Reading& reading) {
    Section* section = reading.document.find("file");
    if (section == nullptr) return reading.report.warn(1, "there is no [File] section");
    const auto expected = [&](std::string_view keyword) {
        return expected_entry(reading, *section, "File", keyword);
    };
    const auto stated = [&](std::string_view keyword) { return EntryReader(reading, section->take(keyword)); };
    FileInfo& file = reading.eds.file;
    file.description = expected("DescText").text(1);
    const EntryReader date = expected("CreateDate");
    file.created = read_moment(date, expected("CreateTime"));
    file.modified = read_moment(stated("ModDate"), stated("ModTime"));
    file.home_url = stated("HomeURL").text(1);
    reading.eds.file_revision = read_file_revision(expected("Revision"));
}

Result<> read_device(Reading& reading) {
    Section* device = reading.document.find("device");
    if (device == nullptr) return fail(Errc::bad_input, "it has no [Device] section");
    const auto vendor_id = read_key_number(reading, *device, "VendCode", "vendor id");
    if (!vendor_id) return failure_of(vendor_id);
    const auto device_type = read_key_number(reading, *device, "ProdType", "device type");
    if (!device_type) return failure_of(device_type);
    const auto product_code = read_key_number(reading, *device, "ProdCode", "product code");
    if (!product_code) return failure_of(product_code);

    reading.eds.identity = {
        .vendor_id = *vendor_id, .device_type = *device_type, .product_code = *product_code};
    const auto major = expected_entry(reading, *device, "Device", "MajRev").number<std::uint8_t>(1, "value");
    const auto minor = expected_entry(reading, *device, "Device", "MinRev").number<std::uint8_t>(1, "value");
    if (major) reading.eds.identity.revision = Revision{*major, minor.value_or(0)};
    read_device_texts(reading, *device);
    return {};
}

void read_classification(Reading& reading) {
    Eds& eds = reading.eds;
    Section* section = reading.document.find("device classification");
    for (const Entry* entry : section != nullptr ? section->take_numbered("Class") : std::vector<Entry*>()) {
        std::ranges::transform(entry->fields, std::back_inserter(eds.classification.emplace_back()),
                               network_keyword);
        const NetworkName* network = find_network(entry->fields.front());
        if (network == nullptr) continue;
        const std::string category = bus_of_port(network->port_type, 0);
        if (std::ranges::count(eds.networks, category) == 0) eds.networks.push_back(category);
    }
    if (!eds.networks.empty()) return;
    if (reading.document.find("io_info") != nullptr) eds.networks.emplace_back(bus::device_net);
    if (reading.document.find("controlnet physical layer") != nullptr)
        eds.networks.emplace_back(bus::control_net);
}

void read_ports(Reading& reading) {
    Section* section = reading.document.find("port");
    if (section == nullptr) return;
    std::set<std::uint16_t> numbers;
    for (const Entry* each : section->take_numbered("Port")) {
        const EntryReader entry(reading, each);
        const NetworkName* network = find_network(entry.field(1));
        PortEntry port{.id = each->keyword,
                       .type_name = network_keyword(entry.field(1)),
                       .type = network != nullptr ? network->port_type : vendor_port_type,
                       .name = entry.text(2),
                       .path = entry.bytes(3, "path"),
                       .number = entry.number<std::uint16_t>(4, "port number").value_or(0)};
        if (port.number == 1 && network == nullptr) port.type = port_type::backplane;
        if (port.number != 0 && numbers.insert(port.number).second) {
            reading.eds.ports.push_back(std::move(port));
        } else {
            reading.report.error(each->line, "{} has no port number of its own and is left out", port.id);
        }
    }
}

std::vector<Port> ports_of(const Eds& eds) {
    const std::uint16_t slots = eds.modular ? eds.modular->slots.value_or(0) : 0;
    std::vector<Port> ports;
    for (const PortEntry& entry : std::span(eds.ports).first(std::min(eds.ports.size(), cip::max_ports))) {
        Port& port = ports.emplace_back(cip::make_port(entry.type, entry.number));
        port.guessed = true;
        if (entry.type == port_type::backplane && slots > 0)
            port.node_range = NodeRange{0, static_cast<std::uint16_t>(slots - 1)};
    }
    return ports;
}

}  // namespace fieldframe::eds
