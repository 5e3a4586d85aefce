#include "frame/server/answer.hpp"

namespace fieldframe::frame::server {
namespace {

void spell_out_large_integers(Json& json) {
    constexpr std::int64_t largest_exact = (std::int64_t{1} << 53) - 1;
    if (json.is_structured()) {
        for (Json& member : json) spell_out_large_integers(member);
    } else if (json.is_number_unsigned()
                   ? json.get<std::uint64_t>() > largest_exact
                   : json.is_number_integer() && json.get<std::int64_t>() < -largest_exact) {
        json = json.dump();
    }
}

http::Code code_for(const std::string& kind) {
    using enum http::Code;
    static const std::map<std::string, http::Code> codes{
        {"bad-input", bad_request},           {"write-refused", forbidden},
        {"not-found", http::Code::not_found}, {"conflict", http::Code::conflict},
        {"cancelled", http::Code::conflict},  {"internal", internal_server_error},
        {"timeout", gateway_timeout}};
    const auto found = codes.find(kind);
    return found == codes.end() ? bad_gateway : found->second;
}

}  // namespace

std::string document_text(Json fields) {
    spell_out_large_integers(fields);
    const std::string members = fields.empty() ? "}" : "," + json_text(fields).substr(1);
    return fmt::format(R"({{"format":{}{})", output_format, members);
}

http::Response json_response(Json fields) {
    return {http::Code::ok, "application/json", document_text(std::move(fields))};
}

http::Response failure_response(const Failure& failure) {
    const Json error = failure_document(failure);
    http::Response response = json_response({{"error", error}});
    response.code = code_for(error["kind"].is_string() ? error["kind"] : "");
    return response;
}

tl::unexpected<Failure> not_found(std::string reason) {
    return tl::unexpected(Failure{dtm::Status::bad_input, std::move(reason), R"({"kind": "not-found"})"});
}

tl::unexpected<Failure> conflict(std::string reason) {
    return tl::unexpected(Failure{dtm::Status::bad_input, std::move(reason), R"({"kind": "conflict"})"});
}

}  // namespace fieldframe::frame::server
