#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <set>

#include "topology/json.hpp"
#include "topology/message.hpp"
#include "topology/text.hpp"

namespace fieldframe::test {

inline Buffer hex(std::string_view text) { return parse_hex(text).value(); }

/// For `CHECK(text == Has{"part"})`, which prints the text when it fails.
struct Has {
    std::string_view part;

    friend bool operator==(std::string_view text, const Has& has) {
        return text.find(has.part) != std::string_view::npos;
    }
    friend std::ostream& operator<<(std::ostream& out, const Has& has) {
        return out << "something with \"" << has.part << '"';
    }
};

/// The message of a failure; nothing if there was none.
template <typename T>
std::string error_of(const Result<T>& result) {
    return result ? "" : result.error().message;
}

}  // namespace fieldframe::test

namespace doctest {

template <>
struct StringMaker<fieldframe::Buffer> {
    static String convert(const fieldframe::Buffer& bytes) { return fieldframe::to_hex(bytes).c_str(); }
};

template <>
struct StringMaker<std::vector<std::string>> {
    static String convert(const std::vector<std::string>& texts) {
        return ("{" + fieldframe::join(texts, " | ") + "}").c_str();
    }
};

template <>
struct StringMaker<std::set<std::string>> {
    static String convert(const std::set<std::string>& texts) {
        return StringMaker<std::vector<std::string>>::convert({texts.begin(), texts.end()});
    }
};

}  // namespace doctest
