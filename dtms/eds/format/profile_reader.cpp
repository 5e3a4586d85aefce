#include "dtms/eds/format/profile_reader.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "dtms/eds/format/profile_schema.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

using description::XmlElement;

/// The schemas write a bit string in hex, with no "0x".
std::string hex_as_number(std::string_view text) {
    const bool is_hex = !text.empty() && text.find_first_not_of("0123456789abcdefABCDEF") == text.npos;
    return (is_hex ? "0x" : "") + std::string(text);
}

class Translator {
  public:
    explicit Translator(Report& report) : report_(report) {}

    void read_body(const XmlElement& body, bool is_device, std::string_view file, std::uint32_t first_line) {
        file_ = file;
        first_line_ = first_line;
        read_file_attributes(body);
        for (const EntryMap& map : entry_maps()) {
            if ((map.part == ProfilePart::device) != is_device) continue;
            const XmlElement* holder = &body;
            for (const std::string_view step : split(map.holder, "/")) holder = &holder->child(step);
            for (const XmlElement* each : holder->all(map.element)) read_entry(map, *each);
        }
        for (const XmlElement* each : body.descendants(spare_entry_element)) {
            add(lower_case(each->get("section")),
                {std::string(each->get("keyword")), line_of(*each), from_notation(*each)});
        }
    }

    Document take() {
        if (Section* stated = document_.find("paramclass"); stated != nullptr && !stated->take("MaxInst")) {
            const std::string& highest = document_.texts.emplace_back(std::to_string(highest_parameter_));
            stated->entries.push_back({"maxinst", stated->line, {{Kind::word, stated->line, highest}}});
        }
        return std::move(document_);
    }

  private:
    using Kind = Field::Kind;

    [[nodiscard]] std::uint32_t line_of(const XmlElement& element) const {
        return first_line_ + static_cast<std::uint32_t>(element.line);
    }

    Field field(Kind kind, const XmlElement& at, std::string_view text) {
        if (!at.exists() || (kind == Kind::word && text.empty())) return {};
        return {kind, line_of(at), document_.texts.emplace_back(text)};
    }
    Field word(const XmlElement& element) { return field(Kind::word, element, element.text); }

    /// With the blanks around it, unless they only lay the XML out over several lines.
    Field string(const XmlElement& element) {
        std::string_view inner = file_.substr(0, element.end).substr(element.tag_end);
        const bool is_plain = inner.starts_with('>') && inner.find_first_of("\r\n") == inner.npos;
        inner = is_plain ? inner.substr(1, inner.rfind('<') - 1) : "";
        const std::size_t first = std::min(inner.find_first_not_of(' '), inner.size());
        const std::size_t past = std::max(inner.find_last_not_of(' ') + 1, first);
        return field(Kind::string, element,
                     fmt::format("{}{}{}", inner.substr(0, first), element.text, inner.substr(past)));
    }

    void add(const std::string& section, Entry entry) {
        const auto [place, is_new] = sections_.try_emplace(section, document_.sections.size());
        if (is_new) document_.sections.push_back({section, entry.line});
        entry.keyword = normal_keyword(entry.keyword);
        if (entry.fields.empty()) entry.fields.emplace_back();
        if (!keywords_.emplace(place->second, entry.keyword).second)
            return report_.error(entry.line, "{} is defined again; the first one counts", quote(entry.keyword));
        document_.sections[place->second].entries.push_back(std::move(entry));
    }

    void read_file_attributes(const XmlElement& body) {
        if (sections_.contains("file")) return;
        for (const std::string_view name :
             {"DescText", "CreateDate", "CreateTime", "ModDate", "ModTime", "Revision", "HomeURL"}) {
            std::string text(name == "DescText" || name == "HomeURL" ? body.attribute(name).value_or("")
                                                                     : body.get(name));
            if (text.empty()) continue;
            // Fractions of a second and time zones are dropped.
            if (name.ends_with("Time")) text = first_characters(text, 8);
            if (name.ends_with("Date") && text.size() >= 10 && text[4] == '-')
                text = text.substr(5, 5) + "-" + text.substr(0, 4);
            add("file", {std::string(name), line_of(body), {field(Kind::string, body, text)}});
        }
    }

    std::vector<Field> adopted(const std::vector<Field>& fields, const XmlElement& at) {
        std::vector<Field> copies;
        for (const Field& each : fields) {
            copies.push_back(field(each.kind, at, each.text));
            if (each.items != nullptr)
                copies.back().items = &document_.groups.emplace_back(adopted(*each.items, at));
        }
        return copies;
    }

    std::vector<Field> from_notation(const XmlElement& element) {
        Report ignored;
        const Document parsed = parse_document(fmt::format("[s] k = {}\n;", element.text), ignored);
        const std::vector<Entry>& entries = parsed.sections.front().entries;
        return entries.empty() ? std::vector<Field>(1) : adopted(entries.front().fields, element);
    }

    Field read_value(const XmlElement& element, XmlForm form, const Entry& entry) {
        const auto type = stated_type(entry);
        if (type && type->kind == ValueKind::bits && element.text.size() % 2 == 0)
            return field(Kind::word, element, hex_as_number(element.text));
        if (form == XmlForm::limit || (type && is_numeric(*type))) return word(element);
        const bool is_group = type && type->name == "STRINGI" && element.text.starts_with('{');
        return is_group ? from_notation(element).front() : string(element);
    }

    Field read_field(const XmlElement& element, XmlForm form, const Entry& entry) {
        const std::string_view text = element.text;
        if (!element.exists()) return {};
        if (equals_in_any_case(text, "Module") && entry.keyword.starts_with("Proxy")) return word(element);
        switch (form) {
        case XmlForm::word_bits:
        case XmlForm::dword_bits: return field(Kind::word, element, hex_as_number(text));
        case XmlForm::text:
        case XmlForm::label: return string(element);
        case XmlForm::path: return field(Kind::string, element, text);
        case XmlForm::type:
            return text.empty() || parse_unsigned(text) ? word(element) : field(Kind::string, element, text);
        case XmlForm::limit:
        case XmlForm::value: return read_value(element, form, entry);
        case XmlForm::notation:
            if (text.empty() || text.starts_with('{')) return from_notation(element).front();
            return field(Kind::string, element, text);
        default: return word(element);
        }
    }

    void read_member(const XmlElement& member, std::vector<Field>& fields) {
        const XmlElement& reference = member.child("MemberReference");
        const XmlElement& variant = member.child("VariantReference");
        if (equals_in_any_case(reference.text, "ModuleMemberList")) {
            fields.insert(fields.end(), {word(reference), Field()});
            return;
        }
        const bool is_path = reference.text.find_first_of(" \t\n") != std::string_view::npos;
        fields.push_back(word(member.child("MemberSize")));
        fields.push_back(variant.exists()
                             ? field(Kind::word, variant, "Variant0")
                             : field(is_path ? Kind::string : Kind::word, reference, reference.text));
    }

    /// Two elements in turn, as pairs of fields.
    std::vector<Field> read_pairs(const XmlElement& holder, std::string_view first, std::string_view second,
                                  Kind second_kind) {
        std::vector<Field> fields;
        for (const XmlElement& each : holder.children) {
            if (each.is(first)) fields.insert(fields.end(), {word(each), Field()});
            if (each.is(second) && !fields.empty())
                fields.back() = second_kind == Kind::word ? word(each) : string(each);
        }
        return fields;
    }

    void read_fields(const XmlElement& element, const FieldMap& map, Entry& entry) {
        if (map.place == 0) return;
        std::vector<Field>& fields = entry.fields;
        fields.resize(map.place - 1);
        if (map.form == XmlForm::packets) {
            const std::vector<Field> pairs = read_pairs(element, "NUT", "Lpackets", Kind::word);
            for (std::size_t at = 0; at < pairs.size(); at += 2)
                fields.insert(fields.end(), {pairs[at + 1], pairs[at]});
        } else if (map.form == XmlForm::members) {
            for (const XmlElement* each : element.all(map.element)) read_member(*each, fields);
        } else if (map.form == XmlForm::numbers) {
            for (const XmlElement* each : element.all(map.element)) fields.push_back(word(*each));
        } else {
            fields.push_back(
                read_field(map.element.empty() ? element : element.child(map.element), map.form, entry));
        }
    }

    /// Those that are entries of their own in an EDS.
    void read_nested(const XmlElement& element, const std::string& id) {
        const std::size_t stem = id.find("Param");
        if (const XmlElement& choices = element.child("Enum"); choices.exists()) {
            add("params", {std::string(id).replace(stem, 5, "Enum"), line_of(choices),
                           read_pairs(choices, "EnumValue", "EnumName", Kind::string)});
        }
        if (const XmlElement& adder = element.child("ProxyParamSizeAdder"); adder.exists()) {
            Entry entry{std::string(id).insert(stem + 5, "SizeAdder"), line_of(adder)};
            for (const FieldMap& each : size_adder_fields) read_fields(adder, each, entry);
            add("params", std::move(entry));
        }
    }

    void read_entry(const EntryMap& map, const XmlElement& element) {
        Entry entry{std::string(map.stem()), line_of(element)};
        if (map.is_numbered()) {
            const auto number = number_after(element.get("id"), map.element);
            if (!number)
                return report_.error(entry.line,
                                     "a {0} is left out, because its id {1} is not {0} and a number",
                                     map.element, quote(element.get("id")));
            entry.keyword += std::to_string(*number);
            if (map.element == "Param") highest_parameter_ = std::max(highest_parameter_, *number);
        }
        // The schema gives it no content, though its text speaks of values.
        if (map.element == "MaxInstance" && element.text.empty()) return;
        for (const FieldMap& each : map.fields) read_fields(element, each, entry);
        for (const XmlElement& child : element.children) {
            const auto names_it = [&](const FieldMap& each) {
                return each.element.empty() || child.is(each.element);
            };
            if (std::ranges::none_of(map.fields, names_it))
                report_.tally(line_of(child), quote(child.name), "is not understood, and is passed over");
        }
        if (map.section == "params") read_nested(element, entry.keyword);
        add(std::string(map.section), std::move(entry));
    }

    Report& report_;
    Document document_;
    std::string_view file_;
    std::uint32_t first_line_ = 0;
    std::uint32_t highest_parameter_ = 0;
    std::map<std::string, std::size_t> sections_;
    std::set<std::pair<std::size_t, std::string>> keywords_;
};

}  // namespace

Document translate_profiles(description::ProfileSet& profiles) {
    Translator translator(profiles.report);
    if (!profiles.devices.empty()) translator.read_body(profiles.device(), true, profiles.main.text, 0);
    for (std::size_t index = 1; index < profiles.devices.size(); ++index)
        profiles.report.error(profiles.devices[index].body->line, "a further device profile is left out");
    for (const description::Profile& each : profiles.networks)
        translator.read_body(*each.body, false, (profiles.linked ? *profiles.linked : profiles.main).text,
                             profiles.linked ? linked_lines : 0);
    return translator.take();
}

}  // namespace fieldframe::eds
