#pragma once

// A project device's data set, to and from the ExportedVariables of its parameter document.

#include "frame/devices/describer.hpp"
#include "frame/project/project.hpp"
#include "topology/fdt/variables.hpp"

namespace fieldframe::frame {

/// Reads each description of a project once.
class ProjectDescriptions {
  public:
    ProjectDescriptions(Frame& frame, const Project& project) : frame_(frame), project_(project) {}

    /// An empty one for a device that has none. It fails for a data set whose DTM is not loaded.
    Task<Outcome<const Description*>> of(const ProjectDevice& device);

  private:
    Frame& frame_;
    const Project& project_;
    Description none_;
    std::map<std::string, Outcome<Description>> known_;
};

/// The data set's values, and else the defaults.
[[nodiscard]] RawValues effective_values(const ParameterList& list, const Snapshot& data_set);

/// Every parameter of the description, and then whatever else the data set holds.
[[nodiscard]] std::vector<fdt::Variable> variables_of(const ParameterList& list, const Snapshot& data_set);

/// Leaves only the id of each value in `record` that the variables give back exactly.
void strip_values(Json& record, const ParameterList& list, const Snapshot& data_set);
/// Makes such a record readable again, and gives the ids whose values are still to come.
[[nodiscard]] std::set<std::string> stand_in_for_values(Json& record);

/// What is known of a document's variables.
struct VariableSource {
    std::set<std::string> awaited;  ///< The ids of values that the data set has only stand-ins for.
    bool has_identity = false;      ///< The document names the device's product and major revision.
    bool is_of_another_device = false;
};

/// Puts into the data set the awaited values and all that differ from its own, or else, from another device,
/// all that can be set. Gives remarks.
[[nodiscard]] Outcome<std::vector<std::string>> take_variables(ProjectDevice& device,
                                                               const Description& description,
                                                               const std::vector<fdt::Variable>& variables,
                                                               VariableSource source);

}  // namespace fieldframe::frame
