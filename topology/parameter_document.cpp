#include "topology/parameter_document.hpp"

#include <algorithm>
#include <stdexcept>

#include "topology/json_list_text.hpp"

namespace fieldframe {
namespace {

/// Builds a Json of all but the parameters, of which only one field at a time is a Json.
class ParameterReader final : public nlohmann::json_sax<Json> {
  public:
    bool null() override { return take(nullptr); }
    bool boolean(bool value) override { return take(value); }
    bool number_integer(number_integer_t value) override { return take(value); }
    bool number_unsigned(number_unsigned_t value) override { return take(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return take(value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool string(string_t& value) override {
        if (!is_at_field()) return take(value);
        // It keeps its memory from one text to the next.
        text_.get_ref<std::string&>() = value;
        read_field(parameters.back(), field_name_, text_);
        return true;
    }
    bool key(string_t& name) override {
        (is_at_field() ? field_name_ : key_) = name;
        return true;
    }
    bool start_object(std::size_t /*size*/) override {
        if (place_ != Place::list) return open(Json::object());
        parameters.emplace_back().kind = ValueKind::boolean;
        place_ = Place::parameter;
        return true;
    }
    bool start_array(std::size_t /*size*/) override {
        if (place_ != Place::outside || open_.size() != 1 || key_ != "parameters") return open(Json::array());
        place_ = Place::list;
        return true;
    }
    bool end_object() override {
        if (!is_at_field()) return close();
        if (parameters.back().id.empty()) throw std::invalid_argument("a parameter has no id");
        place_ = Place::list;
        return true;
    }
    bool end_array() override {
        if (place_ != Place::list) return close();
        place_ = Place::outside;
        return true;
    }
    bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const Json::exception& error) override {
        throw std::invalid_argument(error.what());
    }

    Json rest;
    std::vector<Parameter> parameters;

  private:
    enum class Place : std::uint8_t { outside, list, parameter };

    [[nodiscard]] bool is_at_field() const { return place_ == Place::parameter && open_.size() == 1; }

    Json& add(Json value) {
        if (place_ == Place::list) throw std::invalid_argument("a parameter is no object");
        if (open_.empty()) return rest = std::move(value);
        if (is_at_field()) return field_ = std::move(value);
        Json& holder = *open_.back();
        return holder.is_array() ? holder.emplace_back(std::move(value)) : holder[key_] = std::move(value);
    }
    bool take(Json value) {
        add(std::move(value));
        if (is_at_field()) read_field(parameters.back(), field_name_, field_);
        return true;
    }
    bool open(Json empty) {
        constexpr std::size_t deepest_nesting = 64;
        if (open_.size() == deepest_nesting)
            throw std::invalid_argument("it is nested deeper than the limit of 64 levels");
        open_.push_back(&add(std::move(empty)));
        return true;
    }
    bool close() {
        open_.pop_back();
        if (is_at_field()) read_field(parameters.back(), field_name_, field_);
        return true;
    }

    Place place_ = Place::outside;
    std::vector<Json*> open_;
    std::string key_;
    std::string field_name_;
    Json field_;
    Json text_ = "";
};

}  // namespace

std::string parameters_text(const Json& head, const std::vector<Parameter>& parameters) {
    JsonListText text(head, "parameters", parameters.size());
    for (const Parameter& each : parameters) {
        text.begin_record();
        put_fields(text, each);
    }
    return text.finish();
}

std::string shown_parameters_text(const Json& head, const ParameterList& list, const RawValues& values) {
    const RawValues links = list.linked_defaults();
    JsonListText text(head, "parameters", list.all().size(), 2);
    for (const Parameter& each : list.all()) {
        text.begin_record();
        put_shown_fields(text, each, links);
        if (const auto held = values.find(each.id); held != values.end())
            text.put_raw("value", shown_value_of(each, held->second, links));
    }
    return text.finish();
}

ParameterDocument read_parameter_document(std::string_view text) {
    ParameterReader reader;
    // Our own DTMs put each on a line.
    reader.parameters.reserve(std::min<std::size_t>(std::ranges::count(text, '\n'), text.size() / 64));
    Json::sax_parse(text, &reader);
    Json& rest = reader.rest;
    if (!rest.is_object() || rest.contains("parameters"))
        throw std::invalid_argument("it is no object with a list of parameters");
    auto groups = rest.contains("groups") ? rest["groups"].get<std::vector<ParameterGroup>>()
                                          : std::vector<ParameterGroup>();
    rest.erase("groups");
    return {{std::move(reader.parameters), std::move(groups)}, std::move(rest)};
}

}  // namespace fieldframe
