#include <algorithm>
#include <set>

#include "dtms/common/description/values.hpp"
#include "dtms/common/fdcml/types.hpp"
#include "dtms/interbus/format/model.hpp"
#include "topology/text.hpp"

namespace fieldframe::interbus {
namespace {

using description::parse_unsigned;

bool is_any_of(const XmlElement& element, std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(names, [&](std::string_view name) { return element.is(name); });
}

/// "1-2,4". Nothing if it is not of that form, or stands for too many.
std::optional<std::vector<std::uint32_t>> slot_numbers(std::string_view text) {
    std::vector<std::uint32_t> numbers;
    for (const std::string_view piece : split(text, ",")) {
        const auto ends = split(piece, "-");
        const auto first = parse_unsigned(ends.front(), UINT16_MAX);
        const auto last = parse_unsigned(ends.back(), UINT16_MAX);
        if (ends.size() > 2 || !first || !last || *last < *first) return std::nullopt;
        for (std::uint32_t each = *first; each <= *last && numbers.size() <= max_slots; ++each)
            numbers.push_back(each);
    }
    return numbers;
}

class UnitReader {
  public:
    UnitReader(Unit& unit, fdcml::Context& context)
        : unit_(unit), context_(context), report_(context.report()) {}

    void read_body(const XmlElement& body) {
        is_little_endian_ = equals_in_any_case(body.descendant("endianess").get("type"), "little");
        for (const XmlElement* each : body.descendants("slot")) read_slot(*each);
        walk(body, "");
    }

    void finish() {
        std::ranges::sort(unit_.slots, {}, &Slot::number);
        // A parameter of the function view that a parameterDescription uses has been read with that.
        for (const XmlElement* each : function_parameters_) {
            if (used_.contains(each)) continue;
            scope_ = {each};
            add_settings(fdcml::read_function_parameter(context_, *each), *each, "Functions");
        }
    }

  private:
    void walk(const XmlElement& element, std::string group) {
        if (is_any_of(element,
                      {"datatypeTemplateList", "nonStandardizedExtension", "specificProperty", "slot"}))
            return;
        if (is_any_of(element, {"instances", "importList"}))
            return report_.tally(element.line, element.is("instances") ? "instances" : "importList",
                                 "is not expanded");
        if (element.is("communicationEntity") && !element.get("protocol").empty() &&
            !equals_in_any_case(element.get("protocol"), "INTERBUS"))
            return report_.note(element.line, "the entity for {} is passed over",
                                quote(element.get("protocol")));
        if (element.is("parameter")) return function_parameters_.push_back(&element);
        const bool is_switchable = element.attribute("uniqueID") || element.attribute("enabled");
        if (is_switchable) scope_.push_back(&element);
        if (lower_case(element.name).ends_with("category")) group = context_.label_of(element);
        read_element(element, group);
        for (const XmlElement& each : element.children) {
            if (!each.children.empty() || !each.attributes.empty()) walk(each, group);
        }
        if (is_switchable) scope_.pop_back();
    }

    void read_element(const XmlElement& element, const std::string& group) {
        if (element.is("processDataDescription")) {
            read_signal(element);
        } else if (is_any_of(element, {"dedicatedCfgItem", "uncommittedCfgItem", "additionalItem"})) {
            std::vector<fdcml::Item> items = fdcml::read_items(context_, element);
            std::erase_if(items, [](const fdcml::Item& each) { return each.parameter.type.empty(); });
            add_settings(std::move(items), element, group.empty() ? "Configuration" : group);
        } else if (element.is("parameterDescription") && !element.child("parameterDescription").exists()) {
            read_parameter(element, group.empty() ? "Parameters" : group);
        } else if (is_any_of(element, {"channel", "MAU", "LED"})) {
            std::vector<std::string> kinds;
            for (const std::string_view name : {"channelType", "interfaceType", "LEDType", "direction"}) {
                if (!element.get(name).empty()) kinds.emplace_back(element.get(name));
            }
            unit_.structure.push_back({element.is("MAU")   ? "interface"
                                       : element.is("LED") ? "indicator"
                                                           : "channel",
                                       context_.label_of(element), join(kinds, " ")});
        }
    }

    void add_settings(std::vector<fdcml::Item> items, const XmlElement& element, const std::string& group) {
        std::string key = lower_case(element.get("dedicatedCfgItemType"));
        key = key.starts_with("ib:") ? cut_to(trim(std::string_view(key).substr(3)), 64) : "";
        for (fdcml::Item& each : items) {
            if (!context_.spend(element, group.size() + 8 * scope_.size())) return;
            unit_.settings.push_back({std::move(each), scope_, group, key, std::nullopt, 0, is_little_endian_});
        }
    }

    void read_parameter(const XmlElement& element, const std::string& group) {
        const std::size_t first = unit_.settings.size();
        add_settings(fdcml::read_items(context_, element), element, group);
        for (const XmlElement& each : element.children) {
            if (is_any_of(each, {"uses", "provides"})) used_.insert(context_.find(each));
        }
        // The standard's sign between index and subindex is not legible, so any will do.
        const auto numbers = split(element.child("accessPath").text, ".,:;/#|@ ");
        const auto index = parse_unsigned(numbers.front(), UINT16_MAX);
        const auto subindex = numbers.size() > 1 ? parse_unsigned(numbers.back(), UINT8_MAX) : 0;
        if (!index || !subindex)
            report_.warn(element.line, "the access path {} is not an index and a subindex",
                         quote(element.child("accessPath").text));
        for (Setting& each : std::span(unit_.settings).subspan(first)) {
            const std::vector<std::size_t>& path = each.item.member_path;
            if (each.item.parameter.type.empty())
                report_.warn(element.line, "{} has no known data type, so its value is bytes",
                             each.item.parameter.id);
            if (!index || !subindex || path.size() > (*subindex == 0 ? 1 : 0)) continue;
            each.index = index;
            each.subindex = path.empty() ? *subindex : static_cast<std::uint32_t>(path.front());
        }
    }

    void read_signal(const XmlElement& element) {
        const std::string_view path = element.child("accessPath").text;
        const auto numbers = split(path, ".");
        const auto byte = parse_unsigned(numbers.front(), UINT16_MAX);
        const auto bit = numbers.size() == 2 ? parse_unsigned(numbers.back(), 7) : 0;
        // One inside another need not repeat the direction.
        std::string direction = lower_case(element.get("direction"));
        for (auto outer = scope_.rbegin(); direction.empty() && outer != scope_.rend(); ++outer)
            direction = lower_case(first_characters((*outer)->get("direction"), 2));
        if (!byte || !bit || numbers.size() > 2)
            return report_.error(element.line, "process data is left out: {} is not a byte and a bit",
                                 quote(path));
        if (direction != "i" && direction != "q")
            return report_.error(element.line, "process data is left out: its direction is neither I nor Q");
        std::uint32_t offset = 8 * *byte + *bit;
        for (const fdcml::Item& each : fdcml::read_items(context_, element)) {
            const unsigned bits = fdcml::size_in_bits(each.parameter);
            if (bits == 0) report_.warn(element.line, "{} has no data type of a known size", each.parameter.id);
            if (!context_.spend(element, bits / 8 + 8 * scope_.size())) return;
            unit_.signals.push_back(
                {scope_, direction == "q", offset, bits, each.parameter.type, each.parameter.name});
            offset += bits;
        }
    }

    std::optional<std::size_t> module_place(const XmlElement& file) {
        if (file.get("href").empty()) return std::nullopt;
        const auto known = file_places_.find(file.get("href"));
        if (known != file_places_.end()) return known->second;
        if (unit_.module_files.size() == max_module_files) {
            report_.error(file.line, "a module is left out: a device may name {} files", max_module_files);
            return std::nullopt;
        }
        unit_.module_files.push_back(&file);
        return file_places_[file.get("href")] = unit_.module_files.size() - 1;
    }

    void read_slot(const XmlElement& element) {
        const auto numbers = slot_numbers(element.get("number"));
        if (!numbers)
            return report_.error(element.line, "a slot is left out: {} is not a list of numbers",
                                 quote(element.get("number")));
        Slot slot{.scope = {&element},
                  .name = context_.label_of(element),
                  .usual = module_place(element.child("defaultfile"))};
        std::set<std::size_t> places;
        if (slot.usual) places.insert(*slot.usual);
        for (const XmlElement* each : element.all("file")) {
            if (const auto place = module_place(*each)) places.insert(*place);
        }
        slot.modules.assign(places.begin(), places.end());
        for (const std::uint32_t number : *numbers) {
            if (unit_.slots.size() == max_slots)
                return report_.error(element.line, "slots are left out: a device may have {}", max_slots);
            if (std::ranges::count(unit_.slots, number, &Slot::number) > 0)
                return report_.error(element.line, "slot {} is defined again; the first one counts", number);
            slot.number = number;
            unit_.slots.push_back(slot);
            static_cast<void>(context_.ids().make(fmt::format("Slot{}", number)));
        }
    }

    Unit& unit_;
    fdcml::Context& context_;
    description::Report& report_;
    Scope scope_;
    bool is_little_endian_ = false;
    std::vector<const XmlElement*> function_parameters_;
    std::set<const XmlElement*> used_;
    std::map<std::string_view, std::size_t> file_places_;
};

void read_network(Unit& unit) {
    const XmlElement& body = unit.profiles.network();
    const auto take = [&](std::string_view key, const XmlElement& at, std::string_view text) {
        if (const auto number = parse_unsigned(text)) {
            unit.bus[lower_case(key)] = *number;
        } else if (!text.empty()) {
            unit.profiles.network_report.error(at.line, "its {} {} is not a number", key, quote(text));
        }
    };
    take("IDCode", body.descendant("assignedIDCode"), body.descendant("assignedIDCode").text);
    for (const auto& [key, name] : {std::pair{"PDLen", "processDataChannel"}, {"PCPLen", "parameterChannel"}})
        take(key, body.descendant(name), body.descendant(name).get("length"));
    for (const std::string_view name : {"slaveConfigurationElements", "masterConfigurationElements"}) {
        const XmlElement& element = body.descendant(name);
        for (const std::string_view key : {"inLen", "outLen", "maxSegmentCount", "maxLevelCount",
                                           "maxDeviceCount", "maxPCPCount", "maxIOCount"})
            take(key, element, element.get(key));
    }
    // The whole ring runs at one rate, so every interface must support it.
    for (const XmlElement* each : body.descendants("physicalLayerInterface")) {
        for (const Rate& rate : rates)
            unit.bus.try_emplace(std::string(rate.bus_key), 1).first->second &=
                equals_in_any_case(each->get(rate.attribute), "supported") ? 1 : 0;
    }
    for (const Setting& each : unit.settings) {
        const auto stated = unit.bus.find(each.bus_key);
        const Parameter& own = each.item.parameter;
        if (stated != unit.bus.end() && own.access == Access::read_only && own.default_value &&
            *own.default_value != RawValue(stated->second))
            unit.profiles.report.warn(each.item.element->line,
                                      "{}: the network profile says {}, and is overruled", own.id,
                                      stated->second);
    }
}

}  // namespace

void read_unit(Unit& unit, const FileSet& files, std::vector<description::Link>& links) {
    fdcml::Context context(unit.profiles.main, files, links, unit.profiles.report);
    static_cast<void>(context.ids().make("Baud"));
    if (!unit.profiles.devices.empty()) unit.identity = context.identity();
    UnitReader reader(unit, context);
    for (const description::Profile& each : unit.profiles.devices) reader.read_body(*each.body);
    reader.finish();
    read_network(unit);
    unit.weight = context.spent();
}

}  // namespace fieldframe::interbus
