#include <algorithm>

#include "dtms/cclink/format/sections.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

using description::XmlElement;

/// The element for an entry, its kind, and its children in the order of the CSP's fields.
struct EntryForm {
    std::string_view element;
    std::string_view kind;
    std::string_view fields;
};

constexpr auto entry_forms = std::to_array<EntryForm>({
    {"BEntry", "bentry", "PrmName RegNo OffName OnName"},
    {"WBEntry", "bentry", "PrmName RWBit OffName OnName"},
    {"WEntry", "wentry",
     "PrmName RWNo DatTypFlg SecNameRef Default Range UnitStr HandReq HandAns ReadReg ILock InterReq InterAns"},
    {"SEntry", "sentry", "PrmName CodeNo UnitStr SecNameRef UpDwnTyp"},
    {"PrmSetGrp", "prmsetgrp", "GrpName GrpNum GrpItemRef MethodRef"},
    {"PrcmSetGrp", "prmsetgrp", "GrpName GrpNum GrpItemRef MethodRef"},
    {"PEntry", "pentry", "ItemName PrmNo RegNo DatTypFlg Default Range UnitStr MethodRef"},
    {"MethodEntry", "method",
     "CmdRegNoCode Code ReqRY EndRX ErrEnd ReplyRW TrueCnd ErrReg TrueCnd2 ILock InterReq InterAns"},
});

std::string plain_text(const XmlElement& element) {
    if (element.attribute("ref")) return std::string(element.get("ref"));
    if (element.attribute("onoff") && element.text != "-")
        return fmt::format("{}:{}", element.text, element.get("onoff"));
    return std::string(element.text);
}

template <typename Text>
std::string bracketed(const std::vector<const XmlElement*>& elements, Text text_of) {
    std::string text;
    for (const XmlElement* each : elements) text += fmt::format("<{}>", text_of(*each));
    return text;
}

/// As a CSP has it.
std::string field_text(const XmlElement& entry, std::string_view name) {
    const XmlElement& field = entry.child(name);
    if (name == "CodeNo" && !field.text.empty() && !lower_case(field.text).starts_with("0x"))
        return fmt::format("0x{}", field.text);
    if (name == "ILock") return bracketed(field.all("DevName"), plain_text);
    if (name == "RegNo" && !field.children.empty())
        return bracketed(field.all("ReadRegNos"), plain_text) + "|" +
               bracketed(field.all("WriteRegNos"), plain_text);
    if (name == "CmdRegNoCode")
        return bracketed(field.all("RegNoCode"),
                         [](const XmlElement& each) { return each.child("RegNo").text; });
    if (name != "Code") return plain_text(field);
    return bracketed(entry.child("CmdRegNoCode").all("RegNoCode"), [](const XmlElement& each) {
        if (each.child("Code").exists()) return std::string(each.child("Code").text);
        return fmt::format("{}|{}", each.child("ReadCode").text, each.child("WriteCode").text);
    });
}

Entry sole_entry(std::string_view name, std::string_view value, std::size_t line) {
    std::string kind = lower_case(name);
    if (kind == "numoccupiedstations") kind = "senyuu";
    if (kind == "cmdptrnref" || kind == "cmdptnref") kind = "cmdptn";
    return {kind, usual_name(name), {cut_to(value, max_entry_length)}, line};
}

Entry entry_of(const XmlElement& element) {
    const auto* form =
        std::ranges::find_if(entry_forms, [&](const EntryForm& each) { return element.is(each.element); });
    if (element.is("LEDList"))
        return sole_entry(
            "LEDList", bracketed(element.all("LED"), [](const XmlElement& each) { return each.get("Name"); }),
            element.line);
    if (form == entry_forms.end()) return sole_entry(element.name, plain_text(element), element.line);
    Entry entry{std::string(form->kind), usual_name(element.get("id")), {}, element.line};
    for (const std::string_view name : split(form->fields, " "))
        entry.fields.push_back(cut_to(field_text(element, name), max_entry_length));
    return entry;
}

}  // namespace

std::vector<Section> sections_in(const XmlElement& body, description::Report& report) {
    std::vector<Section> sections{{"file", "file", {}, body.line}, {"device", "device", {}, body.line}};
    std::size_t count = 0;
    const auto has_room = [&](std::size_t line) {
        if (++count == max_entries + 1)
            report.error(line, "a file may have {} entries; the rest is left out", max_entries);
        return count <= max_entries;
    };
    const auto fill = [&](const XmlElement& element) {
        for (const XmlElement& child : element.children) {
            if (has_room(child.line)) sections.back().entries.push_back(entry_of(child));
        }
    };
    const auto add = [&](std::string_view name, const XmlElement& element) {
        if (!has_room(element.line)) return;
        const std::string kind = usual_name(name) == "CmdPtn1" ? "cmdptn" : lower_case(name);
        sections.push_back({kind, usual_name(element.attribute("id").value_or(name)), {}, element.line});
        fill(element);
    };
    for (const char* name : {"FileComment", "CreateDate", "CreateTime", "ModDate", "ModTime", "Version"}) {
        if (body.attribute(name))
            sections.front().entries.push_back(sole_entry(name, body.get(name), body.line));
    }
    for (const char* name : {"DeviceIdentity", "DeviceManager", "DeviceFunction"}) fill(body.child(name));
    for (const XmlElement& map : body.child("ApplicationProcess").children) {
        for (const XmlElement& part : map.children) {
            const std::string_view name = part.attribute("CSPSecName").value_or(part.name);
            if (!part.is("IO_RW_Bit")) add(name, part);
            for (const XmlElement* each : part.all("IO_RW_Bit_Reg")) add(name, *each);
        }
    }
    return sections;
}

}  // namespace fieldframe::cclink
