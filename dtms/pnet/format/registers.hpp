#pragma once

#include "dtms/common/description/profile_set.hpp"

namespace fieldframe::pnet {

struct Registers {
    description::ParameterSet set;  ///< A parameter for each register, and a group for each channel.
    Sheet channels{"channels", "Channels", {"Channel", "Type", "Registers"}};
    /// A row for each parameter, in their order, without the last cell.
    Sheet sheet{"registers", "Registers", {"Channel", "Register", "Name", "Type", "Access", "Value"}};
};

[[nodiscard]] Registers read_registers(const description::XmlElement& body, description::IdMaker& ids,
                                       description::Report& report);

}  // namespace fieldframe::pnet
