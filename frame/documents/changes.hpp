#pragma once

#include "frame/services/transfer.hpp"

namespace fieldframe::frame {

/// What would be written.
[[nodiscard]] Json plan_document(const ChangePlan& plan);
/// What was.
[[nodiscard]] Json change_document(const ChangeResult& result);

[[nodiscard]] Json upload_document(const UploadOutcome& outcome);
[[nodiscard]] Json download_document(const DownloadOutcome& outcome);

}  // namespace fieldframe::frame
