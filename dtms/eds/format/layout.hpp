#pragma once

// Where an EDS puts its data: in assemblies, in cyclic outputs and behind ports.

#include "dtms/eds/format/eds.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::eds {

/// It lies within its assembly's data. One that overruns an unsound assembly is cut to fit, down to 0 bits.
struct PlacedParameter {
    std::size_t parameter = 0;  ///< Index into Eds::parameters.
    std::size_t bit_offset = 0;
    std::size_t bits = 0;       ///< Without the zeros that fill a member wider than its parameter.
    std::size_t first_bit = 0;  ///< Of the parameter: 3 for Param10:3.

    bool operator==(const PlacedParameter&) const = default;
};

struct FlatAssembly {
    std::string id;
    std::optional<ObjectId> object;  ///< Its data attribute, if it can be addressed.
    Buffer default_data;             ///< Its whole size, with defaults and constants.
    bool is_configuration = false;
    bool is_output = false;  ///< Also when in doubt, because this guards writes to running plants.
    bool is_input = false;
    bool is_sound = false;                 ///< Its offsets can be trusted.
    std::vector<PlacedParameter> members;  ///< With those of nested assemblies.
    /// For a configuration with no path: instance N of AssemN, if a connection or [ParamClass] names that.
    std::optional<ObjectId> implied_object;
    /// The same for an input, which is only ever read.
    std::optional<ObjectId> guessed_object;
};

/// One for each of Eds::assemblies, in that order.
[[nodiscard]] std::vector<FlatAssembly> flatten_assemblies(const Eds& eds);

/// Every object that the file says is consumed as cyclic output, sorted. One with no attribute means all of
/// that instance. The parameters in an output assembly are not listed.
[[nodiscard]] std::vector<ObjectId> output_objects(const Eds& eds);

/// The routable ports, all marked as guessed.
[[nodiscard]] std::vector<Port> ports_of(const Eds& eds);

}  // namespace fieldframe::eds
