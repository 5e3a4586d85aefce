#pragma once

#include <limits>
#include <unordered_map>

#include "dtms/eds/format/eds.hpp"
#include "dtms/eds/format/syntax.hpp"

namespace fieldframe::eds {

/// Finds entries by their id, in any spelling.
class IdIndex {
  public:
    void add(std::string_view id, std::size_t index) { places_.emplace(normal_keyword(id), index); }
    [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const;

  private:
    std::unordered_map<std::string, std::size_t> places_;
};

/// What the readers of the sections share.
struct Reading {
    Document& document;
    Report& report;
    std::optional<std::uint8_t> slot;  ///< Of the module that the proxies stand for.
    Eds eds;
    IdIndex parameters;
    IdIndex assemblies;

    /// A network profile by itself names parameters and assemblies that it cannot define.
    [[nodiscard]] bool is_whole() const { return eds.origin.unusable.empty(); }
};

/// Gives the fields of an entry their types, and reports those that have another. Fields count from 1, as in
/// the standard. `what` names the field in a finding.
class EntryReader {
  public:
    /// An entry that is null has only empty fields, and nothing to report.
    EntryReader(Reading& reading, const Entry* entry);

    /// Empty past the last field, and where a proxy leaves it to its module.
    [[nodiscard]] const Field& field(std::size_t place) const;
    [[nodiscard]] std::size_t size() const { return entry_ != nullptr ? entry_->fields.size() : 0; }
    [[nodiscard]] std::size_t line(std::size_t place) const;
    [[nodiscard]] std::string_view id() const;
    /// It is half of a pair of a Proxy and a Proxied entry, so any field may be missing.
    [[nodiscard]] bool is_partial() const { return is_partial_; }
    [[nodiscard]] Report& report() const { return reading_.report; }

    void reject(std::size_t place, std::string_view what, std::string_view expected) const;
    void require(std::size_t place, std::string_view what) const;

    template <typename T>
    [[nodiscard]] std::optional<T> number(std::size_t place, std::string_view what) const {
        const auto value = number_up_to(place, what, std::numeric_limits<T>::max());
        return value ? std::optional(static_cast<T>(*value)) : std::nullopt;
    }
    /// 0 if it is missing.
    template <typename T>
    [[nodiscard]] T required(std::size_t place, std::string_view what) const {
        require(place, what);
        return number<T>(place, what).value_or(0);
    }
    [[nodiscard]] std::optional<double> real(std::size_t place, std::string_view what) const;
    [[nodiscard]] std::string text(std::size_t place) const;
    [[nodiscard]] std::optional<bool> yes_or_no(std::size_t place) const;
    [[nodiscard]] Buffer bytes(std::size_t place, std::string_view what) const;
    [[nodiscard]] PathPattern path(std::size_t place) const;
    [[nodiscard]] std::optional<std::size_t> parameter(std::size_t place, std::string_view what) const;
    [[nodiscard]] Quantity quantity(std::size_t place, std::string_view what) const;
    /// Warns if the size of a path is stated wrongly.
    void check_path_size(std::size_t place, std::size_t actual) const;

  private:
    [[nodiscard]] std::optional<std::uint64_t> number_up_to(std::size_t place, std::string_view what,
                                                            std::uint64_t highest) const;
    [[nodiscard]] PathPart path_part(std::size_t place, std::string_view word) const;

    Reading& reading_;
    const Entry* entry_;
    bool is_partial_;
};

}  // namespace fieldframe::eds
