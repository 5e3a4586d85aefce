#pragma once

// A head's dictionary with the objects that its modules bring.

#include "dtms/powerlink/format/slots.hpp"

namespace fieldframe::powerlink {

struct Assembly {
    dictionary::Dictionary dictionary;
    std::vector<Placement> placements;
    bool is_rearranged = false;                  ///< The modules are not those of the file.
    std::set<std::uint16_t> added;               ///< The objects that the file needs anew.
    std::set<std::uint16_t> outdated;            ///< Those of the file that have to go.
    std::vector<std::vector<std::string>> rows;  ///< For each object of a module: slot, range, name and place.
    std::vector<Finding> findings;
};

[[nodiscard]] Assembly assemble(const Model& model, const RawValues& values);

}  // namespace fieldframe::powerlink
