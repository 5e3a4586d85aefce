#pragma once

#include "frame/abi/envelope.hpp"
#include "frame/abi/open_library.hpp"

namespace fieldframe::frame {

/// Creates an instance in this process. `name` is the DTM's, for messages. Use the driver on one thread.
[[nodiscard]] dtm::Result<std::unique_ptr<Driver>> drive_locally(OpenLibrary library, std::string name,
                                                                 std::string_view type, bool is_traced,
                                                                 OnEnvelope on_envelope);

}  // namespace fieldframe::frame
