#pragma once

#include "frame/services/change.hpp"

namespace fieldframe::frame {

struct ParameterRow {
    Parameter parameter;
    std::optional<Reading> reading;
    std::string error;        ///< Why it could not be read.
    bool is_default = false;  ///< In a project: the data set has no value for it.
};

/// Some parameters of one device, with their values.
struct ParameterView {
    std::string path;
    Identity device;
    std::string dtm;
    std::string description;
    std::string remark;
    std::vector<ParameterRow> rows;
    std::vector<ParameterGroup> groups;
    RawValues links;  ///< The values that scales are in.
};

/// Reads the wanted parameters, or all.
Task<Outcome<ParameterView>> read_parameters(ChannelTree& tree, DeviceOrder order);
/// The same for a device that stays open.
Task<Outcome<ParameterView>> read_view(Device& device, std::vector<std::string> wanted);

struct SetRequest {
    DeviceOrder device;
    std::vector<Assignment> assignments;
    ChangeTerms terms;
};

Task<Outcome<ChangeResult>> set_parameters(ChannelTree& tree, SetRequest order);

/// Has the device save its present values, for a change that was cut off before that. It takes no assignments.
Task<Outcome<ChangeResult>> save_parameters(ChannelTree& tree, SetRequest order);

}  // namespace fieldframe::frame
