#pragma once

#include <map>

#include "dtm/call.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::dtms {

/// The addresses of a walk that were neither found empty nor identified. Many that failed alike are one
/// problem, not one each.
class MissedAddresses {
  public:
    void add(NodeId address, dtm::Error error);
    void report_to(const dtm::Call& call, const Port& port) const;

  private:
    using Reasons = std::map<NodeId, std::string, NodeOrder>;

    std::map<std::pair<dtm::Status, std::string>, Reasons> by_kind_;
};

}  // namespace fieldframe::dtms
