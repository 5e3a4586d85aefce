#pragma once

#include <algorithm>

#include "dtms/eds/format/details.hpp"
#include "dtms/eds/format/layout.hpp"
#include "tests/support/checks.hpp"

namespace fieldframe::test {

/// A faultless start with no line end, so that the lines of what follows count from 1.
inline const std::string eds_start =
    R"([File] DescText = "Test"; CreateDate = 01-02-2003; CreateTime = 04:05:06; Revision = 1.0; [Device] )"
    R"(VendCode = 65535; VendName = "Us"; ProdType = 0; ProdTypeStr = "Generic"; ProdCode = 7; MajRev = 1; )"
    R"(MinRev = 2; ProdName = "Probe"; )";

inline eds::Eds load_whole(std::string_view text) {
    auto read = eds::read_eds(text);
    REQUIRE(error_of(read).empty());
    return std::move(*read);
}

inline eds::Eds load(const std::string& sections) { return load_whole(eds_start + sections); }

/// `eds_start` with one piece replaced.
inline std::string start_with(std::string_view old_piece, std::string_view new_piece) {
    return std::string(eds_start).replace(eds_start.find(old_piece), old_piece.size(), new_piece);
}

/// One a line, as "error 3: message".
inline std::string findings_of(const eds::Eds& read) {
    constexpr std::array severities{"note", "warning", "error"};
    std::string text;
    for (const Finding& each : read.findings)
        text +=
            fmt::format("{} {}: {}\n", severities.at(static_cast<int>(each.severity)), each.line, each.message);
    return text;
}

/// A ParamN with no path. `values` starts at the minimum.
inline std::string param(int number, std::string_view type_and_size, std::string_view values,
                         int descriptor = 0) {
    return fmt::format(R"(Param{} = 0,,,{},{},"P{}","","",{};)", number, descriptor, type_and_size, number,
                       values);
}

inline std::string choices_of(const eds::ParameterEntry& entry) {
    std::vector<std::string> texts;
    for (const Choice& each : entry.instance.choices)
        texts.push_back(fmt::format("{}={}", as_number(each.raw).value(), each.text));
    return join(texts, " ");
}

/// The standard's formula.
inline double shown_as(const eds::ParameterEntry& entry, const std::optional<RawValue>& raw) {
    const Scaling scaling = cip::to_parameter(entry.instance).scaling.value_or(Scaling());
    double divisor = scaling.divisor.value;
    for (unsigned place = 0; place < scaling.precision; ++place) divisor *= 10;
    return (as_number(raw.value()).value() + scaling.offset.value) * scaling.multiplier.value *
           scaling.base.value / divisor;
}

inline std::string outputs_of(const eds::Eds& read) {
    std::vector<std::string> texts;
    for (const ObjectId& object : eds::output_objects(read)) texts.push_back(to_string(ObjectAddress(object)));
    return join(texts, " ");
}

/// "Assem1:i Assem2:oc", for input, output and configuration.
inline std::string roles_in(const eds::Eds& read) {
    std::vector<std::string> texts;
    for (const eds::FlatAssembly& each : eds::flatten_assemblies(read)) {
        texts.push_back(fmt::format("{}:{}{}{}", each.id, each.is_input ? "i" : "", each.is_output ? "o" : "",
                                    each.is_configuration ? "c" : ""));
    }
    return join(texts, " ");
}

}  // namespace fieldframe::test
