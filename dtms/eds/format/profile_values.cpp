#include "dtms/eds/format/profile_values.hpp"

#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

std::string in_quotes(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (static_cast<unsigned char>(letter) < ' ') {
            quoted += fmt::format("\\x{:02X}", static_cast<int>(letter));
            continue;
        }
        if (letter == '"' || letter == '\\') quoted += '\\';
        quoted += letter;
    }
    return quoted + '"';
}

std::string decimal_text(const Field& field) {
    const auto number = parse_unsigned(field.text);
    return number ? std::to_string(*number) : std::string(field.text);
}

std::string bits_text(const Field& field, std::size_t size) {
    const auto number = parse_unsigned(field.text);
    if (!number) return std::string(field.text);
    const std::string digits = fmt::format("{:0{}X}", *number, 2 * size);
    return digits.size() % 2 == 0 ? digits : "0" + digits;
}

std::string typed_text(const Field& field, XmlForm form, const Entry& entry) {
    const auto type = stated_type(entry);
    if (field.items != nullptr) return in_notation({&field, 1});
    if (type && type->kind == ValueKind::bits) return bits_text(field, type->size);
    if (!type || (form == XmlForm::limit && !is_numeric(*type))) return decimal_text(field);
    // The default of a STRINGN is text, though its value is bytes.
    const auto value = type->name == "STRINGN" ? std::nullopt : parse_value(*type, field);
    return value ? plain_text(*value) : std::string(field.text);
}

}  // namespace

std::string plain_text(const RawValue& value) {
    return std::visit([](const auto& each) { return fmt::format("{}", each); }, value);
}

std::string in_notation(std::span<const Field> fields) {
    std::vector<std::string> texts;
    for (const Field& each : fields) {
        if (each.items != nullptr) {
            texts.push_back("{" + in_notation(*each.items) + "}");
        } else {
            texts.push_back(each.kind == Field::Kind::string ? in_quotes(each.text) : std::string(each.text));
        }
    }
    return join(texts, ",");
}

std::string profile_text(const Field& field, XmlForm form, const Entry& entry) {
    constexpr cip::DataType offset{0xC3, "INT", ValueKind::signed_integer, 2};
    if (form == XmlForm::type && field.kind == Field::Kind::string) form = XmlForm::path;
    switch (form) {
    case XmlForm::factor: return plain_text(parse_numeric(offset, field.text).value_or(decimal_text(field)));
    case XmlForm::link: {
        const auto number = number_after(field.text, "Param");
        return number ? std::to_string(*number) : decimal_text(field);
    }
    case XmlForm::word_bits: return bits_text(field, 2);
    case XmlForm::dword_bits: return bits_text(field, 4);
    case XmlForm::text:
    case XmlForm::label: {
        const auto translations = parse_translations(field);
        return translations && !translations->empty() ? translations->front().text : std::string(field.text);
    }
    case XmlForm::path: {
        const auto bytes = parse_bytes(field.text);
        return bytes ? to_hex(*bytes) : std::string(field.text);
    }
    case XmlForm::limit:
    case XmlForm::value: return typed_text(field, form, entry);
    case XmlForm::notation: return in_notation({&field, 1});
    default: return decimal_text(field);
    }
}

}  // namespace fieldframe::eds
