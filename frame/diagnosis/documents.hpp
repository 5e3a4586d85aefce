#pragma once

#include "frame/diagnosis/diagnosis.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json diagnosis_document(const Diagnosis& diagnosis);

/// The cables, for Graphviz.
[[nodiscard]] std::string cabling_dot(const std::vector<Cable>& cables);

[[nodiscard]] std::string_view name_of(Cable::State state);

}  // namespace fieldframe::frame
