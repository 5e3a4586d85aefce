#include "topology/parameter_document.hpp"

#include "tests/support/properties.hpp"
#include "topology/encoding.hpp"
#include "topology/file_set.hpp"

namespace fieldframe::test {
namespace {

std::string any_latin1_text() { return latin1_to_utf8(as_text(any_bytes(0, 12))); }

Parameter any_listed_parameter() {
    Parameter parameter{any_name(6), any_latin1_text(), any_latin1_text(), any_latin1_text(), any_name(4)};
    parameter.kind = static_cast<ValueKind>(any_in(0, 6));
    parameter.width = 32;
    const std::array<RawValue, 5> values{UINT64_MAX, INT64_MIN, 0.1, HUGE_VAL, any_latin1_text()};
    if (any_flag()) parameter.default_value = values.at(any_in(0, 4));
    if (any_flag()) parameter.scaling = Scaling{.divisor = {4, {}}, .precision = 1};
    if (any_flag()) parameter.choices = {{std::uint64_t{3}, any_latin1_text()}};
    parameter.access = static_cast<Access>(any_in(0, 2));
    parameter.is_slot = any_flag();
    return parameter;
}

TEST_CASE("a long list of parameters as text is what the JSON library reads and writes") {
    check_property([] {
        std::vector<Parameter> parameters(any_in(0, 4));
        std::ranges::generate(parameters, any_listed_parameter);
        const Json head{{"details", {{"parameters", Json::array({1, {{"id", "x"}}})}}}};
        const std::string text = parameters_text(head, parameters);
        Json whole = head;
        whole["parameters"] = parameters;
        RC_ASSERT((Json::parse(text) == whole));
        const ParameterDocument read = read_parameter_document(text);
        RC_ASSERT((read.rest == head && Json(read.list.all()) == whole["parameters"]));

        const Json shown = Json::parse(shown_parameters_text(head, read.list, {}))["parameters"];
        for (std::size_t index = 0; index < parameters.size(); ++index)
            RC_ASSERT((shown.at(index) == shown_json(parameters[index], {})));
    });
    for (const char* wrong : {"[]", "{", R"({"parameters": 1})", R"({"parameters": [[]]})",
                              R"({"parameters": [{}]})", R"({"parameters": [{"id": "a", "kind": "odd"}]})"})
        CHECK_THROWS((void)read_parameter_document(wrong));
}

TEST_CASE("a file set keeps any bytes, and says when it is damaged") {
    using namespace std::string_literals;
    const std::string packed = "Fieldframe file set 1\0\n3\t\t\na\nb\n2\ttexts\ten.xml\n\0\xFF\n"s;
    const std::string linked = "\0\xFF"s;
    CHECK(pack_file_set({"a\nb", {{"texts", "en.xml", linked}}}) == packed);
    const FileSet files = open_file_set(packed).value();
    CHECK((files.main == "a\nb" && files.find("texts")->content == linked));
    CHECK(error_of(open_file_set(packed.substr(0, packed.size() - 1))) == Has{"file 2 of its set is cut off"});
    CHECK(error_of(open_file_set("Fieldframe file set 2\0\n"s)) == Has{"format \"2\""});
}

TEST_CASE("Japanese and Western code pages are told apart") {
    const std::pair<std::string_view, std::string_view> rows[] = {
        {"a=\x89\xB7\x93\x78 \x95\x5C", "a=温度 表"},  // the last byte is a backslash's
        {"\xB1\xC5\xDB\xB8\xDE", "ｱﾅﾛｸﾞ"},
        {"25\x81\x8E", "25℃"},
        {"Gr\xF6\xDF"
         "e f\xFCr 25 \xB0"
         "C",
         "Größe für 25 °C"},
        {"\x93on\x94 \x96 off", "“on” – off"},
        {"\xC4\xD6\xDC", "ÄÖÜ"}};
    for (const auto& [saved, text] : rows) CHECK(decode_text(saved).value() == text);
}

}  // namespace
}  // namespace fieldframe::test
