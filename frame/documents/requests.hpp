#pragma once

#include "frame/services/send.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json write_document(const IntendedWrite& write);
[[nodiscard]] Json reply_document(const SendRequest& order, const SendOutcome& outcome);

}  // namespace fieldframe::frame
