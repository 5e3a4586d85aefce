#pragma once

#include "dtms/powerlink/format/assembly.hpp"

namespace fieldframe::powerlink {

struct Commissioning {
    unsigned node_id = 0;  ///< 0 if there is none.
    std::string node_name;
    std::string network_name;
    bool is_managing = false;
};

/// The file's own text, changed only where values, modules or commissioning data differ from it.
[[nodiscard]] Result<std::string> write_xdc(const Model& model, const RawValues& values,
                                            const Commissioning& commissioning);

}  // namespace fieldframe::powerlink
