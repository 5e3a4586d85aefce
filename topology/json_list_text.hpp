#pragma once

#include "topology/json.hpp"
#include "topology/parameter.hpp"

namespace fieldframe {

/// Writes a document whose last field is a long list of records. As a Json, such a list would take ten times as
/// long. The text is printable ASCII, with a record a line.
class JsonListText {
  public:
    /// `head` has the other fields, at least one. They are indented by `indent`, as in json_text.
    JsonListText(const Json& head, std::string_view list, std::size_t records, int indent = -1);

    void begin_record();
    void put(std::string_view key, std::string_view text);
    void put_raw(std::string_view key, const std::optional<RawValue>& raw);
    void put_json(std::string_view key, const Json& json);

    [[nodiscard]] std::string finish();

  private:
    void begin_field(std::string_view key);

    std::string text_;
    bool is_spaced_;
    bool has_record_ = false;
    bool has_field_ = false;
};

}  // namespace fieldframe
