#include "frame/base/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

spdlog::logger& logger() {
    static spdlog::logger instance("fieldframe", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    return instance;
}

void log_line(spdlog::level::level_enum level, std::string_view source, std::string_view line) {
    if (logger().should_log(level)) logger().log(level, printable(fmt::format("{}: {}", source, line)));
}

}  // namespace

void enable_debug_log() { logger().set_level(spdlog::level::debug); }

bool is_debug_log_enabled() { return logger().should_log(spdlog::level::debug); }

void log_debug(std::string_view source, std::string_view line) { log_line(spdlog::level::debug, source, line); }

void log_warning(std::string_view source, std::string_view line) {
    log_line(spdlog::level::warn, source, line);
}

}  // namespace fieldframe::frame
