#include "frame/cli/output.hpp"

#include <cstdio>

#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

std::string_view kind_name(dtm::Status status) {
    switch (status) {
    case dtm::Status::bad_input: return "bad-input";
    case dtm::Status::write_refused: return "write-refused";
    case dtm::Status::unsupported: return "unsupported";
    case dtm::Status::cancelled: return "cancelled";
    case dtm::Status::unreachable: return "unreachable";
    case dtm::Status::absent: return "absent";
    case dtm::Status::no_route: return "no-route";
    case dtm::Status::network_offline: return "network-offline";
    case dtm::Status::busy: return "busy";
    case dtm::Status::timeout: return "timeout";
    case dtm::Status::connection_lost: return "connection-lost";
    case dtm::Status::bad_reply: return "bad-reply";
    default: return "failed";
    }
}

void write_line(std::FILE* stream, std::string_view line) {
    std::fwrite(line.data(), 1, line.size(), stream);
    std::fputc('\n', stream);
}

}  // namespace

void print_result(std::string_view line) { write_line(stdout, line); }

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

Json failure_document(const Failure& failure) {
    Json error{{"kind", kind_name(failure.status)}, {"message", failure.reason}};
    if (const Json details = Json::parse(failure.details, nullptr, false); details.is_object())
        error.update(details);
    return error;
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
