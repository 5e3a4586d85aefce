#pragma once

// Upload is from device to data set, and download from data set to device.

#include "frame/project/project.hpp"
#include "frame/services/change.hpp"

namespace fieldframe::frame {

struct TransferRequest {
    Project* project = nullptr;
    std::optional<std::string> device;  ///< A tag or path. Without one, the whole plant.
    bool is_branch = false;             ///< The device and all behind it.
    ChangeTerms terms;                  ///< For a download.
};

struct DeviceFailure {
    std::string path;
    Failure failure;
};

struct Uploaded {
    std::string path;
    Identity device;
    std::size_t values = 0;
    std::vector<LeftOut> unread;
};

struct UploadOutcome {
    std::vector<Uploaded> devices;
    std::size_t without_settings = 0;
    std::vector<DeviceFailure> failures;
};

/// A device that fails keeps its data set, and does not stop the rest.
Task<Outcome<UploadOutcome>> upload(ChannelTree& tree, TransferRequest order);

struct DownloadOutcome {
    std::vector<ChangeResult> results;
    std::vector<DeviceFailure> failures;  ///< Those that did not answer. They do not stop the rest.
};

/// Every device is checked before any is written. One that is wrong stops the whole download.
Task<Outcome<DownloadOutcome>> download(ChannelTree& tree, TransferRequest order);

}  // namespace fieldframe::frame
