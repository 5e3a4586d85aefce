#pragma once

#include "topology/bytes.hpp"
#include "topology/identity.hpp"

namespace fieldframe::cip {

inline constexpr std::uint16_t last_identity_attribute = 7;

/// As much of an identity as some bytes held, and what was wrong with them, if anything.
struct DecodedIdentity {
    Identity identity;
    std::string fault;
};

/// Attributes 1 to 7 in a row, as in Get_Attributes_All and ListIdentity. What follows them is ignored.
[[nodiscard]] DecodedIdentity decode_identity(Bytes bytes);
[[nodiscard]] DecodedIdentity decode_identity_attribute(std::uint16_t attribute, Bytes bytes);

[[nodiscard]] Buffer encode_identity(const Identity& identity);
[[nodiscard]] Buffer encode_identity_attribute(std::uint16_t attribute, const Identity& identity);

}  // namespace fieldframe::cip
