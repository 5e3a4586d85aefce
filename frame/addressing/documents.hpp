#pragma once

// The JSON that the command line and the server both give out.

#include "frame/addressing/address_change.hpp"
#include "frame/addressing/assignment.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json addresses_document(const AddressView& view);
[[nodiscard]] Json address_plan_document(const AddressPlan& plan);
[[nodiscard]] Json address_result_document(const AddressResult& result);
/// One or two sentences, without the failure.
[[nodiscard]] std::string summary_of(const AddressResult& result);

[[nodiscard]] Json interfaces_document(const std::vector<OwnAddress>& all);
[[nodiscard]] Json request_document(const AddressRequest& request);
[[nodiscard]] Json requests_document(const std::vector<AddressRequest>& requests);

[[nodiscard]] std::string_view state_name(AddressAssignment::State state);
[[nodiscard]] Json assignment_document(const AddressAssignment& assignment);
[[nodiscard]] Json assignments_document(const std::vector<AddressAssignment>& assignments);
[[nodiscard]] Json assignment_plan_document(const AssignmentPlan& plan);

}  // namespace fieldframe::frame
