// [Assembly], as the file states it.

#include <algorithm>

#include "dtms/eds/format/path.hpp"
#include "dtms/eds/format/sections.hpp"
#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

constexpr std::array<std::string_view, 6> assembly_stems{"Assem",        "AssemExa",    "ProxyAssem",
                                                         "ProxiedAssem", "ModuleAssem", "ModuleAssemExa"};

std::optional<std::string> member_keyword(std::string_view word) {
    for (const std::string_view keyword : {"ExternalID", "InputSlotMask0", "InputSlotMask1", "OutputSlotMask0",
                                           "OutputSlotMask1", "ConfigSlotMask0", "ConfigSlotMask1"}) {
        if (same_letters(word, keyword)) return std::string(keyword);
    }
    for (const std::string_view stem : {"ExternalID", "Variant", "VariantExa", "BitStringVariant"}) {
        if (const auto number = number_after(word, stem)) return fmt::format("{}{}", stem, *number);
    }
    return std::nullopt;
}

/// ParamN, or ParamN:B for its bits from B on.
bool refer_to_parameter(const Reading& reading, std::string_view word, Member& member) {
    const std::size_t colon = word.find(':');
    const auto index = reading.parameters.find(trim(word.substr(0, colon)));
    if (!index) return false;
    const std::size_t width = 8 * reading.eds.parameters[*index].instance.type.size;
    if (colon != std::string_view::npos) {
        const auto bit = parse_decimal(trim(word.substr(colon + 1)), UINT8_MAX);
        if (!bit || *bit >= width) return false;
        member.first_bit = static_cast<std::uint8_t>(*bit);
        member.bits = member.bits.value_or(1);
    }
    if (!member.bits && width > 0) member.bits = static_cast<std::uint32_t>(width);
    member.kind = Member::Kind::parameter;
    member.index = *index;
    return true;
}

/// A simple data segment is a constant. Any other path names data that the file does not describe.
void refer_to_path(Buffer path, Member& member) {
    constexpr std::uint8_t simple_data = 0x80;
    const bool is_data = path.size() >= 2 && path[0] == simple_data && path.size() == 2 + 2U * path[1];
    member.kind = is_data ? Member::Kind::constant : Member::Kind::path;
    member.bytes = std::move(path);
    if (!is_data) return;
    member.bytes.erase(member.bytes.begin(), member.bytes.begin() + 2);
    member.bits = member.bits.value_or(8 * member.bytes.size());
}

void refer_to_word(const Reading& reading, const EntryReader& entry, std::size_t place, Member& member) {
    const std::string_view word = entry.field(place).text;
    if (refer_to_parameter(reading, word, member)) return;
    if (const auto index = reading.assemblies.find(word)) {
        member.kind = Member::Kind::assembly;
        member.index = *index;
    } else if (const auto constant = parse_unsigned(word)) {
        member.kind = Member::Kind::constant;
        member.bytes = (*constant > UINT32_MAX ? Writer().u64(*constant) : Writer().u32(*constant)).take();
        member.bits = member.bits.value_or(8 * member.bytes.size());
    } else if (auto keyword = member_keyword(word)) {
        member.kind = Member::Kind::keyword;
        member.name = std::move(*keyword);
        if (member.name.find("SlotMask") != std::string::npos)
            entry.require(place - 1, "size for its slot mask");
    } else {
        member.kind = Member::Kind::undefined;
        member.name = to_string(entry.field(place));
        entry.reject(place, "member", "defined");
    }
}

Member read_member(const Reading& reading, const EntryReader& entry, std::size_t place) {
    const Field& reference = entry.field(place + 1);
    Member member{.bits = entry.number<std::uint32_t>(place, "member size"),
                  .line = entry.line(reference.is_empty() ? place : place + 1)};
    if (!member.bits && !entry.field(place).is_empty()) {
        member.kind = Member::Kind::undefined;
        member.name = to_string(reference);
    } else if (reference.kind == Field::Kind::string) {
        if (!reference.text.empty())
            refer_to_path(fixed_path(entry.path(place + 1)).value_or(Buffer()), member);
    } else if (!reference.is_empty()) {
        refer_to_word(reading, entry, place + 1, member);
    }
    return member;
}

void read_members(const Reading& reading, const EntryReader& entry, Assembly& assembly) {
    constexpr std::size_t first_member = 7;
    assembly.members.reserve(entry.size() / 2);
    for (std::size_t place = first_member; place <= entry.size(); place += 2) {
        if (entry.field(place).is_word("ModuleMemberList")) {
            assembly.members.push_back(
                {.kind = Member::Kind::keyword, .line = entry.line(place), .name = "ModuleMemberList"});
            if ((entry.size() - place) % 2 == 0) --place;  // it stands for a pair, in one field or in two
            continue;
        }
        Member member = read_member(reading, entry, place);
        if (member.kind != Member::Kind::padding || member.bits) assembly.members.push_back(std::move(member));
    }
}

void read_assembly_path(const EntryReader& entry, Assembly& assembly) {
    if (entry.field(2).is_empty()) return;
    assembly.path = entry.path(2);
    const auto path = fixed_path(assembly.path);
    if (!path) return;
    if (path->empty()) {
        const bool is_of_module = assembly.id.starts_with("Proxied") || assembly.id.starts_with("Module");
        if (!is_of_module) assembly.object = ObjectId{assembly_class, assembly.number, assembly_data};
        return;
    }
    assembly.object = object_at(*path);
    if (assembly.object) {
        assembly.object->attribute_id = assembly.object->attribute_id.value_or(assembly_data);
    } else if (!cip::decode_link_path(*path)) {
        entry.reject(2, "path", "the path of an object");
    }
}

}  // namespace

void read_assemblies(Reading& reading) {
    Section* section = reading.document.find("assembly");
    if (section == nullptr) return;
    const std::vector<Entry*> entries = section->take_numbered(assembly_stems);
    for (std::size_t index = 0; index < entries.size(); ++index)
        reading.assemblies.add(entries[index]->keyword, index);
    for (const Entry* each : entries) {
        const EntryReader entry(reading, each);
        Assembly assembly{.id = each->keyword,
                          .number = each->number,
                          .line = each->line,
                          .name = entry.text(1),
                          .stated_size = entry.quantity(3, "size"),
                          .descriptor = entry.number<std::uint16_t>(4, "descriptor").value_or(0)};
        // With a comma too few, the first member lands in a reserved field and all others are out of step.
        for (const std::size_t reserved : {5, 6}) {
            if (entry.field(reserved).is_empty() || entry.field(reserved).is_word("0")) continue;
            entry.reject(reserved, "reserved field", "empty");
            assembly.is_sound = false;
        }
        read_assembly_path(entry, assembly);
        read_members(reading, entry, assembly);
        reading.eds.assemblies.push_back(std::move(assembly));
    }
}

}  // namespace fieldframe::eds
