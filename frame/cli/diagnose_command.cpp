#include "frame/cli/commands.hpp"

namespace fieldframe::frame::cli {

Outcome<ExitCode> run_diagnose(Frame&, const Arguments&) { return fail(dtm::Status::unsupported, "not built yet"); }

}  // namespace fieldframe::frame::cli
