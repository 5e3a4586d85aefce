#pragma once

#include <map>
#include <vector>

#include "topology/result.hpp"

namespace fieldframe::frame::http {

enum class Code : std::uint16_t {
    ok = 200,
    bad_request = 400,
    unauthorized = 401,
    forbidden = 403,
    not_found = 404,
    method_not_allowed = 405,
    request_timeout = 408,
    conflict = 409,
    payload_too_large = 413,
    header_fields_too_large = 431,
    internal_server_error = 500,
    bad_gateway = 502,
    gateway_timeout = 504,
};

using Fields = std::map<std::string, std::string>;

struct Request {
    std::string method;
    std::vector<std::string> path;  ///< Its segments, decoded.
    Fields query;
    Fields headers;  ///< By name in lower case.
    std::string body;

    /// These are empty for one that is missing.
    [[nodiscard]] std::string header(const std::string& name) const;
    [[nodiscard]] std::string query_value(const std::string& name) const;
    [[nodiscard]] std::string cookie(std::string_view name) const;
};

struct Response {
    Code code = Code::ok;
    std::string content_type;
    std::string body;
    Fields headers;
    bool is_stream = false;  ///< More is pushed after `body`, until the client goes.
};

/// The JSON error that every refusal has the form of.
[[nodiscard]] Response error_response(Code code, std::string_view kind, std::string_view message);

/// Fills in the path and query from a target such as "/a%20b?c=1".
[[nodiscard]] Result<> read_target(std::string_view target, Request& request);

struct FormFile {
    std::string name;
    std::string content;
};

/// The files of a multipart/form-data body.
[[nodiscard]] Result<std::vector<FormFile>> read_form_files(const Request& request);

}  // namespace fieldframe::frame::http
