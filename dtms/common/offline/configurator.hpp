#pragma once

// The ABI's documents for a described device.

#include "dtm/call.hpp"
#include "dtms/common/description/described_device.hpp"

namespace fieldframe::dtms {

/// Errc::unsupported stays that, so that the frame offers the file to the next DTM.
[[nodiscard]] tl::unexpected<dtm::Error> refusal_of(const Error& error);

[[nodiscard]] Json links_to_json(const std::vector<description::Link>& links);
[[nodiscard]] Json exports_to_json(const std::vector<description::ExportFormat>& formats);

[[nodiscard]] dtm::Result<dtm::Message> describe_device(const description::DescribedDevice& device,
                                                        const Json& order);
[[nodiscard]] dtm::Result<dtm::Message> arrange_device(const description::DescribedDevice& device,
                                                       const Json& order);
[[nodiscard]] dtm::Result<dtm::Message> export_device(const description::DescribedDevice& device,
                                                      const Json& order);
[[nodiscard]] dtm::Result<dtm::Message> decode_for_device(const description::DescribedDevice& device,
                                                          const Json& order);

}  // namespace fieldframe::dtms
