#pragma once

#include "frame/devices/change_plan.hpp"
#include "frame/services/device_io.hpp"

namespace fieldframe::frame::config {

/// What it takes to read the words of a choice.
struct ChoiceContext {
    const Project& project;
    const ProjectDevice& device;
    const IoModel& model;
    const ParameterList& parameters;
};

/// Takes "rpi" with "10 ms" and the like into `chosen`. An empty value goes back to the default.
[[nodiscard]] Outcome<> apply_choice(ChosenConnection& chosen, const Assignment& choice,
                                     const ChoiceContext& context);

}  // namespace fieldframe::frame::config
