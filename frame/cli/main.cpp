#include <algorithm>

#include "frame/base/log.hpp"
#include "frame/cli/commands.hpp"

namespace fieldframe::frame::cli {
namespace {

void warn_of_unloaded_plugins(const Registry& registry) {
    for (const Plugin& plugin : registry.plugins()) {
        if (!plugin.library)
            print_message(fmt::format("fieldframe: the DTM {} is not loaded: {}", plugin.name,
                                      plugin.library.error().message));
    }
}

Outcome<ExitCode> run_program(const std::vector<std::string>& words, bool& as_json) {
    auto registry = Registry::load(find_plugin_list(words));
    if (!registry) return failure_of(registry);
    const auto arguments = parse_arguments(words, *registry);
    if (!arguments || arguments->command != run_dtm_list) warn_of_unloaded_plugins(*registry);
    if (!arguments) return failure_of(arguments);
    as_json = arguments->json;
    if (arguments->verbose) enable_debug_log();

    Outcome<std::unique_ptr<TraceFile>> trace;
    if (!arguments->trace.empty()) trace = TraceFile::create(arguments->trace);
    if (!trace) return failure_of(trace);
    Frame frame(std::move(*registry), arguments->conduct, std::move(*trace));
    const auto code = arguments->command ? arguments->command(frame, *arguments) : ExitCode::done;
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        return fail(dtm::Status::bad_input, "the results could not be written to stdout");
    return code;
}

}  // namespace
}  // namespace fieldframe::frame::cli

int main(int count, char** values) try {
    using namespace fieldframe::frame::cli;
    const std::vector<std::string> words(values + std::min(count, 1), values + count);
    bool as_json = std::ranges::count(words, "--json") > 0;
    const auto code = run_program(words, as_json);
    return static_cast<int>(code ? *code : report_failure(code.error(), as_json));
} catch (const std::exception& error) {
    std::fprintf(stderr, "fieldframe: internal error: %s\n", error.what());
    return static_cast<int>(fieldframe::frame::cli::ExitCode::device_failed);
}
