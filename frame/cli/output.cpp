#include "frame/cli/output.hpp"

#include <cstdio>

#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void write_line(std::FILE* stream, std::string_view line) {
    std::fwrite(line.data(), 1, line.size(), stream);
    std::fputc('\n', stream);
}

}  // namespace

void print_result(std::string_view line) { write_line(stdout, line); }

void print_bytes(std::string_view bytes) { std::fwrite(bytes.data(), 1, bytes.size(), stdout); }

std::string printable_json(const Json& json, int indent) {
    return json.dump(indent, ' ', true, Json::error_handler_t::replace);
}

void print_message(std::string_view line) {
    std::fflush(stdout);
    write_line(stderr, printable(line));
}

void print_document(const Json& fields) {
    Json document{{"format", output_format}};
    document.update(fields);
    print_result(printable_json(document, 2));
}

ExitCode exit_code_of(const Failure& failure) {
    return is_users_fault(failure) ? ExitCode::bad_input : ExitCode::device_failed;
}

ExitCode report_failure(const Failure& failure, bool as_json) {
    if (as_json) print_document({{"error", failure_document(failure)}});
    print_message("fieldframe: " + failure.reason);
    return exit_code_of(failure);
}

}  // namespace fieldframe::frame::cli
