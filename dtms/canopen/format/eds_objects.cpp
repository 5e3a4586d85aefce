#include "dtms/canopen/format/eds_objects.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::canopen {
namespace {

using dictionary::AccessType;
using dictionary::Entry;
using dictionary::Object;

constexpr auto object_keys = std::to_array<std::string_view>(
    {"ParameterName", "ObjectType", "DataType", "AccessType", "PDOMapping", "DefaultValue", "ParameterValue",
     "LowLimit", "HighLimit", "Denotation", "SubNumber", "CompactSubObj"});

/// All sections of one index.
struct ObjectSections {
    Section main;
    std::vector<std::pair<std::uint8_t, Section>> subs;
    std::vector<Section> lists;  ///< [1003Name], [1003Value] and [1003Denotation].
};

std::optional<std::uint32_t> ini_number(std::string_view text, std::uint32_t maximum) {
    return dictionary::read_number(text, dictionary::Notation::ini, maximum);
}

/// Null if that ending of a section's name is no such list.
std::string_view Entry::* listed_text(std::string_view ending) {
    if (equals_in_any_case(ending, "Name")) return &Entry::name;
    if (equals_in_any_case(ending, "Value")) return &Entry::actual_value;
    return equals_in_any_case(ending, "Denotation") ? &Entry::denotation : nullptr;
}

/// Description, Unit and Factor are not in CiA 306, but in use.
std::shared_ptr<const dictionary::Meaning> meaning_in(const Section& section,
                                                      const dictionary::DataType& type) {
    dictionary::Meaning meaning{std::string(section.get("Description")), std::string(section.get("Unit"))};
    const double factor = dictionary::read_real(section.get("Factor")).value_or(1);
    if (factor != 1 && factor != 0 && type.is_number()) meaning.scaling = Scaling{.multiplier = {factor}};
    meaning.size = meaning.help.size() + meaning.units.size();
    return meaning.size > 0 || meaning.scaling ? std::make_shared<const dictionary::Meaning>(meaning) : nullptr;
}

Entry entry_in(const Section& section, std::uint8_t sub_index) {
    Entry entry{
        .sub_index = sub_index,
        .access = dictionary::read_access(section.get("AccessType")),
        .mappable = dictionary::read_mappable(section.get("PDOMapping")),
        .type_code = static_cast<std::uint16_t>(ini_number(section.get("DataType"), 0xFFFF).value_or(0)),
        .name = section.get("ParameterName"),
        .default_value = section.get("DefaultValue"),
        .actual_value = section.get("ParameterValue"),
        .low_limit = section.get("LowLimit"),
        .high_limit = section.get("HighLimit"),
        .denotation = section.get("Denotation"),
        .line = section.line};
    entry.meaning = meaning_in(section, entry.type());
    return entry;
}

class ObjectReader {
  public:
    ObjectReader(Model& model, Report& report)
        : model_(model), dictionary_(model.dictionary), report_(report) {}

    void sort_in(Section section) {
        const auto index =
            section.name.size() < 4 ? std::nullopt : dictionary::read_hex(section.name.substr(0, 4));
        const std::string_view ending = index ? section.name.substr(4) : "";
        if (index && ending.empty()) {
            found_[*index].main = std::move(section);
        } else if (index && listed_text(ending)) {
            found_[*index].lists.push_back(std::move(section));
        } else if (!equals_in_any_case(ending.substr(0, 3), "sub")) {
            model_.sections.push_back(std::move(section));
        } else if (const auto sub_index = dictionary::read_hex(ending.substr(3), 0xFF)) {
            found_[*index].subs.emplace_back(static_cast<std::uint8_t>(*sub_index), std::move(section));
        } else {
            report_.error(section.line, "{} names no sub-index, and is left out", quote(section.name));
        }
    }

    void finish() {
        for (const auto& [index, sections] : found_) read_object(index, sections);
        const Section& info = section_named(model_.sections, "DeviceInfo");
        const unsigned mask = ini_number(info.get("CompactPDO"), 0xFF).value_or(0);
        if (mask == 0) return;
        add_implicit_pdos(false, ini_number(info.get("NrOfRXPDO"), 512).value_or(0), mask, info.line);
        add_implicit_pdos(true, ini_number(info.get("NrOfTXPDO"), 512).value_or(0), mask, info.line);
    }

  private:
    void keep_other_keys(const std::string& address, const Section& section) {
        for (const Key& key : section.keys) {
            const auto is_it = [&](std::string_view name) { return equals_in_any_case(name, key.name); };
            if (std::ranges::none_of(object_keys, is_it)) model_.other_keys[address].push_back(key);
        }
    }

    void read_object(std::uint16_t index, const ObjectSections& sections) {
        const Section& main = sections.main;
        const std::string address = fmt::format("0x{:04X}", index);
        const auto code = ini_number(main.get("ObjectType"), dictionary::record_object);
        Object object{.index = index,
                      .code = static_cast<std::uint8_t>(code.value_or(dictionary::variable_object)),
                      .name = main.get("ParameterName"),
                      .line = main.line};
        const unsigned compact = ini_number(main.get("CompactSubObj"), UINT32_MAX).value_or(0);
        if (main.line == 0) {
            object.line = sections.subs.empty() ? sections.lists[0].line : sections.subs[0].second.line;
            report_.warn(object.line, "{} has no section of its own", address);
            if (sections.subs.empty()) return;
        }
        if (object.is_variable() && (compact > 0 || !sections.subs.empty())) {
            if (main.line > 0) report_.tally(main.line, address, "has sub-objects, and is taken as a record");
            object.code = dictionary::record_object;
        }
        keep_other_keys(address, main);
        if (object.is_variable()) object.entries.push_back(entry_in(main, 0));
        for (const auto& [sub_index, section] : sections.subs) {
            object.entries.push_back(entry_in(section, sub_index));
            keep_other_keys(object.address_of(object.entries.back()), section);
        }
        if (compact > 0 && sections.subs.empty()) spell_out(object, main, compact);
        const auto stated = ini_number(main.get("SubNumber"), UINT32_MAX).value_or(0);
        if (stated > 0 && compact == 0 && stated != sections.subs.size())
            report_.tally(main.line, address, "has a SubNumber that is not the number of its sub-objects");
        for (const Section& list : sections.lists) apply_list(object, list);
        dictionary_.add(std::move(object), report_);
    }

    void spell_out(Object& object, const Section& main, unsigned count) {
        constexpr unsigned most = 254;
        if (count > most) report_.error(main.line, "CompactSubObj is cut to the limit of {}", most);
        count = std::min(count, most);
        Entry member = entry_in(main, 0);
        if (!allowance_.spend(count * member.weight(), main.line, report_)) return;
        object.entries.push_back({.access = AccessType::ro,
                                  .type_code = dictionary::unsigned8,
                                  .name = "NrOfObjects",
                                  .default_value = dictionary_.keep(std::to_string(count)),
                                  .line = main.line});
        // The arrays of the standard that are filled or cleared through their count.
        const bool is_mapping = object.index >= 0x1600 && object.index < 0x1C00 && (object.index & 0x200) != 0;
        if (is_mapping || object.index == 0x1003) {
            object.entries[0].access = member.access;
            object.entries[0].default_value = "0";
        }
        while (member.sub_index++ < count) {
            member.name = dictionary_.keep(fmt::format("{}{}", object.name, member.sub_index));
            object.entries.push_back(member);
        }
    }

    void apply_list(Object& object, const Section& list) {
        std::array<Entry*, 256> by_sub_index{};
        for (Entry& entry : object.entries) by_sub_index[entry.sub_index] = &entry;
        const auto text = listed_text(list.name.substr(4));
        for (const Key& key : list.keys) {
            const auto sub_index = ini_number(key.name, 0xFF);
            if (sub_index && by_sub_index[*sub_index]) {
                by_sub_index[*sub_index]->*text = key.value;
            } else if (!equals_in_any_case(key.name, "NrOfEntries")) {
                report_.error(key.line, "0x{:04X} has no sub-object {}", object.index, quote(key.name));
            }
        }
        // Such a list of values is the mapping, and its length the count.
        if (text == &Entry::actual_value && by_sub_index[0] && by_sub_index[0]->default_value == "0" &&
            by_sub_index[0]->actual_value.empty() && object.index != 0x1003)
            by_sub_index[0]->actual_value = list.get("NrOfEntries");
    }

    /// With CompactPDO, a file only counts its PDOs. Bit N of `mask` says that they have the sub-index N + 1.
    void add_implicit_pdos(bool is_transmit, unsigned count, unsigned mask, std::size_t line) {
        const unsigned first = is_transmit ? 0x1800 : 0x1400;
        for (unsigned number = 0; number < 512 && count > 0; ++number)
            count -= dictionary_.find(first + number) ? 1 : 0;
        for (unsigned number = 0; number < 512 && count > 0; ++number) {
            if (dictionary_.find(first + number)) continue;
            --count;
            const std::string name = fmt::format("{}PDO{}", is_transmit ? 'T' : 'R', number + 1);
            const std::string cob_id =
                number < 4 ? fmt::format("$NODEID+0x{:X}", (is_transmit ? 0x180 : 0x200) + 0x100 * number)
                           : "0x80000000";
            add_communication(new_record(first + number, name + " communication parameter", line), cob_id,
                              mask);
            if (!dictionary_.find(first + 0x200 + number))
                add_mapping(new_record(first + 0x200 + number, name + " mapping parameter", line));
        }
    }

    Object new_record(unsigned index, std::string name, std::size_t line) {
        return {.index = static_cast<std::uint16_t>(index),
                .code = dictionary::record_object,
                .name = dictionary_.keep(std::move(name)),
                .line = line};
    }

    static Entry& add_setting(Object& object, unsigned sub_index, std::uint16_t type, std::string_view name,
                              std::string_view usual) {
        return object.entries.emplace_back(Entry{.sub_index = static_cast<std::uint8_t>(sub_index),
                                                 .access = AccessType::rw,
                                                 .type_code = type,
                                                 .name = name,
                                                 .default_value = usual,
                                                 .line = object.line});
    }

    void add_communication(Object object, const std::string& cob_id, unsigned mask) {
        constexpr auto members = std::to_array<std::pair<std::string_view, std::uint16_t>>(
            {{"COB-ID", dictionary::unsigned32},
             {"Transmission type", dictionary::unsigned8},
             {"Inhibit time", dictionary::unsigned16},
             {"Reserved", dictionary::unsigned8},
             {"Event timer", dictionary::unsigned16},
             {"SYNC start value", dictionary::unsigned8}});
        unsigned highest = 0;
        for (unsigned bit = 0; bit < members.size(); ++bit) {
            if ((mask >> bit & 1) == 0) continue;
            highest = bit + 1;
            add_setting(object, highest, members[bit].second, members[bit].first,
                        bit == 0 ? dictionary_.keep(cob_id) : "");
        }
        add_setting(object, 0, dictionary::unsigned8, "Highest sub-index supported",
                    dictionary_.keep(std::to_string(highest)))
            .access = AccessType::constant;
        dictionary_.add(std::move(object), report_);
    }

    void add_mapping(Object object) {
        add_setting(object, 0, dictionary::unsigned8, "Number of mapped objects", "0");
        for (unsigned at = 1; at <= 64 / (model_.granularity > 0 ? model_.granularity : 8); ++at)
            add_setting(object, at, dictionary::unsigned32, "Mapped object", "0");
        dictionary_.add(std::move(object), report_);
    }

    Model& model_;
    dictionary::Dictionary& dictionary_;
    Report& report_;
    dictionary::Allowance allowance_;
    std::map<std::uint16_t, ObjectSections> found_;
};

}  // namespace

void read_objects(std::vector<Section> sections, Model& model, Report& report) {
    ObjectReader reader(model, report);
    for (Section& section : sections) reader.sort_in(std::move(section));
    reader.finish();
}

}  // namespace fieldframe::canopen
