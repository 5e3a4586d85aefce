#pragma once

#include "frame/functions/function_run.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json functions_document(const FunctionList& list);
[[nodiscard]] Json function_plan_document(const FunctionPlan& plan);
[[nodiscard]] Json function_progress_document(const FunctionPlan& plan, const FunctionProgress& progress);
[[nodiscard]] Json function_result_document(const FunctionResult& result);

/// In a sentence, what became of it.
[[nodiscard]] std::string summary_of(const FunctionResult& result);

}  // namespace fieldframe::frame
