#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace fieldframe {

struct Revision {
    std::uint8_t major = 0;
    std::uint8_t minor = 0;

    auto operator<=>(const Revision&) const = default;
};

/// Attributes 1 to 7 of the Identity object. One that the device would not give is empty.
struct Identity {
    std::optional<std::uint16_t> vendor_id;
    std::optional<std::uint16_t> device_type;
    std::optional<std::uint16_t> product_code;
    std::optional<Revision> revision;
    std::optional<std::uint16_t> status;
    std::optional<std::uint32_t> serial;
    std::optional<std::string> product_name;  ///< UTF-8.

    [[nodiscard]] bool is_complete() const;
    /// A communications adapter or a controller, or a device that does not say what it is.
    [[nodiscard]] bool may_be_bridge() const;
    /// Same vendor, device type and product code.
    [[nodiscard]] bool is_same_product(const Identity& other) const;
    /// Same product and serial number, even if that number tells nothing.
    [[nodiscard]] bool looks_like(const Identity& other) const;
    /// Takes from `other` what is missing here.
    void complete_from(const Identity& other);

    bool operator==(const Identity&) const = default;
};

/// What tells one physical device from all others. The product is part of it, because vendors reuse
/// serial numbers across products.
struct DeviceKey {
    std::uint16_t vendor_id = 0;
    std::uint16_t device_type = 0;
    std::uint16_t product_code = 0;
    std::uint32_t serial = 0;

    auto operator<=>(const DeviceKey&) const = default;
};

/// Empty if the serial number is missing, or one of the fillers 0 and 0xFFFFFFFF.
[[nodiscard]] std::optional<DeviceKey> key_of(const Identity& identity);

[[nodiscard]] std::string to_string(Revision revision);
[[nodiscard]] std::string serial_text(std::uint32_t serial);
/// "Valve island (serial 0x00A1B2C3)".
[[nodiscard]] std::string label_of(const Identity& identity);
/// "Valve island (vendor 26, type 27, product 9)".
[[nodiscard]] std::string product_label_of(const Identity& identity);

[[nodiscard]] bool is_known_vendor(std::uint16_t vendor_id);
[[nodiscard]] std::string vendor_name(std::uint16_t vendor_id);
[[nodiscard]] std::string device_type_name(std::uint16_t device_type);
/// The status word in words: "owned, I/O running".
[[nodiscard]] std::string status_text(std::uint16_t status);
/// A controller has a connection to it.
[[nodiscard]] bool is_owned(std::uint16_t status);
/// False for a device that gave no status.
[[nodiscard]] bool is_owned(const Identity& device);
[[nodiscard]] bool is_faulted(std::uint16_t status);

}  // namespace fieldframe
