#pragma once

// CIP's elementary data types, and their values on the wire.

#include "topology/bytes.hpp"
#include "topology/parameter.hpp"

namespace fieldframe::cip {

struct DataType {
    std::uint8_t code = 0;
    std::string_view name;
    ValueKind kind = ValueKind::bytes;
    std::size_t size = 0;  ///< In bytes; 0 where it varies.
};

/// By its code, or by the obsolete one (1 to 26) that old devices and files use.
[[nodiscard]] std::optional<DataType> find_data_type(std::uint32_t code);

/// Stands in for a type that is not known: so many bytes.
[[nodiscard]] DataType opaque_type(std::size_t size);

/// Takes one value off `reader`. A type of varying size that states no length takes all the rest.
[[nodiscard]] Result<RawValue> read_value(const DataType& type, Reader& reader);
/// The value that `bytes` hold, and nothing else but zeros.
[[nodiscard]] Result<RawValue> decode_value(const DataType& type, Bytes bytes);
/// Fails for a value that the type cannot hold.
[[nodiscard]] Result<Buffer> encode_value(const DataType& type, const RawValue& value);

/// Zero, or empty text.
[[nodiscard]] RawValue zero_of(const DataType& type);

}  // namespace fieldframe::cip
