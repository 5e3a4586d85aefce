#include "frame/cli/commands.hpp"

namespace fieldframe::frame::cli {

Outcome<ExitCode> run_project_export(Frame&, const Arguments&) { return fail(dtm::Status::unsupported, "not built yet"); }
Outcome<ExitCode> run_report(Frame&, const Arguments&) { return fail(dtm::Status::unsupported, "not built yet"); }

}  // namespace fieldframe::frame::cli
