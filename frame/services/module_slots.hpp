#pragma once

#include "frame/services/device_io.hpp"

namespace fieldframe::frame {

/// Holds modules against the Modular rules of their own descriptions, their adapters', and their neighbours'.
class ModuleSlots {
  public:
    ModuleSlots(Frame& frame, const Project& project) : frame_(frame), project_(project) {}

    /// Why it cannot sit in its slot. Empty if it can, or if nothing is stated. It need not be in the project.
    Task<std::string> fault_of(const ProjectDevice& module);

  private:
    Task<ModularRules> rules_of(const ProjectDevice* device);

    Frame& frame_;
    const Project& project_;
    std::map<std::string, ModularRules> by_description_;
};

}  // namespace fieldframe::frame
