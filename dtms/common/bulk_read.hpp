#pragma once

#include "dtms/common/device_link.hpp"

namespace fieldframe::dtms {

struct Question {
    Request request;
    std::size_t reply_size = 0;  ///< What the data is expected to take, at most.
};

/// Get_Attribute_Single.
[[nodiscard]] Question attribute_question(ObjectAddress attribute, std::size_t size);

/// The data, or why the device did not give it.
using Answer = Result<Buffer>;

/// Asks many read-only questions, packed and several packets at once. It fails only if the device as a whole
/// stops answering.
[[nodiscard]] dtm::Task<dtm::Result<std::vector<Answer>>> ask_all(DeviceLink link,
                                                                  std::vector<Question> questions);

}  // namespace fieldframe::dtms
