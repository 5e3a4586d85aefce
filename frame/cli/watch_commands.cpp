#include "frame/cli/commands.hpp"

namespace fieldframe::frame::cli {

Outcome<ExitCode> run_watch(Frame&, const Arguments&) { return fail(dtm::Status::unsupported, "not built yet"); }
Outcome<ExitCode> run_project_timeline(Frame&, const Arguments&) { return fail(dtm::Status::unsupported, "not built yet"); }
Outcome<ExitCode> run_project_diff(Frame&, const Arguments&) { return fail(dtm::Status::unsupported, "not built yet"); }

}  // namespace fieldframe::frame::cli
