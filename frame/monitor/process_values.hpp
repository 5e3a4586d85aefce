#pragma once

// From the bytes of a process channel to its values. No I/O.

#include "topology/io_model.hpp"
#include "topology/parameter_list.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::frame {

/// One value in a process channel.
struct ProcessValue {
    /// A parameter that a channel holds several times is numbered in its id and name, as "Param1[3]".
    Parameter parameter;
    std::string parameter_id;  ///< Without that number. Empty for bytes that no parameter describes.
    std::string parameter_name;
    std::string channel;
    std::vector<ChannelMember> runs;  ///< Several, where its bits lie apart.

    /// By id or name, in any letter case, with or without its number.
    [[nodiscard]] bool is_named(std::string_view name) const;
};

/// Those that lie within the first `size` bytes. If none is known, the bytes themselves are the one value.
[[nodiscard]] std::vector<ProcessValue> values_in(const IoModel& model, const ProcessChannel& channel,
                                                  const ParameterList& parameters, std::size_t size);

[[nodiscard]] ProcessValue whole_of(const ProcessChannel& channel);

/// All of `values` if no member is named, else in the order of the names.
[[nodiscard]] Result<std::vector<ProcessValue>> select_members(const std::vector<ProcessValue>& values,
                                                               const std::vector<std::string>& members);

/// Nothing if the data ends before the value does.
[[nodiscard]] std::optional<RawValue> raw_value_in(const ProcessValue& value, Bytes data);

}  // namespace fieldframe::frame
