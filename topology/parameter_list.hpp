#pragma once

#include <unordered_map>

#include "topology/parameter.hpp"
#include "topology/result.hpp"

namespace fieldframe {

/// The parameters of one device, in their own order.
class ParameterList {
  public:
    ParameterList() = default;
    ParameterList(std::vector<Parameter> parameters, std::vector<ParameterGroup> groups);

    [[nodiscard]] const std::vector<Parameter>& all() const { return parameters_; }
    [[nodiscard]] const std::vector<ParameterGroup>& groups() const { return groups_; }

    /// Null if there is none.
    [[nodiscard]] const Parameter* find(const std::string& id) const;

    /// By id or name, in any letter case. A name that several have is refused; a module's can follow its slot,
    /// as in "Slot2.Filter".
    [[nodiscard]] Result<const Parameter*> resolve(std::string_view id_or_name) const;
    /// All of them if `ids_or_names` is empty.
    [[nodiscard]] Result<std::vector<const Parameter*>> select(
        const std::vector<std::string>& ids_or_names) const;

    [[nodiscard]] RawValues defaults() const;
    /// Only those that scaling factors are taken from.
    [[nodiscard]] RawValues linked_defaults() const;

  private:
    std::vector<Parameter> parameters_;
    std::vector<ParameterGroup> groups_;
    mutable std::unordered_map<std::string, std::size_t> by_id_;  ///< Made when it is first needed.
};

}  // namespace fieldframe
