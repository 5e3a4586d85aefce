#pragma once

#include "frame/channels/channel_tree.hpp"
#include "frame/diagnosis/diagnosis.hpp"
#include "frame/project/project_file.hpp"

namespace fieldframe::frame {

struct DiagnosisRequest {
    static constexpr std::chrono::minutes longest_interval{10};

    /// Its devices are diagnosed, or with `only` they just lend their names.
    std::vector<ProjectDevice> plant;
    std::optional<CipPath> only;
    /// Between the two readings of the error counters. With none they are read once.
    std::chrono::milliseconds interval = std::chrono::seconds(2);
};

/// It only reads. A device that does not answer is a finding, unless it is the only one.
Task<Outcome<Diagnosis>> diagnose(ChannelTree& tree, DiagnosisRequest request);

}  // namespace fieldframe::frame
