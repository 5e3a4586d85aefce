#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "topology/bytes.hpp"
#include "topology/cip_path.hpp"

namespace fieldframe {

/// Messages state a path's size in one byte, as a count of words.
inline constexpr std::size_t max_epath_size = 510;

enum class LogicalType : std::uint8_t { class_id, instance_id, member_id, connection_point, attribute_id };

struct LogicalSegment {
    LogicalType type = LogicalType::class_id;
    std::uint32_t value = 0;

    bool operator==(const LogicalSegment&) const = default;
};

/// An electronic key: the device that a path means to reach.
struct KeySegment {
    std::uint16_t vendor_id = 0;
    std::uint16_t device_type = 0;
    std::uint16_t product_code = 0;
    std::uint8_t major_revision = 0;  ///< Seven bits.
    std::uint8_t minor_revision = 0;
    bool compatible_is_enough = false;
    std::optional<std::uint32_t> serial;

    bool operator==(const KeySegment&) const = default;
};

/// A name of 1 to 31 characters.
struct SymbolicSegment {
    std::string name;

    bool operator==(const SymbolicSegment&) const = default;
};

/// A name of up to 255 characters, the form that Logix tags take.
struct AnsiSymbolSegment {
    std::string name;

    bool operator==(const AnsiSymbolSegment&) const = default;
};

namespace data_segment {
inline constexpr std::uint8_t inhibit_time = 0x43;
inline constexpr std::uint8_t safety = 0x50;
inline constexpr std::uint8_t simple = 0x80;
}  // namespace data_segment

/// A network or simple data segment, kept as its first byte and its data.
struct DataSegment {
    std::uint8_t type = 0;
    Buffer data;

    bool operator==(const DataSegment&) const = default;
};

using EPathSegment =
    std::variant<Segment, LogicalSegment, KeySegment, SymbolicSegment, AnsiSymbolSegment, DataSegment>;
using EPath = std::vector<EPathSegment>;

/// The padded form, each segment at its narrowest: some devices refuse a wide form of a small number.
[[nodiscard]] Buffer encode_epath(const EPath& path);
[[nodiscard]] Result<EPath> decode_epath(Bytes bytes);

/// A route is an EPATH of port segments alone.
[[nodiscard]] Buffer encode_route(const RoutingPath& routing_path);
[[nodiscard]] Result<RoutingPath> decode_route(Bytes bytes);

}  // namespace fieldframe
