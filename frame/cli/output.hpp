#pragma once

#include "frame/documents/general.hpp"

namespace fieldframe::frame::cli {

enum class ExitCode : std::uint8_t { done = 0, findings = 1, bad_input = 2, device_failed = 3 };

/// A line of results, to stdout. It must be printable already.
void print_result(std::string_view line);
/// Results that bring their own line ends, or are no text.
void print_bytes(std::string_view bytes);
/// With control characters escaped, also those that JSON would let through.
[[nodiscard]] std::string printable_json(const Json& json, int indent = -1);

/// A JSON object of results, with its format in front.
void print_document(const Json& fields);

/// A line for the user, to stderr. It is made printable here.
void print_message(std::string_view line);

[[nodiscard]] ExitCode exit_code_of(const Failure& failure);

/// Prints one line to stderr, and with `as_json` a document to stdout.
ExitCode report_failure(const Failure& failure, bool as_json);

}  // namespace fieldframe::frame::cli
