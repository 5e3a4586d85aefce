#include "dtms/pnet/format/registers.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::pnet {
namespace {

using description::XmlElement;

constexpr std::size_t registers_per_channel = 16;

struct BasicType {
    std::string_view name;
    ValueKind kind;
    unsigned width;
};

/// The schema leaves a type's name free. These are Process-Pascal's, in which P-NET's channels are defined.
constexpr auto basic_types = std::to_array<BasicType>({{"boolean", ValueKind::boolean, 8},
                                                       {"byte", ValueKind::unsigned_integer, 8},
                                                       {"char", ValueKind::unsigned_integer, 8},
                                                       {"word", ValueKind::unsigned_integer, 16},
                                                       {"integer", ValueKind::signed_integer, 16},
                                                       {"longinteger", ValueKind::signed_integer, 32},
                                                       {"real", ValueKind::real, 32},
                                                       {"longreal", ValueKind::real, 64}});

/// It leaves access free as well.
bool is_denial(std::string_view access) {
    constexpr auto denials =
        std::to_array<std::string_view>({"no", "false", "0", "none", "never", "-", "ro", "readonly",
                                         "read only", "read-only", "noaccess", "no access"});
    return std::ranges::count(denials, lower_case(access)) > 0;
}

void set_register_type(const XmlElement& element, Parameter& parameter) {
    parameter.type = element.child("TypeName").text;
    const std::string name = lower_case(parameter.type);
    const std::string form = lower_case(element.child("TypeElement").text);
    const auto* basic = std::ranges::find(basic_types, name, &BasicType::name);
    if (form == "string") {
        parameter.kind = ValueKind::text;
        parameter.width = 8;
        const auto pieces = split(name, "[]");
        if (const auto length = pieces.size() == 3 ? parse_decimal(trim(pieces[1]), UINT16_MAX) : std::nullopt)
            parameter.maximum = std::uint64_t{*length};
    } else if (form == "enumerated") {
        parameter.kind = ValueKind::unsigned_integer;
        parameter.width = 8;
    } else if (basic != basic_types.end() && (form.empty() || form == "basictype")) {
        parameter.kind = basic->kind;
        parameter.width = basic->width;
    }
}

class RegisterReader {
  public:
    RegisterReader(description::IdMaker& ids, description::Report& report) : ids_(ids), report_(report) {}

    void read_channel(const XmlElement& channel, const std::string& name) {
        const std::string id = ids_.make(name);
        const std::size_t before = registers.set.parameters.size();
        registers.set.groups.push_back({name, {}});
        for (const XmlElement& each : channel.children) read_register(each, channel, id);
        const std::size_t count = registers.set.parameters.size() - before;
        registers.channels.rows.push_back({name, std::string(channel.get("TypeName")), std::to_string(count)});
        if (count > registers_per_channel)
            report_.warn(channel.line, "the channel {} has {} registers, and may have {}", quote(name), count,
                         registers_per_channel);
    }

    /// `channel` does not exist for one that stands by itself.
    void read_register(const XmlElement& element, const XmlElement& channel, const std::string& channel_id) {
        const std::string_view name = element.child("Name").text;
        if (name.empty() && element.is("SWNo"))
            return report_.error(element.line, "a register with no Name is left out");
        Parameter parameter{.id = ids_.make(name.empty() ? element.name : name, channel_id),
                            .name = std::string(name.empty() ? element.name : name)};
        set_register_type(element, parameter);
        const auto allows = [&](std::string_view right) {
            const std::string_view own = element.child(right).text;
            return !own.empty() && !is_denial(own) && !is_denial(first_characters(channel.get(right), 16));
        };
        if (!allows("WriteAccess")) parameter.access = Access::read_only;
        if (element.is("Reset")) parameter.role = Role::output;
        if (element.is("ChError") || element.is("CommonError")) parameter.role = Role::monitor;
        const std::string access = allows("WriteAccess") ? "write" : "";
        registers.sheet.rows.push_back({channel.exists() ? registers.set.groups.back().name : "",
                                        std::string(element.name), parameter.name, parameter.type,
                                        !allows("ReadAccess") ? access
                                        : access.empty()      ? "read"
                                                              : "read, write"});
        if (channel.exists()) registers.set.groups.back().members.push_back(parameter.id);
        registers.set.parameters.push_back(std::move(parameter));
    }

    Registers registers;

  private:
    description::IdMaker& ids_;
    description::Report& report_;
};

}  // namespace

Registers read_registers(const XmlElement& body, description::IdMaker& ids, description::Report& report) {
    RegisterReader reader(ids, report);
    if (const XmlElement& service = body.descendant("ServiceChannel"); service.exists()) {
        reader.read_channel(service, "Service");
    } else if (body.exists()) {
        report.warn(body.line, "it has no ServiceChannel");
    }
    const XmlElement none;
    std::size_t count = 0;
    for (const XmlElement* process : body.all("ApplicationProcess")) {
        for (const XmlElement& each : process->children) {
            if (each.is("SWNo")) reader.read_register(each, none, "");
            if (!each.is("Channel")) continue;
            ++count;
            reader.read_channel(each, each.get("Name").empty() ? fmt::format("Channel{}", count)
                                                               : cut_to(each.get("Name"), 100));
        }
    }
    return std::move(reader.registers);
}

}  // namespace fieldframe::pnet
