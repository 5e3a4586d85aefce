#include "topology/identity.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/core.h>

#include "topology/text.hpp"

namespace fieldframe {

std::string_view embedded_vendor_table();  // vendors.tsv

namespace {

constexpr std::uint16_t communications_adapter = 0x0C;
constexpr std::uint16_t programmable_controller = 0x0E;

struct NamedCode {
    std::uint16_t code;
    std::string_view name;
};

constexpr auto device_types = std::to_array<NamedCode>({
    {0x00, "Generic device"},
    {0x02, "AC drive"},
    {0x03, "Motor overload"},
    {0x04, "Limit switch"},
    {0x05, "Proximity switch"},
    {0x06, "Photoelectric sensor"},
    {0x07, "Discrete I/O"},
    {0x09, "Resolver"},
    {0x0A, "Analog I/O"},
    {0x0C, "Communications adapter"},
    {0x0E, "Programmable logic controller"},
    {0x10, "Position controller"},
    {0x13, "DC drive"},
    {0x15, "Contactor"},
    {0x16, "Motor starter"},
    {0x17, "Soft starter"},
    {0x18, "Human-machine interface"},
    {0x1A, "Mass flow controller"},
    {0x1B, "Pneumatic valve"},
    {0x1C, "Vacuum gauge"},
    {0x1D, "Process control valve"},
    {0x22, "Encoder"},
    {0x23, "Safety discrete I/O"},
    {0x25, "Motion drive"},
    {0x28, "Modbus device"},
    {0x29, "Modbus translator"},
    {0x2A, "Safety analog I/O"},
    {0x2B, "Generic device (keyable)"},
    {0x2C, "Managed Ethernet switch"},
    {0x32, "ControlNet physical layer component"},
    {0xC8, "Embedded component"},
});

constexpr auto status_flags = std::to_array<NamedCode>({
    {0x0800, "major unrecoverable fault"},
    {0x0400, "major recoverable fault"},
    {0x0200, "minor unrecoverable fault"},
    {0x0100, "minor recoverable fault"},
    {0x0001, "owned"},
    {0x0004, "configured"},
});

/// Bits 7 to 4 of the status word. 0 is "self-testing or unknown", which says nothing.
constexpr auto extended_device_states =
    std::to_array<std::string_view>({"", "firmware update", "I/O connection faulted", "no I/O connection",
                                     "stored configuration bad", "major fault", "I/O running", "I/O idle"});

unsigned extended_device_state(std::uint16_t status) { return status >> 4 & 0x0FU; }

std::map<std::uint32_t, std::string_view> read_vendor_table() {
    std::map<std::uint32_t, std::string_view> vendors;
    for (const std::string_view line : split(embedded_vendor_table(), "\n")) {
        const auto fields = split(line, "\t");
        if (const auto id = parse_decimal(fields.front(), 0xFFFF)) vendors[*id] = trim(fields.back());
    }
    return vendors;
}

const auto& vendors() {
    static const auto table = read_vendor_table();
    return table;
}

}  // namespace

bool Identity::is_complete() const {
    return vendor_id && device_type && product_code && revision && status && serial && product_name;
}

bool Identity::may_be_bridge() const {
    return !device_type || device_type == communications_adapter || device_type == programmable_controller;
}

bool Identity::is_same_product(const Identity& other) const {
    return vendor_id == other.vendor_id && device_type == other.device_type &&
           product_code == other.product_code;
}

bool Identity::looks_like(const Identity& other) const {
    return is_same_product(other) && serial == other.serial;
}

void Identity::complete_from(const Identity& other) {
    if (!vendor_id) vendor_id = other.vendor_id;
    if (!device_type) device_type = other.device_type;
    if (!product_code) product_code = other.product_code;
    if (!revision) revision = other.revision;
    if (!status) status = other.status;
    if (!serial) serial = other.serial;
    if (!product_name) product_name = other.product_name;
}

std::optional<DeviceKey> key_of(const Identity& identity) {
    if (!identity.vendor_id || !identity.serial || identity.serial == 0U || identity.serial == 0xFFFFFFFFU) {
        return std::nullopt;
    }
    return DeviceKey{*identity.vendor_id, identity.device_type.value_or(0), identity.product_code.value_or(0),
                     *identity.serial};
}

std::string to_string(Revision revision) { return fmt::format("{}.{}", revision.major, revision.minor); }

std::string serial_text(std::uint32_t serial) { return fmt::format("0x{:08X}", serial); }

std::string label_of(const Identity& identity) {
    const std::string name = identity.product_name.value_or("unnamed device");
    return identity.serial ? fmt::format("{} (serial {})", name, serial_text(*identity.serial)) : name;
}

std::string product_label_of(const Identity& identity) {
    if (identity == Identity{.product_name = identity.product_name})
        return identity.product_name.value_or("a device");
    const auto number = [](std::optional<std::uint16_t> value) { return value ? std::to_string(*value) : "?"; };
    return fmt::format("{} (vendor {}, type {}, product {})", identity.product_name.value_or("a device"),
                       number(identity.vendor_id), number(identity.device_type), number(identity.product_code));
}

bool is_known_vendor(std::uint16_t vendor_id) { return vendors().contains(vendor_id); }

std::string vendor_name(std::uint16_t vendor_id) {
    return is_known_vendor(vendor_id) ? std::string(vendors().at(vendor_id))
                                      : fmt::format("Vendor {}", vendor_id);
}

std::string device_type_name(std::uint16_t device_type) {
    const auto* found = std::ranges::find(device_types, device_type, &NamedCode::code);
    return found == device_types.end() ? fmt::format("Device type {}", device_type) : std::string(found->name);
}

std::string status_text(std::uint16_t status) {
    std::vector<std::string> words;
    for (const NamedCode& flag : status_flags) {
        if ((status & flag.code) != 0) words.emplace_back(flag.name);
    }
    const unsigned state = extended_device_state(status);
    if (state >= extended_device_states.size()) {
        words.push_back(fmt::format("vendor state {}", state));
    } else if (state != 0) {
        words.emplace_back(extended_device_states[state]);
    }
    return words.empty() ? "no fault" : join(words, ", ");
}

bool is_owned(std::uint16_t status) {
    constexpr unsigned connection_in_run = 6;  // not every device sets the bit as well
    return (status & 0x0001) != 0 || extended_device_state(status) == connection_in_run;
}

bool is_owned(const Identity& device) { return device.status && is_owned(*device.status); }

bool is_faulted(std::uint16_t status) {
    constexpr std::uint16_t fault_bits = 0x0F00;
    const unsigned state = extended_device_state(status);
    return (status & fault_bits) != 0 || state == 2 || state == 4 || state == 5;
}

}  // namespace fieldframe
