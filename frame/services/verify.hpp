#pragma once

#include "frame/project/project.hpp"
#include "frame/services/drift.hpp"
#include "frame/services/scan.hpp"

namespace fieldframe::frame {

struct VerifyTerms {
    Keying keying = Keying::exact;
    bool compares_parameters = false;
};

struct VerifyRequest {
    const Project* project = nullptr;  ///< It must be in use.
    VerifyTerms terms;
    ScanRequest scan;  ///< Prepared for a rescan of the project.
};

struct Verification {
    VerifyTerms terms;
    std::string time;
    ScanRequest request;
    ScanResult scan;
    Drift drift;
};

/// Scans the plant and compares it with the project. It only reads, and leaves the project as it is.
Task<Outcome<Verification>> verify(ChannelTree& tree, VerifyRequest order);

/// Makes the project say what was found, and saves it. Gives the deviations that are left: devices that are
/// only planned, and all that could not be checked.
[[nodiscard]] Outcome<std::vector<Deviation>> accept_changes(Frame& frame, Project& project,
                                                             const Verification& verification);

}  // namespace fieldframe::frame
