#pragma once

#include "frame/cli/arguments.hpp"
#include "frame/documents/changes.hpp"

namespace fieldframe::frame::cli {

/// Terms that show each plan on stderr.
[[nodiscard]] ChangeTerms terms_from(const Arguments& arguments);

/// What the device holds now, and after a failure why.
void print_change(const ChangeResult& result, bool as_json);
[[nodiscard]] ExitCode exit_code_of(const ChangeResult& result);

/// These two, or its document, for a command that changes one device.
Outcome<ExitCode> report_change(const Outcome<ChangeResult>& result, bool as_json);

}  // namespace fieldframe::frame::cli
