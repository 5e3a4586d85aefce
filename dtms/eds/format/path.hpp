#pragma once

// Paths, sizes and delays that depend on parameters.

#include "dtms/eds/format/eds.hpp"

namespace fieldframe::eds {

/// What the user settles about a path.
struct PathChoices {
    std::optional<std::uint8_t> slot;
    std::optional<std::string> symbol;
    RawValues values;  ///< A parameter that is not here has its default.
};

[[nodiscard]] Result<Buffer> resolve_path(const Eds& eds, const PathPattern& path,
                                          const PathChoices& choices = {});
/// Nothing unless the path leaves no choice.
[[nodiscard]] std::optional<Buffer> fixed_path(const PathPattern& path);
/// As an EDS writes it.
[[nodiscard]] std::string path_text(const Eds& eds, const PathPattern& path);

/// The instance or attribute that a packed or padded logical path names. An assembly's is its data.
[[nodiscard]] std::optional<ObjectId> object_at(Bytes path);

/// The number, or the parameter's default with its size adder.
[[nodiscard]] std::optional<std::uint64_t> default_of(const Eds& eds, const Quantity& quantity);

/// The least and the most picoseconds, with the parameter at its default.
[[nodiscard]] std::pair<double, double> default_delay(const Eds& eds, const Delay& delay);

}  // namespace fieldframe::eds
