#pragma once

#include <set>
#include <stdexcept>

#include "topology/json.hpp"

namespace fieldframe {

/// Says where in a document what is wrong. It is thrown inside a file's reader, and caught at its edge.
struct FormatError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Reads the fields of one JSON object that a person wrote. Each mistake throws a FormatError.
class JsonFields {
  public:
    /// `where` names the object in messages, as "devices[3]"; it is empty for the whole document.
    JsonFields(const Json& object, std::string where);

    /// Null if the field is missing or null.
    [[nodiscard]] const Json* find(std::string_view name);
    [[nodiscard]] const Json& require(std::string_view name);

    [[nodiscard]] std::optional<std::string> optional_text(std::string_view name);
    [[nodiscard]] std::string text(std::string_view name);
    [[nodiscard]] std::vector<std::string> texts(std::string_view name);
    [[nodiscard]] bool flag(std::string_view name, bool otherwise = false);

    /// A whole number, or one in a string such as "0x1F".
    [[nodiscard]] std::optional<std::uint32_t> optional_number(std::string_view name, std::uint32_t maximum);
    [[nodiscard]] std::uint32_t number(std::string_view name, std::uint32_t maximum);

    /// The objects of a list; none if it is missing.
    [[nodiscard]] std::vector<JsonFields> objects(std::string_view name);

    /// Checks the "format" field, and refuses a newer version by name.
    void require_format(std::uint32_t newest);
    /// The fields that nothing has asked for.
    [[nodiscard]] Json unknown() const;
    /// Refuses any field that nothing has asked for, as it is probably misspelt.
    void reject_unknown() const;
    [[noreturn]] void reject(std::string_view name, std::string_view why) const;

    [[nodiscard]] const Json& json() const { return *object_; }
    [[nodiscard]] const std::string& where() const { return where_; }
    [[nodiscard]] std::string where(std::string_view name) const;

  private:
    [[nodiscard]] const Json& list(std::string_view name);

    const Json* object_;
    std::string where_;
    std::set<std::string, std::less<>> asked_;
};

/// Parses `text` and hands its object to `read`, whose FormatError becomes the result's error.
template <typename Read>
[[nodiscard]] Result<std::invoke_result_t<Read, JsonFields>> read_document(std::string_view text, Read read) {
    const auto json = parse_json(text);
    if (!json) return failure_of(json);
    try {
        return read(JsonFields(*json, ""));
    } catch (const FormatError& error) {
        return fail(Errc::bad_input, "{}", error.what());
    }
}

}  // namespace fieldframe
