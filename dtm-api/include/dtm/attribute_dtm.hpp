#pragma once

// A device DTM whose parameters are a table of numeric attributes.

#include <algorithm>
#include <cmath>
#include <limits>

#include "dtm/cip.hpp"
#include "dtm/dtm.hpp"

namespace dtm {

/// States a number for the frame: a parameter, or a function's input or result. `more` has any further fields
/// of docs/dtm-abi.md as JSON text, such as R"({"units": "s", "maximum": 60})".
template <Number T>
[[nodiscard]] Json number(const std::string& id, const std::string& name, std::string_view more = {}) {
    const char* const kind = std::is_floating_point_v<T> ? "real" : std::is_signed_v<T> ? "signed" : "unsigned";
    Json definition{{"id", id}, {"name", name}, {"kind", kind}, {"width", 8 * sizeof(T)}};
    definition.update(from_document(more));
    return definition;
}

/// JSON has no number for NaN and the infinities.
template <Number T>
[[nodiscard]] Json to_raw(T value) {
    if constexpr (std::is_floating_point_v<T>) {
        if (!std::isfinite(value)) return {{"real", std::isnan(value) ? "nan" : value > 0 ? "inf" : "-inf"}};
    }
    return value;
}

/// Fails for a value that T cannot hold, and never wraps it around.
template <Number T>
[[nodiscard]] Result<T> from_raw(const Json& raw) {
    using Limits = std::numeric_limits<T>;
    if constexpr (std::is_floating_point_v<T>) {
        if (raw.is_number() && std::abs(raw.get<double>()) <= Limits::max()) return raw.get<T>();
        for (const T special : {Limits::quiet_NaN(), Limits::infinity(), -Limits::infinity()}) {
            if (raw == to_raw(special)) return special;
        }
    } else if (raw.is_number_unsigned()
                   ? std::in_range<T>(raw.get<std::uint64_t>())
                   : raw.is_number_integer() && std::in_range<T>(raw.get<std::int64_t>())) {
        return raw.get<T>();
    }
    return fail(Status::bad_input, to_document(raw) + " does not fit the parameter's type.");
}

/// A parameter, and the attribute that holds it.
struct Attribute {
    Object object;
    Json definition;
    Result<Json> (*read)(const Buffer& bytes);
    Result<Buffer> (*write)(const Json& raw);
};

template <Number T>
[[nodiscard]] Attribute attribute(Object object, const std::string& id, const std::string& name,
                                  std::string_view more = {}) {
    return {object, number<T>(id, name, more),
            [](const Buffer& bytes) { return decode<T>(bytes).map(to_raw<T>); },
            [](const Json& raw) { return from_raw<T>(raw).map(encode<T>); }};
}

/// Reads each parameter with Get_Attribute_Single and writes it with Set_Attribute_Single. Override `store` for
/// a device that needs a Save.
class AttributeDtm : public DeviceDtm {
  public:
    explicit AttributeDtm(std::vector<Attribute> attributes) : attributes_(std::move(attributes)) {}

    Task<Result<Json>> list(Call& /*call*/, Json /*order*/) override {
        Json answer{{"parameters", Json::array()}};
        for (const Attribute& each : attributes_) answer["parameters"].push_back(each.definition);
        co_return answer;
    }

    Task<Result<Json>> read(Call& call, Json order) override {
        Json answer{{"values", Json::array()}, {"errors", Json::array()}};
        for (const Json& id : order.at("ids")) {
            const Attribute* const found = find(id);
            Result<Buffer> bytes = fail(Status::bad_input, "The DTM has no such parameter.");
            if (found) bytes = co_await device(call).get_bytes(found->object);
            // A device that lacks one attribute still has the others. One that is gone has none.
            if (!bytes && found && !is_refusal(bytes.error())) co_return tl::unexpected(bytes.error());
            const Result<Json> raw = bytes ? found->read(*bytes) : tl::unexpected(bytes.error());
            if (raw) {
                answer["values"].push_back({{"id", id}, {"raw", *raw}});
            } else {
                answer["errors"].push_back({{"id", id}, {"reason", raw.error().reason}});
            }
        }
        co_return answer;
    }

    Task<Result<Json>> write(Call& call, Json order) override {
        const auto writes = plan_writes(order.at("values"));
        if (!writes) co_return tl::unexpected(writes.error());
        for (const Write& each : *writes) {
            const auto written = co_await device(call).set_bytes(each.first, each.second);
            if (!written) co_return tl::unexpected(written.error());
        }
        co_return Json::object();
    }

  protected:
    [[nodiscard]] CipDevice device(Call& call) const { return {call, address()}; }

  private:
    using Write = std::pair<Object, Buffer>;

    [[nodiscard]] const Attribute* find(const Json& id) const {
        const auto found = std::ranges::find_if(
            attributes_, [&](const Attribute& each) { return each.definition.at("id") == id; });
        return found == attributes_.end() ? nullptr : &*found;
    }

    /// All are checked before the first is sent.
    [[nodiscard]] Result<std::vector<Write>> plan_writes(const Json& values) const {
        std::vector<Write> writes;
        for (const Json& value : values) {
            const Attribute* const found = find(value.at("id"));
            if (!found || found->definition.value("access", "read-write") != "read-write")
                return fail(Status::bad_input,
                            to_document(value.at("id")) + " is no parameter that can be written.");
            auto bytes = found->write(value.at("raw"));
            if (!bytes) return tl::unexpected(bytes.error());
            writes.emplace_back(found->object, std::move(*bytes));
        }
        return writes;
    }

    std::vector<Attribute> attributes_;
};

}  // namespace dtm
